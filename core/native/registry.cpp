#include "registry.h"

#include <QDialog>
#include <QHash>
#include <QPointer>
#include <QWidget>
#include <array>
#include <utility>

#include "binding.h"

namespace edifice {
namespace {

struct Entry {
  QPointer<QObject> object;
  // Kept after the object has gone, to find its place in `ids`.
  const QObject* address = nullptr;
  bool isElement = false;
};

// Ids that were given together are used together, so they are stored side by side.
class Entries {
 public:
  Entry* find(int id) {
    Page* page = id / pageSize == lastNumber ? last : pages.value(id / pageSize);
    if (!page || id <= 0) return nullptr;
    lastNumber = id / pageSize;
    last = page;
    Entry& entry = page->entries[id % pageSize];
    return entry.address ? &entry : nullptr;
  }

  void insert(int id, Entry entry) {
    Page*& page = pages[id / pageSize];
    if (!page) page = new Page;
    page->entries[id % pageSize] = std::move(entry);
    page->count++;
  }

  Entry take(int id) {
    Entry* found = find(id);
    if (!found) return {};
    Entry entry = std::exchange(*found, {});
    if (--last->count > 0) return entry;
    delete pages.take(std::exchange(lastNumber, -1));
    last = nullptr;
    return entry;
  }

 private:
  static constexpr int pageSize = 16;
  struct Page {
    std::array<Entry, pageSize> entries;
    int count = 0;
  };
  QHash<int, Page*> pages;
  int lastNumber = -1;
  Page* last = nullptr;
};

Entries entries;
QHash<const QObject*, int> ids;
QList<QPointer<QObject>> disposed;
Napi::FunctionReference* jsListener = nullptr;

int addEntry(QObject* object, bool isElement) {
  static int lastId = 0;
  entries.insert(++lastId, {object, object, isElement});
  ids.insert(object, lastId);
  return lastId;
}

QObject* removeEntry(int id) {
  Entry entry = entries.take(id);
  if (ids.value(entry.address) == id) ids.remove(entry.address);
  return entry.object;
}

// A dialog is a child of the window that was active, and the user has yet to answer it.
void rescueDialogs(QWidget* window) {
  for (QDialog* dialog : window->findChildren<QDialog*>(QString(), Qt::FindDirectChildrenOnly)) {
    if (!dialog->isVisible() || !dialog->property(awaitedDialog).isValid()) continue;
    dialog->setParent(nullptr, dialog->windowFlags());
    dialog->show();
  }
}

}  // namespace

// A new object can have the address of one that its parent deleted.
int knownId(const QObject* object) {
  int id = ids.value(object);
  return id && objectOf(id) == object ? id : 0;
}

int addElement(QObject* object) { return addEntry(object, true); }

int idOf(QObject* object) {
  if (!object) return 0;
  if (int id = knownId(object)) return id;
  int id = addEntry(object, false);
  QObject::connect(object, &QObject::destroyed, [id] { removeEntry(id); });
  return id;
}

QObject* objectOf(int id) {
  Entry* entry = entries.find(id);
  return entry ? entry->object.data() : nullptr;
}

int elementId(const QObject* object) {
  int id = knownId(object);
  return id && entries.find(id)->isElement ? id : 0;
}

int nearestElement(const QWidget* widget) {
  for (; widget; widget = widget->isWindow() ? nullptr : widget->parentWidget()) {
    if (int id = elementId(widget)) return id;
  }
  return 0;
}

void destroy(int id) { dispose(removeEntry(id)); }

void dispose(QObject* object) {
  if (!object) return;
  if (Busy::depth == 0) {
    Busy busy;
    if (object->isWidgetType() && static_cast<QWidget*>(object)->isWindow()) rescueDialogs(static_cast<QWidget*>(object));
    delete object;
    return;
  }
  if (auto* widget = qobject_cast<QWidget*>(object)) widget->hide();
  disposed.append(object);
}

void deleteDisposed() {
  while (Busy::depth == 0 && !disposed.isEmpty()) dispose(disposed.takeFirst());
}

void setListener(Napi::Function listener) { jsListener = new Napi::FunctionReference(Napi::Persistent(listener)); }

// The reference is left to the runtime, which may already be shutting down.
void dropListener() { jsListener = nullptr; }

QVariant notifyJs(int id, const char* name, const QVariant& detail) {
  if (!jsListener) return {};
  Busy busy;
  Napi::Env env = jsListener->Env();
  try {
    Napi::HandleScope scope(env);
    return toVariant(jsListener->Call({Napi::Number::New(env, id), Napi::String::New(env, name), toJs(env, detail)}));
  } catch (const Napi::Error&) {
    // The listener reports errors itself, and no exception may pass through Qt.
    return {};
  }
}

}  // namespace edifice
