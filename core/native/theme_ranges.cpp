// Draws sliders, scroll bars and progress bars.
#include <QDateTime>
#include <QTimer>
#include <QWidget>

#include "theme.h"

namespace edifice::theme {
namespace {

QRectF narrowed(const QRectF& rect, bool isHorizontal, qreal thickness) {
  return isHorizontal ? centered(rect, rect.width(), thickness) : centered(rect, thickness, rect.height());
}

// The part of a track between two shares of its length, counted from the left or the top.
QRectF stretchOf(const QRectF& track, bool isHorizontal, qreal from, qreal to) {
  if (isHorizontal) return {track.left() + from * track.width(), track.top(), (to - from) * track.width(), track.height()};
  return {track.left(), track.top() + from * track.height(), track.width(), (to - from) * track.height()};
}

QColor valueColor(const QStyleOption* option) { return isEnabled(option) ? look().primary.rest : look().disabledText; }

// Each paint asks for the next one, so a bar that is hidden or no longer busy costs nothing.
void repaintSoon(const QWidget* widget) {
  constexpr int frameTime = 25;
  if (!widget) return;
  auto* timer = widget->findChild<QTimer*>(QStringLiteral("edificeBusy"), Qt::FindDirectChildrenOnly);
  if (!timer) {
    auto* bar = const_cast<QWidget*>(widget);
    timer = new QTimer(bar);
    timer->setObjectName(QStringLiteral("edificeBusy"));
    timer->setSingleShot(true);
    QObject::connect(timer, &QTimer::timeout, bar, qOverload<>(&QWidget::update));
  }
  if (!timer->isActive()) timer->start(frameTime);
}

}  // namespace

void drawSlider(const Request& request) {
  auto* slider = request.as<QStyleOptionSlider>();
  if (!slider) return;
  const bool isHorizontal = slider->orientation == Qt::Horizontal;
  const QRectF handle = *rectOf(QStyle::CC_Slider, QStyle::SC_SliderHandle, request);
  if (slider->subControls.testFlag(QStyle::SC_SliderGroove)) {
    const QRectF track = narrowed(slider->rect.adjusted(2, 2, -2, -2), isHorizontal, 4);
    const QPointF reached = handle.center() - track.topLeft();
    const qreal share = isHorizontal ? reached.x() / qMax(1.0, track.width()) : reached.y() / qMax(1.0, track.height());
    drawBox(request.painter, track, 2, look().track);
    drawBox(request.painter, stretchOf(track, isHorizontal, slider->upsideDown ? share : 0, slider->upsideDown ? 1 : share), 2,
            valueColor(slider));
  }
  if (!slider->subControls.testFlag(QStyle::SC_SliderHandle)) return;
  const bool isActive = slider->activeSubControls.testFlag(QStyle::SC_SliderHandle) && (isHovered(slider) || isPressed(slider));
  const QRectF knob = centered(handle, 16, 16);
  if (isActive || showsFocus(slider)) drawBox(request.painter, knob.adjusted(-2, -2, 2, 2), 10, look().halo);
  drawBox(request.painter, knob, 8, isEnabled(slider) ? look().knob : look().surface, valueColor(slider),
          isActive && isPressed(slider) ? 5 : 2);
}

void drawScrollBar(const Request& request) {
  auto* bar = request.as<QStyleOptionSlider>();
  if (!bar) return;
  const bool isHorizontal = bar->orientation == Qt::Horizontal;
  const bool isActive = isHovered(bar) || isPressed(bar);
  const qreal thickness = isActive ? 8 : 6;
  const QObject* owner = request.widget ? request.widget->parent() : nullptr;
  // Without a track, one that stands by itself would not show how far it goes.
  if (isActive || !owner || !owner->objectName().startsWith(QLatin1String("qt_scrollarea"))) {
    drawBox(request.painter, narrowed(bar->rect.adjusted(2, 2, -2, -2), isHorizontal, thickness), 4, look().hoverWash);
  }
  if (bar->minimum == bar->maximum) return;
  const QRect handle = rectOf(QStyle::CC_ScrollBar, QStyle::SC_ScrollBarSlider, request)->adjusted(2, 2, -2, -2);
  const QColor color = !isEnabled(bar) ? look().track : isPressed(bar) ? look().mutedText : isActive ? look().thumbHover : look().thumb;
  drawBox(request.painter, narrowed(handle, isHorizontal, thickness), 4, color);
}

void drawProgressBar(const Request& request) {
  auto* bar = request.as<QStyleOptionProgressBar>();
  if (!bar) return;
  QStyleOptionProgressBar part = *bar;
  const Request forPart{request.style, &part, request.painter, request.widget};
  part.rect = *rectOf(QStyle::SE_ProgressBarGroove, request);
  drawProgressTrack(forPart);
  drawProgress(forPart);
  part.rect = *rectOf(QStyle::SE_ProgressBarLabel, request);
  if (!part.rect.isEmpty()) drawProgressText(forPart);
}

void drawProgressTrack(const Request& request) {
  drawBox(request.painter, narrowed(request.option->rect, request.option->state.testFlag(QStyle::State_Horizontal), 6), 3, look().track);
}

void drawProgress(const Request& request) {
  auto* bar = request.as<QStyleOptionProgressBar>();
  if (!bar) return;
  const bool isHorizontal = bar->state.testFlag(QStyle::State_Horizontal);
  qreal from = 0;
  qreal to = qBound(0.0, (qreal(bar->progress) - bar->minimum) / qMax(1.0, qreal(bar->maximum) - bar->minimum), 1.0);
  if (bar->minimum == 0 && bar->maximum == 0) {
    constexpr int period = 1800;
    constexpr qreal length = 0.3;
    const qreal phase = qreal(QDateTime::currentMSecsSinceEpoch() % period) / period;
    from = (1 - length) * (1 - qAbs(2 * phase - 1));
    to = from + length;
    repaintSoon(request.widget);
  }
  const bool isReversed = (!isHorizontal || bar->direction == Qt::RightToLeft) != bar->invertedAppearance;
  const QRectF track = narrowed(bar->rect, isHorizontal, 6);
  drawBox(request.painter, stretchOf(track, isHorizontal, isReversed ? 1 - to : from, isReversed ? 1 - from : to), 3, valueColor(bar));
}

void drawProgressText(const Request& request) {
  auto* bar = request.as<QStyleOptionProgressBar>();
  if (!bar) return;
  const Qt::Alignment side = bar->state.testFlag(QStyle::State_Horizontal) ? Qt::AlignRight : Qt::AlignHCenter;
  request.style->drawItemText(request.painter, bar->rect, int(QStyle::visualAlignment(bar->direction, side | Qt::AlignVCenter)),
                              bar->palette, isEnabled(bar), bar->fontMetrics.elidedText(bar->text, Qt::ElideRight, bar->rect.width() + 1),
                              QPalette::WindowText);
}

}  // namespace edifice::theme
