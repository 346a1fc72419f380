#include "names.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDateTimeEdit>
#include <QDialog>
#include <QGroupBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QMetaProperty>
#include <QProgressBar>
#include <QPushButton>
#include <QSlider>
#include <QSpinBox>
#include <QSplitter>
#include <QTabBar>
#include <QTabWidget>
#include <QTextEdit>
#include <unordered_map>

#include "binding.h"

namespace edifice {
namespace {

// Edifice adds these to Qt's objects. Those without its prefix are read by styles.
bool isOwnProperty(const std::string& name) {
  return name == "css_class" || name == "titled" || name == "variant" || name.rfind("edifice", 0) == 0;
}

QString noSuchProperty(const QObject* object, const std::string& name) {
  return QString("%1 has no property %2").arg(object->metaObject()->className(), name.c_str());
}

template <typename... Widgets>
bool anyHasProperty(const std::string& name) {
  return ((Widgets::staticMetaObject.indexOfProperty(name.c_str()) >= 0) || ...);
}

// Qt compares the name with each of some 130 properties in turn.
int indexOfProperty(const QMetaObject* type, const std::string& name) {
  static auto& known = *new std::unordered_map<std::string, QHash<const QMetaObject*, int>>;
  QHash<const QMetaObject*, int>& indexes = known[name];
  auto found = indexes.constFind(type);
  return found == indexes.constEnd() ? *indexes.insert(type, type->indexOfProperty(name.c_str())) : *found;
}

}  // namespace

QString writeProperty(QObject* object, const std::string& name, const QVariant& value) {
  const QMetaObject* type = object->metaObject();
  int index = indexOfProperty(type, name);
  if (index < 0) {
    if (!isOwnProperty(name)) return noSuchProperty(object, name);
    object->setProperty(name.c_str(), value);
    return {};
  }
  QMetaProperty property = type->property(index);
  if (property.write(object, value)) return {};
  QString subject = QString("The property %1 of %2").arg(name.c_str(), type->className());
  if (!property.isWritable()) return subject + " is read-only";
  QStringList keys;
  for (int i = 0; i < property.enumerator().keyCount(); i++) keys.append(property.enumerator().key(i));
  QString expected = keys.isEmpty() ? QString("a value of the type ") + property.typeName() : "one of " + keys.join(", ");
  return QString("%1 cannot be \"%2\". It takes %3").arg(subject, value.toString(), expected);
}

void checkPropertyName(const QObject* object, const std::string& name) {
  if (isOwnProperty(name) || object->metaObject()->indexOfProperty(name.c_str()) >= 0) return;
  if (!anyHasProperty<QCheckBox, QComboBox, QDateTimeEdit, QDialog, QGroupBox, QLabel, QLineEdit, QMenu, QProgressBar, QPushButton, QSlider,
                      QSpinBox, QSplitter, QTabBar, QTabWidget, QTextEdit>(name)) {
    fail(noSuchProperty(object, name));
  }
}

void callSlot(QObject* object, const std::string& name) {
  const QMetaObject* type = object->metaObject();
  int index = type->indexOfMethod((name + "()").c_str());
  if (index < 0) fail(QString("%1 has no slot %2()").arg(type->className(), name.c_str()));
  type->method(index).invoke(object);
}

}  // namespace edifice
