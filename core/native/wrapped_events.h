// Qt's events live on its stack, while JavaScript can keep what a listener gets. So it gets a ticket and no pointer.
#pragma once
#include <cstdint>

#include "wrappers.h"

namespace edifice {

// The ticket leads to the event for as long as this exists.
class LiveEvent {
 public:
  explicit LiveEvent(QEvent* event);
  ~LiveEvent();
  Q_DISABLE_COPY_MOVE(LiveEvent)

  Napi::Value toJs(Napi::Env env) const;
  static bool isTicket(void* data);
  // Null once the event is over.
  static QEvent* find(void* ticket);

 private:
  QEvent* event;
  LiveEvent* outer;
  std::uintptr_t number;
};

std::unique_ptr<Lifetime> followEvent(void* ticket, EventTest test);

}  // namespace edifice
