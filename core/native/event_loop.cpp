#ifdef EDIFICE_GLIB
#include <fcntl.h>
#include <glib.h>
#include <unistd.h>
#endif

#include <QAbstractEventDispatcher>
#include <QApplication>
#include <QWindow>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <vector>

#include "event_loop.h"
#include "nested_loops.h"
#include "registry.h"
#include "windows_messages.h"

namespace edifice {
namespace {

// Sleeps on a thread of its own until Qt has something to do, and then calls `wake`.
class Watcher {
 public:
  explicit Watcher(void (*wake)()) : wake(wake) {
#ifdef EDIFICE_GLIB
    usesGlib = QAbstractEventDispatcher::instance()->inherits("QEventDispatcherGlib") &&
               pipe2(interruption, O_CLOEXEC | O_NONBLOCK) == 0;
#endif
#ifdef Q_OS_WIN
    hearsMessages = watchWindowsMessages([this] { signal([this] { hasMessage = true; }); });
#endif
    thread = std::thread([this] { run(); });
  }

  ~Watcher() {
#ifdef Q_OS_WIN
    watchWindowsMessages(nullptr);
#endif
    signal([this] { stopping = true; });
    thread.join();
#ifdef EDIFICE_GLIB
    if (usesGlib) for (int end : interruption) close(end);
#endif
  }

  // Called on the main thread after each pump, as the descriptors and the next timer may have changed.
  void arm() {
    signal([this] {
      armed = true;
#ifdef EDIFICE_GLIB
      if (usesGlib) askGlib();
#endif
#ifdef Q_OS_WIN
      hasMessage = false;
      expectWindowsMessage();
#endif
    });
  }

 private:
  // Without GLib or Windows' messages there is no way to ask Qt what it waits for.
  static constexpr std::chrono::milliseconds pace{8};

  void (*wake)();
  std::thread thread;
  std::mutex mutex;
  std::condition_variable changed;
  bool armed = false;
  bool stopping = false;
#ifdef Q_OS_WIN
  bool hearsMessages = false;
  bool hasMessage = false;
#endif

  template <typename Change>
  void signal(Change change) {
    std::lock_guard<std::mutex> lock(mutex);
    change();
    changed.notify_one();
#ifdef EDIFICE_GLIB
    if (polling) polling = write(interruption[1], "", 1) < 0;
#endif
  }

  void run() {
    std::unique_lock<std::mutex> lock(mutex);
    while (true) {
      changed.wait(lock, [this] { return armed || stopping; });
      if (stopping) return;
      armed = false;
      sleep(lock);
      if (!armed && !stopping) wake();
    }
  }

  void sleep(std::unique_lock<std::mutex>& lock) {
#ifdef EDIFICE_GLIB
    if (usesGlib) return pollGlib(lock);
#endif
#ifdef Q_OS_WIN
    if (hearsMessages) return changed.wait(lock, [this] { return hasMessage || armed || stopping; });
#endif
    changed.wait_for(lock, pace, [this] { return armed || stopping; });
  }

#ifdef EDIFICE_GLIB
  bool usesGlib = false;
  bool polling = false;
  int interruption[2] = {-1, -1};
  std::vector<GPollFD> descriptors;
  int timeout = -1;

  void askGlib() {
    GMainContext* context = g_main_context_default();
    int priority = 0;
    g_main_context_acquire(context);
    g_main_context_prepare(context, &priority);
    for (size_t known = SIZE_MAX; known != descriptors.size();) {
      known = descriptors.size();
      descriptors.resize(g_main_context_query(context, priority, &timeout, descriptors.data(), int(known)));
    }
    if (g_main_context_check(context, priority, descriptors.data(), int(descriptors.size()))) timeout = 0;
    g_main_context_release(context);
  }

  void pollGlib(std::unique_lock<std::mutex>& lock) {
    std::vector<GPollFD> polled = descriptors;
    polled.push_back({interruption[0], G_IO_IN, 0});
    int milliseconds = timeout;
    polling = true;
    lock.unlock();
    g_poll(polled.data(), guint(polled.size()), milliseconds);
    lock.lock();
    polling = false;
    for (char byte; read(interruption[0], &byte, 1) > 0;) {
    }
  }
#endif
};

napi_env loopEnv = nullptr;
napi_threadsafe_function wakeUp = nullptr;
Watcher* watcher = nullptr;
std::atomic<bool> requested{false};
bool pumping = false;
bool holdsProcess = true;
int pumps = 0;

void wakeBun() {
  if (!requested.exchange(true)) napi_call_threadsafe_function(wakeUp, nullptr, napi_tsfn_nonblocking);
}

void holdProcess(bool hold) {
  if (hold == holdsProcess) return;
  holdsProcess = hold;
  (hold ? napi_ref_threadsafe_function : napi_unref_threadsafe_function)(loopEnv, wakeUp);
}

bool anyWindowIsVisible() {
  for (const QWindow* window : QGuiApplication::topLevelWindows()) {
    if (window->isVisible()) return true;
  }
  return false;
}

}  // namespace

void startEventLoop(napi_env env) {
  loopEnv = env;
  requested = false;
  holdsProcess = true;
  napi_value name;
  napi_create_string_utf8(env, "edifice", NAPI_AUTO_LENGTH, &name);
  auto onWake = [](napi_env env, napi_value, void*, void*) {
    requested = false;
    if (env) pump();
  };
  napi_create_threadsafe_function(env, nullptr, nullptr, name, 0, 1, nullptr, nullptr, nullptr, onWake, &wakeUp);
  watcher = new Watcher(wakeBun);
  requestPump();
}

void stopEventLoop() {
  if (!watcher) return;
  delete watcher;
  watcher = nullptr;
  // Only now, as the watcher's thread calls it.
  napi_release_threadsafe_function(wakeUp, napi_tsfn_abort);
}

bool pump() {
  if (!watcher || pumping || Busy::depth > 0) return false;
  pumping = true;
  pumps++;
  nestedLoopsHaveEnded();
  bool didWork = QAbstractEventDispatcher::instance()->processEvents(QEventLoop::AllEvents);
  // Only a running QEventLoop would deliver these by itself.
  QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
  deleteDisposed();
  // Platform plugins flush their connections on this signal.
  Q_EMIT QAbstractEventDispatcher::instance()->aboutToBlock();
  nestedLoopsHaveEnded();
  pumping = false;
  if (!watcher) return false;
  holdProcess(anyWindowIsVisible());
#ifdef Q_OS_WIN
  // Events that were posted meanwhile would otherwise wait for a timer of 10 ms.
  if (didWork) wakeBun();
#endif
  // A pump that is already on its way will do it.
  if (!requested) watcher->arm();
  return didWork;
}

void requestPump() {
  if (!watcher || pumping) return;
  holdProcess(true);
  wakeBun();
}

int pumpCount() { return pumps; }

}  // namespace edifice
