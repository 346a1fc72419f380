// What reaches beyond the app's own elements. core/qt/addon/desktop-types.ts documents the exported functions.
#pragma once
#include <QImage>
#include <QVariant>

class QWidget;

namespace edifice {

class Exports;

void exportElementDrag(Exports& exports);
void exportNotifications(Exports& exports);
void exportSharing(Exports& exports);
void exportToasts(Exports& exports);
void exportTray(Exports& exports);

// Whether the mouse event that is being delivered comes from a test or a tool, and not from the real pointer.
bool isSimulatedMouse();

// While this is on, the widget has a ring around it when the keyboard has given it the focus.
void showFocusRing(QWidget* widget, bool on);

// Raw pixels, whose count JavaScript has checked.
QImage imageOfPixels(const QVariantMap& pixels);

// An icon on X11 owns a window, which must not be deleted before it.
void removeTrayIcons();

}  // namespace edifice
