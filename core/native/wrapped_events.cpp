#include "wrapped_events.h"

#include <QMouseEvent>

namespace edifice {
namespace {

LiveEvent* innermostEvent = nullptr;
// Tickets are odd, which the address of an object never is.
std::uintptr_t lastTicket = 1;

struct EventLifetime : Lifetime {
  void* ticket = nullptr;
  bool hasItsClass = false;

  const char* check() override {
    return LiveEvent::find(ticket) ? nullptr : "is over, as its listener has returned. Read what you need from it inside the listener";
  }
};

}  // namespace

LiveEvent::LiveEvent(QEvent* event) : event(event), outer(innermostEvent), number(lastTicket += 2) { innermostEvent = this; }

LiveEvent::~LiveEvent() { innermostEvent = outer; }

Napi::Value LiveEvent::toJs(Napi::Env env) const {
  return Napi::External<void>::New(env, reinterpret_cast<void*>(number));  // NOLINT(performance-no-int-to-ptr)
}

bool LiveEvent::isTicket(void* data) { return reinterpret_cast<std::uintptr_t>(data) % 2 == 1; }

QEvent* LiveEvent::find(void* ticket) {
  for (LiveEvent* live = innermostEvent; live; live = live->outer) {
    if (live->number == reinterpret_cast<std::uintptr_t>(ticket)) return live->event;
  }
  return nullptr;
}

std::unique_ptr<Lifetime> followEvent(void* ticket, EventTest test) {
  QEvent* event = LiveEvent::find(ticket);
  if (!event) fail("the event is over, as its listener has returned. Read what you need from it inside the listener");
  auto lifetime = std::make_unique<EventLifetime>();
  lifetime->ticket = ticket;
  // NodeGui has no class for hovering or entering, and its QMouseEvent uses only the base that they share.
  lifetime->hasItsClass = test(event) || (test == eventTest<QMouseEvent>() && eventTest<QSinglePointEvent>()(event));
  return lifetime;
}

void exportWrappedEvents(Exports& exports) {
  exports.add("eventHasItsClass", [](Napi::Value event) {
    auto* lifetime = dynamic_cast<EventLifetime*>(lifetimeOf(event));
    return lifetime && lifetime->hasItsClass;
  });
}

}  // namespace edifice
