// Reads the header and the pixels of a picture's file. Only `openPicture` is limited to the main thread.
#pragma once
#include <QImage>
#include <QImageReader>
#include <QVariant>
#include <memory>

namespace edifice {

// The most that is kept of one picture, which is 128 MB at four bytes for each pixel.
constexpr qint64 maxKeptPixels = qint64(1) << 25;

inline qint64 pixelCount(QSize size) { return qint64(size.width()) * size.height(); }

struct PictureFile {
  // Differs whenever the content does.
  QString key;
  // A long file stays on disk and has a path. Any other has its bytes here.
  QString path;
  QByteArray bytes;
  // After the picture has been turned as its EXIF data says.
  QSize size;
  bool isVector = false;
  bool isAnimated = false;

  // Whether it is worth decoding on another thread, and at no more than the size that is shown.
  bool isLarge() const { return !isAnimated && pixelCount(size) > 500000; }
};

// A QImageReader together with the device that it reads.
class PictureReader {
 public:
  explicit PictureReader(const PictureFile& file);
  QImageReader* operator->() { return &reader; }

 private:
  std::unique_ptr<QIODevice> device;
  QImageReader reader;
};

// Reads the header of a `PictureFile` of core/qt/addon/types.ts. Throws if it is no picture, or far too large.
PictureFile openPicture(const QVariantMap& source);

// Decodes the picture at this size. Throws if it is damaged.
QImage decodePicture(const PictureFile& file, QSize size);

}  // namespace edifice
