// The drag of an element. QDrag runs a nested loop, in which Bun's stands still, and it needs a real pointer. So
// within the app's windows this sends Qt's drag events itself, and it starts a QDrag only once the pointer leaves them.
#include <QApplication>
#include <QBasicTimer>
#include <QDrag>
#include <QElapsedTimer>
#include <QLabel>
#include <QMimeData>
#include <QMouseEvent>
#include <QPainter>
#include <QPointer>
#include <QScrollArea>
#include <QScrollBar>
#include <QUrl>
#include <QWindow>
#include <memory>
#include <utility>

#include "binding.h"
#include "desktop.h"
#include "layouts.h"

namespace edifice {
namespace {

constexpr Qt::DropActions dragActions = Qt::CopyAction | Qt::MoveAction;
constexpr int edgeScrollMargin = 28;
constexpr int edgeScrollDelayMs = 300;
constexpr int edgeScrollStepMs = 16;

QPixmap pictureToDrag(QWidget* source, QRect part) {
  QPixmap picture(part.size() * source->devicePixelRatio());
  picture.setDevicePixelRatio(source->devicePixelRatio());
  picture.fill(Qt::transparent);
  if (picture.isNull()) return picture;
  source->render(&picture, {}, part, QWidget::DrawChildren);
  QPainter painter(&picture);
  painter.setCompositionMode(QPainter::CompositionMode_DestinationIn);
  painter.fillRect(picture.rect(), QColor(0, 0, 0, 215));
  return picture;
}

// Scrolls faster the nearer that `position` is to an end of the view. Returns whether the bar has moved.
bool scrollAtEdge(QScrollBar* bar, int position, int length) {
  const int margin = qMin(edgeScrollMargin, length / 4), before = bar->value();
  const int depth = qMin(0, position - margin) + qMax(0, position - (length - margin));
  bar->setValue(before + qBound(-margin, depth, margin) / 2);
  return bar->value() != before;
}

// Does nothing unless `view` is the viewport of a scroll view or of a VirtualList.
bool scrollViewAtEdge(QWidget* view, QPoint point) {
  if (dynamic_cast<ViewportLayout*>(view->layout())) {
    auto* bar = view->parentWidget()->findChild<QScrollBar*>(QString(), Qt::FindDirectChildrenOnly);
    return bar && scrollAtEdge(bar, point.y(), view->height());
  }
  auto* area = qobject_cast<QScrollArea*>(view->parentWidget());
  if (!area || area->viewport() != view) return false;
  return scrollAtEdge(area->verticalScrollBar(), point.y(), view->height()) ||
         scrollAtEdge(area->horizontalScrollBar(), point.x(), view->width());
}

// Tells JavaScript "end", once. `DragEnd` in desktop-types.ts describes the detail.
class ElementDrag : public QObject {
 public:
  // It goes on with no button down, as when the keyboard moves it.
  bool isHeld = false;

  ElementDrag(QWidget* source, const QString& text, const QStringList& urls, QPoint grip) : QObject(qApp), home(source->window()) {
    if (!text.isEmpty()) content->setText(text);
    if (!urls.isEmpty()) content->setUrls(QUrl::fromStringList(urls));
    // Wayland shows no window where the app's others are, so there only its own drag can reach them.
    canLeave = !content->formats().isEmpty() || QApplication::platformName().startsWith("wayland");
    // Qt starts no drag that has no format.
    if (content->formats().isEmpty()) content->setData("application/x-edifice-element", "1");
    const QRect part = source->visibleRegion().boundingRect();
    picture = pictureToDrag(source, part);
    hotSpot = source->mapFrom(source->window(), grip) - part.topLeft();
    connect(
        source->window(), &QObject::destroyed, this, [this] { finish(Qt::IgnoreAction); }, Qt::QueuedConnection);
    QApplication::setOverrideCursor(Qt::ClosedHandCursor);
    qApp->installEventFilter(this);
    showPicture(source->window(), grip);
  }

  void moveTo(QWidget* to, QPoint point) {
    if (to && QApplication::activeModalWidget() && QApplication::activeModalWidget() != to) to = nullptr;
    if (to != window) leave();
    if (hasEnded) return;
    window = to;
    position = point;
    showPicture(to, point);
    QDragMoveEvent move(point, dragActions, content.get(), Qt::LeftButton, modifiers);
    action = send(move) ? move.dropAction() : Qt::IgnoreAction;
    if (hasEnded) return;
    QApplication::changeOverrideCursor(action == Qt::CopyAction ? Qt::DragCopyCursor : Qt::ClosedHandCursor);
  }

  void drop() {
    if (window && window == home && !hasScrolled) releasedAt = QVariantMap{{"windowX", position.x()}, {"windowY", position.y()}};
    if (action == Qt::IgnoreAction) return finish(Qt::IgnoreAction);
    QDropEvent event(position, dragActions, content.get(), Qt::NoButton, modifiers);
    const bool isTaken = send(event);
    window = nullptr;
    finish(isTaken ? event.dropAction() : Qt::IgnoreAction);
  }

  void finish(Qt::DropAction result) {
    if (hasEnded) return;
    letGo();
    report(result);
  }

 private:
  std::unique_ptr<QMimeData> content = std::make_unique<QMimeData>();
  QPixmap picture;
  QPoint hotSpot;
  QPointer<QLabel> pictureLabel;
  QPointer<QWidget> home;
  QPointer<QWidget> window;
  QVariant releasedAt;
  QPoint position;
  Qt::KeyboardModifiers modifiers;
  Qt::DropAction action = Qt::IgnoreAction;
  bool canLeave = false;
  bool hasEnded = false;
  bool hasScrolled = false;
  QBasicTimer scrolling;
  QElapsedTimer atEdge;

  bool send(QEvent& event) {
    if (!window || !window->windowHandle()) return false;
    QCoreApplication::sendEvent(window->windowHandle(), &event);
    return event.isAccepted();
  }

  void leave() {
    QDragLeaveEvent event;
    send(event);
    window = nullptr;
  }

  void letGo() {
    hasEnded = true;
    scrolling.stop();
    qApp->removeEventFilter(this);
    QApplication::restoreOverrideCursor();
    dispose(pictureLabel);
    leave();
  }

  void report(Qt::DropAction result) {
    const bool isMove = result == Qt::MoveAction || result == Qt::TargetMoveAction;
    const char* effect = isMove ? "move" : result == Qt::IgnoreAction ? "none" : "copy";
    notifyJs(knownId(this), "end", QVariantMap{{"effect", effect}, {"releasedAt", releasedAt}});
    dispose(this);
  }

  void showPicture(QWidget* in, QPoint point) {
    if (pictureLabel && pictureLabel->parentWidget() != in) dispose(std::exchange(pictureLabel, nullptr));
    if (!in) return;
    if (!pictureLabel) {
      pictureLabel = new QLabel(in);
      pictureLabel->setAttribute(Qt::WA_TransparentForMouseEvents);
      pictureLabel->setProperty("edificeOverlay", true);
      pictureLabel->setPixmap(picture);
    }
    pictureLabel->setGeometry(QRect(point - hotSpot, picture.deviceIndependentSize().toSize()));
    pictureLabel->raise();
    pictureLabel->show();
  }

  void handToDesktop() {
    letGo();
    auto* drag = new QDrag(qApp);
    drag->setMimeData(content.release());
    drag->setPixmap(picture);
    drag->setHotSpot(hotSpot);
    report(drag->exec(dragActions, Qt::CopyAction));
  }

  // While a button is down, the window in which it was pressed gets all mouse events.
  void follow(QWindow* receiver, QMouseEvent* mouse) {
    modifiers = mouse->modifiers();
    QWidget* own = QWidget::find(receiver->winId());
    QWidget* under = own && own->rect().contains(mouse->position().toPoint()) ? own : nullptr;
    const bool isReal = !isSimulatedMouse();
    if (isReal && !QApplication::platformName().startsWith("wayland")) under = QApplication::topLevelAt(mouse->globalPosition().toPoint());
    if (!under && isReal && canLeave && mouse->type() == QEvent::MouseMove) return handToDesktop();
    moveTo(under, (!under || under == own ? mouse->position() : under->mapFromGlobal(mouse->globalPosition())).toPoint());
    if (!hasEnded && !scrolling.isActive()) {
      atEdge.start();
      scrolling.start(edgeScrollStepMs, this);
    }
  }

  // The timer runs on for as long as the pointer rests near the edge of a scroll view that can scroll further.
  void timerEvent(QTimerEvent*) override {
    if (atEdge.elapsed() < edgeScrollDelayMs) return;
    Busy busy;
    for (QWidget* around = window ? window->childAt(position) : nullptr; around && !around->isWindow(); around = around->parentWidget()) {
      if (scrollViewAtEdge(around, around->mapFrom(window, position))) {
        hasScrolled = true;
        return moveTo(window, position);
      }
    }
    scrolling.stop();
  }

  bool eventFilter(QObject* receiver, QEvent* event) override {
    // The keys of a drag must reach JavaScript, and no shortcut.
    if (event->type() == QEvent::ShortcutOverride) {
      event->accept();
      return true;
    }
    if (!receiver->isWindowType()) return false;
    if (event->type() == QEvent::MouseButtonPress || (isHeld && event->type() == QEvent::FocusOut)) finish(Qt::IgnoreAction);
    if (event->type() == QEvent::Wheel) hasScrolled = true;
    if (event->type() != QEvent::MouseMove && event->type() != QEvent::MouseButtonRelease) return false;
    auto* mouse = static_cast<QMouseEvent*>(event);
    const bool isMove = event->type() == QEvent::MouseMove;
    if (isHeld) return false;
    if (isMove && !mouse->buttons().testFlag(Qt::LeftButton)) {
      // A dialog or the window manager has taken the release.
      finish(Qt::IgnoreAction);
    } else if (isMove || mouse->button() == Qt::LeftButton) {
      follow(static_cast<QWindow*>(receiver), mouse);
      if (!isMove && !hasEnded) drop();
    }
    // Qt must see the release, or it would take the button for held.
    return isMove;
  }
};

// Whether a press at this point of the window is on a part inside `source` that has its own use for a drag.
bool takesDragsAt(QWidget* source, int x, int y) {
  for (QWidget* part = source->window()->childAt(x, y); part && part != source; part = part->parentWidget()) {
    for (const char* kind : {"QAbstractSlider", "QLineEdit", "QTextEdit", "QPlainTextEdit", "QAbstractItemView", "QSplitterHandle",
                             "QComboBox", "QAbstractSpinBox"}) {
      if (part->inherits(kind)) return true;
    }
    auto* label = qobject_cast<QLabel*>(part);
    if (label && label->textInteractionFlags().testFlag(Qt::TextSelectableByMouse)) return true;
  }
  return false;
}

}  // namespace

void exportElementDrag(Exports& exports) {
  exports.add("takesDragsAt", takesDragsAt);
  exports.add("showFocusRing", showFocusRing);
  exports.add("beginDrag", [](QWidget* source, const QString& text, const QStringList& urls, int x, int y) {
    Busy busy;
    return idOf(new ElementDrag(source, text, urls, {x, y}));
  });
  exports.add("holdDrag", [](ElementDrag* drag) { drag->isHeld = true; });
  exports.add("moveDrag", [](ElementDrag* drag, QWidget* window, int x, int y) {
    Busy busy;
    drag->moveTo(window, {x, y});
  });
  exports.add("endDrag", [](ElementDrag* drag, const std::string& how) {
    Busy busy;
    if (how == "drop") drag->drop();
    else drag->finish(how == "move" ? Qt::MoveAction : how == "copy" ? Qt::CopyAction : Qt::IgnoreAction);
  });
}

}  // namespace edifice
