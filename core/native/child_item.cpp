#include "child_item.h"

#include <QStyle>
#include <new>

namespace edifice {

// Qt gives this private member a negative width when the widget calls updateGeometry(). An explicit instantiation may
// name a private member.
const QSize& cachedMinimum(const QWidgetItemV2& item);
template <auto member>
struct OpensCachedMinimum {
  friend const QSize& cachedMinimum(const QWidgetItemV2& item) { return item.*member; }
};
template struct OpensCachedMinimum<&QWidgetItemV2::q_cachedMinimumSize>;

ChildItem::ChildItem(QWidget* child) : QWidgetItemV2(child) { child->setAttribute(Qt::WA_LaidOut); }

const ChildItem::Facts& ChildItem::facts() const {
  if (cachedMinimum(*this).width() >= 0 && known.alignment == alignment()) return known;
  known = {QWidgetItemV2::sizeHint(),
           QWidgetItemV2::minimumSize(),
           QWidgetItemV2::maximumSize(),
           QWidgetItemV2::expandingDirections(),
           alignment(),
           wraps(wid)};
  // Qt passes on the wish of a view's children to grow, even if the view itself cannot.
  if (known.expanding && wid->minimumWidth() == wid->maximumWidth()) known.expanding.setFlag(Qt::Horizontal, false);
  if (known.expanding && wid->minimumHeight() == wid->maximumHeight()) known.expanding.setFlag(Qt::Vertical, false);
  return known;
}

bool ChildItem::swapIfAlike(ChildItem& one, ChildItem& other, Qt::Orientation axis) {
  if (one.isEmpty() || other.isEmpty() || one.lastCell.isNull() || other.lastCell.isNull()) return false;
  const Facts a = one.facts(), b = other.facts();
  const auto length = [&](QSize size) { return axis == Qt::Vertical ? size.height() : size.width(); };
  const bool isAlike = length(a.hint) == length(b.hint) && length(a.minimum) == length(b.minimum) && a.maximum == b.maximum &&
                       a.expanding == b.expanding && a.alignment == b.alignment && !a.wraps && !b.wraps &&
                       one.wid->sizePolicy() == other.wid->sizePolicy();
  if (!isAlike) return false;
  const QRect firstCell = one.lastCell, secondCell = other.lastCell;
  QWidget *first = one.wid, *second = other.wid;
  // A widget knows its item, and only Qt's constructor and destructor can change that. The layout keeps the addresses.
  one.~ChildItem();
  other.~ChildItem();
  (new (&one) ChildItem(second))->setAlignment(a.alignment);
  (new (&other) ChildItem(first))->setAlignment(a.alignment);
  one.setGeometry(firstCell);
  other.setGeometry(secondCell);
  return true;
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
  lastCell = cell;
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
