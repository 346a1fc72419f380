#include "stop_signals.h"

#include <QtGlobal>
#include <atomic>
#include <csignal>

namespace edifice {
namespace {

std::atomic<int> stopSignal{0};

#ifdef Q_OS_UNIX
struct sigaction& runtimeAction(int number) {
  static struct sigaction interrupt, terminate;
  return number == SIGINT ? interrupt : terminate;
}

void noteStopSignal(int number, siginfo_t* info, void* context) {
  stopSignal = number;
  const struct sigaction& next = runtimeAction(number);
  if (next.sa_flags & SA_SIGINFO) next.sa_sigaction(number, info, context);
  else next.sa_handler(number);
}
#endif

}  // namespace

void watchStopSignals() {
#ifdef Q_OS_UNIX
  for (int number : {SIGINT, SIGTERM}) {
    struct sigaction action = {};
    sigaction(number, nullptr, &action);
    if (action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN || action.sa_sigaction == noteStopSignal) continue;
    runtimeAction(number) = action;
    action.sa_flags |= SA_SIGINFO;
    action.sa_sigaction = noteStopSignal;
    sigaction(number, &action, nullptr);
  }
#endif
}

// Bun removes its handler with the last listener, but only if it finds its own in place.
void unwatchStopSignals() {
#ifdef Q_OS_UNIX
  for (int number : {SIGINT, SIGTERM}) {
    struct sigaction action = {};
    sigaction(number, nullptr, &action);
    if (action.sa_sigaction == noteStopSignal) sigaction(number, &runtimeAction(number), nullptr);
  }
#endif
}

bool hasStopSignal() { return stopSignal != 0; }

void forgetStopSignal() { stopSignal = 0; }

void dieOfStopSignal() {
  std::signal(stopSignal, SIG_DFL);
  std::raise(stopSignal);
}

}  // namespace edifice
