// Reads what Qt really shows, for tests and the inspector.
#include <QAbstractItemView>
#include <QAccessible>
#include <QApplication>
#include <QCheckBox>
#include <QMenu>
#include <QMetaEnum>
#include <QRadioButton>
#include <QScrollBar>
#include <QSlider>
#include <QStyleOption>

#include "binding.h"
#include "children.h"

namespace edifice {
namespace {

void collectElements(QWidget* widget, QVariantList& ids) {
  for (QWidget* child : orderedChildren(widget)) {
    if (int id = elementId(child)) ids.append(id);
    else collectElements(child, ids);
  }
}

QVariantMap describeAccessible(QAccessibleInterface* accessible, const QWidget* window) {
  QAccessible::State state = accessible->state();
  return {{"role", QMetaEnum::fromType<QAccessible::Role>().valueToKey(accessible->role())},
          {"name", accessible->text(QAccessible::Name)},
          {"value", accessible->text(QAccessible::Value)},
          {"rect", accessible->rect().translated(-window->mapToGlobal(QPoint()))},
          {"enabled", !state.disabled},
          {"checked", bool(state.checked)},
          {"selected", bool(state.selected)}};
}

// From the model, as a list's accessible interface hears of new rows only while a screen reader is on.
QVariantList rowsOf(QAbstractItemView* list) {
  QVariantList rows;
  for (int row = 0; list->model() && row < list->model()->rowCount(list->rootIndex()); row++) {
    QModelIndex index = list->model()->index(row, 0, list->rootIndex());
    rows.append(QVariantMap{{"role", "ListItem"},
                            {"name", index.data().toString()},
                            {"value", QString()},
                            {"rect", list->visualRect(index).translated(list->viewport()->mapTo(list->window(), QPoint()))},
                            {"enabled", index.flags().testFlag(Qt::ItemIsEnabled)},
                            {"checked", index.data(Qt::CheckStateRole).toInt() == Qt::Checked},
                            {"selected", list->selectionModel()->isSelected(index)}});
  }
  return rows;
}

// The things in a widget that are not widgets themselves: tabs, menu items, the rows of a list.
QVariant accessibleItems(QWidget* widget) {
  if (auto* list = qobject_cast<QAbstractItemView*>(widget)) return rowsOf(list);
  QAccessibleInterface* accessible = QAccessible::queryAccessibleInterface(widget);
  QVariantList items;
  for (int i = 0; accessible && i < accessible->childCount(); i++) {
    QAccessibleInterface* child = accessible->child(i);
    if (!child || qobject_cast<QWidget*>(child->object())) continue;
    QVariantMap item = describeAccessible(child, widget->window());
    // Qt would place an action in the first menu that it was ever in.
    if (auto* menu = qobject_cast<QMenu*>(widget)) item["rect"] = menu->actionGeometry(menu->actions().value(i)).translated(menu->mapTo(menu->window(), QPoint()));
    items.append(item);
  }
  return items;
}

// One of those, without the cost of describing the others.
QVariant accessibleItem(QWidget* widget, int index) {
  if (qobject_cast<QAbstractItemView*>(widget) || qobject_cast<QMenu*>(widget)) return accessibleItems(widget).toList().value(index);
  QAccessibleInterface* accessible = QAccessible::queryAccessibleInterface(widget);
  for (int i = 0, count = accessible ? accessible->childCount() : 0; i < count; i++) {
    QAccessibleInterface* child = accessible->child(i);
    if (child && !qobject_cast<QWidget*>(child->object()) && index-- == 0) return describeAccessible(child, widget->window());
  }
  return {};
}

// What its ancestors leave of a widget, in its window.
QRect visibleRect(QWidget* widget) {
  QRect rect(widget->mapTo(widget->window(), QPoint()), widget->size());
  for (QWidget* around = widget; !around->isWindow();) {
    around = around->parentWidget();
    QRect clipped = rect & QRect(around->mapTo(around->window(), QPoint()), around->size());
    if (clipped.isEmpty()) break;
    rect = clipped;
  }
  return rect;
}

// Qt gives only subclasses the style option that says where a handle is.
template <typename Slider>
struct Handle : Slider {
  static QRect of(Slider* slider, QStyle::ComplexControl control, QStyle::SubControl handle) {
    QStyleOptionSlider option;
    (slider->*&Handle::initStyleOption)(&option);
    return slider->style()->subControlRect(control, &option, handle, slider);
  }
};

QVariant markRect(QWidget* widget) {
  QStyleOptionButton option;
  option.initFrom(widget);
  QRect mark;
  if (qobject_cast<QCheckBox*>(widget)) mark = widget->style()->subElementRect(QStyle::SE_CheckBoxIndicator, &option, widget);
  if (qobject_cast<QRadioButton*>(widget)) mark = widget->style()->subElementRect(QStyle::SE_RadioButtonIndicator, &option, widget);
  if (auto* slider = qobject_cast<QSlider*>(widget)) mark = Handle<QSlider>::of(slider, QStyle::CC_Slider, QStyle::SC_SliderHandle);
  if (auto* bar = qobject_cast<QScrollBar*>(widget)) mark = Handle<QScrollBar>::of(bar, QStyle::CC_ScrollBar, QStyle::SC_ScrollBarSlider);
  return mark.isNull() ? QVariant() : mark.translated(widget->mapTo(widget->window(), QPoint()));
}

QVariantList idsOf(const QWidgetList& widgets) {
  QVariantList ids;
  for (QWidget* widget : widgets) ids.append(idOf(widget));
  return ids;
}

}  // namespace

void exportProbe(Exports& exports) {
  exports.add("className", [](QObject* object) { return QString(object->metaObject()->className()); });
  exports.add("inherits", [](QObject* object, const std::string& name) { return object->inherits(name.c_str()); });
  exports.add("rectInWindow", [](QWidget* widget) { return QRect(widget->mapTo(widget->window(), QPoint()), widget->size()); });
  exports.add("visibleRect", visibleRect);
  exports.add("markRect", markRect);
  exports.add("isPopup", [](QWidget* window) { return window->windowType() == Qt::Popup; });
  exports.add("childWidgets", [](QWidget* widget) { return idsOf(orderedChildren(widget)); });
  exports.add("childElements", [](QWidget* widget) {
    QVariantList ids;
    collectElements(widget, ids);
    return ids;
  });
  exports.add("elementAt", [](QWidget* window, int x, int y) {
    QWidget* child = window->childAt(x, y);
    return nearestElement(child ? child : window);
  });
  exports.add("windowOf", [](QWidget* widget) { return idOf(widget->window()); });
  exports.add("ownerWindow", [](QWidget* window) { return window->parentWidget() ? idOf(window->parentWidget()->window()) : 0; });
  exports.add("visibleWindows", [] {
    QWidgetList windows = QApplication::topLevelWidgets();
    windows.removeIf([](QWidget* window) { return !window->isVisible(); });
    return idsOf(windows);
  });
  exports.add("focusWidget", [] { return idOf(QApplication::focusWidget()); });
  exports.add("focusChild", [](QWidget* window) { return idOf(window->focusWidget()); });
  exports.add("activeWindow", [] {
    for (QWidget* window : {QApplication::activePopupWidget(), QApplication::activeModalWidget()}) {
      if (window) return idOf(window);
    }
    return idOf(QApplication::activeWindow());
  });
  exports.add("widgetCount", [] {
    // Qt makes one that stands for the screen when it first needs it, and keeps it.
    const QWidgetList all = QApplication::allWidgets();
    return int(std::count_if(all.begin(), all.end(), [](QWidget* widget) { return widget->windowType() != Qt::Desktop; }));
  });
  exports.add("accessible", [](QWidget* widget) {
    QAccessibleInterface* accessible = QAccessible::queryAccessibleInterface(widget);
    return accessible ? QVariant(describeAccessible(accessible, widget->window())) : QVariant();
  });
  exports.add("accessibleItem", accessibleItem);
  exports.add("accessibleItems", accessibleItems);
}

}  // namespace edifice
