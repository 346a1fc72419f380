#include "insets.h"

#include <QAbstractSlider>
#include <QApplication>
#include <QCoreApplication>
#include <QPainter>
#include <QProxyStyle>
#include <QScrollArea>
#include <QSplitter>
#include <QStyleOption>
#include <QTabWidget>

namespace edifice {
namespace {

constexpr const char* insetsKey = "edificeInsets";

QMargins insetsOf(const QWidget* widget) { return widget ? widget->property(insetsKey).value<QMargins>() : QMargins(); }

// For widgets that ask their style where things go, and ignore or overwrite their contents margins. Styles take
// a widget to start at the origin, so they are given a smaller one there, and what they make of it is moved.
class InsetStyle : public QProxyStyle {
  template <typename Option>
  static bool shrink(const QStyleOption* given, const QWidget* widget, Option& smaller) {
    auto* option = qstyleoption_cast<const Option*>(given);
    if (!option || !widget || option->rect != widget->rect()) return false;
    smaller = *option;
    smaller.rect.setSize(option->rect.size().shrunkBy(insetsOf(widget)));
    return true;
  }

  static QPoint originOf(const QWidget* widget) { return {insetsOf(widget).left(), insetsOf(widget).top()}; }

  QRect subElementRect(SubElement element, const QStyleOption* option, const QWidget* widget) const override {
    if (element == SE_ShapedFrameContents) return option->rect.marginsRemoved(insetsOf(widget));
    QStyleOptionTabWidgetFrame smaller;
    if (!shrink(option, widget, smaller)) return QProxyStyle::subElementRect(element, option, widget);
    return QProxyStyle::subElementRect(element, &smaller, widget).translated(originOf(widget));
  }

  QRect subControlRect(ComplexControl control, const QStyleOptionComplex* option, SubControl part, const QWidget* widget) const override {
    QStyleOptionSlider smaller;
    if (!shrink(option, widget, smaller)) return QProxyStyle::subControlRect(control, option, part, widget);
    return QProxyStyle::subControlRect(control, &smaller, part, widget).translated(originOf(widget));
  }

  void drawComplexControl(ComplexControl control, const QStyleOptionComplex* option, QPainter* painter, const QWidget* widget) const override {
    QStyleOptionSlider smaller;
    if (!shrink(option, widget, smaller)) return QProxyStyle::drawComplexControl(control, option, painter, widget);
    painter->save();
    painter->translate(originOf(widget));
    painter->setClipRect(smaller.rect);
    QProxyStyle::drawComplexControl(control, &smaller, painter, widget);
    painter->restore();
  }

  QSize sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& size, const QWidget* widget) const override {
    // A splitter asks this for the size of a handle, not for its own.
    return QProxyStyle::sizeFromContents(type, option, size, widget).grownBy(type == CT_Splitter ? QMargins() : insetsOf(widget));
  }
};

InsetStyle* insetStyle() {
  static auto* style = new InsetStyle;
  return style;
}

}  // namespace

void setInsetsBaseStyle(QStyle* base) {
  insetStyle()->setBaseStyle(base);
  // Qt tells a widget that has a style of its own nothing of a change to the application's.
  for (QWidget* widget : QApplication::allWidgets()) {
    if (insetsOf(widget).isNull()) continue;
    QEvent change(QEvent::StyleChange);
    QCoreApplication::sendEvent(widget, &change);
  }
}

void setInsets(QWidget* widget, const QMargins& insets) {
  bool asksStyle = qobject_cast<QScrollArea*>(widget) || qobject_cast<QSplitter*>(widget) || qobject_cast<QTabWidget*>(widget) ||
                   qobject_cast<QAbstractSlider*>(widget);
  if (!asksStyle) return widget->setContentsMargins(insets);
  QStyle* style = insetStyle();
  widget->setProperty(insetsKey, QVariant::fromValue(insets));
  widget->setStyle(insets.isNull() ? nullptr : style);
  // A scroll bar would leave what is around its track unpainted.
  widget->setAttribute(Qt::WA_OpaquePaintEvent, false);
  QCoreApplication::postEvent(widget, new QEvent(QEvent::LayoutRequest));
  widget->updateGeometry();
}

}  // namespace edifice
