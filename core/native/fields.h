// The inputs that Qt lacks, or has only in a form that does not read what people type.
#pragma once
#include <QDate>
#include <QWidget>

namespace edifice {

QWidget* createNumberField(QWidget* parent);
QWidget* createDateField(QWidget* parent);
QWidget* createSwitch(QWidget* parent);

// The object name of a date field's pop-up.
constexpr const char* calendarName = "edificeCalendar";

// Opens a month below the field, whose element gets the event "pick". `chosen` may be null.
void openCalendar(QWidget* field, QDate chosen, QDate first, QDate last);

// The text's colour, so faint that it only tints what is under it. It suits any palette.
inline QColor faintText(const QWidget* widget, float opacity) {
  QColor color = widget->palette().color(QPalette::Active, QPalette::WindowText);
  color.setAlphaF(opacity);
  return color;
}

// A click gives a control the focus too, but only someone who uses the keyboard needs to see it.
inline bool hasKeyboardFocus(const QWidget* widget) {
  return widget->hasFocus() && widget->window()->testAttribute(Qt::WA_KeyboardFocusChange);
}

}  // namespace edifice
