// Tab, Shift+Tab and Enter in a code editor.
#include <QKeyEvent>

#include "code_editor.h"

namespace edifice {
namespace {

constexpr int tabColumns = 4;

// Makes the edits during its lifetime one step of undo.
class UndoStep {
 public:
  explicit UndoStep(QTextDocument* document) : cursor(document) {
    cursor.beginEditBlock();
    document->appendUndoItem(new Boundary);
  }
  ~UndoStep() {
    cursor.document()->appendUndoItem(last);
    cursor.endEditBlock();
  }

 private:
  // Without one on either side, Qt would join an insertion to the typing before and after it.
  struct Boundary : QAbstractUndoItem {
    void undo() override {}
    void redo() override {}
  };

  QTextCursor cursor;
  // The document owns it once the step has ended.
  Boundary* last = new Boundary;
};

int leadingSpace(const QString& line) {
  int length = 0;
  while (length < line.size() && (line[length] == ' ' || line[length] == '\t')) length++;
  return length;
}

// A selection that ends at the very start of a line does not count that line.
QList<QTextBlock> selectedLines(const QTextCursor& selection) {
  QList<QTextBlock> lines{selection.document()->findBlock(selection.selectionStart())};
  while (lines.last().next().isValid() && lines.last().next().position() < selection.selectionEnd()) lines.append(lines.last().next());
  return lines;
}

// How many characters one level of a line's indentation takes.
int outdentOf(const QString& line, const QString& indent) {
  if (line.startsWith('\t')) return 1;
  int level = indent == "\t" ? tabColumns : int(indent.size()), spaces = 0;
  while (spaces < line.size() && line[spaces] == ' ') spaces++;
  return spaces == 0 ? 0 : (spaces - 1) % level + 1;
}

void outdentLines(const QTextCursor& selection, const QString& indent) {
  QList<QTextBlock> lines = selectedLines(selection);
  lines.removeIf([&](const QTextBlock& line) { return outdentOf(line.text(), indent) == 0; });
  if (lines.isEmpty()) return;
  UndoStep step(selection.document());
  for (const QTextBlock& line : lines) {
    QTextCursor cursor(line);
    cursor.setPosition(line.position() + outdentOf(line.text(), indent), QTextCursor::KeepAnchor);
    cursor.removeSelectedText();
  }
}

// Returns the selection afterwards.
QTextCursor indentLines(QTextCursor selection, const QString& indent) {
  UndoStep step(selection.document());
  if (!selection.hasSelection()) {
    // Spaces go up to the next stop, as a tab does.
    selection.insertText(indent.mid(selection.positionInBlock() % indent.size()));
    return selection;
  }
  const QList<QTextBlock> lines = selectedLines(selection);
  int start = selection.selectionStart();
  bool isForward = selection.anchor() == start, startsLine = lines[0].position() == start;
  for (const QTextBlock& line : lines) {
    if (line.length() > 1) QTextCursor(line).insertText(indent);
  }
  // Lines that were selected whole stay so.
  if (!startsLine) return selection;
  int end = selection.selectionEnd();
  selection.setPosition(isForward ? start : end);
  selection.setPosition(isForward ? end : start, QTextCursor::KeepAnchor);
  return selection;
}

QTextCursor breakLine(QTextCursor selection) {
  UndoStep step(selection.document());
  selection.removeSelectedText();
  QString before = selection.block().text().left(selection.positionInBlock());
  selection.insertText('\n' + before.left(leadingSpace(before)));
  return selection;
}

}  // namespace

void CodeEditor::keyPressEvent(QKeyEvent* event) {
  int key = event->key();
  if (key != Qt::Key_Shift) releasesTab = key == Qt::Key_Escape;
  bool isPlain = !(event->modifiers() & (Qt::ControlModifier | Qt::AltModifier | Qt::MetaModifier));
  bool isTab = key == Qt::Key_Tab || key == Qt::Key_Backtab, isEnter = key == Qt::Key_Return || key == Qt::Key_Enter;
  if (isReadOnly() || !isPlain || !(isTab || isEnter)) return NTextEdit::keyPressEvent(event);
  bool isBackward = isTab && (key == Qt::Key_Backtab || event->modifiers() & Qt::ShiftModifier);
  if (isBackward) outdentLines(textCursor(), indent);
  else setTextCursor(isEnter ? breakLine(textCursor()) : indentLines(textCursor(), indent));
  ensureCursorVisible();
}

bool CodeEditor::focusNextPrevChild(bool forward) {
  // Past QTextEdit, which keeps every Tab while it can be edited.
  return (releasesTab || isReadOnly()) && QAbstractScrollArea::focusNextPrevChild(forward);  // NOLINT(bugprone-parent-virtual-call)
}

void CodeEditor::focusOutEvent(QFocusEvent* event) {
  releasesTab = false;
  NTextEdit::focusOutEvent(event);
}

}  // namespace edifice
