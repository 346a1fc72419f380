#include "markdown_document.h"

#include <QtMath>
#include <algorithm>
#include <numeric>

namespace edifice {
namespace {

// In multiples of the font size.
constexpr qreal boxPadding = 0.9, cellPaddingAbove = 0.4, narrowestColumn = 7;

MarkdownBlock readBlock(const QVariantMap& given) {
  static const QStringList kinds{"paragraph", "heading", "code", "table", "rule", "picture"};
  MarkdownBlock block;
  block.kind = MarkdownBlock::Kind(qMax(0, int(kinds.indexOf(given["kind"].toString()))));
  block.level = given["level"].toInt();
  block.language = given["language"].toString();
  block.alignments = given["alignments"].toStringList();
  block.isEmbedded = given["isEmbedded"].toBool();
  for (const QVariant& each : given["containers"].toList()) {
    const QVariantMap container = each.toMap();
    block.containers.push_back({container["marker"].toString(), container["opens"].toBool()});
  }
  return block;
}

// The index of the span between two edges in which a position lies, or of the nearest.
int spanAt(const std::vector<qreal>& edges, qreal position) {
  return qBound(0, int(std::upper_bound(edges.begin(), edges.end(), position) - edges.begin()) - 1, qMax(0, int(edges.size()) - 2));
}

// What a list item's first line begins with in copied text.
QString markersOf(const MarkdownBlock& block) {
  QString markers;
  for (const auto& container : block.containers) {
    if (!container.isQuote()) markers += container.opens ? container.marker + ' ' : QString("  ");
  }
  return markers;
}

// List items follow each other more closely than paragraphs do.
bool continuesList(const MarkdownBlock& before, const MarkdownBlock& block) {
  if (block.containers.empty() || before.containers.empty()) return false;
  const auto& inner = block.containers.back();
  bool isSameList = block.containers.front().isNumbered() == before.containers.front().isNumbered();
  return isSameList && inner.opens && !inner.isQuote() && !before.containers.back().isQuote();
}

}  // namespace

void MarkdownDocument::splice(int keptBlocks, int keptCells, const QVariantList& added) {
  size_t kept = qBound(0, keptBlocks, int(blocks.size()));
  MarkdownBlock replaced = kept < blocks.size() ? std::move(blocks[kept]) : MarkdownBlock();
  blocks.resize(kept);
  while (!embeds.empty() && size_t(embeds.back()) >= kept) embeds.pop_back();
  for (const QVariant& each : added) {
    const QVariantMap given = each.toMap();
    MarkdownBlock& block = blocks.emplace_back(readBlock(given));
    if (blocks.size() == kept + 1 && keptCells > 0) {
      block.cells = std::move(replaced.cells);
      block.widest = std::move(replaced.widest);
      block.scroll = replaced.scroll;
      while (block.cellCount() > keptCells) block.cells.pop_back();
      block.widest.resize(qMin(block.widest.size(), block.cells.size()));
    }
    for (const QVariant& cell : given["cells"].toList()) block.cells.emplace_back(cell.toMap());
    // Every block has a place for the end of a selection, and every row of a table is whole.
    while (block.cells.empty() || block.cellCount() % block.columnCount() != 0) block.cells.emplace_back(QVariantMap());
    if (block.isEmbedded) embeds.push_back(int(blocks.size()) - 1);
  }
  preparedBlocks = qMin(preparedBlocks, kept);
  for (Page& page : pages) page.places.resize(qMin(page.places.size(), kept));
}

void MarkdownDocument::setLook(const MarkdownLook& newLook) {
  look = newLook;
  for (MarkdownBlock& block : blocks) block.widest.clear();
  preparedBlocks = 0;
  pages.clear();
}

void MarkdownDocument::remeasureEmbeds() {
  for (Page& page : pages) page.checksEmbeds = true;
}

qreal MarkdownDocument::lineHeightOf(const MarkdownBlock& block) const {
  if (block.kind == MarkdownBlock::Heading) return qCeil(QFontMetricsF(look.headingFont(block.level)).height() * 1.15);
  return look.em(block.kind == MarkdownBlock::Code ? 1.45 : 1.55);
}

qreal MarkdownDocument::indentOf(const MarkdownBlock::Container& container) const {
  if (container.isQuote()) return look.em(1.1);
  // A number of more than two digits needs more room.
  return look.em(2.1 + 0.65 * qMax(0, int(container.marker.size()) - 3));
}

void MarkdownDocument::prepareCells(MarkdownBlock& block) {
  bool isCode = block.kind == MarkdownBlock::Code;
  QFont font = block.kind == MarkdownBlock::Heading ? look.headingFont(block.level) : isCode ? look.codeFont : look.font;
  qreal lineHeight = lineHeightOf(block);
  for (int i = int(block.widest.size()); i < block.cellCount(); i++) {
    QString side = block.alignments.value(i % block.columnCount());
    Qt::Alignment alignment = side == "right" ? Qt::AlignRight : side == "center" ? Qt::AlignHCenter : Qt::Alignment();
    bool isHeader = block.kind == MarkdownBlock::Table && i < block.columnCount();
    block.cells[i].setLook(look, isHeader ? look.headingFont(4) : font, lineHeight, alignment, !isCode);
    block.widest.push_back(qMax(i > 0 ? block.widest.back() : 0, block.cells[i].naturalWidth()));
  }
}

std::vector<qreal> MarkdownDocument::naturalColumns(const MarkdownBlock& table) const {
  std::vector<qreal> widths(table.columnCount());
  for (int i = 0; i < table.cellCount(); i++) {
    qreal& width = widths[i % table.columnCount()];
    width = qMax(width, table.cells[i].naturalWidth() + 2 * look.em(boxPadding));
  }
  return widths;
}

void MarkdownDocument::prepareBlocks() {
  for (; preparedBlocks < blocks.size(); preparedBlocks++) {
    MarkdownBlock& block = blocks[preparedBlocks];
    qreal width = look.em(24);
    if (!block.isEmbedded) {
      prepareCells(block);
      width = block.widest.back();
    }
    if (block.hasBox() && block.kind == MarkdownBlock::Code) width = qMax(look.em(12), width + 2 * look.em(boxPadding));
    if (block.hasBox() && block.kind == MarkdownBlock::Table) {
      const std::vector<qreal> columns = naturalColumns(block);
      width = std::accumulate(columns.begin(), columns.end(), 0.0);
    }
    for (const auto& container : block.containers) width += indentOf(container);
    block.widestSoFar = qMax(width, preparedBlocks > 0 ? blocks[preparedBlocks - 1].widestSoFar : 0);
  }
}

int MarkdownDocument::naturalWidth() {
  prepareBlocks();
  return blocks.empty() ? 0 : qCeil(qMin(blocks.back().widestSoFar, 1e6));
}

qreal MarkdownDocument::gapAbove(int index) const {
  if (index == 0) return 0;
  const MarkdownBlock &before = blocks[index - 1], &block = blocks[index];
  if (continuesList(before, block) && !before.hasBox()) return look.em(0.3);
  if (block.kind == MarkdownBlock::Heading) return look.em(1.3);
  return look.em(before.kind == MarkdownBlock::Heading ? 0.5 : 0.85);
}

// Columns that are too wide for the room give up width in proportion, down to a limit. After that the table scrolls.
void MarkdownDocument::placeTable(MarkdownBlock& table, BlockPlace& place) {
  const std::vector<qreal> widths = naturalColumns(table);
  qreal least = look.em(narrowestColumn + 2 * boxPadding), total = 0, spare = 0;
  for (qreal width : widths) {
    total += width;
    spare += qMax(0.0, width - least);
  }
  qreal share = spare > 0 ? qBound(0.0, (total - place.rect.width()) / spare, 1.0) : 0;
  place.columns = {0};
  for (qreal width : widths) place.columns.push_back(place.columns.back() + qFloor(width - share * qMax(0.0, width - least)));
  place.rows = {0};
  for (int first = 0; first < table.cellCount(); first += table.columnCount()) {
    qreal height = 0;
    for (int column = 0; column < table.columnCount(); column++) {
      qreal room = place.columns[column + 1] - place.columns[column] - 2 * look.em(boxPadding);
      height = qMax(height, table.cells[first + column].heightFor(room));
    }
    place.rows.push_back(place.rows.back() + height + 2 * look.em(cellPaddingAbove));
  }
  place.contentWidth = place.columns.back();
  place.rect.setSize({qMin(place.rect.width(), place.contentWidth), place.rows.back() + (place.overflow() > 0 ? look.em(0.5) : 0)});
}

BlockPlace MarkdownDocument::place(int index, int width, qreal top) {
  MarkdownBlock& block = blocks[index];
  qreal left = 0;
  for (const auto& container : block.containers) left += indentOf(container);
  // However deep it is nested, the text keeps some room.
  if (left + block.widestSoFar > width) left = qMin(left, qMax(look.em(2.1), width - look.em(5)));
  BlockPlace place;
  place.rect = {left, top + gapAbove(index), qMax(look.em(1), width - left), 0};
  if (block.isEmbedded) {
    int embed = int(std::lower_bound(embeds.begin(), embeds.end(), index) - embeds.begin());
    place.rect.setHeight(embedHeight(embed, int(place.rect.width())));
  } else if (block.kind == MarkdownBlock::Code) {
    place.contentWidth = block.widest.back() + 2 * look.em(boxPadding);
    place.rect.setHeight(codeHeaderHeight() + block.cellCount() * lineHeightOf(block) + look.em(boxPadding));
  } else if (block.kind == MarkdownBlock::Table) {
    placeTable(block, place);
  } else {
    place.rect.setHeight(block.kind == MarkdownBlock::Rule ? look.em(0.9) : block.cells[0].heightFor(place.rect.width()));
  }
  return place;
}

const std::vector<BlockPlace>& MarkdownDocument::placesAt(int width) {
  constexpr size_t keptPages = 4;
  prepareBlocks();
  auto found = std::find_if(pages.begin(), pages.end(), [width](const Page& page) { return page.width == width; });
  if (found == pages.end()) pages.push_front({width, {}, false});
  else pages.splice(pages.begin(), pages, found);
  if (pages.size() > keptPages) pages.pop_back();
  std::vector<BlockPlace>& places = pages.front().places;
  bool checksEmbeds = std::exchange(pages.front().checksEmbeds, false);
  for (int i = 0; checksEmbeds && i < int(embeds.size()) && size_t(embeds[i]) < places.size(); i++) {
    QRectF rect = places[embeds[i]].rect;
    if (embedHeight(i, int(rect.width())) != rect.height()) places.resize(embeds[i]);
  }
  while (places.size() < blocks.size())
    places.push_back(place(int(places.size()), width, places.empty() ? 0 : places.back().rect.bottom()));
  return places;
}

// In a gap, it is the block below. The document must not be empty.
int MarkdownDocument::blockAt(int width, qreal y) {
  const std::vector<BlockPlace>& places = placesAt(width);
  auto found = std::partition_point(places.begin(), places.end(), [y](const BlockPlace& place) { return place.rect.bottom() <= y; });
  return qMin(int(found - places.begin()), int(places.size()) - 1);
}

int MarkdownDocument::firstCellAt(int width, int index, qreal y) {
  const MarkdownBlock& block = blocks[index];
  const BlockPlace& place = placesAt(width)[index];
  if (!block.hasBox()) return 0;
  if (block.kind == MarkdownBlock::Table) return spanAt(place.rows, y - place.rect.top()) * block.columnCount();
  return qBound(0, int((y - place.rect.top() - codeHeaderHeight()) / lineHeightOf(block)), block.cellCount() - 1);
}

QRectF MarkdownDocument::cellRect(int width, int index, int cell) {
  const MarkdownBlock& block = blocks[index];
  const BlockPlace& place = placesAt(width)[index];
  if (!block.hasBox()) return place.rect;
  QPointF corner = place.rect.topLeft() - QPointF(scrollOf(width, index), 0);
  qreal padding = look.em(boxPadding), above = look.em(cellPaddingAbove), line = lineHeightOf(block);
  if (block.kind == MarkdownBlock::Code) {
    return {corner + QPointF(padding, codeHeaderHeight() + cell * line), QSizeF(block.cells[cell].naturalWidth(), line)};
  }
  int row = cell / block.columnCount(), column = cell % block.columnCount();
  QRectF frame(QPointF(place.columns[column], place.rows[row]), QPointF(place.columns[column + 1], place.rows[row + 1]));
  return frame.translated(corner).adjusted(padding, above, -padding, -above);
}

QRectF MarkdownDocument::copyButtonRect(int width, int index) {
  if (!blocks[index].hasBox() || blocks[index].kind != MarkdownBlock::Code) return {};
  qreal side = look.em(1.8), margin = look.em(0.35);
  return {placesAt(width)[index].rect.topRight() + QPointF(-side - margin, margin), QSizeF(side, side)};
}

// Empty if the box does not scroll.
QRectF MarkdownDocument::scrollHandleRect(int width, int index) {
  const BlockPlace& place = placesAt(width)[index];
  if (place.overflow() <= 0) return {};
  qreal margin = look.em(0.5), track = place.rect.width() - 2 * margin, thickness = look.em(boxPadding);
  qreal length = qMin(track, qMax(look.em(2), track * place.rect.width() / place.contentWidth));
  qreal left = place.rect.left() + margin + (track - length) * scrollOf(width, index) / place.overflow();
  return {left, place.rect.bottom() - thickness, length, thickness};
}

TextPosition MarkdownDocument::positionAt(int width, QPointF point) {
  if (blocks.empty() || point.y() >= heightAt(width)) return end();
  int index = blockAt(width, point.y());
  MarkdownBlock& block = blocks[index];
  const BlockPlace& place = placesAt(width)[index];
  if (block.isEmbedded || point.y() < place.rect.top()) return {index, 0, 0};
  int cell = firstCellAt(width, index, point.y());
  bool isTable = block.kind == MarkdownBlock::Table;
  if (isTable) cell += spanAt(place.columns, point.x() - place.rect.left() + scrollOf(width, index));
  QRectF rect = cellRect(width, index, cell);
  if (isTable) point.setY(qBound(rect.top(), point.y(), rect.bottom() - 1));
  return {index, cell, block.cells[cell].offsetAt(rect.width(), point - rect.topLeft())};
}

TextPosition MarkdownDocument::end() const {
  if (blocks.empty()) return {};
  return {int(blocks.size()) - 1, blocks.back().cellCount() - 1, int(blocks.back().cells.back().text.size())};
}

QString MarkdownDocument::textOfBlock(int index) const {
  QStringList lines;
  for (const TextCell& cell : blocks[index].cells) lines.append(cell.text);
  return lines.join('\n');
}

QString MarkdownDocument::textBetween(TextPosition from, TextPosition to) const {
  QString text;
  for (int index = from.block; index <= to.block && index < int(blocks.size()); index++) {
    const MarkdownBlock& block = blocks[index];
    bool isFirst = index == from.block, isLast = index == to.block;
    if (block.kind == MarkdownBlock::Rule || (isLast && !(TextPosition{index, 0, 0} < to))) continue;
    if (!text.isEmpty()) text += continuesList(blocks[index - 1], block) ? "\n" : "\n\n";
    bool hasStart = !isFirst || (!isLast && from.cell == 0 && from.offset == 0);
    if (hasStart && block.kind != MarkdownBlock::Code) text += markersOf(block);
    int firstCell = isFirst ? from.cell : 0;
    for (int cell = firstCell; cell < block.cellCount() && (!isLast || cell <= to.cell); cell++) {
      if (cell > firstCell) text += cell % block.columnCount() == 0 ? '\n' : '\t';
      const QString& whole = block.cells[cell].text;
      text += (isLast && cell == to.cell ? whole.left(to.offset) : whole).mid(isFirst && cell == from.cell ? from.offset : 0);
    }
  }
  return text;
}

}  // namespace edifice
