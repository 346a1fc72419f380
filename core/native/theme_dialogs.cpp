// Qt sizes its dialogs for tighter controls than the theme's.
#include <QFileDialog>
#include <QHeaderView>
#include <QInputDialog>
#include <QLineEdit>
#include <QScreen>
#include <QSplitter>

#include "theme.h"

namespace edifice::theme {

void makeRoomInDialog(QDialog* dialog) {
  if (dialog->isVisible()) return;
  auto* field = qobject_cast<QInputDialog*>(dialog) ? dialog->findChild<QLineEdit*>() : nullptr;
  if (field) field->setMinimumWidth(280);
  // A dialog that the desktop provides has none of these parts.
  auto* splitter = qobject_cast<QFileDialog*>(dialog) ? dialog->findChild<QSplitter*>() : nullptr;
  auto* header = splitter ? splitter->findChild<QHeaderView*>() : nullptr;
  if (!header || splitter->count() != 2) return;
  dialog->resize(dialog->size().expandedTo({860, 540}).boundedTo(dialog->screen()->availableSize()));
  splitter->widget(0)->setMinimumWidth(140);
  int column = 0;
  for (int width : {280, 90, 110}) {
    header->resizeSection(column, qMax(width, header->sectionSize(column)));
    column++;
  }
}

}  // namespace edifice::theme
