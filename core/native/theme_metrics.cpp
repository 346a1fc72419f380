// Says how large the theme's controls are, and where their parts go.
#include <QAbstractItemView>
#include <QAbstractSpinBox>
#include <QDialog>

#include "theme.h"

namespace edifice::theme {
namespace {

constexpr int progressTextGap = 8;

// Buttons and fields have one height, so that they line up in a row.
int controlHeight(const QStyleOption* option, int content) {
  return qMax(content, option->fontMetrics.height() + 2) + 2 * look().controlPadding;
}

int metric(const Request& request, QStyle::PixelMetric name) { return request.style->pixelMetric(name, request.option, request.widget); }

QMargins marginsOf(const Request& request) { return request.widget ? request.widget->property(marginsKey).value<QMargins>() : QMargins(); }

QRect mirrored(const QStyleOption* option, const QRect& rect) { return QStyle::visualRect(option->direction, option->rect, rect); }

// The part of a track that starts this far along it.
QRect along(const QStyleOptionSlider& slider, int start, int length) {
  const QRect& all = slider.rect;
  if (slider.orientation == Qt::Horizontal) return {all.left() + start, all.top(), length, all.height()};
  return {all.left(), all.top() + start, all.width(), length};
}

int trackLength(const QStyleOptionSlider& slider) {
  return slider.orientation == Qt::Horizontal ? slider.rect.width() : slider.rect.height();
}

int handleStart(const QStyleOptionSlider& slider, int handleLength) {
  return QStyle::sliderPositionFromValue(slider.minimum, slider.maximum, slider.sliderPosition, trackLength(slider) - handleLength,
                                         slider.upsideDown);
}

QRect scrollBarRect(const Request& request, const QStyleOptionSlider& bar, QStyle::SubControl part) {
  const int track = trackLength(bar);
  const qint64 range = qint64(bar.maximum) - bar.minimum;
  const int share = range > 0 ? int(qint64(bar.pageStep) * track / (range + bar.pageStep)) : track;
  const int length = qMin(track, qMax(share, qMin(track / 2, metric(request, QStyle::PM_ScrollBarSliderMin))));
  const int start = handleStart(bar, length);
  switch (part) {
    case QStyle::SC_ScrollBarGroove: return bar.rect;
    case QStyle::SC_ScrollBarSlider: return mirrored(&bar, along(bar, start, length));
    case QStyle::SC_ScrollBarSubPage: return mirrored(&bar, along(bar, 0, start));
    case QStyle::SC_ScrollBarAddPage: return mirrored(&bar, along(bar, start + length, track - start - length));
    default: return {};
  }
}

QRect sliderRect(const Request& request, const QStyleOptionSlider& slider, QStyle::SubControl part) {
  if (part != QStyle::SC_SliderHandle) return slider.rect;
  const int side = metric(request, QStyle::PM_SliderLength);
  return centered(along(slider, handleStart(slider, side), side), side, side).toRect();
}

QRect spinBoxRect(const QStyleOptionSpinBox& spin, QStyle::SubControl part) {
  const QRect& all = spin.rect;
  const int buttons = spin.buttonSymbols == QAbstractSpinBox::NoButtons ? 0 : look().arrowWidth;
  const int left = all.right() + 1 - buttons, half = all.height() / 2, padding = spin.frame ? look().fieldPadding : 0;
  switch (part) {
    case QStyle::SC_SpinBoxUp: return mirrored(&spin, {left, all.top(), buttons, half});
    case QStyle::SC_SpinBoxDown: return mirrored(&spin, {left, all.top() + half, buttons, all.height() - half});
    case QStyle::SC_SpinBoxEditField: return mirrored(&spin, all.adjusted(padding, 2, -qMax(buttons, padding), -2));
    default: return all;
  }
}

QRect comboBoxRect(const QStyleOption* combo, QStyle::SubControl part) {
  const QRect& all = combo->rect;
  switch (part) {
    case QStyle::SC_ComboBoxArrow: return mirrored(combo, all.adjusted(all.width() - look().arrowWidth, 0, 0, 0));
    case QStyle::SC_ComboBoxEditField: return mirrored(combo, all.adjusted(look().fieldPadding, 2, -look().arrowWidth, -2));
    default: return all;
  }
}

// The title stands above the frame.
QRect groupBoxRect(const Request& request, const QStyleOptionGroupBox& group, QStyle::SubControl part) {
  constexpr int titleGap = 6;
  const int box = group.subControls.testFlag(QStyle::SC_GroupBoxCheckBox) ? metric(request, QStyle::PM_IndicatorWidth) : 0;
  const QSize text =
      group.text.isEmpty() ? QSize(0, 0) : QFontMetrics(groupTitleFont(request.widget)).size(Qt::TextShowMnemonic, group.text);
  const int titleHeight = qMax(text.height(), box), padding = look().groupPadding;
  const QRect all = group.rect.marginsRemoved(marginsOf(request));
  const QRect frame = all.adjusted(0, titleHeight > 0 ? titleHeight + titleGap : 0, 0, 0);
  const QSize titleSize(box + text.width() + 4, titleHeight);
  const QRect title = QStyle::alignedRect(Qt::LeftToRight, (group.textAlignment & Qt::AlignHorizontal_Mask) | Qt::AlignTop, titleSize, all);
  switch (part) {
    case QStyle::SC_GroupBoxCheckBox: return mirrored(&group, {title.topLeft(), QSize(box, titleHeight)});
    case QStyle::SC_GroupBoxLabel: return mirrored(&group, title.adjusted(box, 0, 0, 0));
    case QStyle::SC_GroupBoxContents: return frame.adjusted(padding, padding, -padding, -padding);
    default: return frame;
  }
}

// The text stands beside the bar, where it has one background and so can always be read.
QRect progressRect(const Request& request, const QStyleOptionProgressBar& bar, bool ofText) {
  const QRect all = bar.rect.marginsRemoved(marginsOf(request));
  if (!bar.textVisible || bar.text.isEmpty()) return ofText ? QRect() : all;
  if (!bar.state.testFlag(QStyle::State_Horizontal)) {
    const int height = bar.fontMetrics.height();
    return ofText ? all.adjusted(0, all.height() - height, 0, 0) : all.adjusted(0, 0, 0, -height - progressTextGap);
  }
  const int wanted = qMax(bar.fontMetrics.horizontalAdvance(bar.text), bar.fontMetrics.horizontalAdvance(QStringLiteral("100%")));
  const int width = qMin(wanted, all.width() * 3 / 4);
  return mirrored(&bar, ofText ? all.adjusted(all.width() - width, 0, 0, 0) : all.adjusted(0, 0, -width - progressTextGap, 0));
}

}  // namespace

std::optional<int> metricOf(QStyle::PixelMetric metric, const QWidget* widget) {
  switch (metric) {
    case QStyle::PM_DefaultFrameWidth:
      // What is inside these frames is square, and must stay clear of their round corners.
      if (isPopUp(widget)) return 5;
      if (qobject_cast<const QAbstractScrollArea*>(widget)) return qobject_cast<const QAbstractItemView*>(widget) ? 3 : 4;
      break;
    case QStyle::PM_LayoutLeftMargin:
    case QStyle::PM_LayoutTopMargin:
    case QStyle::PM_LayoutRightMargin:
    case QStyle::PM_LayoutBottomMargin:
      if (qobject_cast<const QDialog*>(widget)) return look().dialogMargin;
      break;
    default: break;
  }
  const auto given = look().pixelMetrics.constFind(metric);
  return given == look().pixelMetrics.constEnd() ? std::nullopt : std::optional(*given);
}

std::optional<QSize> sizeOf(QStyle::ContentsType type, const Request& request, const QSize& content) {
  const QStyleOption* option = request.option;
  if (!option) return {};
  switch (type) {
    case QStyle::CT_PushButton: {
      // Flat buttons show no box, so their padding alone must keep them evenly apart.
      const bool isFlat = isFlatInToolBar(request.widget);
      const int narrowest = isFlat ? 0 : 72, padding = isFlat ? look().fieldPadding : look().buttonPadding;
      auto* button = request.as<QStyleOptionButton>();
      const int height = controlHeight(option, content.height());
      if (button && button->text.isEmpty()) return QSize(qMax(height, content.width() + 2 * look().controlPadding), height);
      return QSize(qMax(narrowest, content.width() + 2 * padding), height);
    }
    case QStyle::CT_ToolButton:
      return QSize(content.width() + 2 * look().controlPadding,
                   qMax(content.height(), option->fontMetrics.height()) + 2 * look().controlPadding);
    case QStyle::CT_LineEdit: {
      auto* frame = request.as<QStyleOptionFrame>();
      if (!frame || frame->lineWidth == 0) return content;
      return QSize(content.width() + 2 * look().fieldPadding, controlHeight(option, content.height()));
    }
    case QStyle::CT_ComboBox:
    case QStyle::CT_SpinBox: return QSize(content.width() + look().fieldPadding + look().arrowWidth + 6, controlHeight(option, 0));
    case QStyle::CT_MenuBarItem: return content.isEmpty() ? content : content + QSize(20, 10);
    case QStyle::CT_MenuItem: {
      auto* item = request.as<QStyleOptionMenuItem>();
      return item ? menuItemSize(*item, content) : content;
    }
    case QStyle::CT_GroupBox:
      return QSize(content.width() * 9 / 8 + 4, content.height() + 2 * look().groupPadding).grownBy(marginsOf(request));
    case QStyle::CT_ProgressBar:
      if (option->state.testFlag(QStyle::State_Horizontal))
        return QSize(content.width(), option->fontMetrics.height() + 4).grownBy(marginsOf(request));
      return QSize(option->fontMetrics.horizontalAdvance(QStringLiteral("100%")) + 4, content.height()).grownBy(marginsOf(request));
    default: return {};
  }
}

std::optional<QRect> rectOf(QStyle::SubElement element, const Request& request) {
  switch (element) {
    case QStyle::SE_LineEditContents: {
      auto* frame = request.as<QStyleOptionFrame>();
      if (!frame || frame->lineWidth == 0) return {};
      return frame->rect.adjusted(look().fieldPadding, 1, -look().fieldPadding, -1);
    }
    case QStyle::SE_ProgressBarGroove:
    case QStyle::SE_ProgressBarContents:
    case QStyle::SE_ProgressBarLabel: {
      auto* bar = request.as<QStyleOptionProgressBar>();
      return bar ? progressRect(request, *bar, element == QStyle::SE_ProgressBarLabel) : QRect();
    }
    default: return {};
  }
}

std::optional<QRect> rectOf(QStyle::ComplexControl control, QStyle::SubControl part, const Request& request) {
  if (control == QStyle::CC_ComboBox) return comboBoxRect(request.option, part);
  if (auto* spin = request.as<QStyleOptionSpinBox>(); spin && control == QStyle::CC_SpinBox) return spinBoxRect(*spin, part);
  if (auto* group = request.as<QStyleOptionGroupBox>(); group && control == QStyle::CC_GroupBox) return groupBoxRect(request, *group, part);
  auto* slider = request.as<QStyleOptionSlider>();
  if (slider && control == QStyle::CC_Slider) return sliderRect(request, *slider, part);
  if (slider && control == QStyle::CC_ScrollBar) return scrollBarRect(request, *slider, part);
  return {};
}

}  // namespace edifice::theme
