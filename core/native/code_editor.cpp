#include "code_editor.h"

#include <QAbstractTextDocumentLayout>
#include <QPainter>
#include <QScrollBar>
#include <QTextBlock>
#include <cstring>

#include "binding.h"
#include "log_layout.h"
#include "markdown_text.h"
#include "theme.h"
#include "widgets.h"

namespace edifice {
namespace {

constexpr int gutterPadding = 8;

QColor textColorAt(const QWidget* widget, float opacity) {
  QColor color = widget->palette().color(QPalette::Text);
  color.setAlphaF(opacity);
  return color;
}

}  // namespace

CodeEditor::CodeEditor(QWidget* parent) : NTextEdit(parent), gutter(new QWidget(this)) {
  setFont(fixedPitchFont(QFont()));
  // Qt's own layout visits every line at each edit, and at each change of colours.
  useLogLayout(document());
  // Without this answer, Qt gives the layout a width to wrap at even when lines are not to wrap.
  document()->documentLayout()->setProperty("contentHasAlignment", false);
  setLineWrapMode(NoWrap);
  gutter->installEventFilter(this);
  connect(document(), &QTextDocument::contentsChange, this, &CodeEditor::followEdit);
  connect(document(), &QTextDocument::blockCountChanged, this, &CodeEditor::placeGutter);
  auto repaint = [this] {
    viewport()->update();
    gutter->update();
  };
  connect(this, &QTextEdit::cursorPositionChanged, this, repaint);
  connect(this, &QTextEdit::selectionChanged, this, repaint);
  connect(document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged, gutter, qOverload<>(&QWidget::update));
  placeGutter();
}

void CodeEditor::showLineNumbers(bool shown) {
  gutter->setVisible(shown);
  placeGutter();
}

void CodeEditor::setHighlights(std::vector<uint32_t> newStyles, const QStringList& colors) {
  styles = std::move(newStyles);
  styleColors.clear();
  for (const QString& color : colors) styleColors.append(QColor(color));
  viewport()->update();
}

// The colours stay on their characters until new ones come, and typed text takes those of the character before it.
void CodeEditor::followEdit(int from, int removed, int added) {
  // An input method reports its whole line as replaced at each step.
  if (styles.empty() || removed == added || size_t(from) > styles.size()) return;
  uint32_t style = from > 0 && removed == 0 ? styles[from - 1] : 0;
  styles.erase(styles.begin() + from, styles.begin() + qMin(from + removed, int(styles.size())));
  styles.insert(styles.begin() + from, added, style);
}

QRectF CodeEditor::rectInViewport(const QTextBlock& block) const {
  return document()->documentLayout()->blockBoundingRect(block).translated(0, -verticalScrollBar()->value());
}

QList<QTextBlock> CodeEditor::visibleBlocks() const {
  QList<QTextBlock> blocks;
  QTextBlock block = cursorForPosition({0, 0}).block();
  for (; block.isValid() && rectInViewport(block).top() <= viewport()->height(); block = block.next()) blocks.append(block);
  return blocks;
}

// The formats go on the lines as they are laid out, not into the document, so neither undo nor the caret notices them.
void CodeEditor::colorVisibleBlocks() {
  for (const QTextBlock& block : visibleBlocks()) {
    // An input method keeps its underlines in the same place.
    if (!block.layout()->preeditAreaText().isEmpty()) continue;
    QList<QTextLayout::FormatRange> formats;
    int first = block.position(), end = qMin(first + block.length() - 1, int(styles.size()));
    for (int start = first, next = first; start < end; start = next) {
      uint32_t style = styles[start];
      while (next < end && styles[next] == style) next++;
      if (style == 0) continue;
      QTextCharFormat format;
      if (style & 1) format.setFontWeight(QFont::Bold);
      if (style & 2) format.setFontItalic(true);
      if (style >> 2) format.setForeground(styleColors.value(int(style >> 2) - 1));
      formats.append({start - first, next - start, format});
    }
    if (formats == block.layout()->formats()) continue;
    block.layout()->setFormats(formats);
    document()->markContentsDirty(block.position(), block.length());
  }
}

void CodeEditor::placeGutter() {
  int digits = qMax(2, int(QString::number(document()->blockCount()).size()));
  bool isShown = !gutter->isHidden() || !gutter->testAttribute(Qt::WA_WState_ExplicitShowHide);
  int width = isShown ? fontMetrics().horizontalAdvance(QString(digits, '9')) + 2 * gutterPadding : 0;
  if (viewportMargins().left() != width) setViewportMargins(width, 0, 0, 0);
  gutter->setGeometry(viewport()->x() - width, viewport()->y(), width, viewport()->height());
}

void CodeEditor::paintGutter() {
  QPainter painter(gutter);
  // Under a style sheet, the editor's own background shows through.
  if (viewport()->autoFillBackground()) painter.fillRect(gutter->rect(), palette().base());
  // A square strip would sit badly in the theme's round frame.
  if (!theme::isInstalled()) painter.fillRect(gutter->rect(), textColorAt(this, 0.04F));
  painter.setFont(font());
  for (const QTextBlock& block : visibleBlocks()) {
    QTextLine line = block.layout()->lineAt(0);
    QString number = QString::number(block.blockNumber() + 1);
    painter.setPen(textColorAt(this, block == textCursor().block() ? 0.95F : 0.6F));
    qreal baseline = rectInViewport(block).top() + (line.isValid() ? line.y() + line.ascent() : 0);
    painter.drawText(QPointF(gutter->width() - gutterPadding - fontMetrics().horizontalAdvance(number), baseline), number);
  }
}

bool CodeEditor::event(QEvent* event) {
  bool handled = NTextEdit::event(event);
  // A change of colours that is found only while painting has everything painted a second time.
  if (event->type() == QEvent::KeyPress) colorVisibleBlocks();
  if (event->type() == QEvent::FontChange || event->type() == QEvent::Polish) {
    qreal distance = 4 * QFontMetricsF(font()).horizontalAdvance(' ');
    if (distance != tabStopDistance()) setTabStopDistance(distance);
    placeGutter();
  }
  return handled;
}

bool CodeEditor::eventFilter(QObject* watched, QEvent* event) {
  if (watched == gutter && event->type() == QEvent::Paint) paintGutter();
  return NTextEdit::eventFilter(watched, event);
}

bool CodeEditor::viewportEvent(QEvent* event) {
  const bool handled = NTextEdit::viewportEvent(event);
  // Afterwards, as Qt may have hidden a scroll bar and so resized the viewport again.
  if (event->type() == QEvent::Resize || event->type() == QEvent::Move) placeGutter();
  return handled;
}

void CodeEditor::scrollContentsBy(int dx, int dy) {
  NTextEdit::scrollContentsBy(dx, dy);
  gutter->update();
}

void CodeEditor::paintEvent(QPaintEvent* event) {
  colorVisibleBlocks();
  if (!isReadOnly() && !textCursor().hasSelection()) {
    QRectF line = rectInViewport(textCursor().block());
    QPainter(viewport()).fillRect(QRectF(0, line.top(), viewport()->width(), line.height()), textColorAt(this, 0.05F));
  }
  NTextEdit::paintEvent(event);
}

QWidget* createCodeEditor(QWidget* parent) { return new CodeEditor(parent); }

void exportCodeEditor(Exports& exports) {
  exports.add("showLineNumbers", [](CodeEditor* editor, bool shown) { editor->showLineNumbers(shown); });
  exports.add("setIndent", [](CodeEditor* editor, const QString& indent) { editor->indent = indent.isEmpty() ? "\t" : indent; });
  exports.add("setHighlights", [](CodeEditor* editor, const QByteArray& bytes, const QStringList& colors) {
    std::vector<uint32_t> styles(bytes.size() / sizeof(uint32_t));
    if (!styles.empty()) std::memcpy(styles.data(), bytes.constData(), styles.size() * sizeof(uint32_t));
    editor->setHighlights(std::move(styles), colors);
  });
}

}  // namespace edifice
