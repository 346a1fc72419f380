#include "log_layout.h"

#include <QAbstractTextDocumentLayout>
#include <QPainter>
#include <QTextBlock>
#include <QtMath>
#include <algorithm>
#include <deque>

namespace edifice {
namespace {

// Stacks the blocks of a document. Their tops count from an origin that moves, so dropping the first changes no other.
class LogLayout : public QAbstractTextDocumentLayout {
 public:
  // Takes its measurements from the layout that it replaces.
  explicit LogLayout(QTextDocument* text) : QAbstractTextDocumentLayout(text), length(text->characterCount()), font(text->defaultFont()) {
    QAbstractTextDocumentLayout* previous = text->documentLayout();
    setProperty("cursorWidth", previous->property("cursorWidth"));
    previous->blockBoundingRect(text->lastBlock());
    for (QTextBlock block = text->begin(); block.isValid(); block = block.next()) rows.push_back(measure(block));
    stackFrom(0, 0);
  }

  int pageCount() const override { return 1; }

  QSizeF documentSize() const override {
    qreal width = wraps() ? document()->pageSize().width() : widest + 2 * margin();
    return {width, topOf(rows.size() - 1) + rows.back().height + margin()};
  }

  QRectF frameBoundingRect(QTextFrame*) const override { return {QPointF(), documentSize()}; }

  QRectF blockBoundingRect(const QTextBlock& block) const override {
    // Qt may ask in the middle of an edit, before it has told of the new blocks.
    if (!block.isValid() || size_t(block.blockNumber()) >= rows.size()) return {};
    QRectF bounds = linesOf(block)->boundingRect();
    return {margin(), topOf(block.blockNumber()), bounds.width(), rows[block.blockNumber()].height};
  }

  int hitTest(const QPointF& point, Qt::HitTestAccuracy accuracy) const override {
    QTextBlock block = blockAt(point.y());
    if (!block.isValid()) return -1;
    QPointF inside = point - blockBoundingRect(block).topLeft();
    QTextLayout* lines = linesOf(block);
    int index = lines->lineCount() - 1;
    while (index > 0 && lines->lineAt(index).y() > inside.y()) index--;
    QTextLine line = lines->lineAt(index);
    if (accuracy == Qt::ExactHit && !line.naturalTextRect().contains(inside)) return -1;
    return block.position() + line.xToCursor(inside.x());
  }

  void draw(QPainter* painter, const PaintContext& context) override {
    QRectF clip = context.clip.isValid() ? context.clip : frameBoundingRect(nullptr);
    painter->setPen(context.palette.color(QPalette::Text));
    for (QTextBlock block = blockAt(clip.top()); block.isValid(); block = block.next()) {
      QRectF bounds = blockBoundingRect(block);
      if (bounds.top() > clip.bottom()) break;
      QTextLayout* lines = linesOf(block);
      lines->draw(painter, bounds.topLeft(), selectionsIn(block, context), clip);
      // A position below -1 is one inside the text that an input method is composing.
      bool isComposing = context.cursorPosition < -1 && !lines->preeditAreaText().isEmpty();
      if (!isComposing && !block.contains(context.cursorPosition)) continue;
      int caret = isComposing ? lines->preeditAreaPosition() - context.cursorPosition - 2 : context.cursorPosition - block.position();
      lines->drawCursor(painter, bounds.topLeft(), caret, property("cursorWidth").toInt());
    }
  }

 protected:
  void documentChanged(int from, int removed, int added) override {
    QTextDocument* text = document();
    // This is how Qt tells of a new width or font.
    bool isReflow = from == 0 && removed == 0 && added == length && text->characterCount() == length;
    length = text->characterCount();
    if (isReflow) {
      reflow();
    } else {
      replaceRows(text->findBlock(qMin(from, length - 1)), text->findBlock(qMin(from + added, length - 1)));
    }
    emit documentSizeChanged(documentSize());
    emit update();
  }

 private:
  struct Row {
    qreal top = 0;
    qreal height = 0;
    // The width of its text, or -1 if that takes more than one line.
    qreal width = 0;
  };

  std::deque<Row> rows;
  int length;
  QFont font;
  qreal widest = 0;

  qreal margin() const { return document()->documentMargin(); }
  bool wraps() const { return document()->pageSize().width() > 0; }
  qreal lineWidth() const { return wraps() ? qMax(0.0, document()->pageSize().width() - 2 * margin()) : 1e6; }
  qreal topOf(size_t index) const { return rows[index].top - rows.front().top + margin(); }
  static qreal heightOf(const QTextLine& line) { return qCeil(line.ascent() + line.descent() + line.leading()); }

  QTextBlock blockAt(qreal y) const {
    qreal top = y - margin() + rows.front().top;
    auto below = std::partition_point(rows.begin(), rows.end(), [top](const Row& row) { return row.top <= top; });
    return document()->findBlockByNumber(qMax(0, int(below - rows.begin()) - 1));
  }

  // Breaks a block into lines, unless that is done.
  QTextLayout* linesOf(const QTextBlock& block) const {
    QTextLayout* lines = block.layout();
    if (lines->lineCount() > 0) return lines;
    QTextOption option = document()->defaultTextOption();
    option.setTextDirection(block.textDirection());
    bool isMirrored = wraps() && block.textDirection() == Qt::RightToLeft;
    option.setAlignment((isMirrored ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignAbsolute);
    lines->setTextOption(option);
    lines->beginLayout();
    qreal y = 0;
    for (QTextLine line = lines->createLine(); line.isValid(); line = lines->createLine()) {
      line.setLeadingIncluded(true);
      line.setLineWidth(lineWidth());
      line.setPosition({0, y});
      y += heightOf(line);
    }
    lines->endLayout();
    return lines;
  }

  Row measure(const QTextBlock& block) {
    QTextLayout* lines = linesOf(block);
    QTextLine last = lines->lineAt(lines->lineCount() - 1);
    widest = qMax(widest, last.naturalTextWidth());
    return {0, last.y() + heightOf(last), lines->lineCount() == 1 ? last.naturalTextWidth() : -1};
  }

  void stackFrom(size_t index, qreal top) {
    for (; index < rows.size(); top += rows[index++].height) rows[index].top = top;
  }

  // A line that fitted before and fits now keeps its height, and so can wait until it is drawn.
  void reflow() {
    bool isSameFont = font == document()->defaultFont();
    font = document()->defaultFont();
    if (!isSameFont) widest = 0;
    QTextBlock block = document()->begin();
    for (Row& row : rows) {
      block.clearLayout();
      if (!isSameFont || row.width < 0 || row.width > lineWidth()) row = measure(block);
      block = block.next();
    }
    stackFrom(0, 0);
  }

  // The blocks from `first` to `last` are new or changed, and those around them are as they were.
  void replaceRows(const QTextBlock& first, const QTextBlock& last) {
    int start = first.blockNumber();
    int following = document()->blockCount() - 1 - last.blockNumber();
    qreal top = rows[start].top;
    std::vector<Row> changed;
    qreal height = 0;
    for (QTextBlock block = first; block != last.next(); block = block.next()) {
      block.clearLayout();
      changed.push_back(measure(block));
      height += changed.back().height;
    }
    bool movesOrigin = start == 0 && following > 0;
    if (movesOrigin) top = (rows.end() - following)->top - height;
    for (Row& row : changed) {
      row.top = top;
      top += row.height;
    }
    rows.erase(rows.begin() + start, rows.end() - following);
    rows.insert(rows.begin() + start, changed.begin(), changed.end());
    if (!movesOrigin) stackFrom(start + changed.size(), top);
  }

  static QList<QTextLayout::FormatRange> selectionsIn(const QTextBlock& block, const PaintContext& context) {
    QList<QTextLayout::FormatRange> ranges;
    for (const Selection& selection : context.selections) {
      int start = selection.cursor.selectionStart() - block.position();
      int end = selection.cursor.selectionEnd() - block.position();
      if (start < block.length() && end > qMax(0, start)) ranges.append({start, end - start, selection.format});
    }
    return ranges;
  }
};

}  // namespace

void useLogLayout(QTextDocument* document) {
  if (!dynamic_cast<LogLayout*>(document->documentLayout())) document->setDocumentLayout(new LogLayout(document));
}

}  // namespace edifice
