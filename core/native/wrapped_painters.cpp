// A painter that outlives what it paints on crashes Qt, and garbage collection ends things late and in any order.
#include <QImage>
#include <QPainter>
#include <unordered_map>

#include "QtGui/QImage/qimage_wrap.h"
#include "wrappers.h"

namespace edifice {
namespace {

// The painters that may be active, each with the value of Busy::depth at which it began.
auto& usedPainters = *new std::unordered_map<QPainter*, int>;

template <typename Test>
void endPainters(Test mustEnd) {
  for (auto entry = usedPainters.begin(); entry != usedPainters.end();) {
    QPainter* painter = entry->first;
    if (painter->isActive() && mustEnd(painter->device(), entry->second)) painter->end();
    entry = painter->isActive() ? std::next(entry) : usedPainters.erase(entry);
  }
}

class PainterLifetime : public Lifetime {
 public:
  explicit PainterLifetime(QPainter* painter) : painter(painter) { usedPainters[painter] = Busy::depth; }
  ~PainterLifetime() override { usedPainters.erase(painter); }

  const char* check() override {
    if (!painter->isActive()) usedPainters[painter] = Busy::depth;
    return nullptr;
  }

 private:
  QPainter* painter;
};

class ImageLifetime : public Lifetime {
 public:
  explicit ImageLifetime(QImage* image) : image(image) {}
  ~ImageLifetime() override {
    if (image->paintingActive()) endPainters([this](QPaintDevice* device, int) { return device == image; });
  }

  const char* check() override { return nullptr; }

 private:
  QImage* image;
};

}  // namespace

std::unique_ptr<Lifetime> followPainting(const std::type_info& type, void* held) {
  if (type == typeid(QPainter)) return std::make_unique<PainterLifetime>(static_cast<QPainter*>(held));
  if (type == typeid(QImage)) return std::make_unique<ImageLifetime>(static_cast<QImage*>(held));
  return nullptr;
}

void endStrayPainters() {
  endPainters([](QPaintDevice* device, int depth) { return depth >= Busy::depth && device->devType() == QInternal::Widget; });
}

void exportWrappedPainters(Exports& exports) {
  exports.add("isBeingPainted", [](Napi::Value image) { return heldBy<QImageWrap>(image)->paintingActive(); });
}

}  // namespace edifice
