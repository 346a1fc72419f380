#include "data_view.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QTreeView>
#include <utility>

#include "QtWidgets/QListView/nlistview.hpp"
#include "QtWidgets/QTableView/ntableview.hpp"
#include "binding.h"
#include "widgets.h"

namespace edifice {
namespace {

// NodeGui has no class for it. With this one a ref can listen to its events, as to those of any other widget.
class ListenableTreeView : public QTreeView, public NodeWidget {
  EVENTWIDGET_IMPLEMENTATIONS(QTreeView)
 public:
  using QTreeView::QTreeView;
};

QHeaderView* columnHeaderOf(QAbstractItemView* view) {
  auto* table = qobject_cast<QTableView*>(view);
  return table ? table->horizontalHeader() : nullptr;
}

DataView& requireDataView(QWidget* widget) {
  DataView* found = DataView::of(widget);
  if (!found) fail("it is not a Table, a Tree or a List");
  return *found;
}

}  // namespace

DataView::DataView(QAbstractItemView* view)
    : QObject(view),
      view(view),
      model(new DataModel(this)),
      delegate(new DataDelegate(view, model)),
      bar(new QScrollBar(Qt::Vertical)),
      header(columnHeaderOf(view)),
      viewport(view->viewport()) {
  view->setModel(model);
  view->setItemDelegate(delegate);
  view->setEditTriggers(QAbstractItemView::NoEditTriggers);
  view->setSelectionBehavior(QAbstractItemView::SelectRows);
  view->setTabKeyNavigation(false);
  view->setAutoScroll(false);
  view->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
  if (!header) view->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  view->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  view->verticalScrollBar()->hide();
  bar->setRange(0, 0);
  view->addScrollBarWidget(bar, Qt::AlignTop);
  view->installEventFilter(this);
  view->viewport()->installEventFilter(this);
  bar->installEventFilter(this);
  view->horizontalScrollBar()->installEventFilter(this);
  // The last row is mostly cut off, and Qt would scroll its own bar to show it.
  connect(view->verticalScrollBar(), &QScrollBar::valueChanged, this, [view] { view->verticalScrollBar()->setValue(0); });
  connect(bar, &QScrollBar::valueChanged, this, [this] {
    if (!isShowingPage) reportViewport();
  });
  connect(view->horizontalScrollBar(), &QScrollBar::valueChanged, this, [this] { placeEditor(); });
  if (!header) return;
  header->viewport()->installEventFilter(this);
  // The second of two quick clicks comes as a double click.
  // Not in a loop: in a constant list, MinGW gives a DLL's signal an address that Qt does not know.
  const auto tellClick = [this](int column) { tell("headerClick", column); };
  connect(header, &QHeaderView::sectionClicked, this, tellClick);
  connect(header, &QHeaderView::sectionDoubleClicked, this, tellClick);
  connect(header, &QHeaderView::sectionResized, this, [this](int column, int, int width) {
    if (!isShowingPage) tell("columnResize", QVariantList{column, width});
  });
}

DataView* DataView::of(const QWidget* widget) {
  auto* view = qobject_cast<const QAbstractItemView*>(widget);
  return view && view->model() ? dynamic_cast<DataView*>(static_cast<QObject*>(view->model())->parent()) : nullptr;
}

QVariant DataView::tell(const char* name, const QVariant& detail) {
  int id = elementId(view);
  return id ? notifyJs(id, "dataView", QVariantList{QString::fromLatin1(name), detail}) : QVariant();
}

// This is how the model asks for rows. JavaScript answers with showPage.
void DataView::reportViewport() {
  hasNewViewport = isShowingPage;
  if (isShowingPage) return;
  QSize size = view->viewport()->size();
  tell("viewport", QVariantList{bar->value(), double(size.height()) / delegate->rowHeight, size.width(), hasPainted, delegate->rowHeight});
}

void DataView::updateRowHeight() {
  int height = givenRowHeight > 0 ? givenRowHeight : delegate->naturalRowHeight();
  if (std::exchange(delegate->rowHeight, height) == height) return;
  if (auto* table = qobject_cast<QTableView*>(view)) table->verticalHeader()->setDefaultSectionSize(height);
  else view->reset();
  if (view->isVisible()) reportViewport();
}

void DataView::showColumns(const QVariantMap& page) {
  const QVariantList columns = page["columns"].toList();
  model->setColumns(columns);
  if (!header) return;
  for (int column = 0; column < columns.size(); column++) {
    const QVariantList fields = columns[column].toList();
    auto mode = fields.value(3).toBool() ? QHeaderView::Interactive : QHeaderView::Fixed;
    if (header->sectionResizeMode(column) != mode) header->setSectionResizeMode(column, mode);
    header->resizeSection(column, fields.value(2).toInt());
  }
  header->setSortIndicator(page["sortColumn"].toInt(), page["descending"].toBool() ? Qt::DescendingOrder : Qt::AscendingOrder);
}

void DataView::showSelection(const QVariantMap& page) {
  view->setSelectionMode(QAbstractItemView::SelectionMode(page["selectionMode"].toInt()));
  auto* tree = qobject_cast<QTreeView*>(view);
  QItemSelection selection;
  for (int row = 0; row < model->rowCount() && model->columnCount() > 0; row++) {
    QModelIndex first = model->index(row, 0);
    if (model->rowAt(row).has(DataRow::Selected)) selection.select(first, model->index(row, model->columnCount() - 1));
    bool isExpanded = model->rowAt(row).has(DataRow::Expanded);
    if (tree && tree->isExpanded(first) != isExpanded) tree->setExpanded(first, isExpanded);
  }
  QItemSelectionModel* selected = view->selectionModel();
  if (selected->selection() != selection) selected->select(selection, QItemSelectionModel::ClearAndSelect);

  QPoint current(page["currentColumn"].toInt(), page["currentRow"].toInt());
  int dropRow = page["dropRow"].toInt();
  if (current != delegate->current || dropRow != delegate->dropRow) view->viewport()->update();
  delegate->current = current;
  delegate->dropRow = dropRow;
  // When the keys scroll the view, another row comes to the same place, and a screen reader must still announce it.
  qint64 serial = model->rowAt(current.y()).serial;
  if (std::exchange(currentSerial, serial) != serial) selected->clearCurrentIndex();
  selected->setCurrentIndex(model->index(current.y(), current.x()), QItemSelectionModel::NoUpdate);
}

void DataView::showPage(const QVariantMap& page) {
  Busy busy;
  isShowingPage = true;
  givenRowHeight = page["rowHeight"].toInt();
  updateRowHeight();
  showColumns(page);
  model->setRows(page["rows"].toList());
  showSelection(page);
  bar->setRange(0, page["lastTop"].toInt());
  bar->setPageStep(qMax(1, view->viewport()->height() / delegate->rowHeight));
  bar->setValue(page["top"].toInt());
  auto policy = bar->maximum() > 0 ? Qt::ScrollBarAlwaysOn : Qt::ScrollBarAlwaysOff;
  if (view->verticalScrollBarPolicy() != policy) view->setVerticalScrollBarPolicy(policy);
  editedCell = {page["editedColumn"].toInt(), page["editedRow"].toInt()};
  placeEditor();
  isShowingPage = false;
  if (hasNewViewport) reportViewport();
}

void DataView::revealColumn(int column) {
  if (!header || column < 0 || column >= header->count()) return;
  QScrollBar* across = view->horizontalScrollBar();
  int left = header->sectionPosition(column), right = left + header->sectionSize(column);
  across->setValue(qMin(left, qMax(across->value(), right - view->viewport()->width())));
}

// Out of view it is moved away and not hidden, so that it keeps the focus.
void DataView::placeEditor() {
  if (!editor) return;
  QModelIndex index = model->index(editedCell.y(), editedCell.x());
  if (index.isValid()) editor->setGeometry(delegate->contentRect(index));
  else editor->move(0, -2 * editor->height());
}

int DataView::openEditor(const QString& text, bool selectsAll, const QString& name) {
  Busy busy;
  closeEditor();
  auto* field = new QLineEdit(text, view->viewport());
  editor = field;
  field->setAccessibleName(name);
  field->setAlignment(Qt::Alignment(model->headerData(editedCell.x(), Qt::Horizontal, Qt::TextAlignmentRole).toInt()));
  field->installEventFilter(this);
  connect(field, &QLineEdit::textEdited, field, [field] { field->setPalette({}); });
  placeEditor();
  field->show();
  if (selectsAll) field->selectAll();
  field->setFocus();
  return idOf(field);
}

void DataView::refuseEdit() {
  if (!editor) return;
  QPalette palette = editor->palette();
  bool isDark = palette.color(QPalette::Base).lightness() < 128;
  palette.setColor(QPalette::Text, isDark ? QColor(0xff, 0x8a, 0x80) : QColor(0xc6, 0x28, 0x28));
  editor->setPalette(palette);
}

void DataView::closeEditor() {
  QLineEdit* field = editor;
  if (!field) return;
  Busy busy;
  editor = nullptr;
  if (view->window()->focusWidget() == field) view->setFocus();
  dispose(field);
}

QWidget* createTableView(QWidget* parent) {
  auto* table = new NTableView(parent);
  table->setWordWrap(false);
  table->verticalHeader()->hide();
  table->verticalHeader()->setMinimumSectionSize(1);
  table->horizontalHeader()->setHighlightSections(false);
  table->horizontalHeader()->setSortIndicatorShown(true);
  table->horizontalHeader()->setTextElideMode(Qt::ElideRight);
  table->horizontalHeader()->setMinimumSectionSize(16);
  return (new DataView(table))->view;
}

QWidget* createTreeView(QWidget* parent) {
  auto* tree = new ListenableTreeView(parent);
  tree->setHeaderHidden(true);
  tree->setUniformRowHeights(true);
  tree->setRootIsDecorated(false);
  return (new DataView(tree))->view;
}

QWidget* createListView(QWidget* parent) {
  auto* list = new NListView(parent);
  list->setUniformItemSizes(true);
  return (new DataView(list))->view;
}

QScrollBar* rowScrollBar(QWidget* widget) {
  DataView* found = DataView::of(widget);
  return found ? found->bar : nullptr;
}

void exportDataView(Exports& exports) {
  exports.add("showPage", [](QWidget* view, const QVariantMap& page) { requireDataView(view).showPage(page); });
  exports.add("revealColumn", [](QWidget* view, int column) { requireDataView(view).revealColumn(column); });
  exports.add("openCellEditor", [](QWidget* view, const QString& text, bool selectsAll, const QString& name) {
    return requireDataView(view).openEditor(text, selectsAll, name);
  });
  exports.add("refuseCellEdit", [](QWidget* view) { requireDataView(view).refuseEdit(); });
  exports.add("closeCellEditor", [](QWidget* view) { requireDataView(view).closeEditor(); });
  exports.add("defineCellIcon", defineCellIcon);
  exports.add("copyRows", [](const QString& text) { QGuiApplication::clipboard()->setText(text); });
}

}  // namespace edifice
