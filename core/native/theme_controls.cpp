// Draws buttons, check boxes and fields.
#include <QAbstractSpinBox>
#include <QComboBox>
#include <QPushButton>
#include <QTabBar>

#include "theme.h"

namespace edifice::theme {
namespace {

constexpr int markSide = 16;

const ButtonColors& colorsOf(const QWidget* widget) {
  auto* button = qobject_cast<const QPushButton*>(widget);
  // Every box in a style sheet names its borders, and such a box takes the place of the variant's.
  if (!button || button->styleSheet().contains(QLatin1String("border"))) return look().plain;
  const QString variant = button->property("variant").toString();
  if (variant == QLatin1String("destructive")) return look().destructive;
  return variant == QLatin1String("primary") || button->isDefault() ? look().primary : look().plain;
}

QColor fillOf(const QStyleOption* option, const ButtonColors& colors) {
  return isPressed(option) ? colors.pressed : isHovered(option) ? colors.hover : colors.rest;
}

void drawButtonBox(const Request& request, const ButtonColors& colors) {
  const auto& [style, option, painter, widget] = request;
  if (!isEnabled(option)) return drawBox(painter, option->rect, look().radius, look().disabledFill, look().border);
  const bool isPlain = &colors == &look().plain;
  const QColor fill = isPlain && option->state.testFlag(QStyle::State_On) ? colors.pressed : fillOf(option, colors);
  if (!showsFocus(option)) return drawBox(painter, option->rect, look().radius, fill, isPlain ? colors.border : fill);
  // A gap keeps the ring apart from a fill of its own colour.
  drawBox(painter, option->rect, look().radius, isPlain ? fill : look().surface, look().focus, 2);
  if (!isPlain) drawBox(painter, option->rect.adjusted(3, 3, -3, -3), look().radius - 3, fill);
}

void drawFlatButton(const Request& request) {
  const auto& [style, option, painter, widget] = request;
  if (isPressed(option)) drawBox(painter, option->rect, look().radius, look().pressedWash);
  else if (option->state.testFlag(QStyle::State_On)) drawBox(painter, option->rect, look().radius, look().selection);
  else if (isHovered(option)) drawBox(painter, option->rect, look().radius, look().hoverWash);
  if (showsFocus(option)) drawBox(painter, option->rect, look().radius, {}, look().focus, 2);
}

// Draws the box of a check box or a radio button, and returns the colour for the sign in it.
QColor drawMark(const Request& request, const QRectF& box, qreal radius) {
  const auto& [style, option, painter, widget] = request;
  const bool isOn = option->state & (QStyle::State_On | QStyle::State_NoChange);
  if (showsFocus(option)) drawBox(painter, box.adjusted(-2, -2, 2, 2), radius + 2, look().halo);
  if (!isEnabled(option)) drawBox(painter, box, radius, look().disabledFill, look().fieldBorder);
  else if (isOn) drawBox(painter, box, radius, fillOf(option, look().primary));
  else
    drawBox(painter, box, radius, isPressed(option) ? look().plain.pressed : look().surface,
            isHovered(option) || showsFocus(option) ? look().focus : look().markBorder);
  return isEnabled(option) ? look().primary.text : look().disabledText;
}

void drawStepButton(const Request& request, const QStyleOptionSpinBox& spin, bool isUp) {
  const auto part = isUp ? QStyle::SC_SpinBoxUp : QStyle::SC_SpinBoxDown;
  const QRect rect = request.partRect(QStyle::CC_SpinBox, part);
  const bool canStep =
      isEnabled(&spin) && spin.stepEnabled.testFlag(isUp ? QAbstractSpinBox::StepUpEnabled : QAbstractSpinBox::StepDownEnabled);
  if (canStep && spin.activeSubControls == part && (isHovered(&spin) || isPressed(&spin))) {
    drawBox(request.painter, rect.adjusted(1, isUp ? 3 : 0, -3, isUp ? 0 : -3), 3,
            isPressed(&spin) ? look().pressedWash : look().hoverWash);
  }
  drawChevron(request.painter, rect.adjusted(1, isUp ? 4 : 0, -3, isUp ? 0 : -4), isUp ? Qt::UpArrow : Qt::DownArrow,
              canStep ? look().mutedText : look().disabledText, 3);
}

}  // namespace

bool isFlatInToolBar(const QWidget* widget) {
  if (&colorsOf(widget) != &look().plain) return false;
  // A view may group the buttons of a bar.
  for (int depth = 0; depth < 2 && widget; depth++) {
    widget = widget->parentWidget();
    if (widget && widget->property(toolBarKey).isValid()) return true;
  }
  return false;
}

void drawButton(const Request& request) {
  auto* button = request.as<QStyleOptionButton>();
  const ButtonColors& colors = colorsOf(request.widget);
  const bool isFlat = (button && button->features.testFlag(QStyleOptionButton::Flat)) || isFlatInToolBar(request.widget);
  if (isFlat && &colors == &look().plain) drawFlatButton(request);
  else drawButtonBox(request, colors);
}

void drawToolButton(const Request& request) {
  // The buttons that scroll a tab bar lie over its tabs.
  if (request.widget && qobject_cast<QTabBar*>(request.widget->parent()))
    request.painter->fillRect(request.option->rect, request.option->palette.window());
  drawFlatButton(request);
}

QColor filledButtonText(const QWidget* widget) {
  const ButtonColors& colors = colorsOf(widget);
  return &colors == &look().plain || widget->styleSheet().contains(QLatin1String("color:")) ? QColor() : colors.text;
}

void drawCheckBox(const Request& request) {
  const QRectF box = centered(request.option->rect, markSide, markSide);
  const QColor sign = drawMark(request, box, 4);
  if (request.option->state.testFlag(QStyle::State_NoChange)) drawBox(request.painter, centered(box, 8, 2), 1, sign);
  else if (request.option->state.testFlag(QStyle::State_On)) drawTick(request.painter, box, sign);
}

void drawRadioButton(const Request& request) {
  const QRectF box = centered(request.option->rect, markSide, markSide);
  const QColor sign = drawMark(request, box, markSide);
  if (request.option->state.testFlag(QStyle::State_On)) drawBox(request.painter, centered(box, 6, 6), markSide, sign);
}

void drawField(const Request& request) {
  const auto& [style, option, painter, widget] = request;
  const QColor fill = option->palette.color(QPalette::Base);
  if (hasFocus(option)) drawBox(painter, option->rect, look().radius, fill, look().focus, 2);
  else
    drawBox(painter, option->rect, look().radius, fill,
            !isEnabled(option)  ? look().border
            : isHovered(option) ? look().markBorder
                                : look().fieldBorder);
}

void drawLineEdit(const Request& request) {
  auto* frame = request.as<QStyleOptionFrame>();
  if (frame && frame->lineWidth > 0) return drawField(request);
  const QObject* owner = request.widget ? request.widget->parent() : nullptr;
  const bool isPart = qobject_cast<const QComboBox*>(owner) || qobject_cast<const QAbstractSpinBox*>(owner);
  if (!isPart) request.painter->fillRect(request.option->rect, request.option->palette.base());
}

void drawComboBox(const Request& request) {
  auto* combo = request.as<QStyleOptionComboBox>();
  if (!combo) return;
  if (combo->subControls.testFlag(QStyle::SC_ComboBoxFrame)) {
    if (!combo->frame) request.painter->fillRect(combo->rect, combo->palette.base());
    else if (combo->editable) drawField(request);
    else drawButtonBox(request, look().plain);
  }
  if (!combo->subControls.testFlag(QStyle::SC_ComboBoxArrow)) return;
  // A date field asks for a combo box too, and its own style knows it only as a spin box.
  const QRect arrow = *rectOf(QStyle::CC_ComboBox, QStyle::SC_ComboBoxArrow, request);
  drawChevron(request.painter, arrow.translated(combo->direction == Qt::RightToLeft ? 2 : -2, 0), Qt::DownArrow, glyphColor(combo));
}

void drawSpinBox(const Request& request) {
  auto* spin = request.as<QStyleOptionSpinBox>();
  if (!spin) return;
  if (!spin->frame) request.painter->fillRect(spin->rect, spin->palette.base());
  else if (spin->subControls.testFlag(QStyle::SC_SpinBoxFrame)) drawField(request);
  if (spin->buttonSymbols == QAbstractSpinBox::NoButtons) return;
  if (spin->subControls.testFlag(QStyle::SC_SpinBoxUp)) drawStepButton(request, *spin, true);
  if (spin->subControls.testFlag(QStyle::SC_SpinBoxDown)) drawStepButton(request, *spin, false);
}

}  // namespace edifice::theme
