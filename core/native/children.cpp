#include "children.h"

#include <QAbstractButton>
#include <QApplication>
#include <QBoxLayout>
#include <QGridLayout>
#include <QPointer>
#include <QScrollArea>
#include <QSet>
#include <QSplitter>
#include <QTabBar>
#include <QTabWidget>
#include <optional>

#include "bars.h"
#include "binding.h"
#include "child_item.h"
#include "layouts.h"

QT_BEGIN_NAMESPACE
Q_WIDGETS_EXPORT QWidgetData* qt_qwidget_data(QWidget* widget);
QT_END_NAMESPACE

namespace edifice {
namespace {

QList<QPointer<QWidget>> unshown;
int structureVersion = 1;

void adopt(QWidget* parent, QWidget* child) {
  if (child->parentWidget() == parent) return;
  child->setParent(parent);
  welcome(child);
}

// What Qt does for the children of a widget that it shows. Without `in_show`, each child lays its parent out
// again and searches its siblings for the pointer, which is quadratic over many.
void showInPlace(QWidget* child) {
  QPointer<QWidget> parent = child->parentWidget();
  bool wasInShow = qt_qwidget_data(parent)->in_show;
  qt_qwidget_data(parent)->in_show = true;
  child->show();
  if (parent) qt_qwidget_data(parent)->in_show = wasInShow;
}

void showNewChildren() {
  if (unshown.isEmpty()) return;
  Busy busy;
  const QList<QPointer<QWidget>> children = std::exchange(unshown, {});
  // A button changes its size hint when it is polished, which after the layout would cost a second one.
  QCoreApplication::sendPostedEvents(nullptr, QEvent::PolishRequest);
  // A widget that is resized unseen lays itself out once, when it is shown. Parents go first, so that a scroll
  // area can answer to the new size of its content before any row is placed.
  for (int round = 0; round < 2; round++) QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
  std::optional<QPoint> pointer;
  for (const QPointer<QWidget>& child : children) {
    if (!child || !child->parentWidget() || child->isHidden()) continue;
    if (!pointer && child->parentWidget()->underMouse()) pointer = QCursor::pos();
    bool isHovered = pointer && child->rect().contains(child->mapFromGlobal(*pointer));
    if (isHovered) child->show();
    else showInPlace(child);
  }
}

void applyPlacement(QLayout* layout, int index, const Placement& placement) {
  if (auto* box = qobject_cast<QBoxLayout*>(layout)) box->setStretch(index, placement.stretch);
  layout->itemAt(index)->setAlignment(placement.alignment);
  // The item caches a maximum size that depends on its alignment.
  layout->itemAt(index)->widget()->updateGeometry();
  layout->invalidate();
}

void takeChild(QWidget* container, QWidget* child, int index) {
  if (auto* tabs = qobject_cast<QTabWidget*>(container)) return tabs->removeTab(tabs->indexOf(child));
  // A splitter has no way to take a child out. It moves one that is inserted again, and forgets one that leaves.
  if (qobject_cast<QSplitter*>(container)) return;
  QLayout* layout = contentLayout(container);
  // The index is only a hint, as users can add and delete widgets through refs.
  if (QLayoutItem* item = layout->itemAt(index); !item || item->widget() != child) index = layout->indexOf(child);
  if (index >= 0) delete layout->takeAt(index);
}

void insertChild(QWidget* container, QWidget* child, int index) {
  if (auto* tabs = qobject_cast<QTabWidget*>(container)) {
    tabs->insertTab(index, child, QString());
    return;
  }
  QLayout* layout = contentLayout(container);
  adopt(layout->parentWidget(), child);
  index = qMin(index, layout->count());
  Placement placement = Placement::of(child);
  if (auto* box = qobject_cast<QBoxLayout*>(layout)) {
    // Not insertWidget, which would queue a call to show each child.
    auto* item = new ChildItem(child);
    item->setAlignment(placement.alignment);
    box->insertItem(index, item);
    if (placement.stretch) box->setStretch(index, placement.stretch);
  } else {
    static_cast<ListLayout*>(layout)->insertWidget(index, child);
    applyPlacement(layout, index, placement);
  }
}

QWidget* widgetOf(int id) { return qobject_cast<QWidget*>(objectOf(id)); }

void moveChildren(QWidget* container, const std::vector<int>& taken, const std::vector<int>& inserted) {
  QLayout* layout = contentLayout(container);
  bool holdsList = qobject_cast<QTabWidget*>(container) || qobject_cast<QBoxLayout*>(layout) || dynamic_cast<ListLayout*>(layout);
  if (!holdsList) fail("its layout was deleted or replaced through a ref");
  structureVersion++;
  for (size_t i = 0; i + 1 < taken.size(); i += 2) {
    if (QWidget* child = widgetOf(taken[i])) takeChild(container, child, taken[i + 1]);
  }
  for (size_t i = 0; i + 1 < inserted.size(); i += 2) {
    if (QWidget* child = widgetOf(inserted[i])) insertChild(container, child, inserted[i + 1]);
  }
  if (auto* list = dynamic_cast<ListLayout*>(layout)) list->restack();
}

// The indexes are only hints, as in takeChild.
bool swapAlike(QWidget* container, QWidget* one, int first, QWidget* other, int second) {
  auto* box = qobject_cast<QBoxLayout*>(contentLayout(container));
  auto* item = box ? dynamic_cast<ChildItem*>(box->itemAt(first)) : nullptr;
  auto* otherItem = box ? dynamic_cast<ChildItem*>(box->itemAt(second)) : nullptr;
  if (!item || !otherItem || item->widget() != one || otherItem->widget() != other || box->stretch(first) != box->stretch(second)) return false;
  structureVersion++;
  Busy busy;
  bool isColumn = box->direction() == QBoxLayout::TopToBottom || box->direction() == QBoxLayout::BottomToTop;
  return ChildItem::swapIfAlike(*item, *otherItem, isColumn ? Qt::Vertical : Qt::Horizontal);
}

void setPanes(QSplitter* splitter, const std::vector<int>& ids) {
  structureVersion++;
  int index = 0;
  for (int id : ids) {
    QWidget* pane = widgetOf(id);
    if (!pane) continue;
    if (splitter->widget(index) != pane) splitter->insertWidget(index, pane);
    index++;
  }
  // Inserting has set its maximum size to that of its panes, which wrapped text must be able to pass.
  QCoreApplication::postEvent(splitter, new QEvent(QEvent::LayoutRequest));
}

// A grid never forgets a row or a column that it once had, so each arrangement gets a new one.
void setGrid(QWidget* container, const std::vector<int>& cells, const QVariantMap& tracks) {
  structureVersion++;
  QLayout* old = container->layout();
  if (!old) fail("its layout was deleted through a ref");
  auto [margins, spacing, alignment] = std::tuple(old->contentsMargins(), old->spacing(), old->alignment());
  delete old;
  // A layout that is changed before it has a widget never asks to be run.
  auto* grid = new GridLayout(container);
  grid->setContentsMargins(margins);
  grid->setSpacing(spacing);
  grid->setAlignment(alignment);
  for (size_t i = 0; i + 4 < cells.size(); i += 5) {
    QWidget* child = widgetOf(cells[i]);
    if (!child) continue;
    adopt(container, child);
    grid->addItem(new ChildItem(child), cells[i + 1], cells[i + 2], cells[i + 3], cells[i + 4], Placement::of(child).alignment);
  }
  auto setTrack = [&](const char* name, void (QGridLayout::*set)(int, int)) {
    const QVariantList values = tracks.value(name).toList();
    for (int i = 0; i < values.size(); i++) (grid->*set)(i, values[i].toInt());
  };
  setTrack("rowStretch", &QGridLayout::setRowStretch);
  setTrack("columnStretch", &QGridLayout::setColumnStretch);
  setTrack("rowMinheight", &QGridLayout::setRowMinimumHeight);
  setTrack("columnMinwidth", &QGridLayout::setColumnMinimumWidth);
}

void setPlacement(QWidget* child, const QVariantList& values) {
  child->setProperty(Placement::key, values);
  QLayout* layout = child->parentWidget() ? child->parentWidget()->layout() : nullptr;
  int index = layout ? layout->indexOf(child) : -1;
  if (index >= 0) applyPlacement(layout, index, Placement::of(child));
}

void collectTabStops(QWidget* widget, QWidgetList& stops) {
  bool takesTab = widget->focusPolicy() & Qt::TabFocus;
  // A tab view hands its focus to its bar, which comes up among its children.
  if (takesTab && !qobject_cast<QTabWidget*>(widget) && widget->focusProxy() != widget->parentWidget()) stops.append(widget);
  for (QWidget* child : orderedChildren(widget)) collectTabStops(child, stops);
}

}  // namespace

bool isOutOfView(const QWidget* widget) {
  QRect rect = widget->rect();
  // An effect can draw a widget beyond its own bounds.
  for (; !widget->isWindow() && !widget->graphicsEffect(); widget = widget->parentWidget()) {
    rect = rect.translated(widget->pos()) & widget->parentWidget()->rect();
    if (rect.isEmpty()) return true;
  }
  return false;
}

void welcome(QWidget* child) {
  QWidget* parent = child->parentWidget();
  if (qobject_cast<QAbstractButton*>(parent)) child->setAttribute(Qt::WA_TransparentForMouseEvents);
  if (!parent->isVisible() || (child->isHidden() && child->testAttribute(Qt::WA_WState_ExplicitShowHide))) return;
  // Without these flags the layout counts the child already, so that all can be laid out once and then shown.
  child->setAttribute(Qt::WA_WState_Hidden, false);
  child->setAttribute(Qt::WA_WState_ExplicitShowHide, false);
  unshown.append(child);
}

QLayout* contentLayout(QWidget* container) {
  auto* area = qobject_cast<QScrollArea*>(container);
  return area && area->widget() ? area->widget()->layout() : container->layout();
}

QWidgetList orderedChildren(QWidget* widget) {
  QWidgetList ordered;
  if (auto* splitter = qobject_cast<QSplitter*>(widget)) {
    for (int i = 0; i < splitter->count(); i++) ordered.append(splitter->widget(i));
  } else if (auto* tabs = qobject_cast<QTabWidget*>(widget)) {
    ordered.append(tabs->tabBar());
  } else if (QLayout* layout = widget->layout()) {
    if (layout->menuBar()) ordered.append(layout->menuBar());
    ordered.append(topBars(layout));
    for (int i = 0; i < layout->count(); i++) {
      if (QWidget* child = layout->itemAt(i)->widget()) ordered.append(child);
    }
  }
  const QSet<QWidget*> placed(ordered.begin(), ordered.end());
  for (QWidget* child : widget->findChildren<QWidget*>(QString(), Qt::FindDirectChildrenOnly)) {
    if (!child->isWindow() && !placed.contains(child) && !child->property("edificeOverlay").isValid()) ordered.append(child);
  }
  return ordered;
}

void updateTabOrder(QWidget* window) {
  constexpr const char* key = "edificeTabOrder";
  if (!elementId(window)) return;
  QWidgetList stops;
  collectTabStops(window, stops);
  // A new focus policy makes another stop, with no change of structure.
  qulonglong version = qHash(stops, size_t(structureVersion));
  if (window->property(key).toULongLong() == version) return;
  window->setProperty(key, version);
  for (int i = 1; i < stops.size(); i++) QWidget::setTabOrder(stops[i - 1], stops[i]);
}

void focusFirstTabStop(QWidget* window) {
  if (!elementId(window) || window->focusWidget()) return;
  QWidgetList stops;
  collectTabStops(window, stops);
  for (QWidget* stop : stops) {
    if (stop->isEnabled() && stop->isVisibleTo(window)) return stop->setFocus(Qt::ActiveWindowFocusReason);
  }
}

void exportChildren(Exports& exports) {
  exports.add("moveChildren", moveChildren);
  exports.add("swapAlike", swapAlike);
  exports.add("setPanes", setPanes);
  exports.add("setGrid", setGrid);
  exports.add("setPlacement", setPlacement);
  exports.add("showNewChildren", showNewChildren);
  exports.add("setParent", [](QWidget* child, int parent) { child->setParent(widgetOf(parent)); });
  exports.add("setContentLayout", [](QWidget* container, const std::vector<int>& padding, int gap, int alignment) {
    QLayout* layout = contentLayout(container);
    if (!layout) return;
    layout->setContentsMargins(QMargins(padding.at(3), padding.at(0), padding.at(1), padding.at(2)) + roomForBars(layout));
    layout->setSpacing(gap);
    layout->setAlignment(Qt::Alignment(alignment));
    layout->invalidate();
  });
  exports.add("setTabLabels", [](QTabWidget* tabs, const QStringList& labels) {
    for (int i = 0; i < tabs->count(); i++) {
      if (tabs->tabText(i) != labels.value(i)) tabs->setTabText(i, labels.value(i));
    }
  });
  exports.add("setPaneSizes", [](QSplitter* splitter, const std::vector<int>& sizes) {
    splitter->setSizes(QList<int>(sizes.begin(), sizes.end()));
  });
  exports.add("paneSizes", [](QSplitter* splitter) {
    QVariantList sizes;
    for (int size : splitter->sizes()) sizes.append(size);
    return sizes;
  });
}

}  // namespace edifice
