// NodeGui hears only of the objects that it has made. This passes on the signals and events of those that Qt has made.
#include <QApplication>
#include <QMetaMethod>
#include <QPointer>
#include <QScopedValueRollback>

#include "QtCore/QDate/qdate_wrap.h"
#include "QtCore/QDateTime/qdatetime_wrap.h"
#include "QtCore/QModelIndex/qmodelindex_wrap.h"
#include "QtCore/QPoint/qpoint_wrap.h"
#include "QtCore/QRect/qrect_wrap.h"
#include "QtCore/QSize/qsize_wrap.h"
#include "QtCore/QTime/qtime_wrap.h"
#include "QtCore/QUrl/qurl_wrap.h"
#include "QtWidgets/QListWidgetItem/qlistwidgetitem_wrap.h"
#include "QtWidgets/QStandardItem/qstandarditem_wrap.h"
#include "core/Events/eventwidget.h"
#include "core/WrapperCache/wrappercache.h"
#include "wrappers.h"

namespace edifice {
namespace {

template <typename Wrapper, typename Value>
Napi::Value wrapCopy(Napi::Env env, void* data) {
  return newWrapper<Wrapper>(env, new Value(*static_cast<Value*>(data)));
}

// Arguments take the forms that NodeGui gives them in its own signals.
Napi::Value signalArgument(Napi::Env env, QMetaType type, void* data) {
  if (type.flags() & QMetaType::PointerToQObject) return WrapperCache::instance.getWrapper(env, *static_cast<QObject**>(data));
  if (type.flags() & QMetaType::IsEnumeration) return Napi::Number::New(env, QVariant(type, data).toInt());
  if (type == QMetaType::fromType<QListWidgetItem*>()) return newWrapper<QListWidgetItemWrap>(env, *static_cast<QListWidgetItem**>(data));
  if (type == QMetaType::fromType<QStandardItem*>()) return newWrapper<QStandardItemWrap>(env, *static_cast<QStandardItem**>(data));
  switch (type.id()) {
    case QMetaType::QDate: return wrapCopy<QDateWrap, QDate>(env, data);
    case QMetaType::QDateTime: return wrapCopy<QDateTimeWrap, QDateTime>(env, data);
    case QMetaType::QModelIndex: return wrapCopy<QModelIndexWrap, QModelIndex>(env, data);
    case QMetaType::QPoint: return wrapCopy<QPointWrap, QPoint>(env, data);
    case QMetaType::QRect: return wrapCopy<QRectWrap, QRect>(env, data);
    case QMetaType::QSize: return wrapCopy<QSizeWrap, QSize>(env, data);
    case QMetaType::QTime: return wrapCopy<QTimeWrap, QTime>(env, data);
    case QMetaType::QUrl: return wrapCopy<QUrlWrap, QUrl>(env, data);
    default: return toJs(env, QVariant(type, data));
  }
}

// Passes on one signal or one type of event of one object.
class ObjectListener : public QObject, public EventWidget {
 public:
  ObjectListener(QObject* source, Napi::Function emitter) {
    emitOnNode = Napi::Persistent(emitter);
    connect(source, &QObject::destroyed, this, &QObject::deleteLater);
  }

  // The slot's number is the first past those that moc knows.
  void listenToSignal(QObject* source, const QMetaMethod& method) {
    signal = method;
    QMetaObject::connect(source, signal.methodIndex(), this, QObject::staticMetaObject.methodCount());
  }

  int qt_metacall(QMetaObject::Call call, int slot, void** args) override {
    slot = QObject::qt_metacall(call, slot, args);
    if (slot < 0 || call != QMetaObject::InvokeMetaMethod) return slot;
    Napi::Env env = emitOnNode.Env();
    try {
      Napi::HandleScope scope(env);
      std::vector<napi_value> values{Napi::String::New(env, signal.name().constData())};
      for (int i = 0; i < signal.parameterCount(); i++) values.push_back(signalArgument(env, signal.parameterMetaType(i), args[i + 1]));
      emitOnNode.Call(values);
    } catch (const Napi::Error&) {  // NOLINT(bugprone-empty-catch)
      // JavaScript reports what a listener throws, and no exception may pass through Qt.
    }
    return -1;
  }

  bool eventFilter(QObject* source, QEvent* event) override {
    if (event == resent || !subscribedEvents.count(event->type())) return false;
    if (!runsAfterDefault) return EventWidget::event(event);
    // A filter runs first, so it has the event delivered itself, and then keeps Qt from doing so again.
    QScopedValueRollback<QEvent*> resending(resent, event);
    eventAfterDefault(event, qApp->QApplication::notify(source, event));
    if (event->isInputEvent()) event->accept();
    return true;
  }

  bool runsAfterDefault = false;

 private:
  QMetaMethod signal;
  QEvent* resent = nullptr;
};

// A signal with default arguments comes first in its fullest form.
QMetaMethod signalCalled(const QMetaObject* type, const std::string& name) {
  for (int i = 0; i < type->methodCount(); i++) {
    QMetaMethod method = type->method(i);
    if (method.methodType() == QMetaMethod::Signal && method.name() == name.c_str()) return method;
  }
  return {};
}

void listenToObject(Napi::Value wrapper, const std::string& name, bool afterDefault, Napi::Value emitter) {
  QObject* source = heldObject(wrapper);
  QMetaMethod signal = signalCalled(source->metaObject(), name);
  if (!signal.isValid() && !EventsMap::eventTypes.count(name)) {
    fail(QString("%1 has no signal or event called %2").arg(source->metaObject()->className(), name.c_str()));
  }
  auto* listener = new ObjectListener(source, emitter.As<Napi::Function>());
  if (signal.isValid()) return listener->listenToSignal(source, signal);
  listener->runsAfterDefault = afterDefault;
  listener->subscribeToQtEvent(name);
  source->installEventFilter(listener);
}

}  // namespace

void exportListeners(Exports& exports) { exports.add("listenToObject", listenToObject); }

}  // namespace edifice
