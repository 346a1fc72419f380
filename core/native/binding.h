// Exposes plain C++ functions to JavaScript. core/qt/addon/types.ts declares and documents each of them.
#pragma once
#include <napi.h>

#include <QEvent>
#include <QVariant>
#include <QWidget>
#include <stdexcept>
#include <tuple>
#include <type_traits>
#include <vector>

#include "registry.h"

namespace edifice {

QVariant toVariant(Napi::Value value, int depth = 0);
Napi::Value toJs(Napi::Env env, const QVariant& value);

[[noreturn]] inline void fail(const QString& message) { throw std::runtime_error(message.toStdString()); }

// An object is passed by its id. `gone` is set if it no longer exists.
template <typename T>
T argument(Napi::Value value, bool& gone) {
  if constexpr (std::is_same_v<T, Napi::Value>) {
    return value;
  } else if constexpr (std::is_same_v<T, int>) {
    return value.As<Napi::Number>().Int32Value();
  } else if constexpr (std::is_same_v<T, std::vector<int>>) {
    Napi::Array array = value.As<Napi::Array>();
    std::vector<int> numbers(array.Length());
    for (uint32_t i = 0; i < numbers.size(); i++) numbers[i] = array.Get(i).As<Napi::Number>().Int32Value();
    return numbers;
  } else if constexpr (std::is_same_v<T, std::string>) {
    return value.As<Napi::String>().Utf8Value();
  } else if constexpr (std::is_pointer_v<T>) {
    T object = dynamic_cast<T>(objectOf(value.As<Napi::Number>().Int32Value()));
    gone |= !object;
    return object;
  } else if constexpr (std::is_same_v<T, QVariant>) {
    return toVariant(value);
  } else {
    return toVariant(value).value<T>();
  }
}

class Exports {
 public:
  explicit Exports(Napi::Object target) : target(target) {}

  // A call on an object that is gone does nothing: users can delete a widget through its ref.
  template <typename Lambda>
  void add(const char* name, Lambda lambda) {
    addFunction(name, +lambda);
  }

  // It reads no arguments, and so unlike other calls is not followed by a pump: see napi_hooks.cpp.
  void addSilent(const char* name, napi_callback callback) {
    napi_value function;
    napi_create_function(target.Env(), name, NAPI_AUTO_LENGTH, callback, nullptr, &function);
    target.Set(name, function);
  }

 private:
  Napi::Object target;

  template <typename Result, typename... Args>
  void addFunction(const char* name, Result (*function)(Args...)) {
    auto call = [function](const Napi::CallbackInfo& info) -> Napi::Value {
      try {
        return invoke(info, function, std::index_sequence_for<Args...>());
      } catch (const Napi::Error&) {
        throw;
      } catch (const std::exception& error) {
        // Node-API would let any other kind end the process.
        throw Napi::Error::New(info.Env(), error.what());
      }
    };
    target.Set(name, Napi::Function::New(target.Env(), call, name));
  }

  template <typename Result, typename... Args, size_t... Index>
  static Napi::Value invoke(const Napi::CallbackInfo& info, Result (*function)(Args...), std::index_sequence<Index...>) {
    bool gone = false;
    std::tuple<std::decay_t<Args>...> args{argument<std::decay_t<Args>>(info[Index], gone)...};
    if (gone) return info.Env().Undefined();
    if constexpr (std::is_void_v<Result>) {
      std::apply(function, args);
      return info.Env().Undefined();
    } else if constexpr (std::is_same_v<Result, Napi::Value>) {
      return std::apply(function, args);
    } else {
      return toJs(info.Env(), QVariant(std::apply(function, args)));
    }
  }
};

void exportAppearance(Exports& exports);
void exportApplication(Exports& exports);
void exportCodeEditor(Exports& exports);
void exportChildren(Exports& exports);
void exportDataView(Exports& exports);
void exportDataViewProbe(Exports& exports);
void exportDialogs(Exports& exports);
void exportEditors(Exports& exports);
void exportInput(Exports& exports);
void exportLabel(Exports& exports);
void exportMarkdown(Exports& exports);
void exportMenus(Exports& exports);
void exportNodeGui(Exports& exports);
void exportOverlays(Exports& exports);
void exportPictures(Exports& exports);
void exportProbe(Exports& exports);
void exportReflection(Exports& exports);
void exportWidgets(Exports& exports);

}  // namespace edifice
