// Properties, slots and signals by name, so that most of an element needs no C++ of its own.
#include <QMetaMethod>
#include <QMetaProperty>
#include <QPointer>
#include <QStyle>

#include "binding.h"
#include "children.h"
#include "names.h"

namespace edifice {
namespace {

// Receives any signal: each distinct one gets a slot number past those that moc knows.
class Relay : public QObject {
 public:
  void listen(QObject* sender, const std::string& signature) {
    int index = sender->metaObject()->indexOfSignal(signature.c_str());
    if (index < 0) fail(QString("%1 has no signal %2").arg(sender->metaObject()->className(), signature.c_str()));
    QMetaMethod signal = sender->metaObject()->method(index);
    if (!known.contains(signal)) known.append(signal);
    QMetaObject::connect(sender, index, this, QObject::staticMetaObject.methodCount() + int(known.indexOf(signal)));
  }

  int qt_metacall(QMetaObject::Call call, int slot, void** args) override {
    slot = QObject::qt_metacall(call, slot, args);
    if (slot < 0 || call != QMetaObject::InvokeMetaMethod) return slot;
    QMetaMethod signal = known[slot];
    QVariantList values;
    for (int i = 0; i < signal.parameterCount(); i++) values.append(QVariant(signal.parameterMetaType(i), args[i + 1]));
    notifyJs(knownId(sender()), signal.methodSignature().constData(), values);
    return -1;
  }

 private:
  QList<QMetaMethod> known;
};

// Sizes and rectangles arrive as lists of numbers.
void setProperty(QObject* object, const std::string& name, QVariant value) {
  if (value.typeId() == QMetaType::QVariantList) {
    const QVariantList list = value.toList();
    int type = object->property(name.c_str()).typeId();
    if (type == QMetaType::QSize) value = QSize(list.value(0).toInt(), list.value(1).toInt());
    else if (type == QMetaType::QRect) value = QRect(list.value(0).toInt(), list.value(1).toInt(), list.value(2).toInt(), list.value(3).toInt());
    else value = value.toStringList();
  }
  // Under an ancestor's sheet, Qt tells a widget of its own only if it is polished. It would keep the old metrics.
  auto* styled = name == "styleSheet" ? qobject_cast<QWidget*>(object) : nullptr;
  if (styled && styled->style()->inherits("QStyleSheetStyle")) styled->ensurePolished();
  // A repaint that no one could see would still have Qt compare the widget with all its ancestors' siblings.
  QPointer<QWidget> unseen = name == "text" ? qobject_cast<QWidget*>(object) : nullptr;
  if (unseen && !(unseen->isVisible() && unseen->updatesEnabled() && isOutOfView(unseen))) unseen = nullptr;
  if (unseen) unseen->setAttribute(Qt::WA_UpdatesDisabled);
  QString refusal = writeProperty(object, name, value);
  if (unseen) unseen->setAttribute(Qt::WA_UpdatesDisabled, false);
  if (!refusal.isEmpty()) fail(refusal);
}

QVariant getProperty(QObject* object, const std::string& name) {
  QVariant value = object->property(name.c_str());
  if (!value.isValid()) checkPropertyName(object, name);
  QMetaProperty property = object->metaObject()->property(object->metaObject()->indexOfProperty(name.c_str()));
  if (!property.isEnumType()) return value;
  int number = *static_cast<const int*>(value.constData());
  QMetaEnum names = property.enumerator();
  return QString::fromLatin1(names.isFlag() ? names.valueToKeys(number) : QByteArray(names.valueToKey(number)));
}

}  // namespace

void exportReflection(Exports& exports) {
  exports.add("set", setProperty);
  exports.add("get", getProperty);
  exports.add("call", [](QObject* object, const std::string& slot) { callSlot(object, slot); });
  exports.add("connect", [](QObject* sender, const std::string& signature) {
    static auto* relay = new Relay;
    relay->listen(sender, signature);
  });
}

}  // namespace edifice
