// Has the style draw the cells of a data view, with their icons and a tree's indentation.
#pragma once
#include <QAbstractItemView>
#include <QStyledItemDelegate>

#include "data_model.h"

namespace edifice {

// Keeps an icon's SVG under a name, by which cells then refer to it.
void defineCellIcon(const QString& name, const QByteArray& svg);

class DataDelegate : public QStyledItemDelegate {
 public:
  DataDelegate(QAbstractItemView* view, const DataModel* model) : QStyledItemDelegate(view), view(view), model(model) {}

  int rowHeight = 1;
  // The cell that has the keyboard focus, as a column and a row in view. Qt's own would never leave the view.
  QPoint current{-1, -1};
  // The row in view above which a dragged row would land, or -1.
  int dropRow = -1;

  // What the style asks for a row with text, an icon and a check box.
  int naturalRowHeight() const;
  // These three are in the viewport's coordinates. The first leaves out a tree's indentation.
  QRect contentRect(const QModelIndex& index) const;
  QRect arrowRect(const QModelIndex& index) const;
  QRect checkRect(const QModelIndex& index) const;

  void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
  QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override;

 protected:
  void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override;

 private:
  QAbstractItemView* view;
  const DataModel* model;

  int indentation() const;
  QStyleOptionViewItem plainOption() const;
  void paintBranch(QPainter* painter, QStyleOptionViewItem option, const QModelIndex& index) const;
};

}  // namespace edifice
