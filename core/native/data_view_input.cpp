// Passes a data view's input to JavaScript in terms of rows and columns. Qt's own handling would know only the rows in view.
#include <QApplication>
#include <QKeyEvent>

#include "data_view.h"

namespace edifice {

bool DataView::eventFilter(QObject* watched, QEvent* event) {
  if (watched == view) return filterView(event);
  if (watched == editor) return filterEditor(event);
  if (watched == viewport) return filterViewport(event);
  if (event->type() == QEvent::MouseButtonPress) tell("pressBesideRows");
  return false;
}

bool DataView::reportKey(QKeyEvent* key) {
  QVariantMap detail{{"code", key->key()},
                     {"name", QKeySequence(key->key()).toString()},
                     {"text", key->text()},
                     {"modifiers", int(key->modifiers())},
                     {"repeat", key->isAutoRepeat()}};
  return tell("key", detail).toBool();
}

bool DataView::filterView(QEvent* event) {
  if (event->type() == QEvent::Polish || event->type() == QEvent::FontChange || event->type() == QEvent::StyleChange) updateRowHeight();
  if (event->type() == QEvent::Show) reportViewport();
  if (event->type() != QEvent::KeyPress) return false;
  auto* key = static_cast<QKeyEvent*>(event);
  if (key->key() == Qt::Key_Tab || key->key() == Qt::Key_Backtab) return false;
  // An ignored key goes on to the parent, and not to the view's own handler.
  key->setAccepted(!editor && reportKey(key));
#ifndef Q_OS_WIN
  // Windows sends this event itself, as other systems do only for the menu key.
  if (key->key() == Qt::Key_F10 && key->modifiers() == Qt::ShiftModifier && !editor) {
    QPoint at = view->visualRect(view->currentIndex()).center();
    QCoreApplication::postEvent(view->viewport(),
                                new QContextMenuEvent(QContextMenuEvent::Keyboard, at, view->viewport()->mapToGlobal(at)));
    key->accept();
  }
#endif
  return true;
}

bool DataView::filterEditor(QEvent* event) {
  if (event->type() == QEvent::KeyPress) return reportKey(static_cast<QKeyEvent*>(event));
  if (event->type() == QEvent::ShortcutOverride) {
    // These end the edit, even in a window that has a shortcut for them.
    int key = static_cast<QKeyEvent*>(event)->key();
    if (key == Qt::Key_Escape || key == Qt::Key_Return || key == Qt::Key_Enter) event->accept();
  } else if (event->type() == QEvent::FocusOut) {
    Qt::FocusReason reason = static_cast<QFocusEvent*>(event)->reason();
    if (reason != Qt::PopupFocusReason && reason != Qt::ActiveWindowFocusReason) tell("editorBlur");
  }
  return false;
}

void DataView::reportPointer(const char* action, QPoint position, Qt::MouseButton button, Qt::KeyboardModifiers modifiers) {
  constexpr int slack = 3;
  QModelIndex index = view->indexAt(position);
  QString part = "cell";
  if (index.isValid() && delegate->checkRect(index).adjusted(-slack, -slack, slack, slack).contains(position)) part = "check";
  if (index.isValid() && model->hasChildren(index) && delegate->arrowRect(index).contains(position)) part = "arrow";
  double row = double(qBound(0, position.y(), view->viewport()->height() - 1)) / delegate->rowHeight;
  tell("pointer", QVariantMap{{"action", action},
                              {"row", row},
                              {"column", index.column()},
                              {"part", part},
                              {"button", int(button)},
                              {"modifiers", int(modifiers)}});
}

bool DataView::filterViewport(QEvent* event) {
  constexpr int dragScrollInterval = 40;
  switch (event->type()) {
    case QEvent::Resize: reportViewport(); return false;
    case QEvent::Paint: hasPainted = true; return false;
    case QEvent::Wheel: {
      QPoint turn = static_cast<QWheelEvent*>(event)->angleDelta();
      if (qAbs(turn.x()) > qAbs(turn.y())) return false;
      static_cast<QObject*>(bar)->event(event);
      return true;
    }
    case QEvent::MouseButtonPress:
    case QEvent::MouseButtonDblClick:
    case QEvent::MouseButtonRelease:
    case QEvent::MouseMove: break;
    default: return false;
  }
  if (!view->isEnabled()) return false;
  auto* mouse = static_cast<QMouseEvent*>(event);
  QPoint position = mouse->position().toPoint();
  bool isDrag = event->type() == QEvent::MouseMove && mouse->buttons().testFlag(Qt::LeftButton);
  if (!isDrag || (position.y() >= 0 && position.y() < view->viewport()->height())) dragScroll.stop();
  else if (!dragScroll.isActive()) dragScroll.start(dragScrollInterval, this);
  dragPosition = position;
  if (isDrag) reportPointer("drag", position, Qt::LeftButton, mouse->modifiers());
  if (event->type() == QEvent::MouseButtonPress) reportPointer("press", position, mouse->button(), mouse->modifiers());
  if (event->type() == QEvent::MouseButtonDblClick) reportPointer("again", position, mouse->button(), mouse->modifiers());
  if (event->type() == QEvent::MouseButtonRelease) reportPointer("release", position, mouse->button(), mouse->modifiers());
  event->accept();
  return true;
}

// A drag that is held above or below the view scrolls it, and the faster the farther out it is.
void DataView::timerEvent(QTimerEvent*) {
  if (!QApplication::mouseButtons().testFlag(Qt::LeftButton)) return dragScroll.stop();
  int beyond = dragPosition.y() < 0 ? dragPosition.y() : dragPosition.y() - view->viewport()->height();
  bar->setValue(bar->value() + beyond / delegate->rowHeight + (beyond < 0 ? -1 : 1));
  reportPointer("drag", dragPosition, Qt::LeftButton, QApplication::keyboardModifiers());
}

}  // namespace edifice
