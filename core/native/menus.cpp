#include <QLayout>
#include <QMenu>
#include <QMenuBar>

#include "binding.h"

namespace edifice {
namespace {

QAction* createAction(QWidget* menu, bool opensMenu, int owner, const char* event) {
  if (opensMenu) return (new QMenu(menu))->menuAction();
  auto* action = new QAction(menu);
  QObject::connect(action, &QAction::triggered, action, [=] {
    // The mark follows the app's state, not the click.
    if (action->isCheckable()) action->setChecked(!action->isChecked());
    notifyJs(owner, event, action->data());
  });
  return action;
}

// Changes the actions in place, so that a menu stays open through an update.
void fillMenu(QWidget* menu, const QVariantList& items, int owner, const char* event) {
  const QList<QAction*> old = menu->actions();
  int kept = 0;
  while (kept < old.size() && kept < items.size() && (old[kept]->menu() != nullptr) == items[kept].toMap().contains("items")) kept++;
  for (QAction* action : old.mid(kept)) {
    menu->removeAction(action);
    dispose(action->menu() ? static_cast<QObject*>(action->menu()) : action);
  }
  for (int i = 0; i < items.size(); i++) {
    const QVariantMap item = items[i].toMap();
    QAction* action = i < kept ? old[i] : createAction(menu, item.contains("items"), owner, event);
    action->setSeparator(!item.contains("label"));
    action->setText(item["label"].toString());
    action->setEnabled(item.value("enabled", true).toBool());
    action->setCheckable(item["checked"].isValid());
    action->setChecked(item["checked"].toBool());
    action->setShortcut(QKeySequence(item["shortcut"].toString()));
    action->setData(item["path"]);
    if (action->menu()) fillMenu(action->menu(), item["items"].toList(), owner, event);
    if (i >= kept) menu->addAction(action);
  }
}

void setMenuBar(QWidget* window, const QVariantList& items) {
  if (!window->layout()) fail("its layout was deleted through a ref");
  QWidget* bar = window->layout()->menuBar();
  if (items.isEmpty()) {
    window->layout()->setMenuBar(nullptr);
    dispose(bar);
  } else {
    if (!bar) window->layout()->setMenuBar(bar = new QMenuBar(window));
    fillMenu(bar, items, elementId(window), "menuBarItem");
    bar->show();
  }
  window->layout()->invalidate();
}

void popUpMenu(QWidget* owner, const QVariantList& items, int x, int y) {
  auto* menu = new QMenu(owner);
  fillMenu(menu, items, elementId(owner), "contextMenuItem");
  QObject::connect(menu, &QMenu::aboutToHide, menu, &QObject::deleteLater);
  menu->popup({x, y});
}

}  // namespace

void exportMenus(Exports& exports) {
  exports.add("setMenuBar", setMenuBar);
  exports.add("popUpMenu", popUpMenu);
  exports.add("setTrayMenu", [](QWidget* menu, const QVariantList& items, int tray) { fillMenu(menu, items, tray, "trayMenuItem"); });
}

}  // namespace edifice
