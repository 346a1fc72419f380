// Paints the blocks of a Markdown view that are in sight.
#include <QPainter>
#include <QPainterPath>

#include "markdown_document.h"

namespace edifice {
namespace {

class MarkdownPainter {
 public:
  QPainter& painter;
  MarkdownDocument& document;
  int width;
  QRectF clip;
  TextPosition from, to;
  int copied;
  const MarkdownLook& look = document.look;

  void paintBlock(int index) {
    const MarkdownBlock& block = document.blocks[index];
    const BlockPlace& place = document.placesAt(width)[index];
    paintContainers(index, place.rect);
    if (block.isEmbedded) return;
    if (block.kind == MarkdownBlock::Rule) {
      painter.fillRect(QRectF(place.rect.left(), qRound(place.rect.center().y()), place.rect.width(), 1), look.border);
      return;
    }
    painter.save();
    if (block.kind == MarkdownBlock::Code) paintCodeBox(index, place.rect);
    if (block.kind == MarkdownBlock::Table) paintTableBox(index, place);
    if (block.hasBox()) painter.setClipRect(place.rect.adjusted(1, 0, -1, 0), Qt::IntersectClip);
    paintCells(index);
    painter.restore();
    QRectF handle = document.scrollHandleRect(width, index);
    if (!handle.isEmpty()) fillRounded({handle.left(), handle.bottom() - 8, handle.width(), 5}, 2.5, look.border);
  }

 private:
  void fillRounded(const QRectF& rect, qreal radius, const QColor& color) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(color);
    painter.drawRoundedRect(rect, radius, radius);
  }

  void usePen(const QColor& color, qreal thickness) {
    painter.setPen(QPen(color, thickness, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.setBrush(Qt::NoBrush);
  }

  // Qt would trace the whole outline of a long box, however little of it shows.
  QRectF nearClip(const QRectF& rect) const { return rect & QRectF(rect.left(), clip.top() - 40, rect.width(), clip.height() + 80); }

  void paintTick(const QRectF& box, const QColor& color) {
    auto at = [&](qreal x, qreal y) { return box.topLeft() + QPointF(box.width() * x, box.height() * y); };
    usePen(color, look.fontSize / 8);
    painter.drawPolyline(QPolygonF({at(0.24, 0.53), at(0.43, 0.72), at(0.77, 0.3)}));
  }

  void paintMarker(const QString& marker, const QRectF& room, int depth) {
    QPointF middle(room.right() - look.em(0.95), room.center().y());
    if (marker.startsWith('[')) {
      qreal side = look.em(0.95);
      QRectF box(qRound(middle.x() - side / 2) - 0.5, qRound(middle.y() - side / 2) - 0.5, side, side);
      usePen(look.muted, 1);
      painter.drawRoundedRect(box, 3, 3);
      if (marker == "[x]") paintTick(box, look.link);
    } else if (marker == "-") {
      usePen(look.muted, 1);
      if (depth % 2 == 0) painter.setBrush(look.muted);
      painter.drawEllipse(middle, look.fontSize * 0.16, look.fontSize * 0.16);
    } else {
      QFontMetricsF metrics(look.font);
      painter.setFont(look.font);
      painter.setPen(look.muted);
      qreal baseline = room.top() + qRound((room.height() - metrics.height()) / 2 + metrics.ascent());
      painter.drawText(QPointF(room.right() - look.em(0.45) - metrics.horizontalAdvance(marker), baseline), marker);
    }
  }

  void paintContainers(int index, const QRectF& rect) {
    const MarkdownBlock& block = document.blocks[index];
    qreal left = 0, above = index > 0 ? document.placesAt(width)[index - 1].rect.bottom() : 0;
    int depth = 0;
    for (const auto& container : block.containers) {
      qreal indent = document.indentOf(container), top = container.opens ? rect.top() : above;
      if (left + indent > rect.left()) break;
      if (container.isQuote()) painter.fillRect(QRectF(left, top, 3, rect.bottom() - top), look.border);
      else if (container.opens) paintMarker(container.marker, {left, top, indent, document.lineHeightOf(block)}, depth);
      depth += container.isQuote() ? 0 : 1;
      left += indent;
    }
  }

  void paintCodeBox(int index, const QRectF& rect) {
    fillRounded(nearClip(rect), look.em(0.6), look.fill);
    QRectF button = document.copyButtonRect(width, index);
    if (button.bottom() < clip.top()) return;
    QRectF title(QPointF(rect.left() + look.em(0.9), button.top()), button.bottomLeft());
    QFont font = look.font;
    font.setPixelSize(qMax(1, int(look.em(0.85))));
    painter.setFont(font);
    painter.setPen(look.muted);
    painter.drawText(title, Qt::AlignVCenter,
                     QFontMetrics(font).elidedText(document.blocks[index].language, Qt::ElideRight, title.width()));
    if (index == copied) return paintTick(button.adjusted(3, 3, -3, -3), look.text);
    // Two sheets, one behind the other.
    qreal side = look.em(0.7), shift = look.em(0.25);
    QRectF front(button.center().toPoint() - QPointF(qRound((side - shift) / 2) + 0.5, qRound((side - shift) / 2) + 0.5),
                 QSizeF(side, side));
    QRectF back = front.translated(-shift, -shift);
    usePen(look.muted, 1);
    painter.drawRoundedRect(front, 2, 2);
    painter.drawPolyline(QPolygonF({back.bottomLeft(), back.topLeft(), back.topRight()}));
  }

  void paintTableBox(int index, const BlockPlace& place) {
    const QRectF& rect = place.rect;
    qreal radius = look.em(0.6);
    painter.save();
    painter.setClipRect(QRectF(rect.topLeft(), QSizeF(rect.width(), place.rows[1])), Qt::IntersectClip);
    fillRounded(nearClip(rect), radius, look.fill);
    painter.restore();
    size_t row = qMax(1, document.firstCellAt(width, index, clip.top()) / document.blocks[index].columnCount());
    for (; row + 1 < place.rows.size() && rect.top() + place.rows[row] <= clip.bottom(); row++) {
      painter.fillRect(QRectF(rect.left() + 1, rect.top() + place.rows[row], rect.width() - 2, 1), look.border);
    }
    usePen(look.border, 1);
    painter.drawRoundedRect(nearClip(rect).adjusted(0.5, 0.5, -0.5, -0.5), radius, radius);
  }

  void paintCells(int index) {
    MarkdownBlock& block = document.blocks[index];
    bool isQuoted = std::any_of(block.containers.begin(), block.containers.end(), [](const auto& each) { return each.isQuote(); });
    painter.setPen(isQuoted ? look.muted : look.text);
    for (int i = document.firstCellAt(width, index, clip.top() - 2); i < block.cellCount(); i++) {
      QRectF rect = document.cellRect(width, index, i);
      if (rect.top() > clip.bottom() + 2) break;
      if (rect.left() > clip.right() + 2 || rect.right() < clip.left() - 2) continue;
      int length = int(block.cells[i].text.size());
      auto offsetOf = [&](TextPosition end) {
        return end.block == index && end.cell == i ? end.offset : end < TextPosition{index, i, 0} ? 0 : length;
      };
      block.cells[i].paint(painter, look, rect, clip.adjusted(0, -4, 0, 4), offsetOf(from), offsetOf(to));
    }
  }
};

}  // namespace

void paintMarkdown(QPainter& painter, MarkdownDocument& document, int width, const QRectF& clip, TextPosition from, TextPosition to,
                   int copied) {
  if (document.blocks.empty()) return;
  painter.setRenderHint(QPainter::Antialiasing);
  MarkdownPainter blocks{painter, document, width, clip, from, to, copied};
  int last = document.blockAt(width, clip.bottom());
  for (int index = document.blockAt(width, clip.top() - 2); index <= last; index++) blocks.paintBlock(index);
}

}  // namespace edifice
