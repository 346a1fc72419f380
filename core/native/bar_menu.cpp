// Stands in, with menu items, for the widgets that a tool bar has no room for.
#include <QAbstractButton>
#include <QActionGroup>
#include <QComboBox>
#include <QLabel>
#include <QRadioButton>
#include <QTextDocumentFragment>
#include <algorithm>

#include "bars.h"
#include "children.h"

namespace edifice {
namespace {

QString asMenuText(const QString& text) { return text.simplified().replace('&', QLatin1String("&&")); }

QString plainTextOf(const QLabel* label) {
  if (label->textFormat() == Qt::RichText) return QTextDocumentFragment::fromHtml(label->text()).toPlainText();
  return label->text();
}

// The name of a control that shows no text of its own.
QString givenNameOf(const QWidget* widget) {
  QString name = widget->accessibleName();
  for (const QLabel* label : name.isEmpty() ? widget->findChildren<QLabel*>() : QList<QLabel*>()) name += ' ' + plainTextOf(label);
  // Edifice writes every tool tip as markup.
  return asMenuText(name.trimmed().isEmpty() ? QTextDocumentFragment::fromHtml(widget->toolTip()).toPlainText() : name);
}

void addButtonItem(QMenu* menu, QAbstractButton* button) {
  QAction* item = menu->addAction(button->icon(), button->text().isEmpty() ? givenNameOf(button) : button->text());
  item->setEnabled(button->isEnabled());
  item->setCheckable(button->isCheckable());
  item->setChecked(button->isChecked());
  if (qobject_cast<QRadioButton*>(button)) (new QActionGroup(menu))->addAction(item);
  QObject::connect(item, &QAction::triggered, button, &QAbstractButton::click);
}

void addOptionItems(QMenu* menu, QComboBox* box) {
  QString name = givenNameOf(box);
  if (name.isEmpty()) name = asMenuText(box->currentIndex() < 0 ? box->placeholderText() : box->currentText());
  QMenu* options = menu->addMenu(name);
  options->setEnabled(box->isEnabled());
  auto* group = new QActionGroup(options);
  for (int index = 0; index < box->count(); index++) {
    QAction* item = group->addAction(options->addAction(asMenuText(box->itemText(index))));
    item->setCheckable(true);
    item->setChecked(index == box->currentIndex());
    QObject::connect(item, &QAction::triggered, box, [box, index] {
      if (box->isEnabled() && index < box->count()) box->setCurrentIndex(index);
    });
  }
}

}  // namespace

bool fitsInMenu(const QWidget* widget) {
  if (qobject_cast<const QAbstractButton*>(widget)) return true;
  if (const auto* box = qobject_cast<const QComboBox*>(widget)) return !box->isEditable();
  // An element that has `onClick` has a cursor of its own.
  if (widget->focusPolicy() != Qt::NoFocus || widget->testAttribute(Qt::WA_SetCursor)) return false;
  if (qobject_cast<const QLabel*>(widget)) return true;
  const QWidgetList parts = orderedChildren(const_cast<QWidget*>(widget));
  return widget->layout() && std::all_of(parts.begin(), parts.end(), fitsInMenu);
}

void addToMenu(QMenu* menu, QWidget* widget) {
  if (auto* button = qobject_cast<QAbstractButton*>(widget)) return addButtonItem(menu, button);
  if (auto* box = qobject_cast<QComboBox*>(widget)) return addOptionItems(menu, box);
  if (auto* label = qobject_cast<QLabel*>(widget)) {
    if (!label->text().isEmpty()) menu->addAction(asMenuText(plainTextOf(label)))->setEnabled(false);
    return;
  }
  // A view is a group, or a gap between groups. Qt shows no separator at either end, and never two in a row.
  menu->addSeparator();
  for (QWidget* part : orderedChildren(widget)) addToMenu(menu, part);
  menu->addSeparator();
}

}  // namespace edifice
