// A wrapper is the native half of a NodeGui object. Each gets a record of its class and of the life of what it holds.
#pragma once
#include <napi.h>

#include <memory>

#include "binding.h"

namespace edifice {

// Follows what one wrapper holds. It is destroyed just before its wrapper.
class Lifetime {
 public:
  virtual ~Lifetime() = default;
  // Called before each use. It returns why the wrapper cannot be used, to follow "the QLabel", or else null.
  virtual const char* check() = 0;
};

// Each returns null unless what is held is of its kind.
std::unique_ptr<Lifetime> followItem(const std::type_info& type, void* held);
std::unique_ptr<Lifetime> followIndex(const std::type_info& type, void* held);
std::unique_ptr<Lifetime> followPainting(const std::type_info& type, void* held);

// Ends the painters that a callback has begun on widgets and left active.
void endStrayPainters();

napi_status defineWrapperClass(napi_env env, const char* name, size_t length, napi_callback constructor, size_t count,
                               const napi_property_descriptor* properties, napi_value* result);

// These take a NodeGui object or its native half, and throw unless it can be used.
QObject* heldObject(Napi::Value value);
Lifetime* lifetimeOf(Napi::Value value);

template <typename Wrapper>
auto* heldBy(Napi::Value value) {
  return Wrapper::Unwrap(value.As<Napi::Object>())->getInternalInstance();
}

// The wrapper takes over what it is given.
template <typename Wrapper, typename Held>
Napi::Value newWrapper(Napi::Env env, Held* held) {
  if (!held) return env.Null();
  return Wrapper::constructor.New({Napi::External<Held>::New(env, held)});
}

// Tells NodeGui which class wraps a QTreeView, and returns where that class's constructor is kept.
Napi::FunctionReference& registerTreeView();
Napi::Function defineTreeView(Napi::Env env);

void exportWrapperFunctions(Exports& exports);
void exportFlexNodes(Exports& exports);
void exportListeners(Exports& exports);
void exportOwnership(Exports& exports);
void exportScriptModel(Exports& exports);
void exportWrappedEvents(Exports& exports);
void exportWrappedIndexes(Exports& exports);
void exportWrappedItems(Exports& exports);
void exportWrappedPainters(Exports& exports);

}  // namespace edifice
