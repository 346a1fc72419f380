#include "thumbnail.h"

#include <QApplication>
#include <QCache>
#include <QPointer>
#include <QThreadPool>
#include <cmath>

#include "registry.h"

namespace edifice {
namespace {

// Orders wait here and not in the thread pool, so that those which have left the view can be dropped.
QList<QPointer<Thumbnail>> thumbnailOrders;
int runningDecoders = 0;
bool paintingWaits = false;

// Each may hold a whole picture for a moment, so there are few even on a large machine.
int maxDecoders() { return qBound(1, QThread::idealThreadCount(), 3); }

// Serves a row that is mounted again, and a picture that is shown twice. The cost is bytes.
QCache<QString, QPixmap>& thumbnailCache() {
  static auto& cache = *new QCache<QString, QPixmap>(32 << 20);
  return cache;
}

QString thumbnailKey(const PictureFile& file, QSize size) { return QString("%1x%2 ").arg(size.width()).arg(size.height()) + file.key; }

}  // namespace

void Thumbnail::setWaiting(bool on) { paintingWaits = on; }

void Thumbnail::setFile(PictureFile next) {
  file = std::move(next);
  hasFailed = false;
}

QPixmap Thumbnail::pixmapToPaint(QSize size) {
  wanted = file.isVector ? size : size.boundedTo(file.size);
  if (pixelCount(wanted) > maxKeptPixels) wanted *= std::sqrt(double(maxKeptPixels) / double(pixelCount(wanted)));
  wanted = wanted.expandedTo({1, 1});
  if (isSatisfied() || takeFromCache()) return pixmap;
  // Drawing an SVG takes about as long as painting it would.
  if (paintingWaits || file.isVector) {
    finish(file, decode(file, wanted));
  } else if (!isOrdered) {
    isOrdered = true;
    thumbnailOrders.append(this);
    startOrders();
  }
  return pixmap;
}

bool Thumbnail::isSatisfied() const {
  if (hasFailed) return true;
  if (pixmapKey != file.key) return false;
  if (paintingWaits || file.isVector) return pixmap.size() == wanted;
  // One that is somewhat too large scales down well, and one that is far too large wastes memory.
  return pixmap.width() >= wanted.width() && pixmap.height() >= wanted.height() && pixelCount(pixmap.size()) <= 4 * pixelCount(wanted);
}

bool Thumbnail::takeFromCache() {
  const QPixmap* known = thumbnailCache().object(thumbnailKey(file, wanted));
  if (known) keep(file, *known);
  return known != nullptr;
}

Thumbnail::Result Thumbnail::decode(const PictureFile& file, QSize size) {
  try {
    return {decodePicture(file, size), {}};
  } catch (const std::exception& error) {
    return {{}, QString::fromUtf8(error.what())};
  }
}

void Thumbnail::startOrders() {
  while (runningDecoders < maxDecoders() && !thumbnailOrders.isEmpty()) {
    Thumbnail* next = thumbnailOrders.takeFirst();
    if (!next) continue;
    // One that has left the view orders again when it is next painted.
    next->isOrdered = !next->label->visibleRegion().isEmpty() && !next->isSatisfied() && !next->takeFromCache();
    if (next->isOrdered) next->start();
  }
}

void Thumbnail::start() {
  // Not the global pool, which Qt needs for scaling. As the process ends, this one waits for its threads.
  static QThreadPool pool;
  runningDecoders++;
  pool.start([self = QPointer<Thumbnail>(this), decoded = file, size = wanted] {
    auto deliver = [self, decoded, result = decode(decoded, size)] {
      runningDecoders--;
      if (self) {
        self->isOrdered = false;
        // A screenshot or the cache may have brought the current picture in the meantime.
        if (self->pixmapKey != self->file.key || !self->isSatisfied()) self->finish(decoded, result);
      }
      startOrders();
    };
    QMetaObject::invokeMethod(qApp, deliver, Qt::QueuedConnection);
  });
}

// A result for the previous file is still newer than what shows. Without it, a fast stream would show nothing.
void Thumbnail::finish(const PictureFile& decoded, Result result) {
  if (!result.image.isNull()) {
    QPixmap next = QPixmap::fromImage(std::move(result.image));
    thumbnailCache().insert(thumbnailKey(decoded, next.size()), new QPixmap(next), qMax<qint64>(1024, pixelCount(next.size()) * 4));
    if (decoded.key == file.key || pixmapKey != file.key) keep(decoded, next);
  } else if (decoded.key == file.key) {
    hasFailed = true;
    // A file that has gone since it was first decoded only stays less sharp.
    if (pixmapKey == file.key) return;
    auto report = [label = label, detail = QVariantMap{{"key", file.key}, {"reason", result.error}}] {
      notifyJs(elementId(label), "pictureFailed", detail);
    };
    QMetaObject::invokeMethod(label, report, Qt::QueuedConnection);
  }
  if (decoded.key != file.key) label->update();
}

void Thumbnail::keep(const PictureFile& decoded, const QPixmap& next) {
  pixmap = next;
  pixmapKey = decoded.key;
  pixmapNaturalSize = decoded.size;
  // This repaints the label, which it must not be told to do while it paints.
  auto show = [this] { label->setPixmap(pixmap); };
  QMetaObject::invokeMethod(this, show, Qt::QueuedConnection);
}

}  // namespace edifice
