#ifdef EDIFICE_GLIB
#include <glib.h>
#endif

#include <QAbstractEventDispatcher>
#include <QApplication>
#include <QBasicTimer>
#include <QDeadlineTimer>
#include <QDrag>
#include <QMessageBox>
#include <QPointer>
#include <QThread>
#include <QWindow>
#include <algorithm>

#include "nested_loops.h"
#include "registry.h"
#include "stop_signals.h"

namespace edifice {
namespace {

constexpr int loopCheckMs = 50;
// A loop that no user can reach may still be ended by one of Qt's timers, such as that of animateClick().
constexpr int unattendedLoopMs = 1000;
constexpr int signalledLoopMs = 2000;

bool isInQtLoop() { return QThread::currentThread()->loopLevel() > 0; }

bool userCanEndLoop() {
  if (QApplication::platformName() == "offscreen" || QApplication::platformName() == "minimal") return false;
  const QWindowList windows = QApplication::topLevelWindows();
  // A dialog that the platform draws has no window of Qt's.
  return QApplication::activeModalWidget() || std::any_of(windows.begin(), windows.end(), [](QWindow* each) { return each->isVisible(); });
}

// QThread::exit() ends every loop, and also refuses new ones until exec() has been called, which then returns at once.
struct MainThread : QThread {
  static void exitLoops() {
    QThread* thread = currentThread();
    thread->exit(-1);
    (thread->*&MainThread::exec)();
  }
};

// The menu or dialog that the innermost loop waits for. Edifice's own dialogs run in no loop.
QWidget* executedWindow() {
  if (QWidget* popup = QApplication::activePopupWidget()) return popup;
  auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
  return dialog && !dialog->property(awaitedDialog).isValid() ? dialog : nullptr;
}

// Does what Escape would, so that the caller of exec() gets the answer that means "cancel".
void cancelInnermostLoop() {
  QPointer<QWidget> window = executedWindow();
  if (!window) {
    QDrag::cancel();
    MainThread::exitLoops();
    return;
  }
  if (window->close() || !window) return;
  // To a message box, the 0 of a rejected dialog would be its first button.
  if (auto* dialog = qobject_cast<QDialog*>(window)) dialog->QDialog::done(qobject_cast<QMessageBox*>(dialog) ? -1 : QDialog::Rejected);
  else window->hide();
}

// Costs nothing until a nested loop starts, and then looks at it a few times a second.
class LoopGuard : public QObject {
 public:
  int depth = 0;

  // Called each time that a nested loop is about to wait for events.
  void enter() {
    depth = Busy::depth;
    if (checks.isActive()) return;
    isQtLoop = isInQtLoop();
    unattended.setRemainingTime(unattendedLoopMs);
    checks.start(loopCheckMs, this);
    qApp->installEventFilter(this);
    watchStopSignals();
  }

  void reset() {
    leave();
    forgetStopSignal();
    signalled = QDeadlineTimer::Forever;
  }

 private:
  QBasicTimer checks;
  QDeadlineTimer unattended;
  // This outlasts a loop, as code may answer the end of one by starting the next.
  QDeadlineTimer signalled = QDeadlineTimer::Forever;
  bool isQtLoop = false;

  void leave() {
    if (!checks.isActive()) return;
    depth = 0;
    checks.stop();
    qApp->removeEventFilter(this);
    unwatchStopSignals();
  }

  // Qt does not announce the end of a loop, but an event that is delivered outside any shows it.
  bool eventFilter(QObject*, QEvent*) override {
    if (isQtLoop && !isInQtLoop()) leave();
    return false;
  }

  void timerEvent(QTimerEvent*) override {
    if (hasStopSignal()) {
      if (signalled.isForever()) signalled.setRemainingTime(signalledLoopMs);
      if (signalled.hasExpired()) dieOfStopSignal();
      if (isInQtLoop()) cancelInnermostLoop();
    } else if (!isInQtLoop() || userCanEndLoop()) {
      unattended.setRemainingTime(unattendedLoopMs);
    } else if (unattended.hasExpired()) {
      QWidget* window = executedWindow();
      qWarning(
          "Edifice cancelled %s::exec(), because it had paused the app and no user could end it. Call show() or popup() instead, and "
          "listen for the answer.",
          window ? window->metaObject()->className() : "QEventLoop");
      unattended.setRemainingTime(unattendedLoopMs);
      cancelInnermostLoop();
    }
  }
};

LoopGuard* loopGuard = nullptr;

}  // namespace

void guardNestedLoops() {
  loopGuard = new LoopGuard;
  QObject::connect(QAbstractEventDispatcher::instance(), &QAbstractEventDispatcher::aboutToBlock, loopGuard, [] {
    if (isInQtLoop()) loopGuard->enter();
  });
#ifdef EDIFICE_GLIB
  // GTK's dialogs run loops of GLib's, which Qt knows nothing of. Only a nested loop waits here, as a pump never does.
  g_main_context_set_poll_func(nullptr, [](GPollFD* descriptors, guint count, gint timeout) {
    if (timeout == 0 || QThread::currentThread() != loopGuard->thread()) return g_poll(descriptors, count, timeout);
    loopGuard->enter();
    // GLib chose this timeout before the guard's timer started.
    return g_poll(descriptors, count, timeout < 0 ? loopCheckMs : std::min(timeout, loopCheckMs));
  });
#endif
}

void nestedLoopsHaveEnded() {
  if (!isInQtLoop()) loopGuard->reset();
}

int depthOfLoop() { return loopGuard ? loopGuard->depth : 0; }

}  // namespace edifice
