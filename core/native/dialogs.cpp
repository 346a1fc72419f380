// Dialogs are shown, never executed: exec() would stop Bun's loop.
#include <QApplication>
#include <QColorDialog>
#include <QFileDialog>
#include <QInputDialog>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QRegularExpression>

#include "binding.h"
#include "file_dialog_parts.h"

namespace edifice {
namespace {

// Qt lets a message box be closed only if it can guess which button means "cancel".
class Alert : public QMessageBox {
 public:
  using QMessageBox::QMessageBox;

 private:
  void closeEvent(QCloseEvent* event) override { QDialog::closeEvent(event); }
  void keyPressEvent(QKeyEvent* event) override {
    if (event->matches(QKeySequence::Cancel)) reject();
    else QMessageBox::keyPressEvent(event);
  }
};

// Qt tells of a file that is not there in a message box, with exec(). JavaScript does so instead.
class FileDialog : public QFileDialog {
 public:
  using QFileDialog::QFileDialog;

  // Several names can be typed, in quotes. One that is missing comes first.
  QString chosenPath() const {
    const QStringList paths = selectedFiles();
    for (const QString& path : paths) {
      if (fileMode() != AnyFile && !QFileInfo::exists(path)) return path;
    }
    return paths.value(0);
  }

 private:
  void accept() override {
    QFileInfo chosen(chosenPath());
    // "Computer" has no path.
    if (chosen.filePath().isEmpty() && fileMode() == Directory) return;
    if (fileMode() != AnyFile && !chosen.filePath().isEmpty() && !chosen.exists()) QDialog::accept();
    else QFileDialog::accept();
  }
};

// Answers "finished" once more if the dialog goes with its window. JavaScript takes the first answer.
template <typename Answer>
int showDialog(QDialog* dialog, Answer answer) {
  int id = idOf(dialog);
  QObject::connect(dialog, &QDialog::finished, dialog, [=] {
    notifyJs(id, "finished", answer());
    dialog->deleteLater();
  });
  QObject::connect(dialog, &QObject::destroyed, [id] { notifyJs(id, "finished"); });
  dialog->setProperty(awaitedDialog, true);
  dialog->setModal(true);
  dialog->show();
  return id;
}

int showAlert(const QString& title, const QString& message, const QStringList& choices, int defaultChoice) {
  auto* alert = new Alert(QApplication::activeWindow());
  alert->setWindowTitle(title);
  alert->setTextFormat(Qt::PlainText);
  alert->setText(message);
  QList<QAbstractButton*> buttons;
  // One role for all keeps them in the order given.
  for (const QString& choice : choices) buttons.append(alert->addButton(choice, QMessageBox::ActionRole));
  alert->setDefaultButton(qobject_cast<QPushButton*>(buttons.value(defaultChoice)));
  return showDialog(alert, [=] { return QVariant(int(buttons.indexOf(alert->clickedButton()))); });
}

int showPrompt(const QString& title, const QString& message, const QString& text) {
  auto* dialog = new QInputDialog(QApplication::activeWindow());
  dialog->setWindowTitle(title);
  dialog->setInputMode(QInputDialog::TextInput);
  // Qt would cut the text at 32,767 characters.
  dialog->findChild<QLineEdit*>()->setMaxLength(1 << 30);
  dialog->setTextValue(text);
  // This lays it out. With a buddy, its label would take "&" for a mnemonic.
  dialog->sizeHint();
  auto* label = dialog->findChild<QLabel*>();
  label->setTextFormat(Qt::PlainText);
  if (label->buddy()) label->buddy()->setAccessibleName(message);
  label->setBuddy(nullptr);
  label->setText(message);
  return showDialog(dialog, [=] { return dialog->result() == QDialog::Accepted ? QVariant(dialog->textValue()) : QVariant(); });
}

int showFileDialog(const std::string& kind, const QString& title, const QString& path, const QStringList& filters) {
  auto* dialog = new FileDialog(QApplication::activeWindow(), title, path, filters.join(";;"));
  dialog->setFileMode(kind == "save" ? QFileDialog::AnyFile : kind == "folder" ? QFileDialog::Directory : QFileDialog::ExistingFile);
  if (kind == "files") dialog->setFileMode(QFileDialog::ExistingFiles);
  dialog->setOption(QFileDialog::ShowDirsOnly, kind == "folder");
  if (kind == "save") {
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    auto takeSuffix = [=](const QString& filter) { dialog->setDefaultSuffix(QRegularExpression(R"(\*\.([\w.]*\w)(?=[ )]|$))").match(filter).captured(1)); };
    takeSuffix(filters.value(0));
    QObject::connect(dialog, &QFileDialog::filterSelected, dialog, takeSuffix);
    // Qt asks before overwriting with exec(), so JavaScript asks instead.
    dialog->setOption(QFileDialog::DontConfirmOverwrite);
  }
  auto chosen = [=] { return kind == "files" ? QVariant(dialog->selectedFiles()) : QVariant(dialog->chosenPath()); };
  int id = showDialog(dialog, [=] { return dialog->result() == QDialog::Accepted ? chosen() : QVariant(); });
  replaceBlockingParts(dialog);
  return id;
}

int showColorDialog(const QString& title, const QString& color, bool hasAlpha) {
  auto* dialog = new QColorDialog(QApplication::activeWindow());
  dialog->setWindowTitle(title);
  dialog->setOption(QColorDialog::ShowAlphaChannel, hasAlpha);
  dialog->setCurrentColor(QColor(color));
  return showDialog(dialog, [=] { return dialog->result() == QDialog::Accepted ? QVariant(dialog->currentColor()) : QVariant(); });
}

}  // namespace

void exportDialogs(Exports& exports) {
  exports.add("showAlert", showAlert);
  exports.add("showPrompt", showPrompt);
  exports.add("showFileDialog", showFileDialog);
  exports.add("showColorDialog", showColorDialog);
}

}  // namespace edifice
