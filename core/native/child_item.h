#pragma once
#include <QLayoutItem>

#include "heights.h"

namespace edifice {

// A child in a layout. Qt's own item measures wrapped text at the width of the cell, also where a size limit or an
// alignment makes the child narrower than that.
class ChildItem : public QWidgetItemV2 {
 public:
  explicit ChildItem(QWidget* child);

  Heights heightsAt(int cellWidth) const { return heightsOf(wid, widthIn(cellWidth)); }
  bool hasHeightForWidth() const override { return wraps(wid) && !isEmpty(); }
  int heightForWidth(int width) const override { return hasHeightForWidth() ? heightsAt(width).preferred : -1; }
  int minimumHeightForWidth(int width) const override { return hasHeightForWidth() ? heightsAt(width).minimum : -1; }
  Qt::Orientations expandingDirections() const override;
  void setGeometry(const QRect& cell) override;

 private:
  int widthIn(int cellWidth) const;
  QRect wrappedPlace(const QRect& cell) const;
};

// Whether an item takes more height than it prefers, if it is offered.
bool fillsHeight(const QLayoutItem* item);

}  // namespace edifice
