// NodeGui has no QTreeView, and no other view can show a model that is shaped like a tree.
#include <QHeaderView>
#include <QPointer>
#include <QTreeView>

#include "QtWidgets/QAbstractItemView/qabstractitemview_macro.h"
#include "QtWidgets/QWidget/qwidget_wrap.h"
#include "core/NodeWidget/nodewidget.h"
#include "wrappers.h"

namespace edifice {
namespace {

class TreeView : public QTreeView, public NodeWidget {
 public:
  using QTreeView::QTreeView;
  EVENTWIDGET_IMPLEMENTATIONS(QTreeView)

  // JavaScript subscribes to its signals through listeners.cpp.
  void connectSignalsToEventEmitter() override {}
};

class QTreeViewWrap : public Napi::ObjectWrap<QTreeViewWrap> {
  QABSTRACTITEMVIEW_WRAPPED_METHODS_DECLARATION

 private:
  QPointer<QTreeView> instance;

 public:
  static inline Napi::FunctionReference& constructor = *new Napi::FunctionReference;

  explicit QTreeViewWrap(const Napi::CallbackInfo& info) : Napi::ObjectWrap<QTreeViewWrap>(info) {
    if (info[0].IsExternal()) instance = info[0].As<Napi::External<QTreeView>>().Data();
    else instance = new TreeView(info[0].IsUndefined() ? nullptr : heldBy<NodeWidgetWrap>(info[0]));
    rawData = extrautils::configureQWidget(instance, true);
  }

  QTreeView* getInternalInstance() { return instance; }

  Napi::Value header(const Napi::CallbackInfo& info) { return WrapperCache::instance.getWrapper(info.Env(), instance->header()); }

  Napi::Value isExpanded(const Napi::CallbackInfo& info) {
    return Napi::Boolean::New(info.Env(), instance->isExpanded(*heldBy<QModelIndexWrap>(info[0])));
  }

  void setExpanded(const Napi::CallbackInfo& info) { instance->setExpanded(*heldBy<QModelIndexWrap>(info[0]), info[1].ToBoolean()); }

  static Napi::Function define(Napi::Env env) {
    return DefineClass(
        env, "QTreeView",
        {InstanceMethod("header", &QTreeViewWrap::header), InstanceMethod("isExpanded", &QTreeViewWrap::isExpanded),
         InstanceMethod("setExpanded", &QTreeViewWrap::setExpanded), QABSTRACTITEMVIEW_WRAPPED_METHODS_EXPORT_DEFINE(QTreeViewWrap)});
  }
};

}  // namespace

Napi::FunctionReference& registerTreeView() {
  QOBJECT_REGISTER_WRAPPER(QTreeView, QTreeViewWrap);
  return QTreeViewWrap::constructor;
}

Napi::Function defineTreeView(Napi::Env env) {
  Napi::Function function = QTreeViewWrap::define(env);
  QTreeViewWrap::constructor = Napi::Persistent(function);
  return function;
}

}  // namespace edifice
