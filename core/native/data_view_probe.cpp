// Reads what a data view shows, for tests and the inspector.
#include <QTreeView>

#include "binding.h"
#include "data_view.h"

namespace edifice {
namespace {

// An item's number is made of its row's serial, its column and its part, so it stays the same while the row moves.
// The headers have the serial 0.
enum DataPart { WholeRowPart, CellPart, CheckPart, DataPartCount };
constexpr qint64 dataColumnLimit = 4096;

double dataItemNumber(qint64 serial, int column, DataPart part) {
  return double((serial * dataColumnLimit + column) * DataPartCount + part);
}

QVariantMap dataItemNode(double number, const QVariantList& children = {}) { return {{"item", number}, {"children", children}}; }

QVariant listDataItems(QWidget* widget) {
  DataView* data = DataView::of(widget);
  if (!data) return {};
  QVariantList items;
  int columns = data->model->columnCount();
  for (int column = 0; data->header && column < columns; column++) items.append(dataItemNode(dataItemNumber(0, column, CellPart)));
  for (int row = 0; row < data->model->rowCount(); row++) {
    qint64 serial = data->model->rowAt(row).serial;
    QVariantList cells;
    for (int column = 0; column < columns; column++) {
      QVariantList box;
      if (data->model->cellAt(data->model->index(row, column)).check >= 0)
        box.append(dataItemNode(dataItemNumber(serial, column, CheckPart)));
      cells.append(dataItemNode(dataItemNumber(serial, column, CellPart), box));
    }
    if (data->header) items.append(dataItemNode(dataItemNumber(serial, 0, WholeRowPart), cells));
    else items.append(cells);
  }
  return items;
}

QVariantMap describeDataHeader(const DataView& data, int column) {
  QHeaderView* header = data.header;
  QRect rect(header->sectionViewportPosition(column), 0, header->sectionSize(column), header->height());
  QVariantMap info{{"role", "ColumnHeader"},
                   {"name", data.model->headerData(column, Qt::Horizontal, Qt::DisplayRole)},
                   {"rect", rect.translated(header->mapTo(header->window(), QPoint()))}};
  if (header->sortIndicatorSection() == column)
    info["value"] = header->sortIndicatorOrder() == Qt::AscendingOrder ? "ascending" : "descending";
  return info;
}

QString dataRowText(const DataView& data, int row) {
  QStringList texts;
  for (const DataCell& cell : data.model->rowAt(row).cells) {
    if (!cell.text.isEmpty()) texts.append(cell.text);
  }
  return texts.join(' ');
}

QVariantMap describeDataCell(const DataView& data, const QModelIndex& index, DataPart part) {
  auto* tree = qobject_cast<QTreeView*>(data.view);
  QString role = data.header ? "Cell" : tree ? "TreeItem" : "ListItem";
  QString name = index.data().toString();
  QRect rect = data.delegate->contentRect(index);
  if (part != CellPart) {
    role = part == CheckPart ? "CheckBox" : "Row";
    name = dataRowText(data, index.row());
    rect = part == CheckPart ? data.delegate->checkRect(index) : QRect(0, rect.y(), data.view->viewport()->width(), rect.height());
  }
  // A click goes to the middle of an item, which for the last row must not be below the view.
  rect.setBottom(qMax(rect.top(), qMin(rect.bottom(), data.view->viewport()->height() - 1)));
  QVariantMap info{
      {"role", role},
      {"name", name},
      {"rect", rect.translated(data.view->viewport()->mapTo(data.view->window(), QPoint()))},
      {"showsName", part == CellPart},
      {"checked", part != WholeRowPart && index.data(Qt::CheckStateRole).toInt() == Qt::Checked},
      {"selected", data.view->selectionModel()->isSelected(index)},
      {"current", data.delegate->current.y() == index.row() && (part == WholeRowPart || data.delegate->current.x() == index.column())}};
  if (tree) info["level"] = data.model->rowAt(index.row()).depth + 1;
  if (tree && data.model->hasChildren(index)) info["expanded"] = tree->isExpanded(index);
  return info;
}

QVariant describeDataItem(QWidget* widget, double number) {
  DataView* data = DataView::of(widget);
  auto part = DataPart(qint64(number) % DataPartCount);
  int column = int(qint64(number) / DataPartCount % dataColumnLimit);
  qint64 serial = qint64(number) / DataPartCount / dataColumnLimit;
  if (!data || column >= data->model->columnCount()) return {};
  QVariantMap info{{"value", QString()}, {"enabled", true}, {"checked", false}, {"selected", false}, {"column", column}};
  int row = 0;
  while (row < data->model->rowCount() && data->model->rowAt(row).serial != serial) row++;
  if (serial == 0 && data->header) info.insert(describeDataHeader(*data, column));
  else if (row < data->model->rowCount()) info.insert(describeDataCell(*data, data->model->index(row, column), part));
  else return {};
  return info;
}

}  // namespace

void exportDataViewProbe(Exports& exports) {
  exports.add("isDataView", [](QWidget* widget) { return DataView::of(widget) != nullptr; });
  exports.add("dataItems", listDataItems);
  exports.add("dataItem", describeDataItem);
}

}  // namespace edifice
