// Each of NodeGui's classes is defined only when an app uses it.
#include "QtWidgets/QPainter/qpainter_wrap.h"
#include "binding.h"
#include "names.h"
#include "nodegui_bridge.h"
#include "wrappers.h"

#pragma push_macro("NODE_API_MODULE")
#undef NODE_API_MODULE
#define NODE_API_MODULE(name, initialise)
#include "src/cpp/main.cpp"
#pragma pop_macro("NODE_API_MODULE")

// application.cpp makes the application, and event_loop.cpp runs it.
void qodeIntegration::integrate() {}
namespace qode {
int qode_argc = 0;
char** qode_argv = nullptr;
}  // namespace qode

namespace edifice {

// NodeGui's table of wrappers is private, and an explicit instantiation may name a private member.
QMap<uint64_t, CachedObject>& wrapperTable();
template <auto table>
struct OpensWrapperTable {
  friend QMap<uint64_t, CachedObject>& wrapperTable() { return WrapperCache::instance.*table; }
};
template struct OpensWrapperTable<&WrapperCache::cache>;

namespace {

// Never destroyed, as objects may still go while the process ends.
auto& references = *new QHash<QObject*, napi_ref>;

// NodeGui's own deletes neither the reference that it overwrites nor the last, and so keeps every wrapper for good.
void storeWrapper(Napi::Value wrapper, Napi::Value external) {
  napi_env env = wrapper.Env();
  QObject* object = external.As<Napi::External<QObject>>().Data();
  if (!object) return;
  uint64_t key = extrautils::hashPointerTo53bit(object);
  if (auto old = wrapperTable().constFind(key); old != wrapperTable().constEnd() && old->env == env) napi_delete_reference(env, old->ref);
  WrapperCache::instance.store(env, key, object, wrapper.As<Napi::Object>(), false);
  // After NodeGui's connection, which still uses the reference.
  if (!references.contains(object)) {
    QObject::connect(object, &QObject::destroyed, [env, object] { napi_delete_reference(env, references.take(object)); });
  }
  references.insert(object, wrapperTable().value(key).ref);
}

// Defines a class, and returns its constructor.
using Definer = Napi::Function (*)(Napi::Env);

template <typename Wrapper>
Napi::Function defineClass(Napi::Env env) {
  Wrapper::init(env, Napi::Object::New(env));
  return Wrapper::constructor.Value();
}

auto& definers = *new QHash<QString, Definer>;

// Returns the functions that belong to no class. NodeGui makes the objects that it returns through each class's
// `constructor`, so until the class is defined, that holds a function from `standInFor` which defines it.
Napi::Value prepareNodeGui(Napi::Value standInFor) {
  Napi::Env env = standInFor.Env();
  auto defer = [&](const char* name, Napi::FunctionReference& constructor, Definer define) {
    definers.insert(name, define);
    constructor = Napi::Persistent(standInFor.As<Napi::Function>().Call({Napi::String::New(env, name)}).As<Napi::Function>());
  };
#define EDIFICE_DEFER_CLASS(name) defer(#name, name##Wrap::constructor, defineClass<name##Wrap>)
#include "nodegui_classes.inc"
#undef EDIFICE_DEFER_CLASS
  defer("QTreeView", registerTreeView(), defineTreeView);
  Napi::Object functions = QStyleFactoryWrap::init(env, WrapperCache::init(env, Napi::Object::New(env)));
  Exports(functions).add("WrapperCache_store", storeWrapper);
  return functions;
}

// The class that NodeGui's own search would find.
QString wrapperClassOf(QObject* object) {
  static const QStringList wrapped = [] {
    QStringList names{"QTreeView"};
#pragma push_macro("QOBJECT_REGISTER_WRAPPER")
#undef QOBJECT_REGISTER_WRAPPER
#define QOBJECT_REGISTER_WRAPPER(type, wrapper) names.append(#type)
#define EDIFICE_DEFER_CLASS(name)
#include "nodegui_classes.inc"
#undef EDIFICE_DEFER_CLASS
#pragma pop_macro("QOBJECT_REGISTER_WRAPPER")
    return names;
  }();
  const QMetaObject* type = object->metaObject();
  while (!wrapped.contains(type->className())) type = type->superClass();
  return type->className();
}

Napi::Value defineNodeGuiClass(Napi::Value name) {
  Napi::Env env = name.Env();
  Definer define = definers.value(toVariant(name).toString());
  return define ? define(env) : env.Undefined();
}

}  // namespace

void silenceNodeGui() {
  WrapperCache::destroyedCallback.Reset();
  for (QObject* object : references.keys()) object->blockSignals(true);
}

void exportNodeGui(Exports& exports) {
  exports.add("prepareNodeGui", prepareNodeGui);
  exports.add("defineNodeGuiClass", defineNodeGuiClass);
  exportWrapperFunctions(exports);
  exports.add("wrapperClassOf", wrapperClassOf);
  exports.add("beginPainting", [](Napi::Value wrapper, QWidget* widget) {
    QPainter* painter = QPainterWrap::Unwrap(wrapper.As<Napi::Object>())->getInternalInstance();
    painter->begin(widget);
    if (!widget->contentsMargins().isNull()) painter->setClipRect(widget->contentsRect());
    painter->translate(widget->contentsRect().topLeft());
    return widget->contentsRect().size();
  });
  exports.add("wrap", [](Napi::Value id) -> Napi::Value {
    return WrapperCache::instance.getWrapper(id.Env(), objectOf(id.As<Napi::Number>().Int32Value()), true);
  });
  exports.add("dispose", [](Napi::Value external) { dispose(external.As<Napi::External<QObject>>().Data()); });
  exports.add("invoke", [](Napi::Value external, const std::string& slot) {
    callSlot(external.As<Napi::External<QObject>>().Data(), slot);
  });
  exports.add("elementAround", [](Napi::Value external) {
    QObject* object = external.As<Napi::External<QObject>>().Data();
    while (object && !elementId(object)) object = object->parent();
    return elementId(object);
  });
  exports.add("adopt", [](Napi::Value external) {
    auto* widget = qobject_cast<QWidget*>(external.As<Napi::External<QObject>>().Data());
    if (!widget) fail("it is not a widget");
    if (elementId(widget)) fail("that widget is in use by another element");
    return addElement(widget);
  });
}

}  // namespace edifice
