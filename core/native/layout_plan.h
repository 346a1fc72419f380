#pragma once
#include <QLayout>
#include <memory>
#include <vector>

#include "heights.h"

namespace edifice {

// Works out a box or a grid that holds wrapped text, at one width.
//
// Qt's layouts treat the preferred height of such a child as its minimum, and when they run short they cut the
// tallest child, which is often the text. So the plan is a copy of the layout, with plain cells in place of the
// children. Once the widths are shared out, each cell gets the heights of its child at its width, and Qt shares
// out the height as it does for any other widgets.
class LayoutPlan {
 public:
  LayoutPlan(const QLayout* layout, int width);
  Heights heights() const;
  // Gives each child its place in a rectangle of the plan's width.
  void place(QRect rect);

 private:
  class Cell;
  Cell* addCell(int index);
  void copyBox(int width);
  void copyGrid(int width);
  void shareWidth(int width);

  const QLayout* layout;
  std::unique_ptr<QLayout> copy;
  // The copy owns them.
  std::vector<Cell*> cells;
};

}  // namespace edifice
