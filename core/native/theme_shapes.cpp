// The few shapes from which the theme draws every control.
#include <cmath>

#include "theme.h"

namespace edifice::theme {
namespace {

qreal pixelsPerUnit(const QPainter* painter) { return std::hypot(painter->deviceTransform().m11(), painter->deviceTransform().m12()); }

qreal wholePixels(const QPainter* painter, qreal length) {
  const qreal scale = pixelsPerUnit(painter);
  return qMax(1.0, std::floor(length * scale + 0.25)) / scale;
}

// It rounds inwards, because a pixel that a widget only half covers may be clipped.
QRectF snapped(const QPainter* painter, const QRectF& rect) {
  constexpr qreal slack = 0.01;
  const QTransform toDevice = painter->deviceTransform();
  const QRectF exact = toDevice.mapRect(rect);
  const QPointF topLeft(std::ceil(exact.left() - slack), std::ceil(exact.top() - slack));
  QSizeF size(std::floor(exact.right() + slack) - topLeft.x(), std::floor(exact.bottom() + slack) - topLeft.y());
  // A circle must stay round.
  if (rect.width() == rect.height()) size = size.boundedTo(size.transposed());
  return toDevice.inverted().mapRect(QRectF(topLeft, size));
}

void drawStroke(QPainter* painter, const QPolygonF& points, const QColor& color, qreal width) {
  painter->save();
  painter->setRenderHint(QPainter::Antialiasing);
  painter->setPen(QPen(color, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
  painter->drawPolyline(points);
  painter->restore();
}

}  // namespace

QRectF centered(const QRectF& around, qreal width, qreal height) {
  return {around.left() + std::floor((around.width() - width) / 2), around.top() + std::floor((around.height() - height) / 2), width,
          height};
}

void drawBox(QPainter* painter, const QRectF& rect, qreal radius, const QColor& fill, const QColor& border, qreal borderWidth) {
  QRectF box = snapped(painter, rect);
  if (box.isEmpty()) return;
  const qreal line = border.isValid() ? wholePixels(painter, borderWidth) : 0;
  box.adjust(line / 2, line / 2, -line / 2, -line / 2);
  radius = qMax(0.0, qMin(radius - line / 2, qMin(box.width(), box.height()) / 2));
  painter->save();
  painter->setRenderHint(QPainter::Antialiasing);
  painter->setBrush(fill.isValid() ? QBrush(fill) : QBrush());
  painter->setPen(border.isValid() ? QPen(border, line, Qt::SolidLine, Qt::FlatCap, Qt::MiterJoin) : QPen(Qt::NoPen));
  painter->drawRoundedRect(box, radius, radius);
  painter->restore();
}

void drawEdge(QPainter* painter, const QRect& rect, Qt::Edge edge, const QColor& color) {
  const qreal line = wholePixels(painter, 1);
  const QRectF inner = snapped(painter, rect);
  // Along its length it is not shortened, so that the edges of neighbours join.
  QRectF strip = rect;
  if (edge == Qt::TopEdge || edge == Qt::BottomEdge) {
    strip.setTop(edge == Qt::TopEdge ? inner.top() : inner.bottom() - line);
    strip.setHeight(line);
  } else {
    strip.setLeft(edge == Qt::LeftEdge ? inner.left() : inner.right() - line);
    strip.setWidth(line);
  }
  painter->fillRect(strip, color);
}

void drawChevron(QPainter* painter, const QRectF& rect, Qt::ArrowType direction, const QColor& color, qreal reach) {
  QTransform place = QTransform::fromTranslate(std::round(rect.center().x()), std::round(rect.center().y()));
  place.rotate(direction == Qt::UpArrow ? 180 : direction == Qt::LeftArrow ? 90 : direction == Qt::RightArrow ? 270 : 0);
  drawStroke(painter, place.map(QPolygonF({QPointF(-reach, -reach / 2), QPointF(0, reach / 2), QPointF(reach, -reach / 2)})), color, 1.5);
}

void drawTick(QPainter* painter, const QRectF& rect, const QColor& color) {
  drawStroke(painter, QPolygonF({QPointF(-3.6, 0.2), QPointF(-1.1, 2.8), QPointF(3.7, -2.8)}).translated(rect.center()), color, 1.8);
}

}  // namespace edifice::theme
