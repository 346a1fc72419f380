#include "flex_nodes.h"

#include "core/FlexLayout/flexitem.h"
#include "core/FlexLayout/flexlayout_wrap.h"
#include "core/FlexLayout/flexutils.h"
#include "wrappers.h"

namespace edifice {
namespace {

YGNodeRef flexNodeOf(QObject* widget) {
  auto* item = dynamic_cast<FlexItem*>(widget);
  if (!item) fail("a FlexLayout cannot work with a widget that Qt has made. Use a QBoxLayout");
  // An element's widget has had no need of one so far.
  if (!flexutils::getFlexNodeContext(item->getFlexNode())) flexutils::configureFlexNode(static_cast<QWidget*>(widget), item->getFlexNode());
  return item->getFlexNode();
}

void leaveFlexLayout(YGNodeRef node) {
  YGNodeRef owner = YGNodeGetOwner(node);
  FlexNodeContext* context = flexutils::getFlexNodeContext(node);
  if (!owner || !context) return;
  delete context->layoutItem();
  context->setLayoutItem(nullptr);
  YGNodeRemoveChild(owner, node);
}

bool attachFlexLayout(Napi::Value wrapper) {
  FlexLayout* layout = heldBy<FlexLayoutWrap>(wrapper);
  QWidget* widget = layout->parentWidget();
  if (!widget || widget->layout() != layout) return false;
  YGNodeRef node = flexNodeOf(widget);
  // A node that measures itself may have no children.
  YGNodeSetMeasureFunc(node, nullptr);
  layout->setFlexNode(node);
  return true;
}

}  // namespace

void releaseFlexNode(YGNodeRef node) {
  leaveFlexLayout(node);
  if (FlexNodeContext* context = flexutils::getFlexNodeContext(node)) delete dynamic_cast<FlexLayout*>(context->widget()->layout());
}

void exportFlexNodes(Exports& exports) {
  exports.add("attachFlexLayout", attachFlexLayout);
  exports.add("leaveFlexLayout", [](Napi::Value widget) { leaveFlexLayout(flexNodeOf(heldObject(widget))); });
}

}  // namespace edifice
