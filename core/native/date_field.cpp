// A text field with a button that opens a calendar. core/qt/fields reads and writes its text.
// QDateEdit cannot be empty, holds a time of day, and takes typing only section by section.
#include <QAbstractButton>
#include <QKeyEvent>
#include <QStyleOptionFrame>

#include "QtWidgets/QLineEdit/qlineedit_wrap.h"
#include "fields.h"
#include "registry.h"
#include "theme.h"

namespace edifice {
namespace {

class CalendarOpener : public QAbstractButton {
 public:
  explicit CalendarOpener(QWidget* field) : QAbstractButton(field) {
    setAccessibleName(QStringLiteral("Choose a date"));
    setFocusPolicy(Qt::NoFocus);
    setCursor(Qt::ArrowCursor);
    setAttribute(Qt::WA_Hover);
  }

 private:
  void paintEvent(QPaintEvent*) override {
    QPainter painter(this);
    if (isEnabled() && underMouse()) theme::drawBox(&painter, rect(), 4, faintText(this, 0.08F));
    QColor ink = parentWidget()->palette().color(QPalette::Text);
    ink.setAlphaF(isEnabled() ? 0.7F : 1);
    const QRectF page = theme::centered(rect(), 13, 12).translated(0, 1);
    theme::drawBox(&painter, page, 2.5, {}, ink);
    theme::drawBox(&painter, {page.left() + 1, page.top() + 3, 11, 1}, 0, ink);
    for (int x : {3, 9}) theme::drawBox(&painter, {page.left() + x, page.top() - 2, 1, 2}, 0, ink);
    theme::drawBox(&painter, {page.left() + 3, page.top() + 6, 3, 3}, 1, ink);
  }
};

class DateField : public NLineEdit {
 public:
  explicit DateField(QWidget* parent) : NLineEdit(parent), opener(new CalendarOpener(this)) {
    setSizePolicy({QSizePolicy::Minimum, QSizePolicy::Fixed, QSizePolicy::LineEdit});
    QObject::connect(opener, &QAbstractButton::clicked, this, [this] { open(); });
    makeRoomForOpener();
  }

  QSize sizeHint() const override {
    // Qt's hint is for this many letters.
    constexpr int usualLetters = 17;
    const QFontMetrics font = fontMetrics();
    const int date = qMax(font.horizontalAdvance(QStringLiteral("0000. 00. 00.")), font.horizontalAdvance(placeholderText()));
    return NLineEdit::sizeHint() + QSize(date + 4 - usualLetters * font.horizontalAdvance(QLatin1Char('x')), 0);
  }

  QSize minimumSizeHint() const override { return sizeHint(); }

  bool event(QEvent* event) override {
    const bool handled = NLineEdit::event(event);
    const QEvent::Type type = event->type();
    if (type == QEvent::LayoutDirectionChange) makeRoomForOpener();
    if (type == QEvent::Resize || type == QEvent::StyleChange || type == QEvent::LayoutDirectionChange) placeOpener();
    return handled;
  }

 private:
  static constexpr int openerSide = 22;
  QAbstractButton* opener;

  void makeRoomForOpener() { setTextMargins(isRightToLeft() ? openerSide - 2 : 0, 0, isRightToLeft() ? 0 : openerSide - 2, 0); }

  void placeOpener() {
    QStyleOptionFrame option;
    initStyleOption(&option);
    const QRect inside = style()->subElementRect(QStyle::SE_LineEditContents, &option, this);
    // It reaches into the padding, but keeps clear of the frame.
    const QRect room = inside.adjusted(-4, 0, 4, 0) & rect().adjusted(2, 2, -2, -2);
    const QSize size(openerSide, qMin(openerSide, room.height()));
    opener->setGeometry(QStyle::alignedRect(layoutDirection(), Qt::AlignRight | Qt::AlignVCenter, size, room));
  }

  void open() {
    setFocus();
    notifyJs(elementId(this), "finishTyping");
    const auto date = [this](const char* key) { return QDate::fromString(property(key).toString(), Qt::ISODate); };
    if (isVisible() && isEnabled()) openCalendar(this, date("edificeValue"), date("edificeFirst"), date("edificeLast"));
  }

  void keyPressEvent(QKeyEvent* event) override {
    const int key = event->key();
    if (key == Qt::Key_F4 || (key == Qt::Key_Down && event->modifiers().testFlag(Qt::AltModifier))) open();
    else if (key == Qt::Key_Up || key == Qt::Key_Down) notifyJs(elementId(this), "step", key == Qt::Key_Up ? 1 : -1);
    else NLineEdit::keyPressEvent(event);
  }
};

}  // namespace

QWidget* createDateField(QWidget* parent) { return new DateField(parent); }

}  // namespace edifice
