#include "context_menus.h"

#include <QAbstractScrollArea>
#include <QAbstractSpinBox>
#include <QApplication>
#include <QContextMenuEvent>
#include <QLineEdit>
#include <QMenu>

#include "core/Events/eventwidget.h"

namespace edifice {
namespace {

void popUpOnce(QMenu* menu, QPoint onScreen) {
  QObject::connect(menu, &QMenu::aboutToHide, menu, &QObject::deleteLater);
  menu->popup(onScreen);
}

// A scroll area answers for its viewport.
QWidget* menuOwner(QWidget* receiver) {
  auto* area = qobject_cast<QAbstractScrollArea*>(receiver->parentWidget());
  return area && area->viewport() == receiver ? area : receiver;
}

}  // namespace

void popUpActions(QWidget* owner, const QList<QAction*>& actions, QPoint onScreen) {
  auto* menu = new QMenu(owner);
  menu->addActions(actions);
  popUpOnce(menu, onScreen);
}

ContextMenuFilter::ContextMenuFilter() { qApp->installEventFilter(this); }

bool ContextMenuFilter::eventFilter(QObject* watched, QEvent* event) {
  if (event->type() != QEvent::ContextMenu || !watched->isWidgetType()) return false;
  QWidget* owner = menuOwner(static_cast<QWidget*>(watched));
  bool listsActions = owner->contextMenuPolicy() == Qt::ActionsContextMenu && !owner->actions().isEmpty();
  bool isSpinBox = owner->contextMenuPolicy() == Qt::DefaultContextMenu && qobject_cast<QAbstractSpinBox*>(owner);
  auto* field = isSpinBox ? owner->findChild<QLineEdit*>() : nullptr;
  if (!owner->isEnabled() || (!listsActions && !field)) return false;
  // A listener that was added through NodeGui comes first, as it does without this filter.
  auto* listened = dynamic_cast<EventWidget*>(watched);
  if (listened && listened->event(event)) return true;
  QPoint onScreen = static_cast<QContextMenuEvent*>(event)->globalPos();
  if (field) popUpOnce(field->createStandardContextMenu(), onScreen);
  else popUpActions(owner, owner->actions(), onScreen);
  event->accept();
  return true;
}

}  // namespace edifice
