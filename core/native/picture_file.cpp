#include "picture_file.h"

#include <QBuffer>
#include <QCache>
#include <QFile>

#include "binding.h"

namespace edifice {
namespace {

// Most formats must be decoded whole before they can be scaled down, which takes this much for a moment.
constexpr int maxDecodedMegabytes = 512;

bool isTurned(PictureReader& reader) { return reader->transformation().testFlag(QImageIOHandler::TransformationRotate90); }

std::unique_ptr<QIODevice> deviceOf(const PictureFile& file) {
  if (!file.path.isEmpty()) return std::make_unique<QFile>(file.path);
  auto buffer = std::make_unique<QBuffer>();
  buffer->setData(file.bytes);
  return buffer;
}

void readHeader(PictureFile& file) {
  // Qt's own limit depends on its version, and is below what a camera makes.
  if (QImageReader::allocationLimit() > 0 && QImageReader::allocationLimit() < maxDecodedMegabytes) {
    QImageReader::setAllocationLimit(maxDecodedMegabytes);
  }
  PictureReader reader(file);
  if (!reader->canRead()) fail(reader->errorString().toLower());
  file.isVector = reader->format().startsWith("svg");
  file.size = isTurned(reader) ? reader->size().transposed() : reader->size();
  file.isAnimated = !file.isVector && reader->supportsAnimation() && reader->imageCount() > 1;
  if (pixelCount(file.size) > (qint64(maxDecodedMegabytes) << 20) / 4) {
    fail(QString("at %1 by %2 pixels it is over the limit of %3 MB")
             .arg(file.size.width())
             .arg(file.size.height())
             .arg(maxDecodedMegabytes));
  }
}

}  // namespace

PictureReader::PictureReader(const PictureFile& file) : device(deviceOf(file)) {
  // The reader would otherwise try other names for a file that it cannot open.
  if (!device->open(QIODevice::ReadOnly)) fail(device->errorString().toLower());
  reader.setDevice(device.get());
  reader.setAutoTransform(true);
  reader.setDecideFormatFromContent(true);
}

PictureFile openPicture(const QVariantMap& source) {
  // Elements that show one picture then share its bytes. The cost is bytes.
  static auto& opened = *new QCache<QString, PictureFile>(16 << 20);
  PictureFile file;
  file.key = source["key"].toString();
  if (const PictureFile* known = opened.object(file.key)) return *known;
  file.path = source["path"].toString();
  file.bytes = source["bytes"].toByteArray();
  readHeader(file);
  opened.insert(file.key, new PictureFile(file), qMax<qsizetype>(16 << 10, file.bytes.size()));
  return file;
}

QImage decodePicture(const PictureFile& file, QSize size) {
  PictureReader reader(file);
  // These two skip the work for what is not shown. The other readers that scale do so coarsely.
  bool readerScales = size != file.size && (file.isVector || reader->format() == "jpeg");
  if (readerScales) reader->setScaledSize(isTurned(reader) ? size.transposed() : size);
  QImage image = reader->read();
  if (image.isNull()) fail(reader->errorString().toLower());
  if (size == file.size || size == image.size()) return image;
  // Scaling would otherwise make a second copy at full size.
  if (image.format() == QImage::Format_ARGB32) image.convertTo(QImage::Format_ARGB32_Premultiplied);
  return image.scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
}

}  // namespace edifice
