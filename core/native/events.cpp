#include "events.h"

#include <QDir>
#include <QKeyEvent>
#include <QMimeData>
#include <QPointer>
#include <QUrl>

#include "children.h"
#include "empty_paste.h"
#include "registry.h"

namespace edifice {
namespace {

QVariantMap pointerDetail(QWidget* receiver, QPointF position, Qt::KeyboardModifiers modifiers) {
  QPoint inWindow = receiver->mapTo(receiver->window(), position.toPoint());
  QPoint onScreen = receiver->mapToGlobal(position.toPoint());
  return {{"windowX", inWindow.x()}, {"windowY", inWindow.y()}, {"screenX", onScreen.x()},
          {"screenY", onScreen.y()}, {"modifiers", int(modifiers)}};
}

QVariantMap mouseDetail(QWidget* receiver, QEvent* event) {
  auto* mouse = static_cast<QSinglePointEvent*>(event);
  QVariantMap detail = pointerDetail(receiver, mouse->position(), mouse->modifiers());
  detail.insert({{"button", int(mouse->button())}, {"buttons", int(mouse->buttons())}});
  return detail;
}

QVariantMap wheelDetail(QWidget* receiver, QWheelEvent* wheel) {
  QVariantMap detail = mouseDetail(receiver, wheel);
  detail.insert({{"angleX", wheel->angleDelta().x()}, {"angleY", wheel->angleDelta().y()},
                 {"pixelX", wheel->pixelDelta().x()}, {"pixelY", wheel->pixelDelta().y()}});
  return detail;
}

QVariantMap keyDetail(QKeyEvent* key) {
  return {{"code", key->key()}, {"name", QKeySequence(key->key()).toString()}, {"text", key->text()},
          {"modifiers", int(key->modifiers())}, {"repeat", key->isAutoRepeat()}};
}

QVariantMap dropDetail(QWidget* receiver, QDropEvent* drop) {
  QStringList urls, files;
  for (const QUrl& url : drop->mimeData()->urls()) {
    urls.append(url.toString());
    if (url.isLocalFile()) files.append(QDir::toNativeSeparators(url.toLocalFile()));
  }
  QVariantMap detail = pointerDetail(receiver, drop->position(), drop->modifiers());
  detail.insert({{"text", drop->mimeData()->text()}, {"urls", urls}, {"files", files}, {"formats", drop->mimeData()->formats()}});
  return detail;
}

// Input goes to the element that its receiver is a part of, and bubbles from there in JavaScript.
bool offerInput(QWidget* receiver, QEvent* event, const char* name, const QVariant& detail) {
  QPointer<QWidget> alive = receiver;
  // While a list of suggestions is open, it gets the keys of its text field.
  bool isKey = event->type() == QEvent::KeyPress || event->type() == QEvent::KeyRelease;
  QWidget* meant = isKey && receiver->windowType() == Qt::Popup && receiver->focusProxy() ? receiver->focusProxy() : receiver;
  bool taken = notifyJs(nearestElement(meant), name, detail).toBool();
  if (taken) event->accept();
  return taken || !alive;
}

bool offerOwn(QWidget* receiver, const char* name, const QVariant& detail = {}) {
  int id = elementId(receiver);
  return id && notifyJs(id, name, detail).toBool();
}

bool offerKeyPress(QWidget* receiver, QKeyEvent* key) {
  if (key->key() == Qt::Key_Tab || key->key() == Qt::Key_Backtab) updateTabOrder(receiver->window());
  return offerInput(receiver, key, "keyDown", keyDetail(key));
}

// Only a close that comes from the window system is the user's input.
bool offerClose(QWidget* receiver, QEvent* event) {
  return (event->spontaneous() && notifyJs(0, "closeButton", idOf(receiver)).toBool()) || offerOwn(receiver, "close");
}

// A move deletes the data at its source, so it happens only if the app has asked for it.
Qt::DropAction dropActionFor(Qt::DropActions offered, bool wantsMove) {
  if (wantsMove && offered.testFlag(Qt::MoveAction)) return Qt::MoveAction;
  if (offered.testFlag(Qt::CopyAction)) return Qt::CopyAction;
  return offered.testFlag(Qt::LinkAction) ? Qt::LinkAction : Qt::IgnoreAction;
}

bool offerDrag(QWidget* receiver, QEvent* event, const char* name) {
  auto* drop = static_cast<QDropEvent*>(event);
  QVariant answer = notifyJs(nearestElement(receiver), name, dropDetail(receiver, drop));
  if (!answer.isValid()) return false;
  drop->setDropAction(answer.toBool() ? dropActionFor(drop->possibleActions(), answer == "move") : Qt::IgnoreAction);
  drop->setAccepted(drop->dropAction() != Qt::IgnoreAction);
  return true;
}

}  // namespace

bool offerEvent(QWidget* receiver, QEvent* event) {
  switch (event->type()) {
    case QEvent::MouseButtonPress:
      return offerInput(receiver, event, "mouseDown", mouseDetail(receiver, event));
    case QEvent::MouseButtonDblClick:
      return offerInput(receiver, event, "doubleClick", mouseDetail(receiver, event));
    case QEvent::MouseButtonRelease:
      return offerInput(receiver, event, "mouseUp", mouseDetail(receiver, event)) || pastesNothing(receiver, event);
    case QEvent::MouseMove:
      return offerInput(receiver, event, "mouseMove", mouseDetail(receiver, event));
    case QEvent::Wheel:
      return offerInput(receiver, event, "wheel", wheelDetail(receiver, static_cast<QWheelEvent*>(event)));
    case QEvent::ContextMenu: {
      auto* menu = static_cast<QContextMenuEvent*>(event);
      // A scroll bar's own menu runs in exec(), which would stop Bun's loop.
      return offerInput(receiver, event, "contextMenu", pointerDetail(receiver, menu->pos(), menu->modifiers())) || receiver->inherits("QScrollBar");
    }
    case QEvent::KeyPress:
      return offerKeyPress(receiver, static_cast<QKeyEvent*>(event)) || pastesNothing(receiver, event);
    case QEvent::ShortcutOverride:
      // A dropdown's list acts on Enter and Escape here, before there is a key press.
      return receiver->window()->windowType() == Qt::Popup && notifyJs(0, "popUpKey").toBool();
    case QEvent::KeyRelease:
      return offerInput(receiver, event, "keyUp", keyDetail(static_cast<QKeyEvent*>(event)));
    case QEvent::InputMethod:
      return offerInput(receiver, event, "inputMethod", static_cast<QInputMethodEvent*>(event)->commitString());
    case QEvent::DragEnter:
      return offerDrag(receiver, event, "dragEnter");
    case QEvent::DragMove:
      return offerDrag(receiver, event, "dragMove");
    case QEvent::Drop:
      return offerDrag(receiver, event, "drop");
    case QEvent::DragLeave:
      notifyJs(nearestElement(receiver), "dragLeave");
      return false;
    case QEvent::FocusIn:
    case QEvent::FocusOut: {
      auto* focus = static_cast<QFocusEvent*>(event);
      notifyJs(nearestElement(receiver), "focus", QVariantMap{{"focused", focus->gotFocus()}, {"reason", int(focus->reason())}});
      return false;
    }
    case QEvent::Enter:
      offerOwn(receiver, "mouseEnter", mouseDetail(receiver, event));
      return false;
    case QEvent::Leave:
      offerOwn(receiver, "mouseLeave");
      return false;
    case QEvent::Show:
      if (receiver->isWindow()) focusFirstTabStop(receiver);
      return false;
    case QEvent::WindowStateChange:
      offerOwn(receiver, "windowState", int(receiver->windowState()));
      return false;
    case QEvent::Close:
      if (!offerClose(receiver, event)) return false;
      event->ignore();
      return true;
    default:
      return false;
  }
}

}  // namespace edifice
