// Qt runs some context menus in exec(), which would stop Bun's loop. These stand in for them.
#pragma once
#include <QAction>
#include <QWidget>

namespace edifice {

// Opens a menu and returns at once. The menu does not own the actions.
void popUpActions(QWidget* owner, const QList<QAction*>& actions, QPoint onScreen);

// While one exists, it opens the context menus of spin boxes and of widgets that list their actions. It is a filter
// because Qt passes the event on from a widget to its parents.
class ContextMenuFilter : public QObject {
 public:
  ContextMenuFilter();

 private:
  bool eventFilter(QObject* watched, QEvent* event) override;
};

}  // namespace edifice
