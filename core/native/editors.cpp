// Text editing that Qt's properties do not reach.
#include <QAbstractItemView>
#include <QComboBox>
#include <QCompleter>
#include <QContextMenuEvent>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QStringListModel>
#include <QTextEdit>

#include "QtWidgets/QSpinBox/nspinbox.hpp"
#include "binding.h"
#include "log.h"
#include "widgets.h"

namespace edifice {
namespace {

// Asks JavaScript how a number reads. No answer means that the app left it to Qt.
class SpinBox : public NSpinBox {
 public:
  using NSpinBox::NSpinBox;

 private:
  QString textFromValue(int value) const override {
    QVariant text = notifyJs(elementId(this), "valueToText", value);
    return text.isValid() ? text.toString() : NSpinBox::textFromValue(value);
  }

  int valueFromText(const QString& text) const override {
    QVariant parsed = notifyJs(elementId(this), "textToValue", text);
    if (!parsed.isValid()) return NSpinBox::valueFromText(text);
    return parsed.typeId() == QMetaType::Int ? parsed.toInt() : value();
  }

  QValidator::State validate(QString& text, int& position) const override {
    QVariant parsed = notifyJs(elementId(this), "textToValue", text);
    if (!parsed.isValid()) return NSpinBox::validate(text, position);
    if (parsed.typeId() != QMetaType::Int) return parsed == "invalid" ? QValidator::Invalid : QValidator::Intermediate;
    return parsed.toInt() >= minimum() && parsed.toInt() <= maximum() ? QValidator::Acceptable : QValidator::Intermediate;
  }
};

// Qt's own toPlainText would turn no-break spaces into plain ones.
QString textOf(const QTextDocument* document) {
  return document->toRawText().replace(QChar::ParagraphSeparator, '\n').replace(QChar::LineSeparator, '\n');
}

// The smallest edit from one text to another. Setting the whole text would lose the caret and the undo stack.
struct Splice {
  int start = 0;
  int removed = 0;
  QString inserted;

  // Among equal letters several edits are as small, and the one at the caret is taken.
  Splice(const QString& from, const QString& to, int caret) {
    int shorter = int(qMin(from.size(), to.size())), tail = 0;
    auto growTail = [&](int limit) {
      while (tail < limit && from[from.size() - 1 - tail] == to[to.size() - 1 - tail]) tail++;
    };
    growTail(qMin(shorter, int(from.size()) - caret));
    while (start < shorter - tail && from[start] == to[start]) start++;
    if (start > 0 && from[start - 1].isHighSurrogate()) start--;
    growTail(shorter - start);
    if (tail > 0 && from[from.size() - tail].isLowSurrogate()) tail--;
    removed = int(from.size()) - start - tail;
    inserted = to.mid(start, to.size() - start - tail);
  }

  int follow(int position) const {
    int growth = int(inserted.size()) - removed;
    return position < start || (position == start && removed > 0) ? position : qMax(start, position + growth);
  }
};

int anchorOf(const QLineEdit* edit) {
  if (!edit->hasSelectedText()) return edit->cursorPosition();
  return edit->cursorPosition() == edit->selectionStart() ? edit->selectionEnd() : edit->selectionStart();
}

// Why the app's text differs from the editor's. An edit that it rejected is undone, not overwritten, or it would
// come back with the next undo. A text of its own may be another document, so no undo leads back from it.
enum Reason { Rejected, Rewritten, Replaced };

void replaceLine(QLineEdit* edit, const QString& text, int reason) {
  if (edit->text() == text) return;
  if (!edit->isModified() && !edit->hasFocus()) return edit->setText(text);
  int caret = edit->cursorPosition();
  Splice change(edit->text(), text, caret);
  int anchor = anchorOf(edit);
  if (reason == Rejected) edit->undo();
  // The undo has put the caret back where the edit was, which is wrong if the user has moved it on since.
  if (edit->text() == text && anchor == caret && caret == change.start + change.removed) return;
  if (reason == Replaced) {
    edit->setText(text);
  } else if (edit->text() != text) {
    Splice rest(edit->text(), text, edit->cursorPosition());
    edit->setSelection(rest.start, rest.removed);
    edit->insert(rest.inserted);
  }
  edit->setSelection(change.follow(anchor), change.follow(caret) - change.follow(anchor));
}

void replaceLines(QTextEdit* edit, const QString& text, int reason) {
  if (textOf(edit->document()) == text) return;
  if (!edit->document()->isModified() && !edit->hasFocus()) return edit->setPlainText(text);
  int caret = edit->textCursor().position(), anchor = edit->textCursor().anchor();
  Splice change(textOf(edit->document()), text, caret);
  // What a rejected edit typed over was selected.
  bool reselects = reason == Rejected && caret == change.start + change.removed && change.removed > 0 && !change.inserted.isEmpty();
  if (reason == Rejected) edit->undo();
  Splice rest(textOf(edit->document()), text, edit->textCursor().position());
  QTextCursor cursor(edit->document());
  cursor.setPosition(rest.start);
  cursor.setPosition(rest.start + rest.removed, QTextCursor::KeepAnchor);
  cursor.insertText(rest.inserted);
  int end = edit->document()->characterCount() - 1;
  cursor.setPosition(qMin(reselects ? change.start : change.follow(anchor), end));
  cursor.setPosition(qMin(change.follow(caret), end), QTextCursor::KeepAnchor);
  edit->setTextCursor(cursor);
  if (reason == Replaced) edit->document()->clearUndoRedoStacks();
}

QVariant caretOf(QWidget* editor) {
  auto caret = [](int position, int anchor, int line, int column) {
    return QVariantMap{{"position", position}, {"anchor", anchor}, {"line", line + 1}, {"column", column + 1}};
  };
  if (auto* line = qobject_cast<QLineEdit*>(editor)) return caret(line->cursorPosition(), anchorOf(line), 0, line->cursorPosition());
  auto* lines = qobject_cast<QTextEdit*>(editor);
  if (!lines) return {};
  // Not by blocks, as Shift+Enter breaks a line inside one.
  QTextCursor cursor = lines->textCursor();
  if (isLogOfWholeLines(lines)) return caret(cursor.position(), cursor.anchor(), cursor.blockNumber(), cursor.positionInBlock());
  QString before = textOf(lines->document()).left(cursor.position());
  return caret(cursor.position(), cursor.anchor(), int(before.count('\n')), int(before.size() - before.lastIndexOf('\n') - 1));
}

void setCaret(QWidget* editor, int anchor, int position) {
  if (auto* line = qobject_cast<QLineEdit*>(editor)) {
    int end = int(line->text().size());
    if (line->cursorPosition() == position && anchorOf(line) == anchor) return;
    line->setSelection(qMin(anchor, end), qMin(position, end) - qMin(anchor, end));
  } else if (auto* lines = qobject_cast<QTextEdit*>(editor)) {
    QTextCursor cursor = lines->textCursor();
    int end = lines->document()->characterCount() - 1;
    // Setting it again would lose the column that the arrow keys keep to.
    if (cursor.position() == position && cursor.anchor() == anchor) return;
    cursor.setPosition(qMin(anchor, end));
    cursor.setPosition(qMin(position, end), QTextCursor::KeepAnchor);
    lines->setTextCursor(cursor);
  }
}

void setCompleter(QLineEdit* edit, int mode, const QStringList& options) {
  QCompleter* completer = edit->completer();
  if (mode < 0) {
    edit->setCompleter(nullptr);
    return;
  }
  if (!completer) {
    completer = new QCompleter(QStringList(), edit);
    completer->setCaseSensitivity(Qt::CaseInsensitive);
    edit->setCompleter(completer);
  }
  completer->setCompletionMode(QCompleter::CompletionMode(mode));
  static_cast<QStringListModel*>(completer->model())->setStringList(options);
  if (edit->hasFocus() && edit->isModified() && mode != QCompleter::InlineCompletion) {
    completer->setCompletionPrefix(edit->text());
    completer->complete();
  }
}

void setOptions(QComboBox* box, const QStringList& options) {
  QString typed = box->currentText();
  while (box->count() > options.size()) box->removeItem(box->count() - 1);
  for (int i = 0; i < box->count(); i++) box->setItemText(i, options[i]);
  box->addItems(options.mid(box->count()));
  if (box->isEditable()) replaceLine(box->lineEdit(), typed, Rewritten);
}

}  // namespace

QWidget* createSpinBox(QWidget* parent) { return new SpinBox(parent); }

void exportEditors(Exports& exports) {
  exports.add("replaceText", [](QWidget* editor, const QString& text, int reason) {
    if (auto* lines = qobject_cast<QTextEdit*>(editor)) replaceLines(lines, text, reason);
    else if (auto* line = qobject_cast<QLineEdit*>(editor)) replaceLine(line, text, reason);
  });
  exports.add("editedText", [](QWidget* editor) {
    // A label fills its document only when it measures itself.
    editor->sizeHint();
    auto* document = editor->findChild<QTextDocument*>();
    return document ? QVariant(textOf(document)) : QVariant();
  });
  exports.add("moveCaretToEnd", [](QWidget* widget) {
    auto* line = qobject_cast<QLineEdit*>(widget);
    auto* label = qobject_cast<QLabel*>(widget);
    auto* document = widget->findChild<QTextDocument*>();
    if (auto* lines = qobject_cast<QTextEdit*>(widget)) lines->moveCursor(QTextCursor::End);
    else if (label && document) label->setSelection(document->characterCount() - 1, 0);
    else if (line || (line = widget->findChild<QLineEdit*>(QString(), Qt::FindDirectChildrenOnly))) line->end(false);
  });
  exports.add("caretOf", caretOf);
  exports.add("setCaret", setCaret);
  exports.add("setCompleter", setCompleter);
  exports.add("setOptions", setOptions);
  exports.add("optionsOf", [](QComboBox* box) {
    QStringList options;
    for (int i = 0; i < box->count(); i++) options.append(box->itemText(i));
    return options;
  });
}

}  // namespace edifice
