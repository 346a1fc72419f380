// The layouts that Qt lacks.
#pragma once
#include <QBoxLayout>
#include <QGridLayout>
#include <QWidget>
#include <optional>

#include "heights.h"

namespace edifice {

// What a child's style asks of its parent's layout.
struct Placement {
  int stretch = 0;
  Qt::Alignment alignment;
  QPoint position;

  static Placement of(const QWidget* widget) {
    // Looking a property up by name goes through all that the class has.
    if (widget->dynamicPropertyNames().isEmpty()) return {};
    const QVariantList values = widget->property(key).toList();
    return {values.value(0).toInt(), Qt::Alignment(values.value(1).toInt()), {values.value(2).toInt(), values.value(3).toInt()}};
  }
  static constexpr const char* key = "edificePlacement";
};

constexpr QSize scrollViewSize{320, 240};

// Qt's own, once it is aligned, is no broader than its narrowest fixed child, and cuts off text that wraps.
class BoxLayout : public MeasuredLayout<QBoxLayout> {
 public:
  using MeasuredLayout::MeasuredLayout;
  QSize sizeHint() const override;
  void setGeometry(const QRect& rect) override;

 private:
  Heights measure(int width) const override;
  bool isColumn() const { return direction() == TopToBottom || direction() == BottomToTop; }
  int packedWidth(int width) const;
  int usableLength(Qt::Orientation axis, int width) const;
};

class GridLayout : public MeasuredLayout<QGridLayout> {
 public:
  using MeasuredLayout::MeasuredLayout;
  void setGeometry(const QRect& rect) override;

 private:
  Heights measure(int width) const override;
  int packedWidth(int width) const;
};

class ListLayout : public QLayout {
 public:
  ~ListLayout() override { qDeleteAll(items); }
  void addItem(QLayoutItem* item) override { items.append(item); }
  int count() const override { return int(items.size()); }
  QLayoutItem* itemAt(int index) const override { return items.value(index); }
  QLayoutItem* takeAt(int index) override;
  void insertWidget(int index, QWidget* widget);
  // Orders the children front to back, for layouts in which they overlap.
  virtual void restack() {}
  void invalidate() override;

 protected:
  QList<QLayoutItem*> items;
  QSize withMargins(QSize size) const { return size.grownBy(contentsMargins()); }
  // Whether the height of any child depends on its width.
  bool holdsText() const;

 private:
  mutable std::optional<bool> knownToHoldText;
};

// Left to right at their size hints, wrapping.
class FlowLayout : public MeasuredLayout<ListLayout> {
 public:
  Qt::Orientations expandingDirections() const override { return {}; }
  bool hasHeightForWidth() const override { return true; }
  QSize sizeHint() const override;
  QSize minimumSize() const override;
  void setGeometry(const QRect& rect) override;

 private:
  Heights measure(int width) const override;
  QSize flow(const QRect& rect, bool place) const;
};

// Each child at its own position, later ones on top. It keeps room only for those that hold wrapped text.
class FixLayout : public MeasuredLayout<ListLayout> {
 public:
  explicit FixLayout(bool scrolls) : scrolls(scrolls) {}
  QSize sizeHint() const override;
  QSize minimumSize() const override;
  bool hasHeightForWidth() const override { return !scrolls && holdsText(); }
  void setGeometry(const QRect& rect) override;
  void restack() override;

 private:
  Heights measure(int width) const override;
  QRect placeOf(const QLayoutItem* item, int width) const;
  bool scrolls;
};

// As wide as the layout, each child at its own `top`. What they need has no say in its size.
class ViewportLayout : public ListLayout {
 public:
  QSize sizeHint() const override { return scrollViewSize; }
  QSize minimumSize() const override { return {0, 0}; }
  void setGeometry(const QRect& rect) override;
};

// Every child fills it, the first on top.
class StackLayout : public MeasuredLayout<ListLayout> {
 public:
  bool hasHeightForWidth() const override { return holdsText(); }
  Qt::Orientations expandingDirections() const override;
  QSize sizeHint() const override;
  QSize minimumSize() const override;
  void setGeometry(const QRect& rect) override;
  void restack() override;
  void invalidate() override;

 private:
  Heights measure(int width) const override;
  // Qt asks twice at each level, which would double the time for each stack inside another.
  mutable std::optional<Qt::Orientations> expanding;
};

}  // namespace edifice
