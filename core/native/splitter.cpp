#include <QCoreApplication>

#include "QtWidgets/QSplitter/nsplitter.hpp"
#include "heights.h"
#include "widgets.h"

namespace edifice {
namespace {

// Qt gives a pane no less than its minimum size, even where its text needs less.
Heights paneHeights(QWidget* pane, int width) {
  const int least = QWidgetItem(pane).minimumSize().height();
  return heightsOf(pane, width).expandedTo({least, least});
}

// A splitter holds a pane that may not grow, such as a button, at the height of its size hint.
void letGrow(QWidget* pane) {
  QSizePolicy policy = pane->sizePolicy();
  policy.setVerticalPolicy(QSizePolicy::Policy(int(policy.verticalPolicy()) | int(QSizePolicy::GrowFlag)));
  pane->setSizePolicy(policy);
}

// Qt's own splitter knows nothing of wrapped text, and overwrites its maximum size with that of its panes.
class Splitter : public NSplitter, public MeasuresChildren {
 public:
  explicit Splitter(QWidget* parent) : NSplitter(parent) {
    connect(this, &QSplitter::splitterMoved, this, [this] { keepTextWhole(); });
  }

  // Qt leaves the margin, the border and the padding out of both.
  QSize sizeHint() const override { return NSplitter::sizeHint().grownBy(contentsMargins()); }
  QSize minimumSizeHint() const override { return NSplitter::minimumSizeHint().grownBy(contentsMargins()); }

  bool hasHeightForWidth() const override {
    for (int i = 0; i < count(); i++) {
      if (!widget(i)->isHidden() && wraps(widget(i))) return true;
    }
    return false;
  }

  int heightForWidth(int width) const override { return hasHeightForWidth() ? heightsAt(width).preferred : -1; }

  Heights heightsAt(int width) const override {
    const QMargins margins = contentsMargins();
    const int inside = width - margins.left() - margins.right();
    return (orientation() == Qt::Vertical ? columnHeights(inside) : rowHeights(inside)) + (margins.top() + margins.bottom());
  }

 protected:
  bool event(QEvent* event) override {
    const QEvent::Type type = event->type();
    const bool setsLimits =
        type == QEvent::LayoutRequest || type == QEvent::Show || type == QEvent::ShowToParent || type == QEvent::HideToParent;
    const bool holdsText = (setsLimits || type == QEvent::Resize) && hasHeightForWidth();
    const bool handled = holdsText && setsLimits ? handleAtSameSize(event) : NSplitter::event(event);
    if (holdsText) keepTextWhole();
    // Qt has set its limits for this too. The pane was being deleted, so the panes could not be asked beforehand.
    if (type == QEvent::ChildRemoved) QCoreApplication::postEvent(this, new QEvent(QEvent::LayoutRequest));
    keepLimit();
    return handled;
  }

 private:
  QSize limit() const { return property("edificeMaximum").toSize(); }

  void keepLimit() {
    // To grow past what the panes allow would resize them, have them laid out again, and so on without end.
    const QSize most = limit().isValid() ? limit().boundedTo(maximumSize()) : maximumSize();
    // With a maximum below its minimum, it would get less room than it takes.
    const QSize allowed = most.expandedTo(minimumSize());
    if (allowed != maximumSize()) setMaximumSize(allowed);
  }

  // Qt is about to limit its size to what the smallest pane allows, which would cut off the text of another. A minimum
  // size holds it until that limit is lifted again.
  bool handleAtSameSize(QEvent* event) {
    const QSize minimum = minimumSize();
    const QSize maximum = limit().isValid() ? limit() : QSize(QWIDGETSIZE_MAX, QWIDGETSIZE_MAX);
    setMinimumSize(size().boundedTo(maximum));
    const bool handled = NSplitter::event(event);
    setMaximumSize(maximum);
    setMinimumSize(minimum);
    return handled;
  }

  QWidgetList shownPanes() const {
    QWidgetList panes;
    for (int i = 0; i < count(); i++) {
      if (!widget(i)->isHidden()) panes.append(widget(i));
    }
    return panes;
  }

  Heights columnHeights(int width) const {
    Heights heights;
    const QWidgetList panes = shownPanes();
    for (QWidget* pane : panes) heights = heights + paneHeights(pane, width);
    return panes.isEmpty() ? heights : heights + int(panes.size() - 1) * handle(0)->sizeHint().height();
  }

  // The widths of the panes are the user's choice, and are taken to keep their proportions. Until it is shown they
  // are unknown, and the answer errs low, because a window that has grown does not shrink again.
  Heights rowHeights(int width) const {
    const int now = isVisible() ? contentsRect().width() : 0;
    Heights heights;
    for (const QWidget* pane : shownPanes()) {
      heights = heights.expandedTo(heightsOf(pane, now > 0 ? int(qint64(pane->width()) * width / now) : width));
    }
    return heights;
  }

  void keepTextWhole() {
    if (!isVisible() || !hasHeightForWidth()) return;
    if (orientation() == Qt::Vertical) return growShortPanes();
    QList<int> widths = sizes();
    if (widths == measuredWidths) return;
    measuredWidths = std::move(widths);
    updateGeometry();
  }

  // A pane that is too short for its text takes the room that no pane fills, and then what the others can spare, the
  // nearest first.
  void growShortPanes() {
    const QList<int> before = sizes();
    QList<int> heights = before, needs;
    for (int i = 0; i < count(); i++) needs.append(widget(i)->isHidden() ? 0 : paneHeights(widget(i), contentsRect().width()).minimum);
    int unused = contentsRect().height() - int(shownPanes().size() - 1) * handle(0)->sizeHint().height();
    for (const int height : before) unused -= height;
    for (int pane = 0; pane < count(); pane++) {
      if (heights[pane] < needs[pane]) letGrow(widget(pane));
      const int taken = qMax(0, qMin(needs[pane] - heights[pane], unused));
      heights[pane] += taken;
      unused -= taken;
      for (int distance = 1; distance < count() && heights[pane] < needs[pane]; distance++) {
        for (const int other : {pane + distance, pane - distance}) {
          if (other < 0 || other >= count()) continue;
          const int moved = qMax(0, qMin(needs[pane] - heights[pane], heights[other] - needs[other]));
          heights[pane] += moved;
          heights[other] -= moved;
        }
      }
    }
    if (heights != before) setSizes(heights);
  }

  QList<int> measuredWidths;
};

}  // namespace

QWidget* createSplitter(QWidget* parent) { return new Splitter(parent); }

}  // namespace edifice
