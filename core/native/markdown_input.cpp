// The mouse and the keyboard in a Markdown view.
#include <QApplication>
#include <QClipboard>
#include <QKeyEvent>
#include <QMenu>
#include <QScrollArea>

#include "markdown_view.h"

namespace edifice {

std::optional<MarkdownView::Target> MarkdownView::targetAt(QPointF point) {
  if (document.blocks.empty()) return {};
  TextPosition at = document.positionAt(textWidth(), inDocument(point));
  if (!document.placesAt(textWidth())[at.block].rect.contains(inDocument(point))) return {};
  if (document.copyButtonRect(textWidth(), at.block).contains(inDocument(point))) return Target{at.block};
  for (Target target{at.block, at.cell, 0}; const TextCell::Link* link = linkOf(target); target.link++) {
    if (at.offset < link->start || at.offset > link->end) continue;
    for (const QRectF& rect : rectsOf(target)) {
      if (rect.contains(point)) return target;
    }
  }
  return {};
}

// -1 if there is none.
int MarkdownView::scrollingBoxAt(QPointF point) {
  if (document.blocks.empty()) return -1;
  int block = document.blockAt(textWidth(), inDocument(point).y());
  const BlockPlace& place = document.placesAt(textWidth())[block];
  return place.overflow() > 0 && place.rect.contains(inDocument(point)) ? block : -1;
}

bool MarkdownView::isOnScrollTrack(QPointF point) {
  int box = scrollingBoxAt(point);
  return box >= 0 && inDocument(point).y() >= document.scrollHandleRect(textWidth(), box).top();
}

// Returns whether it moved.
bool MarkdownView::scrollBox(int block, qreal distance) {
  if (size_t(block) >= document.blocks.size()) return false;
  qreal before = document.scrollOf(textWidth(), block);
  qreal after = qBound(0.0, qreal(qRound(before + distance)), document.placesAt(textWidth())[block].overflow());
  document.blocks[block].scroll = after;
  if (after != before) update();
  return after != before;
}

// Scrolls the box of a block, and the views around this one, until a point shows.
void MarkdownView::reveal(int block, QPointF point) {
  if (size_t(block) >= document.blocks.size()) return;
  QRectF box = document.placesAt(textWidth())[block].rect.translated(contentsRect().topLeft());
  scrollBox(block, point.x() - qMax(box.left() + document.look.em(1), qMin(point.x(), box.right() - document.look.em(1))));
  for (QWidget* around = parentWidget(); around; around = around->parentWidget()) {
    auto* area = qobject_cast<QScrollArea*>(around);
    if (!area || !area->widget() || !area->widget()->isAncestorOf(this)) continue;
    QPoint inContent = mapTo(area->widget(), point.toPoint());
    area->ensureVisible(inContent.x(), inContent.y(), 0, int(document.look.em(1)));
  }
}

void MarkdownView::select(TextPosition newAnchor, TextPosition newCaret) {
  anchor = newAnchor;
  caret = newCaret;
  update();
}

void MarkdownView::updateCursor(QPointF point) {
  if (testAttribute(Qt::WA_SetCursor) && cursor().shape() != ownCursor) return;
  ownCursor = targetAt(point) ? Qt::PointingHandCursor : isOnScrollTrack(point) ? Qt::ArrowCursor : Qt::IBeamCursor;
  setCursor(ownCursor);
  // The app's widgets would inherit it.
  for (QWidget* embed : findChildren<QWidget*>(QString(), Qt::FindDirectChildrenOnly)) {
    if (!embed->testAttribute(Qt::WA_SetCursor)) embed->setCursor(Qt::ArrowCursor);
  }
}

void MarkdownView::mousePressEvent(QMouseEvent* event) {
  if (event->button() != Qt::LeftButton || document.blocks.empty()) return event->ignore();
  bool isThirdClick = sinceDoubleClick.isValid() && !sinceDoubleClick.hasExpired(QApplication::doubleClickInterval()) &&
                      (event->position() - pressedAt).manhattanLength() < QApplication::startDragDistance();
  sinceDoubleClick.invalidate();
  pressedAt = event->position();
  focused.reset();
  TextPosition at = document.positionAt(textWidth(), inDocument(pressedAt));
  drag = Drag::Selecting;
  if (isOnScrollTrack(pressedAt)) {
    drag = Drag::Scrolling;
    draggedBox = scrollingBoxAt(pressedAt);
    QRectF handle = document.scrollHandleRect(textWidth(), draggedBox);
    qreal x = inDocument(pressedAt).x(), page = document.placesAt(textWidth())[draggedBox].rect.width() * 0.8;
    scrollBox(draggedBox, x < handle.left() ? -page : x > handle.right() ? page : 0);
  } else if (event->modifiers() & Qt::ShiftModifier) {
    select(anchor, at);
  } else if (isThirdClick) {
    select({at.block, at.cell, 0}, {at.block, at.cell, int(document.blocks[at.block].cells[at.cell].text.size())});
    drag = Drag::Pressed;
  } else {
    select(at, at);
    drag = Drag::Pressed;
  }
}

void MarkdownView::mouseDoubleClickEvent(QMouseEvent* event) {
  if (event->button() != Qt::LeftButton || document.blocks.empty()) return event->ignore();
  if (isOnScrollTrack(event->position())) return mousePressEvent(event);
  TextPosition at = document.positionAt(textWidth(), inDocument(event->position()));
  auto [start, end] = document.blocks[at.block].cells[at.cell].wordAt(at.offset);
  if (!targetAt(event->position())) select({at.block, at.cell, start}, {at.block, at.cell, end});
  drag = Drag::None;
  sinceDoubleClick.start();
}

void MarkdownView::mouseMoveEvent(QMouseEvent* event) {
  QPointF point = event->position();
  if (!(event->buttons() & Qt::LeftButton)) return updateCursor(point);
  if (drag == Drag::Pressed && (point - pressedAt).manhattanLength() >= 4) drag = Drag::Selecting;
  if (drag == Drag::Selecting) {
    select(anchor, document.positionAt(textWidth(), inDocument(point)));
    reveal(caret.block, point);
  } else if (drag == Drag::Scrolling && size_t(draggedBox) < document.blocks.size()) {
    const BlockPlace& place = document.placesAt(textWidth())[draggedBox];
    qreal travel = place.rect.width() - document.look.em(1) - document.scrollHandleRect(textWidth(), draggedBox).width();
    if (scrollBox(draggedBox, (point.x() - pressedAt.x()) * place.overflow() / qMax(1.0, travel))) pressedAt = point;
  }
}

void MarkdownView::mouseReleaseEvent(QMouseEvent* event) {
  if (event->button() != Qt::LeftButton) return event->ignore();
  bool isClick = std::exchange(drag, Drag::None) == Drag::Pressed;
  QClipboard* clipboard = QApplication::clipboard();
  if (clipboard->supportsSelection() && (anchor < caret || caret < anchor)) clipboard->setText(selectedText(), QClipboard::Selection);
  std::optional<Target> target = targetAt(event->position());
  if (isClick && target) activate(*target);
}

// Turning the wheel up or down is left to the view around this one.
void MarkdownView::wheelEvent(QWheelEvent* event) {
  QPoint delta = event->pixelDelta().isNull() ? event->angleDelta() / 2 : event->pixelDelta();
  if (event->modifiers() & Qt::ShiftModifier && delta.x() == 0) delta = delta.transposed();
  int box = scrollingBoxAt(event->position());
  if (box >= 0 && qAbs(delta.x()) > qAbs(delta.y())) scrollBox(box, -delta.x());
  else event->ignore();
}

void MarkdownView::keyPressEvent(QKeyEvent* event) {
  int key = event->key();
  // A key that one of the app's widgets did not want comes here too.
  if (!hasFocus()) return event->ignore();
  if (event->matches(QKeySequence::SelectAll)) return select({}, document.end());
  if (event->matches(QKeySequence::Copy) && (anchor < caret || caret < anchor)) return QApplication::clipboard()->setText(selectedText());
  if (focused && (key == Qt::Key_Return || key == Qt::Key_Enter || (key == Qt::Key_Space && focused->cell < 0))) {
    if (!event->isAutoRepeat()) activate(*focused);
    return;
  }
  int direction = key == Qt::Key_Right ? 1 : key == Qt::Key_Left ? -1 : 0;
  if (!scrollBox(focused ? focused->block : caret.block, direction * document.look.em(3))) event->ignore();
}

void MarkdownView::contextMenuEvent(QContextMenuEvent* event) {
  auto* menu = new QMenu(this);
  menu->setAttribute(Qt::WA_DeleteOnClose);
  // Under the names that Qt's own translations know.
  auto add = [&](const char* label, const std::function<void()>& action) {
    QAction* item = menu->addAction(QCoreApplication::translate("QWidgetTextControl", label));
    connect(item, &QAction::triggered, this, action);
    return item;
  };
  add("&Copy", [this] { QApplication::clipboard()->setText(selectedText()); })->setEnabled(anchor < caret || caret < anchor);
  if (const TextCell::Link* link = linkOf(event->reason() == QContextMenuEvent::Keyboard ? focused : targetAt(event->pos()))) {
    add("Copy &Link Location", [href = link->href] { QApplication::clipboard()->setText(href); });
  }
  add("Select All", [this] { select({}, document.end()); });
  menu->popup(event->globalPos());
}

// Returns false if there is no further target in that direction.
bool MarkdownView::moveFocus(bool forward) {
  std::optional<Target> next;
  auto offer = [&](Target target) {
    bool isBeyond = !focused || (forward ? *focused < target : target < *focused);
    if (isBeyond && (!next || !forward)) next = target;
  };
  for (int index = 0; index < int(document.blocks.size()); index++) {
    const MarkdownBlock& block = document.blocks[index];
    if (block.hasBox() && (block.kind == MarkdownBlock::Code || document.placesAt(textWidth())[index].overflow() > 0)) offer({index});
    for (int cell = 0; cell < block.cellCount(); cell++) {
      for (Target target{index, cell, 0}; linkOf(target); target.link++) offer(target);
    }
  }
  focused = next;
  update();
  if (!focused) return false;
  reveal(focused->block, rectsOf(*focused).value(0).center());
  announceMarkdownFocus(this);
  return true;
}

bool MarkdownView::focusNextPrevChild(bool forward) { return (hasFocus() && moveFocus(forward)) || NFrame::focusNextPrevChild(forward); }

void MarkdownView::focusInEvent(QFocusEvent* event) {
  if (event->reason() == Qt::TabFocusReason || event->reason() == Qt::BacktabFocusReason) {
    focused.reset();
    moveFocus(event->reason() == Qt::TabFocusReason);
  }
  update();
}

void MarkdownView::focusOutEvent(QFocusEvent* event) {
  update();
  if (event->reason() == Qt::PopupFocusReason || event->reason() == Qt::ActiveWindowFocusReason) return;
  focused.reset();
  select({}, {});
}

}  // namespace edifice
