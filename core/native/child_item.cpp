#include "child_item.h"

#include <QStyle>

namespace edifice {

ChildItem::ChildItem(QWidget* child) : QWidgetItemV2(child) { child->setAttribute(Qt::WA_LaidOut); }

// Qt passes on the wish of a view's children to grow, even if the view itself cannot.
Qt::Orientations ChildItem::expandingDirections() const {
  Qt::Orientations directions = QWidgetItemV2::expandingDirections();
  if (!directions) return directions;
  if (wid->minimumWidth() == wid->maximumWidth()) directions.setFlag(Qt::Horizontal, false);
  if (wid->minimumHeight() == wid->maximumHeight()) directions.setFlag(Qt::Vertical, false);
  return directions;
}

int ChildItem::widthIn(int cellWidth) const {
  const bool isAligned = (alignment() & Qt::AlignHorizontal_Mask) != 0;
  int widest = isAligned ? sizeHint().width() : maximumSize().width();
  if (isAligned && wid->sizePolicy().horizontalPolicy() == QSizePolicy::Ignored) widest = wid->sizeHint().width();
  return qMax(wid->minimumWidth(), qMin(cellWidth, qMin(widest, wid->maximumWidth())));
}

QRect ChildItem::wrappedPlace(const QRect& cell) const {
  const bool fills = fillsHeight(this) && !(alignment() & Qt::AlignVertical_Mask);
  const QSize size(widthIn(cell.width()), qMin(cell.height(), fills ? wid->maximumHeight() : heightsAt(cell.width()).preferred));
  const Qt::Alignment sides = QStyle::visualAlignment(wid->layoutDirection(), alignment());
  // Along an axis with no alignment, Qt centres a child that is smaller than its cell.
  const auto offset = [&](int spare, Qt::AlignmentFlag start, Qt::AlignmentFlag end) {
    if (spare <= 0) return 0;
    if (sides.testFlag(end)) return spare;
    return sides.testFlag(start) ? 0 : spare / 2;
  };
  const int x = offset(cell.width() - size.width(), Qt::AlignLeft, Qt::AlignRight);
  const int y = offset(cell.height() - size.height(), Qt::AlignTop, Qt::AlignBottom);
  return {cell.topLeft() + QPoint(x, y), size};
}

// A layout places all its children whenever one changes. Qt's own item does so even if the place is the same, and the
// next paint then has to visit all their descendants.
void ChildItem::setGeometry(const QRect& cell) {
  if (hasHeightForWidth()) {
    const QRect place = wrappedPlace(cell);
    if (place != wid->geometry()) wid->setGeometry(place);
    return;
  }
  const bool stays = !alignment() && cell == geometry() && cell.size().boundedTo(maximumSize()) == cell.size();
  if (!stays) QWidgetItemV2::setGeometry(cell);
}

bool fillsHeight(const QLayoutItem* item) {
  return !item->widget() || (item->widget()->sizePolicy().verticalPolicy() & QSizePolicy::GrowFlag) != 0;
}

}  // namespace edifice
