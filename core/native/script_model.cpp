// The model behind a subclass of QAbstractItemModel that is written in TypeScript. core/qt/nodegui/models.ts answers it.
#include "QtCore/QAbstractItemModel/qabstractitemmodel_wrap.h"
#include "QtCore/QModelIndex/qmodelindex_wrap.h"
#include "wrappers.h"

namespace edifice {
namespace {

// JavaScript cannot answer when its stack is full or the runtime is ending, and no exception may pass through Qt.
template <typename Question>
auto answerOrDefault(Question ask) -> decltype(ask()) {
  try {
    return ask();
  } catch (const Napi::Error&) {
    return {};
  }
}

class ScriptModel : public NAbstractItemModel {
 public:
  using Base = NAbstractItemModel;
  using Base::createIndex;

  QModelIndex index(int row, int column, const QModelIndex& parent) const override {
    return answerOrDefault([&] { return Base::index(row, column, parent); });
  }
  QModelIndex parent(const QModelIndex& child) const override {
    return answerOrDefault([&] { return Base::parent(child); });
  }
  QModelIndex buddy(const QModelIndex& index) const override {
    return answerOrDefault([&] { return Base::buddy(index); });
  }
  int rowCount(const QModelIndex& parent) const override {
    return answerOrDefault([&] { return Base::rowCount(parent); });
  }
  int columnCount(const QModelIndex& parent) const override {
    return answerOrDefault([&] { return Base::columnCount(parent); });
  }
  QVariant data(const QModelIndex& index, int role) const override {
    return answerOrDefault([&] { return Base::data(index, role); });
  }
  QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
    return answerOrDefault([&] { return Base::headerData(section, orientation, role); });
  }
  Qt::ItemFlags flags(const QModelIndex& index) const override {
    return answerOrDefault([&] { return Base::flags(index); });
  }
  bool setData(const QModelIndex& index, const QVariant& value, int role) override {
    return answerOrDefault([&] { return Base::setData(index, value, role); });
  }
};

}  // namespace

void exportScriptModel(Exports& exports) {
  exports.add("createModel",
              [](Napi::Value anything) { return newWrapper<QAbstractItemModelWrap, NAbstractItemModel>(anything.Env(), new ScriptModel); });
  exports.add("createIndex", [](Napi::Value wrapper, int row, int column, double id) {
    auto* model = dynamic_cast<ScriptModel*>(heldObject(wrapper));
    if (!model) fail("expected a model that is written in TypeScript");
    return newWrapper<QModelIndexWrap>(wrapper.Env(), new QModelIndex(model->createIndex(row, column, quintptr(id))));
  });
  exports.add("indexId", [](Napi::Value wrapper) {
    const QModelIndex* index = heldBy<QModelIndexWrap>(wrapper);
    return dynamic_cast<const ScriptModel*>(index->model()) ? double(index->internalId()) : 0.0;
  });
}

}  // namespace edifice
