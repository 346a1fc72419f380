#pragma once
#include <QEvent>
#include <QWidget>

namespace edifice {

// Keeps a widget's content inside its margin, border and padding.
void setInsets(QWidget* widget, const QMargins& insets);

// Sets the style that draws the widgets whose insets go through a style, and takes it over. With none, it is the desktop's.
void setInsetsBaseStyle(QStyle* base);

// A frame works its margins out anew from its contents rectangle, and so loses them while it is smaller than they are.
template <typename Frame>
class KeepsInsets : public Frame {
 public:
  using Frame::Frame;

 protected:
  bool event(QEvent* event) override {
    bool remeasures = event->type() == QEvent::Polish || event->type() == QEvent::ParentChange || event->type() == QEvent::StyleChange;
    if (!remeasures || this->contentsRect().isValid() || !this->styleSheet().isEmpty()) return Frame::event(event);
    QMargins insets = this->contentsMargins();
    bool handled = Frame::event(event);
    this->setContentsMargins(insets);
    return handled;
  }
};

}  // namespace edifice
