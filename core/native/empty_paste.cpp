#include "empty_paste.h"

#include <QAbstractScrollArea>
#include <QClipboard>
#include <QGuiApplication>
#include <QKeyEvent>
#include <QLabel>
#include <optional>

namespace edifice {
namespace {

std::optional<QClipboard::Mode> clipboardToPaste(QEvent* event) {
  if (event->type() == QEvent::MouseButtonRelease && static_cast<QMouseEvent*>(event)->button() == Qt::MiddleButton) {
    return QClipboard::Selection;
  }
  if (event->type() != QEvent::KeyPress) return {};
  auto* key = static_cast<QKeyEvent*>(event);
  if (!key->matches(QKeySequence::Paste)) return {};
  bool isSelectionKey = key->key() == Qt::Key_Insert && key->modifiers() == (Qt::ControlModifier | Qt::ShiftModifier);
  return isSelectionKey ? QClipboard::Selection : QClipboard::Clipboard;
}

bool takesPastedText(QWidget* receiver) {
  if (auto* label = qobject_cast<QLabel*>(receiver)) return label->textInteractionFlags().testFlag(Qt::TextEditable);
  auto* area = qobject_cast<QAbstractScrollArea*>(receiver->parentWidget());
  QWidget* editor = area && area->viewport() == receiver ? area : receiver;
  return editor->inherits("QTextEdit") || editor->inherits("QPlainTextEdit") || editor->inherits("QLineEdit");
}

}  // namespace

bool pastesNothing(QWidget* receiver, QEvent* event) {
  std::optional<QClipboard::Mode> mode = clipboardToPaste(event);
  if (!mode || !takesPastedText(receiver)) return false;
  const QMimeData* data = QGuiApplication::clipboard()->mimeData(*mode);
  return data && data->formats().isEmpty();
}

}  // namespace edifice
