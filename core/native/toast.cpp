// A passing message over the bottom of a window, or with no window in a corner of the screen.
#include <QAccessibleWidget>
#include <QApplication>
#include <QBasicTimer>
#include <QKeyEvent>
#include <QLabel>
#include <QLayout>
#include <QPainter>
#include <QPushButton>
#include <QScreen>

#include "bars.h"
#include "binding.h"
#include "desktop.h"
#include "widgets.h"

namespace edifice {
namespace {

constexpr int toastShadow = 8;
constexpr int toastPadding = 7;
constexpr int toastIndent = 16;
constexpr int toastRadius = 10;
constexpr int toastEdgeGap = 10;
constexpr int widestToast = 480;
constexpr int toastLingerMs = 1500;
constexpr QRgb toastText = 0xfff4f5f8;

// They stay above a status bar.
QRect roomForToasts(QWidget* window) {
  return window->rect().adjusted(0, 0, 0, window->layout() ? -roomForBars(window->layout()).bottom() : 0);
}

// A toast is dark in both schemes, so its buttons are painted here and not by the style.
class ToastButton : public QPushButton {
 public:
  // With no text, it is the cross that dismisses the toast.
  ToastButton(const QString& text, QWidget* toast) : QPushButton(QString(text).replace('&', "&&"), toast), label(text) {
    if (text.isEmpty()) setAccessibleName("Dismiss");
    // A click must leave the focus where the user is typing.
    setFocusPolicy(Qt::TabFocus);
    setAutoDefault(true);
    setAttribute(Qt::WA_Hover);
    setCursor(Qt::PointingHandCursor);
  }

  QSize sizeHint() const override {
    const int height = fontMetrics().height() + 12;
    return {label.isEmpty() ? height : QFontMetrics(labelFont()).horizontalAdvance(label) + 21, height};
  }

 private:
  QString label;

  QFont labelFont() const {
    QFont bold = font();
    bold.setWeight(QFont::DemiBold);
    return bold;
  }

  void paintEvent(QPaintEvent*) override {
    const QColor accent = QApplication::palette().color(QPalette::Active, QPalette::Highlight);
    const QColor ink = QColor::fromHslF(accent.hslHueF(), accent.hslSaturationF(), 0.84F);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(hasFocus() ? QPen(ink, 2) : Qt::NoPen);
    painter.setBrush(QColor(255, 255, 255, isDown() ? 44 : underMouse() ? 24 : 0));
    painter.drawRoundedRect(QRectF(rect()).adjusted(1, 1, -1, -1), 6, 6);
    if (label.isEmpty()) {
      painter.setPen(QPen(QColor(255, 255, 255, 190), 1.5, Qt::SolidLine, Qt::RoundCap));
      painter.translate(QRectF(rect()).center());
      for (int side : {-4, 4}) painter.drawLine(side, -4, -side, 4);
      return;
    }
    painter.setFont(labelFont());
    painter.setPen(ink);
    painter.drawText(rect(), Qt::AlignCenter, painter.fontMetrics().elidedText(label, Qt::ElideRight, width() - 20));
  }
};

// Tells JavaScript "action" or "dismiss", and stays until it is removed.
class Toast : public QWidget {
 public:
  Toast(QWidget* window, const QString& title, const QString& text, const QString& actionLabel) : QWidget(window) {
    setProperty("edificeToast", true);
    setAccessibleName(title.isEmpty() || text.isEmpty() ? title + text : title + '\n' + text);
    setAttribute(Qt::WA_NoMousePropagation);
    setCursor(Qt::ArrowCursor);
    if (window) {
      // One filter serves all toasts. Each new one would make Qt repeat the filter from which this may have been called.
      static auto* restacker = new Restacker;
      window->installEventFilter(restacker);
    } else {
      setWindowFlags(Qt::Tool | Qt::FramelessWindowHint | Qt::WindowStaysOnTopHint);
      setAttribute(Qt::WA_ShowWithoutActivating);
    }
    addLabel(title, true);
    addLabel(text, false);
    if (!actionLabel.isEmpty()) addButton(actionLabel, "action");
    addButton({}, "dismiss");
  }

  // The newest is at the bottom, and pushes the older ones up.
  static void stack(QWidget* window) {
    const QRect room = window ? roomForToasts(window) : QApplication::primaryScreen()->availableGeometry();
    int bottom = room.y() + room.height() - toastEdgeGap;
    for (auto each = all().rbegin(); each != all().rend(); ++each) {
      Toast* toast = *each;
      if (toast->parentWidget() != window || toast->isHidden()) continue;
      const QSize size = toast->layOut(room.size().shrunkBy({toastEdgeGap, toastEdgeGap, toastEdgeGap, toastEdgeGap}));
      const int spare = room.width() - size.width();
      toast->setGeometry(QRect(QPoint(room.x() + (window ? spare / 2 : spare - toastEdgeGap), bottom - size.height()), size));
      bottom -= size.height() + (window ? -toastShadow : toastEdgeGap);
    }
    for (Toast* toast : all()) {
      if (window && toast->parentWidget() == window) toast->raise();
    }
  }

  // With a duration of 0, it never asks to be dismissed.
  void open(int duration) {
    if (duration > 0) expiry.start(duration, this);
    all().append(this);
    ensurePolished();
    // It counts as shown from here on, so that it has its place before it appears.
    setAttribute(Qt::WA_WState_Hidden, false);
    stack(parentWidget());
    show();
    QAccessibleEvent alert(this, QAccessible::Alert);
    QAccessible::updateAccessibility(&alert);
  }

  void remove() {
    all().removeOne(this);
    stack(parentWidget());
    dispose(this);
  }

  ~Toast() override { all().removeOne(this); }

 private:
  struct Restacker : QObject {
    bool eventFilter(QObject* window, QEvent* event) override {
      if (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest) stack(static_cast<QWidget*>(window));
      return false;
    }
  };

  QList<QLabel*> labels;
  QList<ToastButton*> buttons;
  QBasicTimer expiry;

  static QList<Toast*>& all() {
    static auto& toasts = *new QList<Toast*>;
    return toasts;
  }

  // A window of its own cannot count on being translucent, so it has no shadow and no round corners.
  int shadow() const { return isWindow() ? 0 : toastShadow; }

  void addLabel(const QString& text, bool isTitle) {
    if (text.isEmpty()) return;
    auto* label = static_cast<QLabel*>(createLabel(this));
    QPalette colors;
    colors.setColor(QPalette::WindowText, toastText);
    label->setPalette(colors);
    QFont weight;
    weight.setWeight(isTitle ? QFont::DemiBold : QFont::Normal);
    label->setFont(weight);
    label->setAlignment(Qt::AlignLeft | Qt::AlignTop);
    label->setWordWrap(true);
    label->setText(text);
    labels.append(label);
  }

  void addButton(const QString& text, const char* event) {
    buttons.append(new ToastButton(text, this));
    connect(buttons.last(), &QPushButton::clicked, this, [this, event] { notifyJs(knownId(this), event); });
  }

  // Places the parts, and returns the size that they need within `room`.
  QSize layOut(QSize room) {
    const int widest = qMin(widestToast, room.width()) - 2 * shadow();
    const auto widthOf = [=](ToastButton* button) { return qMin(button->sizeHint().width(), widest / 3); };
    const int buttonHeight = buttons.last()->sizeHint().height();
    int around = toastIndent + 2 * toastPadding;
    for (ToastButton* button : buttons) around += widthOf(button);
    int textWidth = isWindow() ? 220 : 0;
    for (QLabel* label : labels) textWidth = qMax(textWidth, label->fontMetrics().size(0, label->text()).width() + 2);
    textWidth = qMax(1, qMin(textWidth, widest - around));

    const int top = shadow() + toastPadding + (buttonHeight - fontMetrics().height()) / 2;
    int y = top;
    for (QLabel* label : labels) {
      const int height = qMin(label->heightForWidth(textWidth), qMax(fontMetrics().height(), room.height() - y - top));
      label->setGeometry(shadow() + toastIndent, y, textWidth, height);
      y += height;
    }
    const int height = qMax(y + top, buttonHeight + 2 * (shadow() + toastPadding));
    int x = shadow() + toastIndent + textWidth + toastPadding;
    for (ToastButton* button : buttons) {
      button->setGeometry(x, (height - buttonHeight) / 2, widthOf(button), buttonHeight);
      x += button->width();
    }
    return {x + toastPadding + shadow(), height};
  }

  void paintEvent(QPaintEvent*) override {
    const bool isDark = QApplication::palette().color(QPalette::Window).lightness() < 128;
    const QRectF card = QRectF(rect()).adjusted(shadow(), shadow(), -shadow(), -shadow());
    const int radius = isWindow() ? 0 : toastRadius;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    for (int spread = 1; spread < shadow(); spread++) {
      painter.setBrush(QColor(0, 0, 0, (isDark ? 2 : 1) * (shadow() + 2 - spread)));
      painter.drawRoundedRect(card.adjusted(-spread, 3 - spread, spread, spread + 1), radius + spread, radius + spread);
    }
    painter.setPen(QColor(isDark ? 0x4e5466 : 0x262933));
    painter.setBrush(QColor(isDark ? 0x363b4a : 0x262933));
    painter.drawRoundedRect(card.adjusted(0.5, 0.5, -0.5, -0.5), radius, radius);
  }

  void keyPressEvent(QKeyEvent* event) override {
    if (event->matches(QKeySequence::Cancel)) notifyJs(knownId(this), "dismiss");
    else QWidget::keyPressEvent(event);
  }

  void closeEvent(QCloseEvent*) override { notifyJs(knownId(this), "dismiss"); }

  // A toast does not go while the user is reaching for its button.
  void timerEvent(QTimerEvent*) override {
    const bool hasKeys = isAncestorOf(QApplication::focusWidget()) && window()->testAttribute(Qt::WA_KeyboardFocusChange);
    expiry.start(toastLingerMs, this);
    if (!underMouse() && !hasKeys) notifyJs(knownId(this), "dismiss");
  }
};

QAccessibleInterface* createAccessibleToast(const QString&, QObject* object) {
  auto* toast = dynamic_cast<Toast*>(object);
  return toast ? new QAccessibleWidget(toast, QAccessible::Notification) : nullptr;
}

int showToast(int window, const QString& title, const QString& text, const QString& actionLabel, int duration) {
  QAccessible::installFactory(createAccessibleToast);
  auto* toast = new Toast(qobject_cast<QWidget*>(objectOf(window)), title, text, actionLabel);
  const int id = idOf(toast);
  toast->open(duration);
  return id;
}

}  // namespace

void exportToasts(Exports& exports) {
  exports.add("showToast", showToast);
  exports.add("removeToast", [](Toast* toast) { toast->remove(); });
}

}  // namespace edifice
