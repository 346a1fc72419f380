// The month that drops down from a date field. QCalendarWidget would run its menu of months in exec().
#include <QAbstractButton>
#include <QGridLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QScreen>
#include <array>

#include "fields.h"
#include "registry.h"
#include "theme.h"

namespace edifice {
namespace {

constexpr int daysInWeek = 7;

// A day, or with `months` an arrow that turns that many pages.
class CalendarCell : public QAbstractButton {
 public:
  explicit CalendarCell(QWidget* calendar, int months = 0) : QAbstractButton(calendar), months(months) { setAttribute(Qt::WA_Hover); }

  QSize sizeHint() const override { return QSize(18, 14) + QSize(1, 1) * fontMetrics().height(); }

  const int months;
  QDate date;
  bool isChosen = false, isOtherMonth = false;

 private:
  // The arrows move through dates, not from button to button.
  void keyPressEvent(QKeyEvent* event) override {
    if (event->key() == Qt::Key_Space) QAbstractButton::keyPressEvent(event);
    else event->ignore();
  }

  void paintEvent(QPaintEvent*) override {
    constexpr int radius = 6;
    QPainter painter(this);
    const QRect box = rect().adjusted(1, 1, -1, -1);
    const QColor accent = palette().color(QPalette::Active, QPalette::Highlight);
    const bool isFocused = hasKeyboardFocus(this), isToday = date == QDate::currentDate();
    if (isChosen) theme::drawBox(&painter, isFocused ? box.adjusted(3, 3, -3, -3) : box, isFocused ? radius - 3 : radius, accent);
    else if (isEnabled() && (isDown() || underMouse())) theme::drawBox(&painter, box, radius, faintText(this, isDown() ? 0.15F : 0.08F));
    if (isFocused) theme::drawBox(&painter, box, radius, {}, accent, 2);
    else if (isToday && !isChosen) theme::drawBox(&painter, box, radius, {}, faintText(this, 0.45F));

    QColor ink = faintText(this, !isEnabled() ? 0.28F : isOtherMonth || months ? 0.64F : 1);
    if (isChosen) ink = palette().color(QPalette::Active, QPalette::HighlightedText);
    const Qt::ArrowType direction = (months < 0) == isLeftToRight() ? Qt::LeftArrow : Qt::RightArrow;
    if (qAbs(months) == 1) return theme::drawChevron(&painter, rect(), direction, ink);
    if (months) {
      for (int shift : {-2, 3}) theme::drawChevron(&painter, rect().translated(shift, 0), direction, ink);
      return;
    }
    painter.setPen(ink);
    painter.drawText(rect(), Qt::AlignCenter, text());
  }
};

class CalendarPopUp : public QWidget {
 public:
  CalendarPopUp(QWidget* field, QDate chosen, QDate first, QDate last)
      : QWidget(field, Qt::Popup), chosen(chosen), first(first), last(last), title(new QLabel(this)) {
    setObjectName(calendarName);
    setAccessibleName(QStringLiteral("Calendar"));
    setLocale(field->locale());
    setAttribute(Qt::WA_DeleteOnClose);
    // Or the click on the field's button that closes it would open it again.
    setAttribute(Qt::WA_NoMouseReplay);
    setAttribute(Qt::WA_KeyboardFocusChange, field->window()->testAttribute(Qt::WA_KeyboardFocusChange));
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(8, 8, 8, 8);
    grid->setSpacing(0);
    grid->addLayout(createHeading(), 0, 0, 1, daysInWeek);
    for (int column = 0; column < daysInWeek; column++) grid->addWidget(createWeekday(column), 1, column);
    for (int i = 0; i < int(days.size()); i++) {
      CalendarCell* day = days[i] = new CalendarCell(this);
      connect(day, &QAbstractButton::clicked, this, [this, day] { pick(day->date); });
      grid->addWidget(day, 2 + i / daysInWeek, i % daysInWeek);
    }
    goTo(chosen.isValid() ? chosen : QDate::currentDate());
  }

 private:
  const QDate chosen, first, last;
  // The day that the keys move from. Its month is the one on show.
  QDate current;
  QLabel* title;
  std::array<CalendarCell*, size_t{6} * daysInWeek> days{};
  QList<CalendarCell*> arrows;

  QLayout* createHeading() {
    QFont font = title->font();
    font.setWeight(QFont::DemiBold);
    title->setFont(font);
    title->setAlignment(Qt::AlignCenter);
    auto* row = new QHBoxLayout;
    const std::pair<int, const char*> turns[] = {{-12, "Previous year"}, {-1, "Previous month"}, {1, "Next month"}, {12, "Next year"}};
    for (const auto& [months, name] : turns) {
      auto* arrow = new CalendarCell(this, months);
      arrow->setAccessibleName(name);
      arrow->setFocusPolicy(Qt::TabFocus);
      arrow->setFixedWidth(fontMetrics().height() + 8);
      connect(arrow, &QAbstractButton::clicked, this, [this, arrow] { goTo(current.addMonths(arrow->months), !arrow->hasFocus()); });
      row->addWidget(arrow);
      arrows.append(arrow);
    }
    row->insertWidget(2, title, 1);
    // The arrows must stay under the pointer as the months go by.
    for (int month = 1; month <= 12; month++) {
      title->setMinimumWidth(qMax(title->minimumWidth(), title->fontMetrics().horizontalAdvance(titleOf({2000, month, 1})) + 8));
    }
    return row;
  }

  QWidget* createWeekday(int column) {
    auto* label = new QLabel(locale().standaloneDayName((locale().firstDayOfWeek() - 1 + column) % daysInWeek + 1, QLocale::NarrowFormat));
    QPalette muted;
    muted.setColor(QPalette::WindowText, faintText(this, 0.64F));
    label->setPalette(muted);
    label->setAlignment(Qt::AlignCenter);
    label->setContentsMargins(0, 6, 0, 4);
    return label;
  }

  QString titleOf(QDate date) const { return locale().standaloneMonthName(date.month()) + locale().toString(date, u" yyyy"); }
  int columnOf(QDate date) const { return (date.dayOfWeek() - locale().firstDayOfWeek() + daysInWeek) % daysInWeek; }

  void goTo(QDate wanted, bool takesFocus = true) {
    current = qBound(first, wanted, last);
    setProperty("edificeValue", current.toString(Qt::ISODate));
    title->setText(titleOf(current));
    const QDate month(current.year(), current.month(), 1);
    QDate date = month.addDays(-columnOf(month));
    CalendarCell* focused = nullptr;
    for (CalendarCell* day : days) {
      day->date = date;
      day->isChosen = date == chosen;
      day->isOtherMonth = date.month() != current.month();
      day->setText(locale().toString(date.day()));
      day->setAccessibleName(locale().toString(date, QLocale::LongFormat));
      day->setProperty("edificeValue", date.toString(Qt::ISODate));
      day->setEnabled(date >= first && date <= last);
      day->setFocusPolicy(date == current ? Qt::TabFocus : Qt::NoFocus);
      if (date == current) focused = day;
      date = date.addDays(1);
    }
    for (CalendarCell* arrow : arrows) {
      const bool canTurn = arrow->months < 0 ? first < month : last >= month.addMonths(1);
      takesFocus |= arrow->hasFocus() && !canTurn;
      arrow->setEnabled(canTurn);
    }
    if (takesFocus && focused) focused->setFocus();
    update();
  }

  void pick(QDate date) {
    close();
    notifyJs(elementId(parent()), "pick", date.toString(Qt::ISODate));
  }

  void keyPressEvent(QKeyEvent* event) override {
    setAttribute(Qt::WA_KeyboardFocusChange);
    const int onward = isLeftToRight() ? 1 : -1, page = event->modifiers().testFlag(Qt::ShiftModifier) ? 12 : 1;
    switch (event->key()) {
      case Qt::Key_Left: return goTo(current.addDays(-onward));
      case Qt::Key_Right: return goTo(current.addDays(onward));
      case Qt::Key_Up: return goTo(current.addDays(-daysInWeek));
      case Qt::Key_Down: return goTo(current.addDays(daysInWeek));
      case Qt::Key_Home: return goTo(current.addDays(-columnOf(current)));
      case Qt::Key_End: return goTo(current.addDays(daysInWeek - 1 - columnOf(current)));
      case Qt::Key_PageUp: return goTo(current.addMonths(-page));
      case Qt::Key_PageDown: return goTo(current.addMonths(page));
      case Qt::Key_Return:
      case Qt::Key_Enter:
        if (auto* button = qobject_cast<QAbstractButton*>(focusWidget())) button->click();
        return;
      default: return QWidget::keyPressEvent(event);
    }
  }

  void paintEvent(QPaintEvent*) override {
    QPainter painter(this);
    QStyleOption option;
    option.initFrom(this);
    style()->drawPrimitive(QStyle::PE_PanelMenu, &option, &painter, this);
  }
};

}  // namespace

void openCalendar(QWidget* field, QDate chosen, QDate first, QDate last) {
  constexpr int gap = 2;
  auto* calendar = new CalendarPopUp(field, chosen, first, qMax(first, last));
  calendar->ensurePolished();
  const QSize size = calendar->sizeHint();
  const QRect anchor(field->mapToGlobal(QPoint()), field->size()), screen = field->screen()->availableGeometry();
  const int left = qMin(field->isLeftToRight() ? anchor.left() : anchor.right() + 1 - size.width(), screen.right() + 1 - size.width());
  const bool fitsBelow = anchor.bottom() + gap + size.height() <= screen.bottom();
  const int top = fitsBelow ? anchor.bottom() + 1 + gap : anchor.top() - gap - size.height();
  calendar->setGeometry({QPoint(qMax(screen.left(), left), qMax(screen.top(), top)), size});
  calendar->show();
}

}  // namespace edifice
