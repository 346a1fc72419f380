// The blocks of a Markdown view, and where they go at a given width.
#pragma once
#include <deque>
#include <functional>
#include <list>
#include <tuple>

#include "markdown_text.h"

namespace edifice {

// Mirrors `Block` in core/qt/markdown/blocks.ts.
struct MarkdownBlock {
  enum Kind { Paragraph, Heading, Code, Table, Rule, Picture };
  struct Container {
    QString marker;
    bool opens;
    bool isQuote() const { return marker == ">"; }
    bool isNumbered() const { return marker.endsWith('.') || marker.endsWith(')'); }
    bool isTask() const { return marker.startsWith('['); }
  };

  Kind kind = Paragraph;
  int level = 0;
  QString language;
  std::vector<Container> containers;
  QStringList alignments;
  std::deque<TextCell> cells;
  // A widget of the app's stands in its place.
  bool isEmbedded = false;

  // How far its box is scrolled sideways.
  qreal scroll = 0;
  // For each cell that has its look, the greatest natural width up to there.
  std::vector<qreal> widest;
  // The greatest natural width of this block and those before it.
  qreal widestSoFar = 0;

  bool hasBox() const { return !isEmbedded && (kind == Code || kind == Table); }
  int cellCount() const { return int(cells.size()); }
  int columnCount() const { return kind == Table ? qMax(1, int(alignments.size())) : 1; }
};

struct BlockPlace {
  QRectF rect;
  // More than the width of `rect` if the box scrolls.
  qreal contentWidth = 0;
  // The edges of a table's columns and rows, from its corner.
  std::vector<qreal> columns, rows;

  qreal overflow() const { return qMax(0.0, contentWidth - rect.width()); }
};

struct TextPosition {
  int block = 0, cell = 0, offset = 0;

  bool operator<(const TextPosition& other) const {
    return std::tie(block, cell, offset) < std::tie(other.block, other.cell, other.offset);
  }
};

class MarkdownDocument {
 public:
  explicit MarkdownDocument(const QWidget* widget) : look(widget) {}

  // Keeps the first blocks, and puts `added` after them. The first of those begins with `keptCells` cells of the block that it replaces.
  void splice(int keptBlocks, int keptCells, const QVariantList& added);
  void setLook(const MarkdownLook& newLook);
  // Has the heights of the app's widgets checked before the next use of any place.
  void remeasureEmbeds();

  // The result holds until the document changes, or another width is asked for.
  const std::vector<BlockPlace>& placesAt(int width);
  int heightAt(int width) { return blocks.empty() ? 0 : int(placesAt(width).back().rect.bottom()); }
  int naturalWidth();
  qreal indentOf(const MarkdownBlock::Container& container) const;
  qreal lineHeightOf(const MarkdownBlock& block) const;
  qreal codeHeaderHeight() const { return look.em(2.3); }

  // These take the width at which the document is shown.
  int blockAt(int width, qreal y);
  int firstCellAt(int width, int block, qreal y);
  QRectF cellRect(int width, int block, int cell);
  QRectF copyButtonRect(int width, int block);
  QRectF scrollHandleRect(int width, int block);
  qreal scrollOf(int width, int block) { return qBound(0.0, blocks[block].scroll, placesAt(width)[block].overflow()); }
  TextPosition positionAt(int width, QPointF point);

  TextPosition end() const;
  QString textBetween(TextPosition from, TextPosition to) const;
  QString textOfBlock(int block) const;

  MarkdownLook look;
  std::deque<MarkdownBlock> blocks;
  // The indexes of the embedded blocks.
  std::vector<int> embeds;
  // The height of the app's widget with an index, at a width.
  std::function<int(int index, int width)> embedHeight;

 private:
  // Qt's layouts ask about several widths in turn, so the places at a few are kept.
  struct Page {
    int width;
    std::vector<BlockPlace> places;
    bool checksEmbeds;
  };

  void prepareBlocks();
  void prepareCells(MarkdownBlock& block);
  std::vector<qreal> naturalColumns(const MarkdownBlock& table) const;
  qreal gapAbove(int index) const;
  BlockPlace place(int index, int width, qreal top);
  void placeTable(MarkdownBlock& table, BlockPlace& place);

  std::list<Page> pages;
  size_t preparedBlocks = 0;
};

// Paints what lies in `clip`, with the text between two positions selected. `copied` is the block whose code was just copied, or -1.
void paintMarkdown(QPainter& painter, MarkdownDocument& document, int width, const QRectF& clip, TextPosition from, TextPosition to,
                   int copied);

}  // namespace edifice
