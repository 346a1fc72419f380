// The model behind Table, Tree and List. It holds only the rows in view, so Qt's views and headers, which keep a
// record for each row of a model, cost the same for ten rows as for ten million.
#pragma once
#include <QAbstractTableModel>
#include <QColor>

namespace edifice {

// core/qt/addon/data-view-types.ts documents the fields of these three.
struct DataCell {
  QString text, icon;
  QColor color, background, iconColor;
  // A Qt::CheckState, or -1 without a check box.
  int check = -1;
  bool operator==(const DataCell& other) const;
};

struct DataRow {
  enum Flag { Selected = 1, Expandable = 2, Expanded = 4, Placeholder = 8 };
  qint64 serial = 0;
  int flags = 0, depth = 0;
  QList<DataCell> cells;
  bool has(Flag flag) const { return (flags & flag) != 0; }
};

struct DataColumn {
  QString title;
  int alignment = Qt::AlignLeft;
  bool operator==(const DataColumn& other) const { return title == other.title && alignment == other.alignment; }
};

class DataModel : public QAbstractTableModel {
 public:
  using QAbstractTableModel::QAbstractTableModel;

  void setColumns(const QVariantList& given);
  // Tells the view only of the cells that differ.
  void setRows(const QVariantList& given);
  const DataRow& rowAt(int row) const;
  const DataCell& cellAt(const QModelIndex& index) const;

  int rowCount(const QModelIndex& parent = {}) const override { return parent.isValid() ? 0 : int(rows.size()); }
  int columnCount(const QModelIndex& parent = {}) const override { return parent.isValid() ? 0 : int(columns.size()); }
  // A tree's rows arrive flat. This is what tells a screen reader that one can be opened.
  bool hasChildren(const QModelIndex& parent) const override;
  Qt::ItemFlags flags(const QModelIndex& index) const override;
  QVariant data(const QModelIndex& index, int role) const override;
  QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

 private:
  QList<DataColumn> columns;
  QList<DataRow> rows;
};

}  // namespace edifice
