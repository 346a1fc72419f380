// Views and labels do not show that they have the focus, and a keyboard user must see which of them Space would pick up.
#include <QApplication>
#include <QEvent>
#include <QFocusEvent>
#include <QPainter>
#include <QPointer>
#include <QWidget>

#include "desktop.h"
#include "registry.h"

namespace edifice {
namespace {

class DraggableRing : public QWidget {
 public:
  explicit DraggableRing(QWidget* owner) : QWidget(owner) {
    setAttribute(Qt::WA_TransparentForMouseEvents);
    setProperty("edificeOverlay", true);
    setGeometry(owner->rect());
    show();
  }

 private:
  void paintEvent(QPaintEvent*) override {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(QApplication::palette().color(QPalette::Active, QPalette::Highlight), 2));
    painter.drawRoundedRect(QRectF(rect()).adjusted(1, 1, -1, -1), 6, 6);
  }
};

class DraggableRingFilter : public QObject {
 public:
  void removeRingOf(QWidget* widget) {
    if (!ring || ring->parentWidget() != widget) return;
    dispose(ring);
    ring = nullptr;
  }

 private:
  QPointer<DraggableRing> ring;
  QPointer<QWidget> lastRinged;

  // Only the focus that a window hands out by itself as it opens goes without a ring.
  void ringIfChosen(QWidget* widget, Qt::FocusReason reason) {
    const bool usesKeys = widget->window()->testAttribute(Qt::WA_KeyboardFocusChange);
    if (reason == Qt::ActiveWindowFocusReason && !usesKeys && widget != lastRinged) return;
    ring = new DraggableRing(widget);
    lastRinged = widget;
  }

  bool eventFilter(QObject* watched, QEvent* event) override {
    auto* widget = static_cast<QWidget*>(watched);
    if (event->type() == QEvent::FocusIn || event->type() == QEvent::FocusOut) removeRingOf(widget);
    if (event->type() == QEvent::FocusIn) ringIfChosen(widget, static_cast<QFocusEvent*>(event)->reason());
    if (event->type() == QEvent::Resize && ring && ring->parentWidget() == widget) ring->setGeometry(widget->rect());
    return false;
  }
};

}  // namespace

void showFocusRing(QWidget* widget, bool on) {
  static auto* filter = new DraggableRingFilter;
  if (on) return widget->installEventFilter(filter);
  widget->removeEventFilter(filter);
  filter->removeRingOf(widget);
}

}  // namespace edifice
