// Synthetic input. It enters where the window system's does, so Qt itself finds the receiver, and honours
// pop-ups, modal dialogs, shortcuts and disabled widgets.
#include <QtTest/qtestspontaneevent.h>

#include <QApplication>
#include <QKeyEvent>
#include <QMimeData>
#include <QPointer>
#include <QScopedValueRollback>
#include <QScrollArea>
#include <QUrl>
#include <QWindow>

#include "binding.h"
#include "desktop.h"

// Exported by Qt for its own test library, which built apps then need not carry.
QT_BEGIN_NAMESPACE
Q_GUI_EXPORT void qt_handleMouseEvent(QWindow*, const QPointF& local, const QPointF& global, Qt::MouseButtons,
                                      Qt::MouseButton, QEvent::Type, Qt::KeyboardModifiers, int timestamp);
Q_GUI_EXPORT void qt_handleKeyEvent(QWindow*, QEvent::Type, int key, Qt::KeyboardModifiers, const QString& text,
                                    bool repeat, ushort count);
QT_END_NAMESPACE

namespace edifice {
namespace {

bool isSendingMouse = false;

// Qt propagates only the events that seem to come from outside.
void sendSpontaneous(QWindow* window, QEvent* event) {
  QSpontaneKeyEvent::setSpontaneous(event);
  qApp->notify(window, event);
}

void sendLeave(QWidget* window) {
  QEvent leave(QEvent::Leave);
  if (window->windowHandle()) sendSpontaneous(window->windowHandle(), &leave);
}

// Qt works out the crossings inside a window, but is told of those between windows.
void enterWindow(QWidget* window, QPointF position) {
  static QPointer<QWidget> entered;
  if (entered && entered != window) sendLeave(entered);
  entered = window;
  if (!entered || window->underMouse()) return;
  QEnterEvent enter(position, position, window->mapToGlobal(position));
  if (window->windowHandle()) sendSpontaneous(window->windowHandle(), &enter);
}

void sendMouse(QWidget* window, const QString& action, int x, int y, int button, int modifiers) {
  static Qt::MouseButtons held;
  static int clock = 0;
  static double nudge = 0;
  QPointer<QWidget> alive = window;
  if (action == "move" && !held) enterWindow(window, QPointF(x, y));
  if (!alive || !window->windowHandle()) return;
  // Qt drops a move to where the pointer was, even if that was in a window which has gone.
  if (action == "move") nudge = nudge > 0 ? 0 : 0.01;
  // Qt takes two presses for a double click by their time stamps.
  clock += action == "down" ? QApplication::doubleClickInterval() + 1 : 1;
  auto type = action == "move" ? QEvent::MouseMove : action == "up" ? QEvent::MouseButtonRelease : QEvent::MouseButtonPress;
  auto changed = type == QEvent::MouseMove ? Qt::NoButton : Qt::MouseButton(button);
  if (changed) held.setFlag(changed, type == QEvent::MouseButtonPress);
  QPointF position(x, y);
  QScopedValueRollback<bool> sending(isSendingMouse, true);
  qt_handleMouseEvent(window->windowHandle(), position, window->mapToGlobal(position) + QPointF(nudge, 0), held, changed, type,
                      Qt::KeyboardModifiers(modifiers), clock);
}

void sendKey(QWidget* window, bool down, int key, int modifiers, const QString& text) {
  if (!window->windowHandle()) return;
  qt_handleKeyEvent(window->windowHandle(), down ? QEvent::KeyPress : QEvent::KeyRelease, key, Qt::KeyboardModifiers(modifiers), text, false, 1);
}

void sendWheel(QWidget* window, int x, int y, int angleX, int angleY, int modifiers) {
  if (!window->windowHandle()) return;
  QPointF position(x, y);
  QWheelEvent event(position, window->mapToGlobal(position), {}, {angleX, angleY}, Qt::NoButton,
                    Qt::KeyboardModifiers(modifiers), Qt::NoScrollPhase, false);
  sendSpontaneous(window->windowHandle(), &event);
}

bool sendDrop(QWidget* window, int x, int y, const QString& text, const QStringList& urls) {
  QPointer<QWindow> handle = window->windowHandle();
  QMimeData data;
  if (!text.isEmpty()) data.setText(text);
  if (!urls.isEmpty()) data.setUrls(QUrl::fromStringList(urls));
  QDragEnterEvent enter({x, y}, Qt::CopyAction, &data, Qt::LeftButton, Qt::NoModifier);
  QDragMoveEvent move({x, y}, Qt::CopyAction, &data, Qt::LeftButton, Qt::NoModifier);
  QDropEvent drop(QPointF(x, y), Qt::CopyAction, &data, Qt::LeftButton, Qt::NoModifier);
  QDragLeaveEvent leave;
  auto send = [&](QEvent& event) {
    if (handle) sendSpontaneous(handle, &event);
    return event.isAccepted();
  };
  if (send(enter) && send(move)) return send(drop);
  send(leave);
  return false;
}

// On a real display only Qt is told: the keyboard stays with the user, who may be typing in the inspector.
void activate(QWidget* window) {
  if (QApplication::platformName() == "offscreen") return window->activateWindow();
  QT_WARNING_PUSH
  QT_WARNING_DISABLE_DEPRECATED
  QApplication::setActiveWindow(window);
  QT_WARNING_POP
}

void scrollIntoView(QWidget* widget) {
  for (QWidget* around = widget; !around->isWindow();) {
    around = around->parentWidget();
    auto* area = qobject_cast<QScrollArea*>(around);
    if (!area || !area->widget() || !area->widget()->isAncestorOf(widget)) continue;
    QRect inViewport(widget->mapTo(area->viewport(), QPoint()), widget->size());
    if (!inViewport.contains(area->viewport()->rect())) area->ensureWidgetVisible(widget, 0, 0);
  }
}

// Invalid if the text names no key.
QVariant parseKeys(const QString& text) {
  QKeySequence sequence(text);
  QVariantList chords;
  for (int i = 0; i < sequence.count(); i++) {
    if (sequence[i].key() == Qt::Key_unknown) return {};
    chords.append(QVariantMap{{"code", int(sequence[i].key())}, {"modifiers", int(sequence[i].keyboardModifiers())}});
  }
  return chords.isEmpty() ? QVariant() : chords;
}

}  // namespace

bool isSimulatedMouse() { return isSendingMouse; }

void exportInput(Exports& exports) {
  exports.add("sendMouse", sendMouse);
  exports.add("sendKey", sendKey);
  exports.add("sendWheel", sendWheel);
  exports.add("sendDrop", sendDrop);
  exports.add("parseKeys", parseKeys);
  exports.add("sendLeave", sendLeave);
  exports.add("scrollIntoView", scrollIntoView);
  exports.add("activate", activate);
  exports.add("sendComposition", [](QWidget* editor, const QString& pending, const QString& committed) {
    QInputMethodEvent event(pending, {});
    event.setCommitString(committed);
    QCoreApplication::sendEvent(editor, &event);
  });
}

}  // namespace edifice
