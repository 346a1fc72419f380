// Qt's own file dialog runs its menus and its message boxes in exec(), which would stop Bun's loop.
#pragma once
#include <QFileDialog>

namespace edifice {

// Replaces them with ones that return at once. Call it after show(), which makes the dialog's widgets. It leaves a
// dialog alone that the platform draws.
void replaceBlockingParts(QFileDialog* dialog);

}  // namespace edifice
