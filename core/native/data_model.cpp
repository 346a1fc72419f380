#include "data_model.h"

#include <QBrush>

namespace edifice {
namespace {

DataCell readDataCell(const QVariant& given) {
  DataCell cell;
  if (given.typeId() != QMetaType::QVariantMap) {
    cell.text = given.toString();
    return cell;
  }
  const QVariantMap fields = given.toMap();
  auto color = [&](const char* name) { return fields[name].isValid() ? QColor(fields[name].toString()) : QColor(); };
  cell.text = fields["text"].toString();
  cell.icon = fields["icon"].toString();
  cell.color = color("color");
  cell.background = color("background");
  cell.iconColor = color("iconColor");
  if (fields["checked"].isValid()) cell.check = fields["checked"].toBool() ? Qt::Checked : Qt::Unchecked;
  return cell;
}

DataRow readDataRow(const QVariantList& given) {
  DataRow row{given.value(0).toLongLong(), given.value(1).toInt(), given.value(2).toInt(), {}};
  for (const QVariant& cell : given.value(3).toList()) row.cells.append(readDataCell(cell));
  return row;
}

}  // namespace

bool DataCell::operator==(const DataCell& other) const {
  return text == other.text && icon == other.icon && color == other.color && background == other.background &&
         iconColor == other.iconColor && check == other.check;
}

void DataModel::setColumns(const QVariantList& given) {
  QList<DataColumn> next;
  for (const QVariant& each : given) next.append({each.toList().value(0).toString(), each.toList().value(1).toInt()});
  if (next == columns) return;
  int before = columnCount(), after = int(next.size());
  if (after > before) beginInsertColumns({}, before, after - 1);
  if (after < before) beginRemoveColumns({}, after, before - 1);
  columns = next;
  if (after > before) endInsertColumns();
  if (after < before) endRemoveColumns();
  if (after == 0) return;
  emit headerDataChanged(Qt::Horizontal, 0, after - 1);
  if (!rows.isEmpty()) emit dataChanged(index(0, 0), index(rowCount() - 1, after - 1));
}

void DataModel::setRows(const QVariantList& given) {
  QList<DataRow> next;
  for (const QVariant& each : given) next.append(readDataRow(each.toList()));
  int before = rowCount(), after = int(next.size());
  QModelIndexList changed;
  QRect bounds;
  for (int row = 0; row < qMin(before, after); row++) {
    const DataRow &old = rows[row], &now = next[row];
    for (int column = 0; column < columnCount(); column++) {
      bool isSame = old.flags == now.flags && old.depth == now.depth && old.cells.value(column) == now.cells.value(column);
      if (isSame) continue;
      changed.append(index(row, column));
      bounds |= QRect(column, row, 1, 1);
    }
  }
  if (after > before) beginInsertRows({}, before, after - 1);
  if (after < before) beginRemoveRows({}, after, before - 1);
  rows = next;
  if (after > before) endInsertRows();
  if (after < before) endRemoveRows();
  // Qt repaints all of a range, which is the quicker way only if much of it has changed.
  if (changed.size() * 2 > qsizetype(bounds.width()) * bounds.height()) {
    emit dataChanged(index(bounds.top(), bounds.left()), index(bounds.bottom(), bounds.right()));
    return;
  }
  for (const QModelIndex& cell : changed) emit dataChanged(cell, cell);
}

const DataRow& DataModel::rowAt(int row) const {
  static const DataRow none;
  return row >= 0 && row < rows.size() ? rows[row] : none;
}

const DataCell& DataModel::cellAt(const QModelIndex& index) const {
  static const DataCell none;
  const QList<DataCell>& cells = rowAt(index.row()).cells;
  return index.isValid() && index.column() < cells.size() ? cells[index.column()] : none;
}

bool DataModel::hasChildren(const QModelIndex& parent) const {
  return parent.isValid() ? rowAt(parent.row()).has(DataRow::Expandable) : !rows.isEmpty();
}

Qt::ItemFlags DataModel::flags(const QModelIndex& index) const {
  if (!index.isValid()) return {};
  Qt::ItemFlags flags = Qt::ItemIsEnabled | Qt::ItemIsSelectable;
  return flags.setFlag(Qt::ItemIsUserCheckable, cellAt(index).check >= 0);
}

QVariant DataModel::data(const QModelIndex& index, int role) const {
  const DataCell& cell = cellAt(index);
  switch (role) {
    case Qt::DisplayRole: return cell.text;
    case Qt::TextAlignmentRole: return columns.value(index.column()).alignment | int(Qt::AlignVCenter);
    case Qt::ForegroundRole: return cell.color.isValid() ? QVariant(QBrush(cell.color)) : QVariant();
    case Qt::BackgroundRole: return cell.background.isValid() ? QVariant(QBrush(cell.background)) : QVariant();
    case Qt::CheckStateRole: return cell.check >= 0 ? QVariant(cell.check) : QVariant();
    default: return {};
  }
}

QVariant DataModel::headerData(int section, Qt::Orientation orientation, int role) const {
  if (orientation != Qt::Horizontal) return {};
  if (role == Qt::DisplayRole) return columns.value(section).title;
  return role == Qt::TextAlignmentRole ? QVariant(columns.value(section).alignment | int(Qt::AlignVCenter)) : QVariant();
}

}  // namespace edifice
