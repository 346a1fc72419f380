#include "layout_plan.h"

#include <QBoxLayout>
#include <QGridLayout>
#include <QStyle>

#include "child_item.h"

namespace edifice {

class LayoutPlan::Cell : public QLayoutItem {
 public:
  Cell(QLayoutItem* child, int index)
      : child(child),
        index(index),
        minimum(child->minimumSize()),
        hint(child->sizeHint()),
        maximum(child->maximumSize()),
        empty(child->isEmpty()) {}

  QSize minimumSize() const override { return minimum; }
  QSize sizeHint() const override { return hint; }
  QSize maximumSize() const override { return maximum; }
  Qt::Orientations expandingDirections() const override { return child->expandingDirections(); }
  bool isEmpty() const override { return empty; }
  QRect geometry() const override { return rect; }
  void setGeometry(const QRect& place) override { rect = place; }

  void measure(int width) {
    if (!child->hasHeightForWidth()) return;
    const Heights heights = heightsOf(child, width);
    minimum.setHeight(heights.minimum);
    hint.setHeight(heights.preferred);
    if (!fillsHeight(child) && !(child->alignment() & Qt::AlignVertical_Mask)) maximum.setHeight(heights.preferred);
  }

  // A row would be no taller than its shortest child allows. The child keeps to its limit by itself.
  void liftHeightLimit() { maximum.setHeight(QLAYOUTSIZE_MAX); }

  // Only wrapped text gives way then, so that the controls beside it stay usable.
  void allowCutting() {
    hint.setHeight(minimum.height());
    maximum.setHeight(minimum.height());
    minimum.setHeight(qMin(minimum.height(), child->minimumSize().height()));
  }

  void placeChild(const QLayout* layout, const QRect& whole, Qt::LayoutDirection direction) {
    // The resize handler of an earlier child may have changed the layout through a ref. Qt then runs it again.
    if (layout->itemAt(index) == child) child->setGeometry(QStyle::visualRect(direction, whole, rect));
  }

 private:
  QLayoutItem* child;
  int index;
  QSize minimum, hint, maximum;
  bool empty;
  QRect rect;
};

LayoutPlan::LayoutPlan(const QLayout* layout, int width) : layout(layout) {
  cells.reserve(layout->count());
  if (qobject_cast<const QBoxLayout*>(layout)) copyBox(width);
  else copyGrid(width);
}

// A hidden widget gets no cell.
LayoutPlan::Cell* LayoutPlan::addCell(int index) {
  QLayoutItem* child = layout->itemAt(index);
  return child->widget() && child->isEmpty() ? nullptr : cells.emplace_back(new Cell(child, index));
}

void LayoutPlan::copyBox(int width) {
  const auto* original = static_cast<const QBoxLayout*>(layout);
  const bool isRow = original->direction() == QBoxLayout::LeftToRight || original->direction() == QBoxLayout::RightToLeft;
  auto* box = new QBoxLayout(original->direction());
  copy.reset(box);
  const QMargins margins = original->contentsMargins();
  box->setContentsMargins(margins);
  box->setSpacing(qMax(0, original->spacing()));
  for (int i = 0; i < original->count(); i++) {
    Cell* cell = addCell(i);
    if (!cell) continue;
    box->addItem(cell);
    if (original->stretch(i) > 0) box->setStretch(box->count() - 1, original->stretch(i));
    if (!isRow) cell->measure(width - margins.left() - margins.right());
  }
  if (!isRow) return;
  shareWidth(width);
  for (Cell* cell : cells) cell->liftHeightLimit();
}

void LayoutPlan::copyGrid(int width) {
  const auto* original = static_cast<const QGridLayout*>(layout);
  auto* grid = new QGridLayout;
  copy.reset(grid);
  grid->setContentsMargins(original->contentsMargins());
  grid->setHorizontalSpacing(qMax(0, original->horizontalSpacing()));
  grid->setVerticalSpacing(qMax(0, original->verticalSpacing()));
  for (int i = 0; i < original->count(); i++) {
    int row = 0, column = 0, rows = 0, columns = 0;
    original->getItemPosition(i, &row, &column, &rows, &columns);
    if (Cell* cell = addCell(i)) grid->addItem(cell, row, column, rows, columns);
  }
  for (int row = 0; row < original->rowCount(); row++) {
    grid->setRowStretch(row, original->rowStretch(row));
    grid->setRowMinimumHeight(row, original->rowMinimumHeight(row));
  }
  for (int column = 0; column < original->columnCount(); column++) {
    grid->setColumnStretch(column, original->columnStretch(column));
    grid->setColumnMinimumWidth(column, original->columnMinimumWidth(column));
  }
  shareWidth(width);
}

void LayoutPlan::shareWidth(int width) {
  copy->setGeometry(QRect(0, 0, width, 0));
  for (Cell* cell : cells) cell->measure(cell->geometry().width());
  copy->invalidate();
}

Heights LayoutPlan::heights() const { return {copy->minimumSize().height(), copy->sizeHint().height()}; }

void LayoutPlan::place(QRect rect) {
  const QWidget* view = layout->parentWidget();
  const int needed = heights().minimum;
  if (rect.height() < needed && canGrow(view)) {
    // Qt lays a view out before it tells the parent that the view needs more room. To squeeze the children for
    // that moment would resize every one of them twice.
    rect.setHeight(needed);
  } else if (rect.height() < needed) {
    for (Cell* cell : cells) cell->allowCutting();
    copy->invalidate();
  }
  copy->setGeometry(rect);
  for (Cell* cell : cells) cell->placeChild(layout, rect, view->layoutDirection());
}

}  // namespace edifice
