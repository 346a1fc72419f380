#include "picture_animation.h"

#include <stdexcept>

namespace edifice {

PictureAnimation::PictureAnimation(QWidget* widget, PictureFile file)
    : widget(widget), file(std::move(file)), reader(std::make_unique<PictureReader>(this->file)) {
  repeatsLeft = (*reader)->loopCount();
  frameAge.start();
  hasEnded = !readFrame();
  timer.setSingleShot(true);
  timer.setTimerType(Qt::PreciseTimer);
  timer.callOnTimeout([this] { advance(); });
}

QPixmap PictureAnimation::frameToPaint() {
  if (!hasEnded && !timer.isActive()) timer.start(int(qMax<qint64>(0, delay - frameAge.elapsed())));
  return frame;
}

bool PictureAnimation::readFrame() {
  QImage image = (*reader)->canRead() ? (*reader)->read() : QImage();
  if (image.isNull()) return false;
  frame = QPixmap::fromImage(std::move(image));
  // Browsers slow down frames that ask for next to no time, and files rely on that.
  int asked = (*reader)->nextImageDelay();
  delay = asked <= 10 ? 100 : asked;
  return true;
}

void PictureAnimation::advance() {
  frameAge.restart();
  if (readFrame()) return widget->update();
  hasEnded = true;
  if (repeatsLeft == 0) return;
  if (repeatsLeft > 0) repeatsLeft--;
  try {
    reader = std::make_unique<PictureReader>(file);
    hasEnded = !readFrame();
    widget->update();
  } catch (const std::runtime_error&) {
    // The file has gone, so the last frame stays.
    return;
  }
}

}  // namespace edifice
