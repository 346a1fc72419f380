#include "file_dialog_parts.h"

#include <QAbstractButton>
#include <QAbstractItemView>
#include <QComboBox>
#include <QDir>
#include <QFileSystemModel>
#include <QMessageBox>
#include <QShortcut>

#include "context_menus.h"
#include "registry.h"

namespace edifice {
namespace {

// The side bar and the "Look in" list keep each place's URL under this role.
constexpr int placeUrlRole = Qt::UserRole + 1;

QString pathOfPlace(const QVariant& url) { return url.toUrl().toLocalFile(); }

QMessageBox* showWarning(QFileDialog* dialog, const QString& text, QMessageBox::StandardButtons buttons = QMessageBox::Ok) {
  auto* box = new QMessageBox(QMessageBox::Warning, dialog->windowTitle(), text, buttons, dialog);
  box->setTextFormat(Qt::PlainText);
  box->setDefaultButton(QMessageBox::No);
  box->setProperty(awaitedDialog, true);
  QObject::connect(box, &QDialog::finished, box, &QObject::deleteLater);
  // Without a window manager, as in a test, nothing else gives the keyboard back.
  QObject::connect(box, &QDialog::finished, dialog, &QWidget::activateWindow);
  box->show();
  return box;
}

bool canChangeFile(const QModelIndex& file) {
  return QFile::Permissions(file.parent().data(QFileSystemModel::FilePermissions).toInt()).testFlag(QFile::WriteUser);
}

// Of several selected files it deletes only the first, which the question names.
void askToDelete(QFileDialog* dialog, QAbstractItemView* view) {
  QModelIndex index = view->selectionModel()->selectedIndexes().value(0).siblingAtColumn(0);
  QFileInfo file(index.data(QFileSystemModel::FilePathRole).toString());
  if (!file.isAbsolute() || index == view->rootIndex() || !canChangeFile(index)) return;
  QString question = QFileDialog::tr("Are you sure you want to delete '%1'?").arg(file.fileName());
  QMessageBox* box = showWarning(dialog, question, QMessageBox::Yes | QMessageBox::No);
  QObject::connect(box, &QDialog::finished, dialog, [=](int answer) {
    if (answer != QMessageBox::Yes) return;
    bool isFolder = file.isDir() && !file.isSymLink();
    bool deleted = isFolder ? QDir(file.filePath()).removeRecursively() : QFile::remove(file.filePath());
    if (!deleted) showWarning(dialog, QString("%1 could not be deleted.").arg(file.fileName()));
  });
}

// Returns the action, or nothing if this version of Qt has none by that name.
QList<QAction*> dialogAction(QFileDialog* dialog, const char* name, bool enabled) {
  auto* action = dialog->findChild<QAction*>(name);
  if (!action) return {};
  action->setEnabled(enabled);
  return {action};
}

void popUpFileMenu(QFileDialog* dialog, QAbstractItemView* view, QPoint position) {
  QList<QAction*> actions;
  if (QModelIndex file = view->indexAt(position); file.isValid()) {
    for (const char* name : {"qt_rename_action", "qt_delete_action"}) actions += dialogAction(dialog, name, canChangeFile(file));
  }
  auto* newFolder = dialog->findChild<QAbstractButton*>("newFolderButton");
  actions += dialogAction(dialog, "qt_show_hidden_action", true);
  actions += dialogAction(dialog, "qt_new_folder_action", newFolder && newFolder->isEnabled());
  popUpActions(view, actions, view->viewport()->mapToGlobal(position));
}

template <typename Sender, typename Signal, typename Slot>
void replaceSlots(Sender* sender, Signal signal, Slot slot) {
  if (!sender) return;
  QObject::disconnect(sender, signal, nullptr, nullptr);
  QObject::connect(sender, signal, sender, slot);
}

void replaceInFileView(QFileDialog* dialog, QAbstractItemView* view) {
  replaceSlots(view, &QWidget::customContextMenuRequested, [=](QPoint position) { popUpFileMenu(dialog, view, position); });
  replaceSlots(view->findChild<QShortcut*>(), &QShortcut::activated, [=] { askToDelete(dialog, view); });
}

void replaceInSideBar(QAbstractItemView* bar) {
  auto* remove = new QAction(QFileDialog::tr("Remove"), bar);
  QObject::connect(remove, &QAction::triggered, bar, [=] { bar->model()->removeRow(remove->data().toPersistentModelIndex().row()); });
  replaceSlots(bar, &QWidget::customContextMenuRequested, [=](QPoint position) {
    QPersistentModelIndex place = bar->indexAt(position);
    if (!place.isValid()) return;
    remove->setData(place);
    // "Computer" has no path, and stays.
    remove->setEnabled(!pathOfPlace(place.data(placeUrlRole)).isEmpty());
    popUpActions(bar, {remove}, bar->viewport()->mapToGlobal(position));
  });
}

void goToPlace(QFileDialog* dialog, const QString& path) {
  if (path.isEmpty() || QFileInfo(path).isDir()) dialog->setDirectory(path);
  else showWarning(dialog, QString("There is no folder %1.").arg(QDir::toNativeSeparators(path)));
}

}  // namespace

void replaceBlockingParts(QFileDialog* dialog) {
  auto* list = dialog->findChild<QAbstractItemView*>("listView");
  auto* tree = dialog->findChild<QAbstractItemView*>("treeView");
  auto* bar = dialog->findChild<QAbstractItemView*>("sidebar");
  auto* places = dialog->findChild<QComboBox*>("lookInCombo");
  if (!list || !tree || !bar || !places) return;
  for (QAbstractItemView* view : {list, tree}) replaceInFileView(dialog, view);
  replaceInSideBar(bar);
  // Both views share one selection.
  replaceSlots(dialog->findChild<QAction*>("qt_delete_action"), &QAction::triggered, [=] { askToDelete(dialog, list); });
  replaceSlots(places, &QComboBox::textActivated, [=] { goToPlace(dialog, pathOfPlace(places->currentData(placeUrlRole))); });
}

}  // namespace edifice
