// Shows the paragraphs, headings, cells and links of a Markdown view to screen readers, and so to tests.
#include <QAccessibleWidget>
#include <QPointer>

#include "markdown_view.h"

namespace edifice {
namespace {

const std::vector<MarkdownView::Part>& partsOf(MarkdownView* view) {
  if (view->parts) return *view->parts;
  auto& parts = view->parts.emplace();
  for (int index = 0; index < int(view->document.blocks.size()); index++) {
    const MarkdownBlock& block = view->document.blocks[index];
    if (block.isEmbedded) continue;
    if (block.kind == MarkdownBlock::Code) {
      parts.push_back({{index}, true});
      parts.push_back({{index}});
      continue;
    }
    for (int i = 0; i < block.cellCount(); i++) {
      const TextCell& cell = block.cells[i];
      bool isOneLink = cell.links.size() == 1 && cell.links[0].end - cell.links[0].start == cell.text.size();
      bool isTask = !block.containers.empty() && block.containers.back().isTask();
      if (!isOneLink || isTask || block.kind != MarkdownBlock::Paragraph) parts.push_back({{index, i}});
      for (int link = 0; link < int(cell.links.size()); link++) parts.push_back({{index, i, link}});
    }
  }
  return parts;
}

// Stands for whichever part has its index now, as a screen reader may keep it while the text changes.
class AccessibleMarkdownPart : public QAccessibleInterface, public QAccessibleActionInterface {
 public:
  AccessibleMarkdownPart(MarkdownView* view, int index) : index(index), view(view) {}

  bool isValid() const override { return view && size_t(index) < partsOf(view).size(); }
  QObject* object() const override { return nullptr; }
  QWindow* window() const override { return view ? view->window()->windowHandle() : nullptr; }
  QAccessibleInterface* parent() const override { return QAccessible::queryAccessibleInterface(view); }
  QAccessibleInterface* child(int) const override { return nullptr; }
  QAccessibleInterface* childAt(int, int) const override { return nullptr; }
  int childCount() const override { return 0; }
  int indexOfChild(const QAccessibleInterface*) const override { return -1; }
  void setText(QAccessible::Text, const QString&) override {}

  QAccessible::Role role() const override {
    if (!isValid()) return QAccessible::NoRole;
    if (part().isButton) return QAccessible::Button;
    if (part().target.link >= 0) return QAccessible::Link;
    switch (block().kind) {
      case MarkdownBlock::Heading: return QAccessible::Heading;
      case MarkdownBlock::Rule: return QAccessible::Separator;
      case MarkdownBlock::Table: return part().target.cell < block().columnCount() ? QAccessible::ColumnHeader : QAccessible::Cell;
      default: break;
    }
    const auto& containers = block().containers;
    return !containers.empty() && containers.back().opens && containers.back().isTask() ? QAccessible::CheckBox : QAccessible::StaticText;
  }

  QString text(QAccessible::Text kind) const override {
    if (!isValid() || (kind != QAccessible::Name && kind != QAccessible::Value)) return {};
    MarkdownView::Target target = part().target;
    if (target.link >= 0) {
      const TextCell& cell = block().cells[target.cell];
      const TextCell::Link& link = cell.links[target.link];
      return kind == QAccessible::Value ? link.href : cell.text.mid(link.start, link.end - link.start);
    }
    if (kind == QAccessible::Value) return {};
    if (part().isButton) return QStringLiteral("Copy code");
    return target.cell < 0 ? view->document.textOfBlock(target.block) : block().cells[target.cell].text;
  }

  QRect rect() const override {
    if (!isValid()) return {};
    MarkdownView::Target target = part().target;
    QRectF rect;
    if (isActive()) rect = view->rectsOf(target).value(0);
    else if (target.cell < 0) rect = view->document.placesAt(view->textWidth())[target.block].rect;
    else rect = view->document.cellRect(view->textWidth(), target.block, target.cell);
    return rect.toRect().translated(view->mapToGlobal(isActive() ? QPoint() : view->contentsRect().topLeft()));
  }

  QAccessible::State state() const override {
    QAccessible::State state;
    state.invalid = !isValid();
    if (state.invalid) return state;
    state.readOnly = true;
    state.disabled = !view->isEnabled();
    state.invisible = !view->isVisible();
    state.linked = role() == QAccessible::Link;
    state.checkable = role() == QAccessible::CheckBox;
    state.checked = state.checkable && block().containers.back().marker == "[x]";
    state.focusable = isActive();
    state.focused = isActive() && view->hasFocus() && view->focused == part().target;
    return state;
  }

  void* interface_cast(QAccessible::InterfaceType type) override {
    return type == QAccessible::ActionInterface ? static_cast<QAccessibleActionInterface*>(this) : nullptr;
  }
  QStringList actionNames() const override { return isActive() ? QStringList{pressAction()} : QStringList(); }
  QStringList keyBindingsForAction(const QString&) const override { return {}; }
  void doAction(const QString& name) override {
    if (isActive() && view->isEnabled() && name == pressAction()) view->activate(part().target);
  }

  const int index;

 private:
  MarkdownView::Part part() const { return partsOf(view)[index]; }
  const MarkdownBlock& block() const { return view->document.blocks[part().target.block]; }
  bool isActive() const { return isValid() && (part().isButton || part().target.link >= 0); }

  QPointer<MarkdownView> view;
};

// Its parts come first among its children, and then the app's widgets.
class AccessibleMarkdown : public QAccessibleWidget {
 public:
  explicit AccessibleMarkdown(MarkdownView* view) : QAccessibleWidget(view, QAccessible::Document) {}
  ~AccessibleMarkdown() override {
    for (QAccessible::Id id : std::as_const(ids)) QAccessible::deleteAccessibleInterface(id);
  }

  int childCount() const override { return partCount() + QAccessibleWidget::childCount(); }

  QAccessibleInterface* child(int index) const override {
    if (index < 0) return nullptr;
    if (index >= partCount()) return QAccessibleWidget::child(index - partCount());
    if (!ids.contains(index)) ids.insert(index, QAccessible::registerAccessibleInterface(new AccessibleMarkdownPart(view(), index)));
    return QAccessible::accessibleInterface(ids.value(index));
  }

  int indexOfChild(const QAccessibleInterface* child) const override {
    if (const auto* part = dynamic_cast<const AccessibleMarkdownPart*>(child)) return part->index;
    int index = QAccessibleWidget::indexOfChild(child);
    return index < 0 ? index : partCount() + index;
  }

 private:
  // Null once the view is being deleted.
  MarkdownView* view() const { return dynamic_cast<MarkdownView*>(object()); }
  int partCount() const { return view() ? int(partsOf(view()).size()) : 0; }

  mutable QHash<int, QAccessible::Id> ids;
};

QAccessibleInterface* createAccessibleMarkdown(const QString&, QObject* object) {
  auto* view = dynamic_cast<MarkdownView*>(object);
  return view ? new AccessibleMarkdown(view) : nullptr;
}

}  // namespace

// Qt ignores a factory that it has already.
void installMarkdownAccessibility() { QAccessible::installFactory(createAccessibleMarkdown); }

void announceMarkdownFocus(MarkdownView* view) {
  if (!QAccessible::isActive()) return;
  const auto& parts = partsOf(view);
  auto found = std::find_if(parts.begin(), parts.end(), [view](const auto& part) { return view->focused == part.target; });
  if (found == parts.end()) return;
  QAccessibleEvent event(view, QAccessible::Focus);
  event.setChild(int(found - parts.begin()));
  QAccessible::updateAccessibility(&event);
}

}  // namespace edifice
