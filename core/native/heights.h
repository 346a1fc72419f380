// The heights that a widget needs at a given width. Qt knows one such height, and text needs two: see `Heights`.
#pragma once
#include <QLayout>
#include <QWidget>
#include <vector>

namespace edifice {

struct Heights {
  // The least height at which all text is whole.
  int minimum = 0;
  // The height at which everything else, such as a scroll view, has its usual size too.
  int preferred = 0;

  Heights expandedTo(Heights other) const { return {qMax(minimum, other.minimum), qMax(preferred, other.preferred)}; }
  Heights operator+(Heights other) const { return {minimum + other.minimum, preferred + other.preferred}; }
  Heights operator+(int extra) const { return {minimum + extra, preferred + extra}; }
};

// Both take in the widget's size limits. They also work for what does not wrap.
Heights heightsOf(const QWidget* widget, int width);
Heights heightsOf(const QLayoutItem* item, int width);
// What the content of a widget needs, whatever the widget's limits are.
Heights contentHeights(const QWidget* widget, int width);
// Whether the widget's height depends on its width. It does not if the app has fixed that height.
bool wraps(const QWidget* widget);
// Whether a widget that asks for more height can expect to get it.
bool canGrow(const QWidget* widget);
// The height beyond which wrapped text does not make a window grow.
int heightLimit(const QWidget* window);

// A widget that places its children without a layout.
class MeasuresChildren {
 public:
  virtual ~MeasuresChildren() = default;
  virtual Heights heightsAt(int width) const = 0;
};

// Remembers the heights at the last few widths. A scroll view alone asks for two, with its bar and without.
class HeightCache {
 public:
  template <typename Measure>
  Heights at(int width, Measure measure) {
    for (const Entry& entry : entries) {
      if (entry.width == width) return entry.heights;
    }
    const Heights heights = measure();
    if (entries.size() == capacity) entries.erase(entries.begin());
    entries.push_back({width, heights});
    return heights;
  }

  void clear() { entries.clear(); }

 private:
  struct Entry {
    int width;
    Heights heights;
  };
  static constexpr size_t capacity = 8;
  std::vector<Entry> entries;
};

// A layout that answers both of Qt's questions about its height from one measurement, and keeps that until it changes.
template <typename Layout>
class MeasuredLayout : public Layout {
 public:
  using Layout::Layout;
  int heightForWidth(int width) const override { return this->hasHeightForWidth() ? heightsAt(width).preferred : -1; }
  int minimumHeightForWidth(int width) const override { return this->hasHeightForWidth() ? heightsAt(width).minimum : -1; }

  void invalidate() override {
    cache.clear();
    Layout::invalidate();
  }

 protected:
  virtual Heights measure(int width) const = 0;

 private:
  Heights heightsAt(int width) const {
    return cache.at(width, [&] { return measure(width); });
  }

  mutable HeightCache cache;
};

// Qt's own size hint measures all the text in a view at the width of its widest child. That width changes whenever
// one label grows, so the hint here only adds up the hints of the children.
template <typename Widget>
class View : public Widget {
 public:
  using Widget::Widget;

  QSize sizeHint() const override {
    const QLayout* layout = this->layout();
    if (!layout || !layout->hasHeightForWidth() || this->isWindow()) return QWidget::sizeHint();
    this->ensurePolished();
    return layout->sizeHint().grownBy(this->contentsMargins());
  }
};

}  // namespace edifice
