// A window's bars stand in the margins of its layout, so that its padding, gap and alignment leave them alone.
#include <QPointer>

#include "bars.h"
#include "binding.h"
#include "children.h"
#include "layouts.h"

namespace edifice {
namespace {

class WindowLayout : public BoxLayout {
 public:
  WindowLayout() : BoxLayout(TopToBottom) {
    setContentsMargins(0, 0, 0, 0);
    setSpacing(0);
  }

  QSize minimumSize() const override {
    QSize size = BoxLayout::minimumSize();
    for (QWidget* bar : present(top)) size.setWidth(qMax(size.width(), qMax(bar->minimumWidth(), bar->minimumSizeHint().width())));
    return size;
  }

  void setGeometry(const QRect& rect) override {
    BoxLayout::setGeometry(rect);
    place(top, rect, rect.top());
    place(bottom, rect, rect.bottom() + 1 - heightOf(bottom, rect.width()));
  }

  void fit() {
    const int width = parentWidget()->contentsRect().width();
    const QMargins wanted(0, heightOf(top, width), 0, heightOf(bottom, width));
    if (wanted == room) return;
    const QMargins padding = contentsMargins() - std::exchange(room, wanted);
    setContentsMargins(padding + room);
    if (parentWidget()->isVisible()) activate();
  }

  using Bars = QList<QPointer<QWidget>>;

  // A bar may have been deleted, hidden or moved through its ref.
  QWidgetList present(const Bars& bars) const {
    QWidgetList found;
    for (const QPointer<QWidget>& bar : bars) {
      const bool isHidden = bar && bar->isHidden() && bar->testAttribute(Qt::WA_WState_ExplicitShowHide);
      if (bar && !isHidden && bar->parentWidget() == parentWidget()) found.append(bar);
    }
    return found;
  }

  Bars top, bottom;
  QMargins room;

 private:
  int heightOf(const Bars& bars, int width) const {
    int height = 0;
    for (QWidget* bar : present(bars)) height += heightsOf(bar, width).preferred;
    return height;
  }

  void place(const Bars& bars, const QRect& rect, int y) const {
    for (QWidget* bar : present(bars)) {
      bar->setGeometry(rect.left(), y, rect.width(), heightsOf(bar, rect.width()).preferred);
      y += bar->height();
    }
  }
};

WindowLayout::Bars adoptBars(QWidget* window, const std::vector<int>& ids) {
  WindowLayout::Bars bars;
  for (int id : ids) {
    auto* bar = qobject_cast<QWidget*>(objectOf(id));
    if (!bar) continue;
    bars.append(bar);
    if (bar->parentWidget() == window) continue;
    bar->setParent(window);
    welcome(bar);
  }
  return bars;
}

void setBars(QWidget* window, const std::vector<int>& top, const std::vector<int>& bottom) {
  auto* layout = dynamic_cast<WindowLayout*>(window->layout());
  if (!layout) fail("its layout was deleted or replaced through a ref");
  const QWidgetList before = layout->present(layout->top + layout->bottom);
  layout->top = adoptBars(window, top);
  layout->bottom = adoptBars(window, bottom);
  for (QWidget* bar : before) {
    if (!layout->top.contains(bar) && !layout->bottom.contains(bar)) bar->setParent(nullptr);
  }
  layout->invalidate();
}

}  // namespace

QLayout* createWindowLayout() { return new WindowLayout; }

void fitBars(const QWidget* window) {
  if (auto* layout = dynamic_cast<WindowLayout*>(window->layout())) layout->fit();
}

QMargins roomForBars(const QLayout* layout) {
  const auto* own = dynamic_cast<const WindowLayout*>(layout);
  return own ? own->room : QMargins();
}

QWidgetList topBars(const QLayout* layout) {
  const auto* own = dynamic_cast<const WindowLayout*>(layout);
  return own ? own->present(own->top) : QWidgetList();
}

int widthOfBars(const QLayout* layout) {
  const auto* own = dynamic_cast<const WindowLayout*>(layout);
  int width = 0;
  for (QWidget* bar : own ? own->present(own->top + own->bottom) : QWidgetList()) width = qMax(width, bar->sizeHint().width());
  return width;
}

void exportWindowBars(Exports& exports) { exports.add("setBars", setBars); }

}  // namespace edifice
