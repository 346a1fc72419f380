#pragma once
#include <QElapsedTimer>
#include <QPixmap>
#include <QTimer>
#include <QWidget>

#include "picture_file.h"

namespace edifice {

// Plays an animated picture. Unlike QMovie it moves on only after a frame was painted, so it rests while its widget is
// hidden or scrolled out of view.
class PictureAnimation {
 public:
  PictureAnimation(QWidget* widget, PictureFile file);

  // The frame to paint now. Asking for it schedules the next one.
  QPixmap frameToPaint();

 private:
  QWidget* widget;
  PictureFile file;
  std::unique_ptr<PictureReader> reader;
  QPixmap frame;
  QTimer timer;
  QElapsedTimer frameAge;
  int delay = 0;
  // -1 repeats without end.
  int repeatsLeft = 0;
  bool hasEnded = false;

  bool readFrame();
  void advance();
};

}  // namespace edifice
