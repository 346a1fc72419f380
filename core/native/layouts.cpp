#include "layouts.h"

#include <QStyle>
#include <algorithm>
#include <limits>
#include <utility>

#include "child_item.h"
#include "layout_plan.h"

namespace edifice {
namespace {

// A child that holds wrapped text is narrower than it prefers where there is no more room.
QSize sizeWithin(const QLayoutItem* item, int width) {
  if (!item->hasHeightForWidth()) return item->sizeHint();
  int narrowed = qMax(item->minimumSize().width(), qMin(item->sizeHint().width(), width));
  return {narrowed, item->heightForWidth(narrowed)};
}

// Whether a child is, or holds, something that works at any width, such as a scroll view. The item's own
// expandingDirections() would say no once the child is aligned.
bool stretches(const QLayoutItem* item) {
  const QWidget* widget = item->widget();
  if (!widget || item->isEmpty()) return false;
  if (widget->sizePolicy().expandingDirections().testFlag(Qt::Horizontal)) return true;
  const QLayout* layout = widget->layout();
  for (int i = 0; layout && i < layout->count(); i++) {
    if (stretches(layout->itemAt(i))) return true;
  }
  return false;
}

bool narrowsInFlow(const QLayoutItem* item) { return item->minimumSize().width() < item->sizeHint().width() && stretches(item); }

// Qt's boxes and grids skip a rectangle that they already have, and mark theirs as outdated by making it 0 by 0. So
// they would never lay out a view that really is of that size.
template <typename Layout>
void runQtLayout(Layout* layout, const QRect& rect) {
  if (rect.isNull()) layout->QLayout::setGeometry(QRect(0, 0, 1, 1));
  layout->Layout::setGeometry(rect);
}

}  // namespace

// Qt's own hint for a column is no broader than its last child can be, which would wrap text into a narrow strip.
QSize BoxLayout::sizeHint() const {
  QSize hint = QBoxLayout::sizeHint();
  if (!isColumn() || !hasHeightForWidth()) return hint;
  int widest = 0;
  for (int i = 0; i < count(); i++) widest = qMax(widest, itemAt(i)->sizeHint().width());
  return hint.expandedTo(QSize(widest, 0).grownBy(contentsMargins()));
}

// The length that the children fill when those that want to grow have reached their limits.
int BoxLayout::usableLength(Qt::Orientation axis, int width) const {
  bool isMainAxis = isColumn() == (axis == Qt::Vertical);
  QSize margins = QSize(0, 0).grownBy(contentsMargins());
  qint64 length = 0;
  int gap = 0;
  for (int i = 0; i < count() && length < QLAYOUTSIZE_MAX; i++) {
    const QLayoutItem* item = itemAt(i);
    if (item->widget() && item->isEmpty()) continue;
    bool grows = item->expandingDirections() & axis || (isMainAxis && stretch(i) > 0);
    QSize size = grows ? item->maximumSize() : item->sizeHint();
    if (axis == Qt::Vertical && isMainAxis && item->hasHeightForWidth() && !(grows && fillsHeight(item))) {
      size.setHeight(item->heightForWidth(width - margins.width()));
    }
    int own = axis == Qt::Vertical ? size.height() : size.width();
    length = isMainAxis ? length + std::exchange(gap, qMax(0, spacing())) + own : qMax<qint64>(length, own);
  }
  return int(length) + (axis == Qt::Vertical ? margins.height() : margins.width());
}

int BoxLayout::packedWidth(int width) const {
  if (!(alignment() & Qt::AlignHorizontal_Mask)) return width;
  return qMin(width, expandingDirections() & Qt::Horizontal ? usableLength(Qt::Horizontal, width) : sizeHint().width());
}

Heights BoxLayout::measure(int width) const { return LayoutPlan(this, packedWidth(width)).heights(); }

void BoxLayout::setGeometry(const QRect& rect) {
  Qt::Alignment wanted = alignment();
  bool holdsText = hasHeightForWidth();
  if (!wanted && !holdsText) return runQtLayout<QBoxLayout>(this, rect);
  QSize size(packedWidth(rect.width()), rect.height());
  std::optional<LayoutPlan> plan;
  if (holdsText) plan.emplace(this, size.width());
  if (wanted & Qt::AlignVertical_Mask) {
    int height = plan ? plan->heights().preferred : sizeHint().height();
    if (expandingDirections() & Qt::Vertical) height = qMax(height, usableLength(Qt::Vertical, size.width()));
    size.setHeight(qMin(size.height(), height));
  }
  QRect packed = QStyle::alignedRect(Qt::LeftToRight, wanted, size, rect);
  if (plan) {
    QLayout::setGeometry(rect);
    return plan->place(packed);
  }
  setAlignment(Qt::Alignment());
  runQtLayout<QBoxLayout>(this, packed);
  setAlignment(wanted);
}

int GridLayout::packedWidth(int width) const {
  bool packs = alignment() & Qt::AlignHorizontal_Mask && !(expandingDirections() & Qt::Horizontal);
  return packs ? qMin(width, sizeHint().width()) : width;
}

Heights GridLayout::measure(int width) const { return LayoutPlan(this, packedWidth(width)).heights(); }

void GridLayout::setGeometry(const QRect& rect) {
  if (!hasHeightForWidth()) return runQtLayout<QGridLayout>(this, rect);
  QLayout::setGeometry(rect);
  QSize size(packedWidth(rect.width()), rect.height());
  LayoutPlan plan(this, size.width());
  if (alignment() & Qt::AlignVertical_Mask && !(expandingDirections() & Qt::Vertical)) {
    size.setHeight(qMin(size.height(), plan.heights().preferred));
  }
  plan.place(QStyle::alignedRect(Qt::LeftToRight, alignment(), size, rect));
}

void ListLayout::invalidate() {
  knownToHoldText.reset();
  QLayout::invalidate();
}

bool ListLayout::holdsText() const {
  if (!knownToHoldText) knownToHoldText = std::any_of(items.begin(), items.end(), [](QLayoutItem* item) { return item->hasHeightForWidth(); });
  return *knownToHoldText;
}

QLayoutItem* ListLayout::takeAt(int index) {
  if (index < 0 || index >= items.size()) return nullptr;
  invalidate();
  return items.takeAt(index);
}

void ListLayout::insertWidget(int index, QWidget* widget) {
  items.insert(index, new ChildItem(widget));
  invalidate();
}

QSize FlowLayout::flow(const QRect& rect, bool place) const {
  QRect area = rect.marginsRemoved(contentsMargins());
  int gap = qMax(0, spacing());
  QPoint next;
  QSize used(0, 0);
  for (QLayoutItem* item : items) {
    if (item->isEmpty()) continue;
    QSize size = sizeWithin(item, area.width());
    if (size.width() > area.width() && !item->hasHeightForWidth() && narrowsInFlow(item)) size.setWidth(qMax(item->minimumSize().width(), area.width()));
    if (next.x() > 0 && next.x() + size.width() > area.width()) next = QPoint(0, used.height() + gap);
    if (place) item->setGeometry(QRect(area.topLeft() + next, size));
    used = used.expandedTo(QSize(next.x(), next.y()) + size);
    next.rx() += size.width() + gap;
  }
  return withMargins(used);
}

Heights FlowLayout::measure(int width) const {
  int height = flow(QRect(0, 0, width, 0), false).height();
  return {height, height};
}

QSize FlowLayout::sizeHint() const {
  // One endless row would make a window as wide as all the children together.
  constexpr int preferredWidth = 600;
  return flow(QRect(0, 0, preferredWidth, 0), false);
}

QSize FlowLayout::minimumSize() const {
  QSize size(0, 0);
  for (QLayoutItem* item : items) {
    const QSize least = item->minimumSize(), hint = item->sizeHint();
    size = size.expandedTo(item->hasHeightForWidth() ? least : QSize((narrowsInFlow(item) ? least : hint).width(), hint.height()));
  }
  return withMargins(size);
}

void FlowLayout::setGeometry(const QRect& rect) {
  QLayout::setGeometry(rect);
  flow(rect, true);
}

// Inside the margins. In a view that does not scroll, text wraps at the right edge.
QRect FixLayout::placeOf(const QLayoutItem* item, int width) const {
  QPoint position = Placement::of(item->widget()).position;
  return {position, sizeWithin(item, scrolls ? QWIDGETSIZE_MAX : width - withMargins({0, 0}).width() - position.x())};
}

QSize FixLayout::sizeHint() const {
  QSize size(0, 0);
  for (QLayoutItem* item : items) {
    QRect place = placeOf(item, std::numeric_limits<int>::max() / 2);
    size = size.expandedTo(QSize(place.x(), place.y()) + place.size());
  }
  return withMargins(size);
}

QSize FixLayout::minimumSize() const {
  if (scrolls) return sizeHint();
  if (!holdsText()) return {0, 0};
  QSize size(0, 0);
  for (QLayoutItem* item : items) {
    QPoint position = Placement::of(item->widget()).position;
    if (item->hasHeightForWidth()) size = size.expandedTo(QSize(position.x(), position.y()) + item->minimumSize());
  }
  return withMargins(size);
}

Heights FixLayout::measure(int width) const {
  Heights heights;
  for (QLayoutItem* item : items) {
    int bottom = placeOf(item, width).bottom() + 1;
    heights = heights.expandedTo({item->hasHeightForWidth() ? bottom : 0, bottom});
  }
  return heights + withMargins({0, 0}).height();
}

void FixLayout::setGeometry(const QRect& rect) {
  QLayout::setGeometry(rect);
  // Not through the item, which would turn a negative position into 0.
  for (QLayoutItem* item : items) item->widget()->setGeometry(placeOf(item, rect.width()).translated(contentsRect().topLeft()));
}

void FixLayout::restack() {
  for (QLayoutItem* item : items) item->widget()->raise();
}

void ViewportLayout::setGeometry(const QRect& rect) {
  QLayout::setGeometry(rect);
  for (QLayoutItem* item : items) {
    int height = item->hasHeightForWidth() ? item->heightForWidth(rect.width()) : item->sizeHint().height();
    item->widget()->setGeometry(0, Placement::of(item->widget()).position.y(), rect.width(), height);
  }
}

Qt::Orientations StackLayout::expandingDirections() const {
  if (expanding) return *expanding;
  Qt::Orientations directions;
  for (QLayoutItem* item : items) directions |= item->expandingDirections();
  return *(expanding = directions);
}

void StackLayout::invalidate() {
  expanding.reset();
  MeasuredLayout::invalidate();
}

QSize StackLayout::sizeHint() const {
  QSize size(0, 0);
  for (QLayoutItem* item : items) size = size.expandedTo(item->sizeHint());
  return withMargins(size);
}

QSize StackLayout::minimumSize() const {
  QSize size(0, 0);
  for (QLayoutItem* item : items) size = size.expandedTo(item->minimumSize());
  return withMargins(size);
}

Heights StackLayout::measure(int width) const {
  QSize margins = withMargins({0, 0});
  Heights heights;
  for (QLayoutItem* item : items) heights = heights.expandedTo(heightsOf(item, width - margins.width()));
  return heights + margins.height();
}

void StackLayout::setGeometry(const QRect& rect) {
  QLayout::setGeometry(rect);
  for (QLayoutItem* item : items) item->setGeometry(contentsRect());
}

void StackLayout::restack() {
  for (QLayoutItem* item : items) item->widget()->lower();
}

}  // namespace edifice
