// Finds out whether the desktop has a tray, and hears when one comes or goes. Qt does not announce that, and once it
// has been asked on a desktop with no tray, it never looks for one on D-Bus again.
#pragma once
#include <QObject>
#include <functional>

namespace edifice {

enum class TrayKind {
  None,
  // The older protocol of X11, in which the icon is a window of the app's.
  Embedded,
  // The desktop draws the icon itself.
  Hosted
};

TrayKind findTray();
// Calls `onChange`, for as long as `owner` lives, whenever `findTray` may have another answer.
void watchTrays(QObject* owner, const std::function<void()>& onChange);

}  // namespace edifice
