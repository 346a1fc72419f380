#pragma once
#include <QLabel>
#include <QPixmap>

#include "picture_file.h"

namespace edifice {

// Keeps a picture at no more than the size that its label shows. It is decoded on another thread once it is painted,
// so the pictures of a long list cost nothing until they are scrolled into view. The element hears of a damaged file
// through the event "pictureFailed".
class Thumbnail : public QObject {
 public:
  explicit Thumbnail(QLabel* label) : label(label) {}

  // The previous picture stays until this one is decoded, so that a slide show does not flicker.
  void setFile(PictureFile next);
  QSize naturalSize() const { return file.size; }
  // The natural size of what `pixmapToPaint` returns, which may be the previous picture.
  QSize paintedSize() const { return pixmapNaturalSize; }

  // The best that there is for this size in device pixels. If it is not good enough, a better one is ordered.
  QPixmap pixmapToPaint(QSize size);

  // While this is on, painting waits for the decoding. A test's screenshot must not depend on timing.
  static void setWaiting(bool on);

 private:
  struct Result {
    QImage image;
    QString error;
  };

  QLabel* label;
  PictureFile file;
  QSize wanted;
  QPixmap pixmap;
  QString pixmapKey;
  QSize pixmapNaturalSize;
  bool isOrdered = false;
  bool hasFailed = false;

  static Result decode(const PictureFile& file, QSize size);
  static void startOrders();
  bool isSatisfied() const;
  bool takeFromCache();
  void start();
  void finish(const PictureFile& decoded, Result result);
  void keep(const PictureFile& decoded, const QPixmap& next);
};

}  // namespace edifice
