// NodeGui casts whatever JavaScript passes to the class that it hopes for, and uses it even if Qt has deleted it.
// These hooks let wrappers.cpp check each such cast. A change to this file compiles all of NodeGui again.
#pragma once
#include <node_api.h>

#include <type_traits>
#include <typeinfo>
#include <utility>

class EventWidget;
class QEvent;
class QObject;

namespace edifice {

// Describes one of NodeGui's wrapper classes. A function that does not apply to it is null.
struct WrapperClass {
  const std::type_info* heldType = nullptr;
  // The wrappers of QObjects share one layout, so NodeGui can treat one as another, unless it has further bases.
  bool hasCommonLayout = true;
  void* (*held)(void* wrapper) = nullptr;
  QObject* (*heldObject)(void* wrapper) = nullptr;
  bool (*canHold)(QObject* object) = nullptr;
};

template <typename Wrapper, typename Held = std::remove_pointer_t<decltype(std::declval<Wrapper&>().getInternalInstance())>>
constexpr WrapperClass describeWrapper(int) {
  WrapperClass result;
  result.heldType = &typeid(Held);
  result.hasCommonLayout = !std::is_convertible_v<Wrapper*, EventWidget*>;
  result.held = [](void* wrapper) -> void* { return static_cast<Wrapper*>(wrapper)->getInternalInstance(); };
  if constexpr (std::is_convertible_v<Held*, QObject*>) {
    result.heldObject = [](void* wrapper) -> QObject* { return static_cast<Wrapper*>(wrapper)->getInternalInstance(); };
    result.canHold = [](QObject* object) { return dynamic_cast<Held*>(object) != nullptr; };
  }
  return result;
}

// For the classes that hold nothing, one of which NodeGui uses to mean any wrapper.
template <typename Wrapper>
constexpr WrapperClass describeWrapper(...) {
  return {};
}

template <typename Wrapper>
inline const WrapperClass wrapperClass = describeWrapper<Wrapper>(0);

using EventTest = bool (*)(QEvent* event);

template <typename Type>
constexpr EventTest eventTest() {
  if constexpr (std::is_convertible_v<Type*, QEvent*>) return [](QEvent* event) { return dynamic_cast<Type*>(event) != nullptr; };
  else return nullptr;
}

napi_status wrap(napi_env env, napi_value object, void* wrapper, napi_finalize finalize, napi_ref* result, const WrapperClass& type);
napi_status unwrap(napi_env env, napi_value object, void** result, const WrapperClass& expected);
napi_status removeWrap(napi_env env, napi_value object);
// The test is null unless an event is expected.
napi_status readExternal(napi_env env, napi_value external, void** result, EventTest test);
napi_status throwToJs(napi_env env, napi_value error);
napi_status callJs(napi_env env, napi_value receiver, napi_value function, size_t count, const napi_value* args, napi_value* result);

}  // namespace edifice

// Only node-addon-api's ObjectWrap<T> and External<T> make the first four calls, so `T` is in scope.
#define napi_wrap(env, object, wrapper, finalize, hint, result) \
  edifice::wrap(env, object, wrapper, finalize, result, edifice::wrapperClass<T>)
#define napi_unwrap(env, object, result) edifice::unwrap(env, object, result, edifice::wrapperClass<T>)
#define napi_remove_wrap(env, object, result) edifice::removeWrap(env, object)
#define napi_get_value_external(env, external, result) edifice::readExternal(env, external, result, edifice::eventTest<T>())
#define napi_throw(env, error) edifice::throwToJs(env, error)
#define napi_call_function(...) edifice::callJs(__VA_ARGS__)
