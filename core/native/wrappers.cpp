#include "wrappers.h"

#include <QAbstractItemModel>
#include <QPointer>
#include <QRegularExpression>
#include <QScopedValueRollback>
#include <exception>

#include "QtCore/QAbstractItemModel/qabstractitemmodel_wrap.h"
#include "wrapped_events.h"

// A name in brackets is Node-API's own function, and not the macro of wrapper_hooks.h.
namespace edifice {
namespace {

struct WrapperRecord {
  void* wrapper;
  napi_finalize finalize;
  const WrapperClass& type;
  bool isEmpty = false;
  QPointer<QObject> object = nullptr;
  std::unique_ptr<Lifetime> lifetime = nullptr;
};

// Tells our records from what other addons have wrapped.
constexpr napi_type_tag recordTag = {0x6564696669636521, 0x7772617070657273};

WrapperRecord* beingConstructed = nullptr;

// Compilers put a length or the word "class" first, and NodeGui calls its subclass of QLabel NLabel.
QString nameOfHeld(const WrapperClass& type) {
  if (!type.heldType) return "Qt object";
  return QString(type.heldType->name()).remove(QRegularExpression("^(\\d+|class )")).replace(QRegularExpression("^N"), "Q");
}

[[noreturn]] void refuseValue(Napi::Value value, const WrapperClass& expected, const WrapperRecord* record) {
  QString given = record ? "a " + nameOfHeld(record->type) : value.IsObject() ? "another kind of object" : "no object";
  throw Napi::TypeError::New(value.Env(), QString("expected a %1, but got %2").arg(nameOfHeld(expected), given).toStdString());
}

WrapperRecord* ownRecord(Napi::Value value) {
  bool isOurs = false;
  void* record = nullptr;
  if (value.IsObject()) napi_check_object_type_tag(value.Env(), value, &recordTag, &isOurs);
  if (isOurs) (napi_unwrap)(value.Env(), value, &record);
  return static_cast<WrapperRecord*>(record);
}

const char* problemWith(const WrapperRecord& record) {
  if (record.isEmpty) return "does not exist";
  // An object loses its class as its destructors run, and those can call listeners.
  if (record.type.canHold && !record.type.canHold(record.object)) return "has been deleted";
  return record.lifetime ? record.lifetime->check() : nullptr;
}

WrapperRecord& usableRecord(Napi::Value value, const WrapperClass& expected) {
  WrapperRecord* record = ownRecord(value);
  // Many of NodeGui's methods pass on an object where they mean its native half.
  if (!record && value.IsObject()) record = ownRecord(value.As<Napi::Object>().Get("native"));
  if (!record) refuseValue(value, expected, nullptr);
  const char* problem = problemWith(*record);
  if (problem) throw Napi::Error::New(value.Env(), QString("the %1 %2").arg(nameOfHeld(record->type), problem).toStdString());
  return *record;
}

bool canStandIn(const WrapperRecord& record, const WrapperClass& expected) {
  if (&record.type == &expected || !expected.heldType) return true;
  if (!expected.canHold || !record.object || !record.type.hasCommonLayout) return false;
  // Views take any model through this class, though it names a subclass.
  if (&expected == &wrapperClass<QAbstractItemModelWrap>) return qobject_cast<QAbstractItemModel*>(record.object) != nullptr;
  return expected.canHold(record.object);
}

void follow(WrapperRecord& record) {
  if (!record.type.held) return;
  void* held = record.type.held(record.wrapper);
  record.isEmpty = !held;
  if (record.type.heldObject) record.object = record.type.heldObject(record.wrapper);
  if (!held || record.object) return;
  for (auto start : {followIndex, followItem, followPainting}) {
    if (!record.lifetime) record.lifetime = start(*record.type.heldType, held);
  }
}

napi_value constructWrapper(napi_env env, napi_callback_info info) {
  void* constructor = nullptr;
  napi_get_cb_info(env, info, nullptr, nullptr, nullptr, &constructor);
  QScopedValueRollback<WrapperRecord*> outer(beingConstructed, nullptr);
  napi_value result = reinterpret_cast<napi_callback>(constructor)(env, info);
  if (result && beingConstructed) follow(*beingConstructed);
  return result;
}

void finalizeWrapper(napi_env env, void* data, void*) {
  std::unique_ptr<WrapperRecord> record(static_cast<WrapperRecord*>(data));
  record->lifetime.reset();
  record->finalize(env, record->wrapper, nullptr);
}

}  // namespace

#pragma push_macro("napi_define_class")
#undef napi_define_class
napi_status defineWrapperClass(napi_env env, const char* name, size_t length, napi_callback constructor, size_t count,
                               const napi_property_descriptor* properties, napi_value* result) {
  return napi_define_class(env, name, length, constructWrapper, reinterpret_cast<void*>(constructor), count, properties, result);
}
#pragma pop_macro("napi_define_class")

napi_status wrap(napi_env env, napi_value object, void* wrapper, napi_finalize finalize, napi_ref* result, const WrapperClass& type) {
  std::unique_ptr<WrapperRecord> record(new WrapperRecord{wrapper, finalize, type});
  napi_status status = (napi_wrap)(env, object, record.get(), finalizeWrapper, nullptr, result);
  if (status != napi_ok) return status;
  beingConstructed = record.release();
  return napi_type_tag_object(env, object, &recordTag);
}

napi_status unwrap(napi_env env, napi_value object, void** result, const WrapperClass& expected) {
  WrapperRecord& record = usableRecord({env, object}, expected);
  if (!canStandIn(record, expected)) refuseValue({env, object}, expected, &record);
  *result = record.wrapper;
  return napi_ok;
}

// Only a constructor that throws gets here.
napi_status removeWrap(napi_env env, napi_value object) {
  void* record = nullptr;
  napi_status status = (napi_remove_wrap)(env, object, &record);
  if (record == beingConstructed) beingConstructed = nullptr;
  delete static_cast<WrapperRecord*>(record);
  return status;
}

napi_status readExternal(napi_env env, napi_value external, void** result, EventTest test) {
  bool isExternal = Napi::Value(env, external).IsExternal();
  if (isExternal) (napi_get_value_external)(env, external, result);
  bool isEvent = isExternal && LiveEvent::isTicket(*result);
  if (test && !isEvent) throw Napi::TypeError::New(env, "expected the argument that an event's listener gets");
  if (!isExternal || (isEvent && !test)) throw Napi::TypeError::New(env, "no overload takes these arguments");
  if (!isEvent) return napi_ok;
  std::unique_ptr<Lifetime> lifetime = followEvent(*result, test);
  *result = LiveEvent::find(*result);
  if (beingConstructed) beingConstructed->lifetime = std::move(lifetime);
  return napi_ok;
}

// NodeGui sets an error for JavaScript and then runs on with what it has just refused. A C++ exception stops it.
// Node-API's entry point catches that and comes here again, from inside its handler.
napi_status throwToJs(napi_env env, napi_value error) {
  if (!std::current_exception()) throw Napi::Error(env, error);
  return (napi_throw)(env, error);
}

// Qt is further down the stack, so what a listener deletes must stay until Qt has returned.
napi_status callJs(napi_env env, napi_value receiver, napi_value function, size_t count, const napi_value* args, napi_value* result) {
  Busy busy;
  napi_status status = (napi_call_function)(env, receiver, function, count, args, result);
  endStrayPainters();
  return status;
}

QObject* heldObject(Napi::Value value) {
  WrapperRecord& record = usableRecord(value, {});
  if (!record.object) refuseValue(value, {&typeid(QObject)}, &record);
  return record.object;
}

Lifetime* lifetimeOf(Napi::Value value) { return usableRecord(value, {}).lifetime.get(); }

void exportWrapperFunctions(Exports& exports) {
  for (auto add : {exportFlexNodes, exportListeners, exportOwnership, exportScriptModel, exportWrappedEvents, exportWrappedIndexes,
                   exportWrappedItems, exportWrappedPainters}) {
    add(exports);
  }
  exports.add("isUsable", [](Napi::Value value) {
    WrapperRecord* record = ownRecord(value);
    return record && !problemWith(*record);
  });
}

}  // namespace edifice
