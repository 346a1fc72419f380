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
  QSize sizeHint() const override { return isEmpty() ? QSize(0, 0) : facts().hint; }
  QSize minimumSize() const override { return isEmpty() ? QSize(0, 0) : facts().minimum; }
  QSize maximumSize() const override { return isEmpty() ? QSize(0, 0) : facts().maximum; }
  bool hasHeightForWidth() const override { return !isEmpty() && facts().wraps; }
  int heightForWidth(int width) const override { return hasHeightForWidth() ? heightsAt(width).preferred : -1; }
  int minimumHeightForWidth(int width) const override { return hasHeightForWidth() ? heightsAt(width).minimum : -1; }
  Qt::Orientations expandingDirections() const override { return isEmpty() ? Qt::Orientations() : facts().expanding; }
  void setGeometry(const QRect& cell) override;

  // Has two items of a box exchange their widgets, if those take the same room along its axis. Nothing else moves then.
  static bool swapIfAlike(ChildItem& one, ChildItem& other, Qt::Orientation axis);

 private:
  // A layout asks all its children for these whenever one of them changes. Qt keeps only the sizes, and has to reach
  // into each widget even for those.
  struct Facts {
    QSize hint, minimum, maximum;
    Qt::Orientations expanding;
    Qt::Alignment alignment;
    bool wraps = false;
  };

  const Facts& facts() const;
  mutable Facts known;
  QRect lastCell;

  int widthIn(int cellWidth) const;
  QRect wrappedPlace(const QRect& cell) const;
};

// Whether an item takes more height than it prefers, if it is offered.
bool fillsHeight(const QLayoutItem* item);

}  // namespace edifice
