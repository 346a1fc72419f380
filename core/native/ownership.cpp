// Answers the questions that core/qt/nodegui/ownership.ts asks before it lets an object be moved or deleted.
#include <QAbstractItemView>
#include <QLayout>
#include <QTabBar>

#include "core/Events/eventwidget.h"
#include "wrappers.h"

namespace edifice {
namespace {

// A layout is not the parent of its widgets, and may have no widget of its own yet.
bool containsObject(QObject* outer, QObject* inner) {
  for (QObject* object = inner; object; object = object->parent()) {
    if (object == outer) return true;
  }
  auto* layout = qobject_cast<QLayout*>(outer);
  for (int i = 0; layout && i < layout->count(); i++) {
    QLayoutItem* item = layout->itemAt(i);
    QObject* held = item->widget() ? static_cast<QObject*>(item->widget()) : item->layout();
    if (held && containsObject(held, inner)) return true;
  }
  return false;
}

void removeTabButton(QObject* owner, QWidget* button) {
  // A tab bar that is deleting its children is no longer one.
  auto* bar = qobject_cast<QTabBar*>(owner);
  for (int tab = 0; bar && tab < bar->count(); tab++) {
    for (auto side : {QTabBar::LeftSide, QTabBar::RightSide}) {
      if (bar->tabButton(tab, side) == button) bar->setTabButton(tab, side, nullptr);
    }
  }
}

// Qt takes a deleted widget out of its parent's layout only. A layout that has no widget yet would keep it, and so would
// a view that shows it in a cell, or a tab bar that shows it on a tab.
void leaveWhenDeleted(Napi::Value ownerWrapper, Napi::Value widgetWrapper) {
  QObject* owner = heldObject(ownerWrapper);
  auto* widget = qobject_cast<QWidget*>(heldObject(widgetWrapper));
  if (!widget) return;
  if (auto* layout = qobject_cast<QLayout*>(owner); layout && !layout->parentWidget()) {
    QObject::connect(widget, &QObject::destroyed, layout, [layout, widget] { layout->removeWidget(widget); });
  } else if (auto* view = qobject_cast<QAbstractItemView*>(owner); view && widget->parent() == view->viewport()) {
    QObject::connect(widget, SIGNAL(destroyed(QObject*)), view, SLOT(editorDestroyed(QObject*)), Qt::UniqueConnection);
  } else if (qobject_cast<QTabBar*>(owner)) {
    QObject::connect(widget, &QObject::destroyed, owner, [owner, widget] { removeTabButton(owner, widget); });
  }
}

}  // namespace

void exportOwnership(Exports& exports) {
  exports.add("contains", [](Napi::Value outer, Napi::Value inner) { return containsObject(heldObject(outer), heldObject(inner)); });
  exports.add("isMadeByQt", [](Napi::Value wrapper) {
    QObject* object = heldObject(wrapper);
    return !dynamic_cast<EventWidget*>(object) && !elementId(object);
  });
  exports.add("leaveWhenDeleted", leaveWhenDeleted);
}

}  // namespace edifice
