// Qt sizes its dialogs for tighter controls than the theme's.
#include <QEvent>
#include <QFileDialog>
#include <QHeaderView>
#include <QInputDialog>
#include <QLineEdit>
#include <QScreen>
#include <QSplitter>

#include "theme.h"

namespace edifice::theme {
namespace {

void widenFileDialog(QWidget* dialog) {
  // A dialog that the desktop provides has none of these parts.
  auto* splitter = dialog->findChild<QSplitter*>();
  auto* header = splitter ? splitter->findChild<QHeaderView*>() : nullptr;
  if (!header || splitter->count() != 2) return;
  dialog->resize(dialog->size().expandedTo({860, 540}).boundedTo(dialog->screen()->availableSize()));
  splitter->widget(0)->setMinimumWidth(140);
  int column = 0;
  for (int width : {240, 80, 90}) {
    header->resizeSection(column, qMax(width, header->sectionSize(column)));
    column++;
  }
}

// A file dialog is polished while it is being made, and sets its own sizes after that.
class WidensAtShow : public QObject {
 public:
  explicit WidensAtShow(QWidget* dialog) : QObject(dialog) { dialog->installEventFilter(this); }

 private:
  bool eventFilter(QObject* dialog, QEvent* event) override {
    if (event->type() != QEvent::Show) return false;
    dialog->removeEventFilter(this);
    widenFileDialog(static_cast<QWidget*>(dialog));
    return false;
  }
};

}  // namespace

void makeRoomInDialog(QDialog* dialog) {
  if (dialog->isVisible()) return;
  auto* field = qobject_cast<QInputDialog*>(dialog) ? dialog->findChild<QLineEdit*>() : nullptr;
  if (field) field->setMinimumWidth(280);
  if (qobject_cast<QFileDialog*>(dialog)) new WidensAtShow(dialog);
}

}  // namespace edifice::theme
