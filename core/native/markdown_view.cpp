#include "markdown_view.h"

#include <QApplication>
#include <QClipboard>
#include <QHelpEvent>
#include <QPainter>
#include <QTimer>
#include <QToolTip>

#include "binding.h"
#include "layouts.h"
#include "widgets.h"

namespace edifice {
namespace {

// Gives the view its size, and puts the app's widgets in the places of the blocks that they stand for.
class MarkdownLayout : public ListLayout {
 public:
  explicit MarkdownLayout(MarkdownDocument& document) : document(document) {
    setContentsMargins(0, 0, 0, 0);
    document.embedHeight = [this](int index, int width) {
      QLayoutItem* item = items.value(index);
      return !item ? 0 : qMax(0, item->hasHeightForWidth() ? item->heightForWidth(width) : item->sizeHint().height());
    };
  }

  Qt::Orientations expandingDirections() const override { return {}; }
  bool hasHeightForWidth() const override { return true; }
  int heightForWidth(int width) const override { return qMin(document.heightAt(width), QLAYOUTSIZE_MAX); }

  QSize sizeHint() const override {
    // Longer lines are hard to read, and would make a new window as wide as the screen.
    int width = qMin(document.naturalWidth(), int(document.look.em(44)));
    return {width, heightForWidth(width)};
  }

  QSize minimumSize() const override {
    return {qMin(document.naturalWidth(), int(document.look.em(8))), document.blocks.empty() ? 0 : int(document.look.em(0.9))};
  }

  void invalidate() override {
    document.remeasureEmbeds();
    ListLayout::invalidate();
  }

  void setGeometry(const QRect& rect) override {
    QLayout::setGeometry(rect);
    for (int i = 0; i < items.size() && size_t(i) < document.embeds.size(); i++) {
      QRect place = document.placesAt(rect.width())[document.embeds[i]].rect.toRect().translated(rect.topLeft());
      QWidget* embed = items[i]->widget();
      if (embed->geometry() == place) continue;
      // The text below it has moved too.
      parentWidget()->update(0, qMin(place.top(), embed->y()), parentWidget()->width(), QWIDGETSIZE_MAX);
      embed->setGeometry(place);
    }
  }

 private:
  MarkdownDocument& document;
};

}  // namespace

MarkdownView::MarkdownView(QWidget* parent) : KeepsInsets(parent), document(this) {
  installMarkdownAccessibility();
  setLayout(new MarkdownLayout(document));
  setMouseTracking(true);
  setFocusPolicy(Qt::ClickFocus);
}

// The layout uses the document, which goes before Qt would delete the layout.
MarkdownView::~MarkdownView() { delete layout(); }

void MarkdownView::splice(int keptBlocks, int keptCells, const QVariantList& added, bool isAppend) {
  auto& blocks = document.blocks;
  qreal unchanged = 0;
  if (isVisible() && keptBlocks >= 0 && size_t(keptBlocks) <= blocks.size()) {
    bool keepsLines = keptCells > 0 && size_t(keptBlocks) < blocks.size() && blocks[keptBlocks].kind == MarkdownBlock::Code;
    if (keepsLines && keptCells <= blocks[keptBlocks].cellCount())
      unchanged = document.cellRect(textWidth(), keptBlocks, keptCells - 1).top();
    else if (keptBlocks > 0) unchanged = document.placesAt(textWidth())[keptBlocks - 1].rect.bottom();
  }
  // A box that is scrolled may move as a whole when its longest line changes.
  if (size_t(keptBlocks) < blocks.size() && blocks[keptBlocks].scroll > 0) unchanged = 0;
  document.splice(keptBlocks, keptCells, added);
  parts.reset();
  bool keepsFocused = focused && (focused->cell < 0 ? size_t(focused->block) < blocks.size() : linkOf(focused) != nullptr);
  if (!isAppend || !keepsFocused) focused.reset();
  if (!isAppend) {
    anchor = caret = {};
    copied = -1;
    drag = Drag::None;
  }
  if (layout()) layout()->invalidate();
  updateGeometry();
  if (isAppend) update(0, contentsRect().top() + int(unchanged) - 4, width(), QWIDGETSIZE_MAX);
  else update();
}

const TextCell::Link* MarkdownView::linkOf(std::optional<Target> target) const {
  if (!target || size_t(target->block) >= document.blocks.size()) return nullptr;
  const MarkdownBlock& block = document.blocks[target->block];
  if (block.isEmbedded || size_t(target->cell) >= block.cells.size()) return nullptr;
  const auto& links = block.cells[target->cell].links;
  return size_t(target->link) < links.size() ? &links[target->link] : nullptr;
}

QList<QRectF> MarkdownView::rectsOf(Target target) {
  QList<QRectF> rects;
  if (const TextCell::Link* link = linkOf(target)) {
    QRectF cell = document.cellRect(textWidth(), target.block, target.cell);
    rects = document.blocks[target.block].cells[target.cell].rectsOf(cell.width(), link->start, link->end);
    for (QRectF& rect : rects) rect.translate(cell.topLeft());
  } else if (size_t(target.block) < document.blocks.size()) {
    QRectF button = document.copyButtonRect(textWidth(), target.block);
    rects.append(button.isEmpty() ? document.placesAt(textWidth())[target.block].rect : button);
  }
  for (QRectF& rect : rects) rect.translate(contentsRect().topLeft());
  return rects;
}

void MarkdownView::activate(Target target) {
  if (const TextCell::Link* link = linkOf(target)) {
    notifyJs(elementId(this), "linkClick", link->href);
  } else if (size_t(target.block) < document.blocks.size() && document.blocks[target.block].kind == MarkdownBlock::Code) {
    QApplication::clipboard()->setText(document.textOfBlock(target.block));
    copied = target.block;
    update();
    QTimer::singleShot(1500, this, [this, target] {
      if (copied == target.block) copied = -1;
      update();
    });
  }
}

bool MarkdownView::event(QEvent* event) {
  // The text of a link can say anything, so the user is shown where it leads.
  if (event->type() == QEvent::ToolTip) {
    auto* help = static_cast<QHelpEvent*>(event);
    if (const TextCell::Link* link = linkOf(targetAt(help->pos()))) {
      QToolTip::showText(help->globalPos(), "<qt>" + link->href.left(300).toHtmlEscaped() + "</qt>", this);
      return true;
    }
  }
  // As in a text field, these keys are not for the window's shortcuts.
  if (event->type() == QEvent::ShortcutOverride && hasFocus()) {
    auto* key = static_cast<QKeyEvent*>(event);
    if (key->matches(QKeySequence::SelectAll) || (key->matches(QKeySequence::Copy) && (anchor < caret || caret < anchor))) {
      key->accept();
      return true;
    }
  }
  return KeepsInsets::event(event);
}

void MarkdownView::changeEvent(QEvent* event) {
  NFrame::changeEvent(event);
  if (event->type() != QEvent::FontChange && event->type() != QEvent::PaletteChange && event->type() != QEvent::EnabledChange) return;
  document.setLook(MarkdownLook(this));
  if (layout()) layout()->invalidate();
  updateGeometry();
  update();
}

void MarkdownView::paintEvent(QPaintEvent* event) {
  NFrame::paintEvent(event);
  QPainter painter(this);
  QRect clip = event->rect() & QRect(0, contentsRect().top(), width(), contentsRect().height());
  if (clip.isEmpty()) return;
  painter.setClipRect(clip);
  painter.translate(contentsRect().topLeft());
  paintMarkdown(painter, document, textWidth(), clip.translated(-contentsRect().topLeft()), std::min(anchor, caret),
                std::max(anchor, caret), copied);
  if (!focused || !hasFocus()) return;
  painter.translate(-contentsRect().topLeft());
  painter.setPen(QPen(document.look.link, 1.5));
  painter.setBrush(Qt::NoBrush);
  for (const QRectF& rect : rectsOf(*focused)) painter.drawRoundedRect(rect.adjusted(-1, 1, 1, -1), 4, 4);
}

QWidget* createMarkdown(QWidget* parent) { return new MarkdownView(parent); }

void exportMarkdown(Exports& exports) {
  exports.add("spliceMarkdown", [](MarkdownView* view, int keptBlocks, int keptCells, const QVariantList& added, bool isAppend) {
    view->splice(keptBlocks, keptCells, added, isAppend);
  });
  exports.add("markdownScrolls", [](MarkdownView* view) {
    QVariantList scrolls;
    const auto& blocks = view->document.blocks;
    for (size_t block = 0; block < blocks.size(); block++) {
      if (blocks[block].scroll > 0) scrolls.append(QVariant(QVariantList{int(block), blocks[block].scroll}));
    }
    return scrolls;
  });
  exports.add("setMarkdownScrolls", [](MarkdownView* view, const QVariantList& scrolls) {
    auto& blocks = view->document.blocks;
    for (auto& block : blocks) block.scroll = 0;
    for (const QVariant& each : scrolls) {
      const QVariantList pair = each.toList();
      const auto block = size_t(pair.value(0).toInt());
      if (block < blocks.size()) blocks[block].scroll = pair.value(1).toReal();
    }
    view->update();
  });
}

}  // namespace edifice
