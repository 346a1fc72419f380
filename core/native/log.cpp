// Adds text to the end of a multi-line editor, and drops lines from its start, without moving the reader.
#include "log.h"

#include <QAbstractTextDocumentLayout>
#include <QScrollBar>
#include <QTextBlock>

#include "binding.h"
#include "log_layout.h"

namespace edifice {
namespace {

// What is remembered about an editor from its first append on. The editor owns it.
class LogState : public QObject {
 public:
  // The reader was at the very end at the last append, and has not scrolled since. Qt may find the new end only later.
  bool isFollowing = false;
  // Shift+Enter has broken a line inside a block.
  bool hasSoftBreaks;

  explicit LogState(QTextEdit* edit) : QObject(edit), hasSoftBreaks(edit->document()->toRawText().contains(QChar::LineSeparator)) {
    setObjectName(name);
    edit->installEventFilter(this);
    QScrollBar* bar = edit->verticalScrollBar();
    connect(bar, &QScrollBar::rangeChanged, this, [this, bar](int, int end) {
      if (isFollowing) bar->setValue(end);
    });
    connect(bar, &QScrollBar::valueChanged, this, [this, bar](int value) { isFollowing &= value == bar->maximum(); });
    connect(edit->document(), &QTextDocument::contentsChange, this, [this, edit](int from, int, int added) {
      // Any other change, such as a new document, ends the following. An append starts it again.
      isFollowing = false;
      QTextBlock block = edit->document()->findBlock(from);
      for (; block.isValid() && block.position() <= from + added; block = block.next()) {
        hasSoftBreaks |= block.text().contains(QChar::LineSeparator);
      }
    });
  }

  static LogState* of(const QTextEdit* edit) { return static_cast<LogState*>(edit->findChild<QObject*>(name, Qt::FindDirectChildrenOnly)); }

 private:
  static constexpr const char* name = "edificeLog";

  // Qt scrolls to the caret when it first shows an editor, which is not the reader's doing.
  bool eventFilter(QObject* edit, QEvent* event) override {
    if (event->type() != QEvent::Show || !isFollowing) return false;
    const auto follow = [this, bar = static_cast<QTextEdit*>(edit)->verticalScrollBar()] {
      bar->setValue(bar->maximum());
      isFollowing = true;
    };
    // It is queued on the editor, so that finishLayouts runs it before anyone sets another position.
    QMetaObject::invokeMethod(edit, follow, Qt::QueuedConnection);
    return false;
  }
};

// The scroll bar cannot tell, as its range is a guess while Qt is still laying out a long text.
bool isScrolledToEnd(QTextEdit* edit) {
  QTextDocument* document = edit->document();
  qreal bottom = document->documentLayout()->blockBoundingRect(document->lastBlock()).bottom();
  return bottom <= edit->verticalScrollBar()->value() + edit->viewport()->height() + 1;
}

qreal topOfLine(QTextDocument* document, int position) {
  QTextBlock block = document->findBlock(position);
  qreal top = document->documentLayout()->blockBoundingRect(block).top();
  QTextLine line = block.layout()->lineForTextPosition(position - block.position());
  return line.isValid() ? top + line.y() : top;
}

void replaceRange(QTextDocument* document, int start, int end, const QString& text) {
  if (start == end && text.isEmpty()) return;
  QTextCursor cursor(document);
  cursor.setPosition(start);
  cursor.setPosition(end, QTextCursor::KeepAnchor);
  cursor.insertText(text);
}

// Drops `dropped` characters from the start, and puts `added` in place of the last `replaced` ones.
void appendText(QTextEdit* edit, int dropped, int replaced, const QString& added) {
  QTextDocument* document = edit->document();
  int end = document->characterCount() - 1;
  if (dropped + replaced > end) fail("The editor holds less text than is to be removed from it.");
  LogState* state = LogState::of(edit);
  if (!state) state = new LogState(edit);
  bool follows = state->isFollowing || isScrolledToEnd(edit);
  QScrollBar* bar = edit->verticalScrollBar();
  int scrolled = bar->value(), scrolledAcross = edit->horizontalScrollBar()->value();
  if (dropped > 0 && edit->isReadOnly() && edit->isVisible()) useLogLayout(document);
  if (dropped > 0) scrolled -= qRound(topOfLine(document, dropped) - topOfLine(document, 0));

  QTextCursor caret = edit->textCursor();
  int anchor = caret.anchor(), position = caret.position();
  bool wasModified = document->isModified();
  // Someone who is writing at the end goes on after the new text.
  bool isWriting = !edit->isReadOnly() && (edit->hasFocus() || wasModified) && anchor == end && position == end;

  // No undo leads back from the app's own text. Only without undo does Qt free the text that was dropped.
  bool hadUndo = document->isUndoRedoEnabled();
  document->setUndoRedoEnabled(false);
  // These are two edits because Qt would lay out all that lies between the parts of one.
  replaceRange(document, end - replaced, end, added);
  replaceRange(document, 0, dropped, {});
  document->setUndoRedoEnabled(hadUndo);
  document->setModified(wasModified);

  int newEnd = document->characterCount() - 1;
  auto moved = [&](int index) { return isWriting ? newEnd : qBound(0, index - dropped, newEnd); };
  if (caret.anchor() != moved(anchor) || caret.position() != moved(position)) {
    caret.setPosition(moved(anchor));
    caret.setPosition(moved(position), QTextCursor::KeepAnchor);
    edit->setTextCursor(caret);
  }
  edit->horizontalScrollBar()->setValue(scrolledAcross);
  bar->setValue(follows ? bar->maximum() : scrolled);
  state->isFollowing = follows;
}

}  // namespace

bool isLogOfWholeLines(const QTextEdit* edit) {
  const LogState* state = LogState::of(edit);
  return state && !state->hasSoftBreaks;
}

void exportLog(Exports& exports) { exports.add("appendText", appendText); }

}  // namespace edifice
