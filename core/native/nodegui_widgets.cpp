// Our own bodies for two classes that each of NodeGui's widgets inherits.
#include "core/Events/eventwidget.h"
#include "core/FlexLayout/flexitem.h"
#include "core/FlexLayout/flexutils.h"
#include "flex_nodes.h"
#include "wrapped_events.h"

// Only a widget in one of NodeGui's flex layouts needs a node, so it is made on first use.
FlexItem::FlexItem() : node(nullptr) {}

YGNodeRef FlexItem::getFlexNode() const {
  if (!node) const_cast<FlexItem*>(this)->node = YGNodeNew();
  return node;
}

FlexItem::~FlexItem() {
  if (!node) return;
  edifice::releaseFlexNode(node);
  delete flexutils::getFlexNodeContext(node);
  YGNodeFree(node);
}

// Most apps listen to no event through a ref, and each event then need not read its widget's table.
static bool hasAnySubscription = false;

// NodeGui passes the names of signals here too.
void EventWidget::subscribeToQtEvent(std::string name) {
  auto known = EventsMap::eventTypes.find(name);
  if (known == EventsMap::eventTypes.end()) return;
  subscribedEvents.emplace(QEvent::Type(known->second), name);
  hasAnySubscription = true;
}

void EventWidget::unSubscribeToQtEvent(std::string name) {
  auto known = EventsMap::eventTypes.find(name);
  if (known != EventsMap::eventTypes.end()) subscribedEvents.erase(QEvent::Type(known->second));
}

// NodeGui's own throws and catches an exception for each event that has no listener.
bool EventWidget::sendEventToNode(QEvent* event, bool isAfterDefault, bool handled) {
  if (!hasAnySubscription || subscribedEvents.empty() || !emitOnNode) return handled;
  auto subscription = subscribedEvents.find(event->type());
  if (subscription == subscribedEvents.end()) return handled;
  Napi::Env env = emitOnNode.Env();
  try {
    Napi::HandleScope scope(env);
    edifice::LiveEvent live(event);
    Napi::Value answer = emitOnNode.Call({Napi::String::New(env, subscription->second), live.toJs(env),
                                          Napi::Boolean::New(env, isAfterDefault), Napi::Boolean::New(env, handled)});
    return answer.IsBoolean() ? answer.As<Napi::Boolean>().Value() : handled;
  } catch (const Napi::Error&) {
    // NodeGui's JavaScript prints what a listener throws, and no exception may pass through Qt.
    return handled;
  }
}

bool EventWidget::event(QEvent* event) { return sendEventToNode(event, false, false); }
// Qt has handled a deferred deletion by deleting this very object.
bool EventWidget::eventAfterDefault(QEvent* event, bool handled) {
  return event->type() == QEvent::DeferredDelete ? handled : sendEventToNode(event, true, handled);
}
void EventWidget::connectSignalsToEventEmitter() {}
EventWidget::~EventWidget() = default;
