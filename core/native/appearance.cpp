#include <QApplication>
#include <QGraphicsEffect>
#include <QLabel>
#include <QLayout>
#include <QMetaEnum>
#include <QPainter>
#include <QPointer>
#include <QStyle>
#include <QStyleOption>

#include "binding.h"
#include "insets.h"

namespace edifice {
namespace {

// Paints the background and border of every widget that has one style. The style sheet sits on this hidden
// widget, so it is parsed once, and a change neither reaches nor polishes a view's children.
class Stamp : public QWidget {
 public:
  Stamp(const QString& sheet, bool hasStates) : hasStates(hasStates) {
    setStyleSheet(sheet);
    ensurePolished();
  }

  const bool hasStates;

 private:
  QPointer<QObject> pressed;

  bool eventFilter(QObject* watched, QEvent* event) override {
    auto* widget = static_cast<QWidget*>(watched);
    QEvent::Type type = event->type();
    if (type == QEvent::Paint) paintOn(widget);
    if (hasStates && (type == QEvent::MouseButtonPress || type == QEvent::MouseButtonDblClick || type == QEvent::MouseButtonRelease)) {
      pressed = type == QEvent::MouseButtonRelease ? nullptr : watched;
      widget->update();
    }
    return false;
  }

  void paintOn(QWidget* widget) {
    QStyleOption option;
    option.initFrom(widget);
    option.styleObject = nullptr;
    if (pressed == widget) option.state |= QStyle::State_Sunken;
    QPainter painter(widget);
    style()->drawPrimitive(QStyle::PE_Widget, &option, &painter, this);
  }
};

// A stamp of one plain colour, which needs no style sheet.
class Fill : public QObject {
 public:
  explicit Fill(QColor color) : color(color) {}

  const QColor color;

 private:
  bool eventFilter(QObject* watched, QEvent* event) override {
    auto* widget = static_cast<QWidget*>(watched);
    if (event->type() == QEvent::Paint) QPainter(widget).fillRect(widget->rect(), color);
    return false;
  }
};

bool isOpaqueFill(int id) {
  auto* fill = dynamic_cast<Fill*>(objectOf(id));
  return fill && fill->color.alpha() == 255;
}

void setStamp(QWidget* widget, int oldId, int newId) {
  // Qt then paints the widget without first painting all that is behind it.
  if (isOpaqueFill(oldId) != isOpaqueFill(newId)) widget->setAttribute(Qt::WA_OpaquePaintEvent, isOpaqueFill(newId));
  if (QObject* old = objectOf(oldId)) widget->removeEventFilter(old);
  if (QObject* filter = objectOf(newId)) widget->installEventFilter(filter);
  auto* stamp = dynamic_cast<Stamp*>(objectOf(newId));
  if (stamp && stamp->hasStates) widget->setAttribute(Qt::WA_Hover);
  widget->update();
}

// What is left out follows the application's font.
void setFont(QWidget* widget, const QVariantMap& values) {
  QFont font;
  if (values.contains("families")) font.setFamilies(values["families"].toStringList());
  if (values.contains("pixels")) font.setPixelSize(values["pixels"].toInt());
  if (values.contains("points")) font.setPointSizeF(values["points"].toDouble());
  if (values.contains("weight")) font.setWeight(QFont::Weight(values["weight"].toInt()));
  if (values.contains("italic")) font.setItalic(values["italic"].toBool());
  if (values.contains("underline")) font.setUnderline(values["underline"].toBool());
  if (values.contains("strikeOut")) font.setStrikeOut(values["strikeOut"].toBool());
  if (values.contains("letterSpacing")) font.setLetterSpacing(QFont::AbsoluteSpacing, values["letterSpacing"].toDouble());
  widget->setFont(font);
}

void setTextColor(QWidget* widget, const QString& color) {
  QPalette palette;
  if (!color.isEmpty()) {
    for (auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) palette.setColor(role, QColor(color));
  }
  widget->setPalette(palette);
}

QGraphicsEffect* createEffect(const QString& kind, const QVariantMap& values) {
  QGraphicsEffect* effect = nullptr;
  if (kind == "blur") effect = new QGraphicsBlurEffect;
  if (kind == "dropShadow") effect = new QGraphicsDropShadowEffect;
  if (kind == "colorize") effect = new QGraphicsColorizeEffect;
  if (kind == "opacity") effect = new QGraphicsOpacityEffect;
  for (auto entry = values.begin(); effect && entry != values.end(); ++entry) effect->setProperty(qPrintable(entry.key()), *entry);
  return effect;
}

QPalette::ColorRole roleNamed(const QString& name) {
  return QPalette::ColorRole(QMetaEnum::fromType<QPalette::ColorRole>().keyToValue(qPrintable(name)));
}

// With no colours, the system's palette comes back.
void setPalette(const QVariantMap& colors, const QVariantMap& disabledColors) {
  QPalette palette;
  for (auto entry = colors.begin(); entry != colors.end(); ++entry) palette.setColor(roleNamed(entry.key()), QColor(entry->toString()));
  for (auto entry = disabledColors.begin(); entry != disabledColors.end(); ++entry) {
    palette.setColor(QPalette::Disabled, roleNamed(entry.key()), QColor(entry->toString()));
  }
  QApplication::setPalette(palette);
  // A widget under a style sheet keeps the palette that it was polished with.
  for (QWidget* widget : QApplication::allWidgets()) {
    if (!widget->styleSheet().isEmpty()) widget->setStyleSheet(widget->styleSheet());
  }
}

QVariant setSizePolicy(QWidget* widget, int horizontal, int vertical) {
  QSizePolicy policy = widget->sizePolicy();
  QVariantList before{int(policy.horizontalPolicy()), int(policy.verticalPolicy())};
  policy.setHorizontalPolicy(QSizePolicy::Policy(horizontal));
  policy.setVerticalPolicy(QSizePolicy::Policy(vertical));
  widget->setSizePolicy(policy);
  return before;
}

}  // namespace

void exportAppearance(Exports& exports) {
  exports.add("createStamp", [](const QString& sheet, bool hasStates) { return addElement(new Stamp(sheet, hasStates)); });
  exports.add("createFill", [](const QString& color) { return addElement(new Fill(QColor(color))); });
  exports.add("setStamp", setStamp);
  exports.add("setFont", setFont);
  exports.add("setTextColor", setTextColor);
  exports.add("setPalette", setPalette);
  exports.add("setSizePolicy", setSizePolicy);
  exports.add("paletteColor", [](const QString& role) { return QApplication::palette().color(QPalette::Active, roleNamed(role)); });
  exports.add("setInsets", [](QWidget* widget, const std::vector<int>& sides) {
    setInsets(widget, {sides.at(3), sides.at(0), sides.at(1), sides.at(2)});
  });
  exports.add("setSizeLimits", [](QWidget* widget, const std::vector<int>& limits) {
    if (widget->inherits("QSplitter")) {
      // With no limit of its own, it works out that of its panes again.
      bool hasLimit = qMin(limits.at(2), limits.at(3)) < QWIDGETSIZE_MAX;
      widget->setProperty("edificeMaximum", hasLimit ? QSize(limits.at(2), limits.at(3)) : QSize());
      QCoreApplication::postEvent(widget, new QEvent(QEvent::LayoutRequest));
    }
    const QSize oldMinimum = widget->minimumSize();
    widget->setMinimumSize(limits.at(0), limits.at(1));
    widget->setMaximumSize(limits.at(2), limits.at(3));
    // A label's stored hints take in its minimum. Setting the indent makes it work them out again.
    auto* label = qobject_cast<QLabel*>(widget);
    if (label && label->minimumSize() != oldMinimum) label->setIndent(label->indent());
    // A layout sets no minimum on its window while the window has one of its own.
    if (widget->layout()) widget->layout()->invalidate();
  });
  exports.add("setEffect", [](QWidget* widget, const QString& kind, const QVariantMap& values) {
    widget->setGraphicsEffect(createEffect(kind, values));
  });
  exports.add("setCursor", [](QWidget* widget, int shape) {
    if (shape < 0) widget->unsetCursor();
    else widget->setCursor(Qt::CursorShape(shape));
  });
  exports.add("repolish", [](QWidget* widget) {
    widget->style()->unpolish(widget);
    widget->style()->polish(widget);
    widget->update();
  });
}

}  // namespace edifice
