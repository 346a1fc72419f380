// A QModelIndex points to its model, and in Qt's own models to an item. JavaScript can keep one longer than either.
#include <QAbstractItemView>
#include <QComboBox>
#include <QItemSelectionModel>
#include <QPointer>

#include "QtCore/QAbstractItemModel/nabstractitemmodel.hpp"
#include "QtCore/QModelIndex/qmodelindex_wrap.h"
#include "wrappers.h"

namespace edifice {
namespace {

// The index becomes invalid when what it points to has gone.
class IndexLifetime : public Lifetime {
 public:
  explicit IndexLifetime(QModelIndex* index)
      : index(index), model(index->model()), holdsPointer(!dynamic_cast<const NAbstractItemModel*>(index->model())) {
    if (holdsPointer) persistent = *index;
  }

  const char* check() override {
    if (!model) *index = QModelIndex();
    else if (holdsPointer) *index = persistent;
    return nullptr;
  }

 private:
  QModelIndex* index;
  QPointer<const QAbstractItemModel> model;
  bool holdsPointer;
  QPersistentModelIndex persistent;
};

const QObject* modelOf(QObject* object) {
  if (auto* view = qobject_cast<QAbstractItemView*>(object)) return view->model();
  if (auto* selection = qobject_cast<QItemSelectionModel*>(object)) return selection->model();
  if (auto* box = qobject_cast<QComboBox*>(object)) return box->model();
  return qobject_cast<QAbstractItemModel*>(object);
}

}  // namespace

std::unique_ptr<Lifetime> followIndex(const std::type_info& type, void* held) {
  auto* index = static_cast<QModelIndex*>(held);
  if (type != typeid(QModelIndex) || !index->model()) return nullptr;
  return std::make_unique<IndexLifetime>(index);
}

void exportWrappedIndexes(Exports& exports) {
  exports.add("indexIsFor", [](Napi::Value index, Napi::Value user) {
    const QObject* model = heldBy<QModelIndexWrap>(index)->model();
    return !model || model == modelOf(heldObject(user));
  });
  exports.add("cellWidget", [](Napi::Value view, int row, int column) -> Napi::Value {
    auto* itemView = qobject_cast<QAbstractItemView*>(heldObject(view));
    QWidget* widget = itemView && itemView->model() ? itemView->indexWidget(itemView->model()->index(row, column)) : nullptr;
    return WrapperCache::instance.getWrapper(view.Env(), widget);
  });
  exports.add("indexWidget", [](Napi::Value view, Napi::Value index) -> Napi::Value {
    auto* itemView = qobject_cast<QAbstractItemView*>(heldObject(view));
    return WrapperCache::instance.getWrapper(view.Env(), itemView ? itemView->indexWidget(*heldBy<QModelIndexWrap>(index)) : nullptr);
  });
}

}  // namespace edifice
