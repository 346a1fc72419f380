// A table and a tree in hand-tuned C++ Qt. It has the steps and the data of bench/data-views/edifice.tsx.
#include <QAbstractEventDispatcher>
#include <QApplication>
#include <QBoxLayout>
#include <QCollator>
#include <QElapsedTimer>
#include <QHeaderView>
#include <QScrollBar>
#include <QTableView>
#include <QTreeView>
#include <algorithm>
#include <iostream>
#include <numeric>
#include <vector>

namespace {

constexpr int rowHeight = 22, pages = 20, changedRows = 100;

struct File {
  int id;
  QString name;
  int size;
};

void expect(bool holds, const char* what) {
  if (!holds) qFatal("The floor shows the wrong thing: %s", what);
}

void settle() {
  while (QAbstractEventDispatcher::instance()->processEvents(QEventLoop::AllEvents)) continue;
}

template <typename Work>
void time(const char* step, int repeats, Work work) {
  QElapsedTimer timer;
  timer.start();
  for (int repeat = 0; repeat < repeats; repeat++) {
    work();
    settle();
  }
  std::cout << step << " " << double(timer.nsecsElapsed()) / 1e6 / repeats << "\n";
}

// It reads a vector directly, with no proxy model and no item objects.
class FileModel : public QAbstractTableModel {
 public:
  explicit FileModel(std::vector<File>& files) : files(files) {}
  int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : int(files.size()); }
  int columnCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : 3; }

  QVariant data(const QModelIndex& index, int role) const override {
    if (role != Qt::DisplayRole) return {};
    const File& file = files[order.empty() ? index.row() : order[index.row()]];
    return index.column() == 0 ? QString::number(file.id) : index.column() == 1 ? file.name : QString::number(file.size) + " kB";
  }

  QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
    return role == Qt::DisplayRole && orientation == Qt::Horizontal ? QVariant(QStringList{"id", "name", "size"}[section]) : QVariant();
  }

  // It is told which rows change, and tells the view once.
  void change() {
    for (int row = 0; row < changedRows; row++) {
      files[row].name += "!";
      files[row].size++;
    }
    emit dataChanged(index(0, 1), index(changedRows - 1, 2), {Qt::DisplayRole});
  }

  // The keys are worked out once, and the view is only asked to repaint.
  void sort(int column, Qt::SortOrder) override {
    order.resize(files.size());
    std::iota(order.begin(), order.end(), 0);
    if (column == 2) {
      std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return files[a].size < files[b].size; });
    } else {
      QCollator collator{QLocale(QLocale::English)};
      collator.setNumericMode(true);
      std::vector<QCollatorSortKey> keys;
      keys.reserve(files.size());
      for (const File& file : files) keys.push_back(collator.sortKey(file.name));
      std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return keys[a].compare(keys[b]) < 0; });
    }
    emit dataChanged(index(0, 0), index(int(files.size()) - 1, 2), {Qt::DisplayRole});
  }

 private:
  std::vector<File>& files;
  std::vector<int> order;
};

// One folder that holds all the files.
class FolderModel : public QAbstractItemModel {
 public:
  explicit FolderModel(const std::vector<File>& files) : files(files) {}
  QModelIndex index(int row, int column, const QModelIndex& parent) const override { return createIndex(row, column, parent.isValid()); }
  QModelIndex parent(const QModelIndex& child) const override { return child.internalId() ? createIndex(0, 0) : QModelIndex(); }
  int columnCount(const QModelIndex&) const override { return 1; }
  int rowCount(const QModelIndex& parent) const override { return !parent.isValid() ? 1 : parent.internalId() ? 0 : int(files.size()); }
  Qt::ItemFlags flags(const QModelIndex& index) const override {
    return Qt::ItemIsEnabled | Qt::ItemIsSelectable | (index.internalId() ? Qt::ItemNeverHasChildren : Qt::NoItemFlags);
  }

  QVariant data(const QModelIndex& index, int role) const override {
    if (role == Qt::SizeHintRole) return QSize(1, rowHeight);
    return role != Qt::DisplayRole ? QVariant() : index.internalId() ? files[index.row()].name : QString("Folder");
  }

 private:
  const std::vector<File>& files;
};

template <typename View>
View* addView(QWidget& window, QAbstractItemModel* model) {
  auto* view = new View;
  view->setModel(model);
  (new QVBoxLayout(&window))->addWidget(view);
  window.layout()->setContentsMargins(0, 0, 0, 0);
  window.resize(600, 800);
  return view;
}

QString topText(QAbstractItemView* view, int x, int y = 5) { return view->indexAt({x, y}).data().toString(); }

void runTable(std::vector<File> files) {
  FileModel model(files);
  QWidget window;
  QTableView* view = nullptr;
  time("open", 1, [&] {
    view = addView<QTableView>(window, nullptr);
    view->setWordWrap(false);
    view->verticalHeader()->hide();
    view->verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    view->verticalHeader()->setDefaultSectionSize(rowHeight);
    view->horizontalHeader()->setDefaultSectionSize(190);
    view->setModel(&model);
    window.show();
  });
  QScrollBar* bar = view->verticalScrollBar();
  time("scroll", pages, [&] { bar->triggerAction(QAbstractSlider::SliderPageStepAdd); });
  expect(topText(view, 5).toInt() == pages * bar->pageStep(), "the row after scrolling");
  bar->setValue(0);
  settle();
  time("change", 1, [&] { model.change(); });
  expect(topText(view, 400) == "1 kB", "a changed row");
  time("changeInPlace", 1, [&] { model.change(); });
  time("sortNumbers", 1, [&] { view->sortByColumn(2, Qt::AscendingOrder); });
  expect(topText(view, 400).chopped(3).toInt() < 100, "the smallest size");
  time("sortText", 1, [&] { view->sortByColumn(1, Qt::AscendingOrder); });
  expect(topText(view, 200) == "File 0!!", "the first name");
}

void runTree(const std::vector<File>& files) {
  FolderModel model(files);
  QWidget window;
  auto* view = addView<QTreeView>(window, &model);
  view->setUniformRowHeights(true);
  view->setHeaderHidden(true);
  window.show();
  settle();
  time("expand", 1, [&] { view->expand(model.index(0, 0, {})); });
  expect(topText(view, 100, rowHeight + 5) == "File 0", "the first child");
}

}  // namespace

int main(int argc, char** argv) {
  qputenv("QT_QPA_PLATFORM", "offscreen");
  qInstallMessageHandler([](QtMsgType type, const QMessageLogContext&, const QString& message) {
    if (type == QtFatalMsg) std::cerr << message.toStdString() << std::endl;
  });
  QApplication app(argc, argv);
  for (int count; std::cin >> count;) {
    std::vector<File> files;
    files.reserve(count);
    for (qint64 id = 0; id < count; id++) {
      files.push_back({int(id), "File " + QString::number(id * 611953 % 1000003), int(id * 387419 % 999983)});
    }
    runTable(files);
    runTree(files);
    std::cout << "done" << std::endl;
  }
}
