// Markdown as one widget, so that a selection can run through all of it.
#pragma once
#include <QElapsedTimer>
#include <optional>

#include "QtWidgets/QFrame/nframe.hpp"
#include "insets.h"
#include "markdown_document.h"

namespace edifice {

class MarkdownView : public KeepsInsets<NFrame> {
 public:
  // What the user can click, and reach with Tab: a link, or with no cell the box of a block.
  struct Target {
    int block, cell = -1, link = -1;

    bool operator<(const Target& other) const { return std::tie(block, cell, link) < std::tie(other.block, other.cell, other.link); }
    bool operator==(const Target& other) const { return !(*this < other) && !(other < *this); }
  };

  // What a screen reader is told of: a cell or a link as in `Target`, or with `isButton` the button of a box.
  struct Part {
    Target target;
    bool isButton = false;
  };

  explicit MarkdownView(QWidget* parent);
  ~MarkdownView() override;

  // As `MarkdownDocument::splice`. The selection stays only if the text has grown at its end.
  void splice(int keptBlocks, int keptCells, const QVariantList& added, bool isAppend);
  void activate(Target target);
  // In the widget's coordinates. A link has one for each of its lines.
  QList<QRectF> rectsOf(Target target);
  int textWidth() const { return contentsRect().width(); }

  MarkdownDocument document;
  std::optional<Target> focused;
  // markdown_accessible.cpp works these out when they are asked for.
  std::optional<std::vector<Part>> parts;

 protected:
  bool event(QEvent* event) override;
  void changeEvent(QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;

  // These are in markdown_input.cpp.
  void mousePressEvent(QMouseEvent* event) override;
  void mouseDoubleClickEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;
  void contextMenuEvent(QContextMenuEvent* event) override;
  void focusInEvent(QFocusEvent* event) override;
  void focusOutEvent(QFocusEvent* event) override;
  bool focusNextPrevChild(bool forward) override;

 private:
  enum class Drag { None, Pressed, Selecting, Scrolling };

  QPointF inDocument(QPointF point) const { return point - contentsRect().topLeft(); }
  const TextCell::Link* linkOf(std::optional<Target> target) const;
  std::optional<Target> targetAt(QPointF point);
  int scrollingBoxAt(QPointF point);
  bool isOnScrollTrack(QPointF point);
  bool moveFocus(bool forward);
  bool scrollBox(int block, qreal distance);
  void reveal(int block, QPointF point);
  void select(TextPosition newAnchor, TextPosition newCaret);
  QString selectedText() const { return document.textBetween(std::min(anchor, caret), std::max(anchor, caret)); }
  void updateCursor(QPointF point);

  TextPosition anchor, caret;
  Drag drag = Drag::None;
  QPointF pressedAt;
  int draggedBox = -1, copied = -1;
  QElapsedTimer sinceDoubleClick;
  // The cursor that this widget gave itself last, which tells it from one that the app gave it.
  Qt::CursorShape ownCursor = Qt::ArrowCursor;
};

void installMarkdownAccessibility();
// Tells a screen reader which link or button has the focus.
void announceMarkdownFocus(MarkdownView* view);

}  // namespace edifice
