// The items of lists, tables, trees and standard models. A view owns those that are in it, and wrappers own the rest.
#include <QListWidget>
#include <QStandardItem>
#include <QTableWidget>
#include <QTreeWidget>
#include <cstring>
#include <unordered_map>

#include "QtWidgets/QListWidgetItem/qlistwidgetitem_wrap.h"
#include "QtWidgets/QTableWidgetItem/qtablewidgetitem_wrap.h"
#include "QtWidgets/QTreeWidgetItem/qtreewidgetitem_wrap.h"
#include "wrappers.h"

namespace edifice {
namespace {

struct ItemState {
  double number;
  int wrappers = 0;
  bool isDeleted = false;
};

double lastItemNumber = 0;
// Never destroyed, as items may still go while the process ends.
auto& itemStates = *new std::unordered_map<void*, std::shared_ptr<ItemState>>;

// It reports in `operator delete`, because an item's destructor emits signals that pass the item to listeners.
template <typename Item>
struct ReportingItem final : Item {
  static void operator delete(void* item) {
    if (auto entry = itemStates.extract(item)) entry.mapped()->isDeleted = true;
    ::operator delete(item);
  }
};

// Items are not QObjects, so nothing announces their end, and Qt makes many of them itself, so a subclass would miss
// those. An item is therefore given the virtual table of ReportingItem, which adds no data and overrides only deletion.
// The pointer to that table is an object's first word in the ABIs of GCC, Clang and MSVC.
template <typename Item>
void reportDeletion(Item* item) {
  static_assert(sizeof(ReportingItem<Item>) == sizeof(Item));
  static const auto* sample = ::new ReportingItem<Item>;
  if (typeid(*item) != typeid(Item)) return;
  std::memcpy(static_cast<void*>(item), static_cast<const void*>(sample), sizeof(void*));
}

QObject* viewOf(QListWidgetItem* item) { return item->listWidget(); }
QObject* viewOf(QTableWidgetItem* item) { return item->tableWidget(); }
QObject* viewOf(QTreeWidgetItem* item) { return item->treeWidget(); }
QObject* viewOf(QStandardItem* item) { return item->model(); }

template <typename Item>
bool hasOwner(Item* item) {
  if constexpr (std::is_same_v<Item, QTreeWidgetItem> || std::is_same_v<Item, QStandardItem>) return viewOf(item) || item->parent();
  else return viewOf(item);
}

struct AnyItemLifetime : Lifetime {
  std::shared_ptr<ItemState> state;

  virtual QObject* view() const = 0;
  virtual bool isOwned() const = 0;
  const char* check() override { return state->isDeleted ? "has been deleted" : nullptr; }
};

template <typename Item>
class ItemLifetime : public AnyItemLifetime {
 public:
  explicit ItemLifetime(void* held) : item(static_cast<Item*>(held)) {
    std::shared_ptr<ItemState>& known = itemStates[item];
    if (!known) known = std::make_shared<ItemState>(ItemState{++lastItemNumber});
    reportDeletion(item);
    state = known;
    state->wrappers++;
  }

  ~ItemLifetime() override {
    if (--state->wrappers == 0 && !state->isDeleted && !hasOwner(item)) delete item;
  }

  QObject* view() const override { return viewOf(item); }
  bool isOwned() const override { return hasOwner(item); }

 private:
  Item* item;
};

AnyItemLifetime& itemLifetime(Napi::Value item) {
  auto* lifetime = dynamic_cast<AnyItemLifetime*>(lifetimeOf(item));
  if (!lifetime) fail("expected an item");
  return *lifetime;
}

Napi::Value takeItem(Napi::Value view, int row, int column) {
  if (auto* list = qobject_cast<QListWidget*>(heldObject(view))) return newWrapper<QListWidgetItemWrap>(view.Env(), list->takeItem(row));
  auto* table = qobject_cast<QTableWidget*>(heldObject(view));
  return newWrapper<QTableWidgetItemWrap>(view.Env(), table && table->item(row, column) ? table->takeItem(row, column) : nullptr);
}

}  // namespace

std::unique_ptr<Lifetime> followItem(const std::type_info& type, void* held) {
  if (type == typeid(QListWidgetItem)) return std::make_unique<ItemLifetime<QListWidgetItem>>(held);
  if (type == typeid(QTableWidgetItem)) return std::make_unique<ItemLifetime<QTableWidgetItem>>(held);
  if (type == typeid(QTreeWidgetItem)) return std::make_unique<ItemLifetime<QTreeWidgetItem>>(held);
  if (type == typeid(QStandardItem)) return std::make_unique<ItemLifetime<QStandardItem>>(held);
  return nullptr;
}

void exportWrappedItems(Exports& exports) {
  exports.add("itemNumber", [](Napi::Value item) { return itemLifetime(item).state->number; });
  exports.add("itemHasOwner", [](Napi::Value item) { return itemLifetime(item).isOwned(); });
  exports.add("itemIsInView", [](Napi::Value item) { return itemLifetime(item).view() != nullptr; });
  exports.add("itemIsIn", [](Napi::Value item, Napi::Value view) { return itemLifetime(item).view() == heldObject(view); });
  exports.add("itemCount", [] { return int(itemStates.size()); });
  exports.add("takeItem", takeItem);
  exports.add("takeChildItem", [](Napi::Value parent, int index) {
    return newWrapper<QTreeWidgetItemWrap>(parent.Env(), heldBy<QTreeWidgetItemWrap>(parent)->takeChild(index));
  });
}

}  // namespace edifice
