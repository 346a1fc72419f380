// Qt delivers a D-Bus signal only to a method that moc has seen. This class is that method, for any signal.
#pragma once
#include <QObject>
#include <QtDBus/QDBusMessage>

namespace edifice {

class BusSignal : public QObject {
  Q_OBJECT

 public:
  using QObject::QObject;

 Q_SIGNALS:
  void received(const QDBusMessage& message);
};

}  // namespace edifice
