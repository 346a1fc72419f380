#include "binding.h"

#include <QColor>
#include <QCursor>
#include <QIcon>

#include "desktop.h"
#include "scrolling.h"
#include "window_places.h"

namespace edifice {

QVariant toVariant(Napi::Value value, int depth) {
  // A cycle would overflow the native stack. Menus, at two levels for each of theirs, go deepest.
  constexpr int maxDepth = 64;
  if (depth > maxDepth) throw Napi::Error::New(value.Env(), "the value is nested too deeply");
  switch (value.Type()) {
    case napi_boolean:
      return value.As<Napi::Boolean>().Value();
    case napi_number: {
      double number = value.As<Napi::Number>().DoubleValue();
      bool whole = number >= INT_MIN && number <= INT_MAX && number == int(number);
      return whole ? QVariant(int(number)) : QVariant(number);
    }
    case napi_string:
      return QString::fromStdU16String(value.As<Napi::String>().Utf16Value());
    case napi_object:
      break;
    default:
      return {};
  }
  if (value.IsTypedArray()) {
    Napi::Uint8Array bytes = value.As<Napi::Uint8Array>();
    return QByteArray(reinterpret_cast<const char*>(bytes.Data()), qsizetype(bytes.ByteLength()));
  }
  if (value.IsArray()) {
    Napi::Array array = value.As<Napi::Array>();
    QVariantList list;
    for (uint32_t i = 0, length = array.Length(); i < length; i++) list.append(toVariant(array.Get(i), depth + 1));
    return list;
  }
  Napi::Object object = value.As<Napi::Object>();
  Napi::Array keys = object.GetPropertyNames();
  QVariantMap map;
  for (uint32_t i = 0; i < keys.Length(); i++) {
    Napi::Value key = keys.Get(i);
    map.insert(toVariant(key).toString(), toVariant(object.Get(key), depth + 1));
  }
  return map;
}

Napi::Value toJs(Napi::Env env, const QVariant& value) {
  switch (value.typeId()) {
    case QMetaType::UnknownType:
      return env.Undefined();
    case QMetaType::Bool:
      return Napi::Boolean::New(env, value.toBool());
    case QMetaType::Int:
    case QMetaType::UInt:
    case QMetaType::LongLong:
    case QMetaType::Float:
    case QMetaType::Double:
      return Napi::Number::New(env, value.toDouble());
    case QMetaType::QByteArray: {
      QByteArray bytes = value.toByteArray();
      return Napi::Buffer<char>::Copy(env, bytes.constData(), size_t(bytes.size()));
    }
    case QMetaType::QSize:
      return toJs(env, QVariantMap{{"width", value.toSize().width()}, {"height", value.toSize().height()}});
    case QMetaType::QRect: {
      QRect rect = value.toRect();
      return toJs(env, QVariantMap{{"x", rect.x()}, {"y", rect.y()}, {"width", rect.width()}, {"height", rect.height()}});
    }
    case QMetaType::QColor:
      return toJs(env, value.value<QColor>().name(QColor::HexArgb));
    case QMetaType::QCursor:
      return toJs(env, int(value.value<QCursor>().shape()));
    case QMetaType::QIcon:
      return toJs(env, value.value<QIcon>().availableSizes().value(0, {0, 0}));
    case QMetaType::QPixmap:
      return toJs(env, value.value<QPixmap>().size());
    case QMetaType::QSizePolicy: {
      auto policy = value.value<QSizePolicy>();
      return toJs(env, QVariantList{int(policy.horizontalPolicy()), int(policy.verticalPolicy())});
    }
    case QMetaType::QStringList:
    case QMetaType::QVariantList: {
      const QVariantList list = value.toList();
      Napi::Array array = Napi::Array::New(env, size_t(list.size()));
      for (uint32_t i = 0; i < uint32_t(list.size()); i++) array.Set(i, toJs(env, list[i]));
      return array;
    }
    case QMetaType::QVariantMap: {
      const QVariantMap map = value.toMap();
      Napi::Object object = Napi::Object::New(env);
      for (auto entry = map.begin(); entry != map.end(); ++entry) object.Set(entry.key().toStdString(), toJs(env, *entry));
      return object;
    }
    default:
      return Napi::String::New(env, value.toString().toStdU16String());
  }
}

// These are not in binding.h, as a change to that compiles every file again.
void exportComposition(Exports& exports);
void exportLog(Exports& exports);
void exportTheme(Exports& exports);
void exportLocales(Exports& exports);
void exportWindowBars(Exports& exports);
void exportDesktopScheme(Exports& exports);

}  // namespace edifice

static Napi::Object initialise(Napi::Env, Napi::Object target) {
  using namespace edifice;
  Exports exports(target);
  for (auto add : {exportAppearance, exportApplication, exportChildren, exportDialogs, exportEditors, exportInput, exportLabel,
                   exportMenus, exportNodeGui, exportOverlays, exportPictures, exportProbe, exportReflection, exportWidgets}) {
    add(exports);
  }
  exportWindowPlaces(exports);
  for (auto add : {exportElementDrag, exportNotifications, exportSharing, exportToasts, exportTray}) add(exports);
  exportCodeEditor(exports);
  exportComposition(exports);
  exportLog(exports);
  exportMarkdown(exports);
  exportDataView(exports);
  exportDataViewProbe(exports);
  exportScrolling(exports);
  exportLocales(exports);
  exportWindowBars(exports);
  exportTheme(exports);
  exportDesktopScheme(exports);
  return target;
}

NODE_API_MODULE(edifice, initialise)
