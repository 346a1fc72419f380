#include "heights.h"

#include <QAbstractScrollArea>
#include <QScreen>

#include "child_item.h"

namespace edifice {
namespace {

// The largest `sizeOpen`. Twice as much would be more than X11 can show.
constexpr int tallestWindow = 16384;

Heights layoutHeights(const QLayout* layout, int width) {
  const QMargins margins = layout->parentWidget()->contentsMargins();
  const int inside = width - margins.left() - margins.right();
  // The total takes in the margins and the menu bar.
  const int preferred = layout->totalHeightForWidth(width);
  return {preferred - layout->heightForWidth(inside) + layout->minimumHeightForWidth(inside), preferred};
}

// As in Qt's layouts, a minimum that the app sets takes the place of the widget's own.
Heights hintedHeights(const QWidget* widget) {
  const int minimum = widget->minimumHeight() > 0 ? widget->minimumHeight() : widget->minimumSizeHint().height();
  return {minimum, qMax(minimum, widget->sizeHint().height())};
}

}  // namespace

bool wraps(const QWidget* widget) { return widget->hasHeightForWidth() && widget->minimumHeight() != widget->maximumHeight(); }

Heights contentHeights(const QWidget* widget, int width) {
  if (widget->layout()) return layoutHeights(widget->layout(), width);
  if (const auto* container = dynamic_cast<const MeasuresChildren*>(widget)) return container->heightsAt(width);
  const int height = widget->heightForWidth(width);
  return {height, height};
}

Heights heightsOf(const QWidget* widget, int width) {
  const auto limited = [](int length, int least, int most) { return qMax(least, qMin(length, most)); };
  Heights heights =
      wraps(widget) ? contentHeights(widget, limited(width, widget->minimumWidth(), widget->maximumWidth())) : hintedHeights(widget);
  const bool shrinks = (widget->sizePolicy().verticalPolicy() & QSizePolicy::ShrinkFlag) != 0;
  if (!shrinks) heights.minimum = heights.preferred;
  return {limited(heights.minimum, widget->minimumHeight(), widget->maximumHeight()),
          limited(heights.preferred, widget->minimumHeight(), widget->maximumHeight())};
}

Heights heightsOf(const QLayoutItem* item, int width) {
  if (!item->hasHeightForWidth()) return {item->minimumSize().height(), item->sizeHint().height()};
  if (const auto* child = dynamic_cast<const ChildItem*>(item)) return child->heightsAt(width);
  return {item->minimumHeightForWidth(width), item->heightForWidth(width)};
}

int heightLimit(const QWidget* window) {
  if (window->isMaximized() || window->isFullScreen()) return window->height();
  const int frame = window->frameGeometry().height() - window->height();
  const int screen = window->screen()->availableGeometry().height() - frame;
  // If it would not fit on the screen even with no line wrapped, cutting off text would gain nothing.
  const int limit = window->minimumHeight() > screen ? tallestWindow : screen;
  return qMin(qMax(limit, window->height()), window->maximumHeight());
}

bool canGrow(const QWidget* widget) {
  for (; !widget->isWindow(); widget = widget->parentWidget()) {
    if (widget->height() >= widget->maximumHeight()) return false;
    if (qobject_cast<QAbstractScrollArea*>(widget->parentWidget())) return true;
  }
  return widget->height() < heightLimit(widget);
}

}  // namespace edifice
