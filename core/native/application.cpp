#include <QApplication>
#include <QFont>
#include <QIcon>
#include <QPointer>
#include <QResizeEvent>
#include <QScopedValueRollback>
#include <clocale>
#include <cstdio>
#include <utility>

#include "QtGui/QApplication/napplication.hpp"
#include "binding.h"
#include "children.h"
#include "clipboard_manager.h"
#include "context_menus.h"
#include "dark_outlines.h"
#include "desktop.h"
#include "event_loop.h"
#include "events.h"
#include "nested_loops.h"
#include "nodegui_bridge.h"
#include "process_settings.h"

namespace edifice {
namespace {

bool reportsRepaints = false;

// A window's first paint comes with no request for it, and one that goes paints nothing.
bool changesPicture(QWidget* widget, QEvent::Type type) {
  return type == QEvent::UpdateRequest || (widget->isWindow() && (type == QEvent::Show || type == QEvent::Hide || type == QEvent::Resize));
}

// Sees each event once, before Qt propagates it, which an event filter cannot do.
class Application : public NApplication {
 public:
  using NApplication::NApplication;

  bool notify(QObject* receiver, QEvent* event) override {
    if (!isMainThread) return NApplication::notify(receiver, event);
    QEvent::Type type = event->type();
    bool isInput = event->isInputEvent() || type == QEvent::InputMethod || type == QEvent::Drop || type == QEvent::Shortcut;
    bool isNewPalette = receiver == this && type == QEvent::ApplicationPaletteChange;
    // A key that a shortcut takes reaches no widget.
    if (type == QEvent::Shortcut && notifyJs(0, "shortcut", static_cast<QShortcutEvent*>(event)->key().toString()).toBool()) return true;
    bool result = deliver(receiver, event);
    if (isNewPalette) notifyJs(0, "palette");
    // One pump can bring several keys, and each must meet the handlers of the state that the last one left.
    if (isInput && Busy::depth == depthOfLoop()) notifyJs(0, "inputDone");
    return result;
  }

  static inline thread_local bool isMainThread = false;

 private:
  // Widgets forward events, or copies of them, to their parts. Those must not be offered a second time.
  QEvent* offered = nullptr;

  bool isForwarded(QEvent* event) const {
    return event == offered || (offered && event->isInputEvent() && !event->spontaneous() && event->type() == offered->type());
  }

  bool deliver(QObject* receiver, QEvent* event) {
    Busy busy;
    if (!receiver->isWidgetType() || isForwarded(event)) return NApplication::notify(receiver, event);
    auto* widget = static_cast<QWidget*>(receiver);
    // Each widget that is shown asks for this, and Qt then compares it with all its siblings, in view or not.
    if (event->type() == QEvent::UpdateLater && isOutOfView(widget)) return true;
    if (offerEvent(widget, event)) return true;
    if (reportsRepaints && changesPicture(widget, event->type())) notifyJs(0, "repaint", elementId(widget));
    QScopedValueRollback<QEvent*> forwarding(offered, event);
    if (event->type() == QEvent::ContextMenu) {
      ContextMenuFilter menus;
      return NApplication::notify(receiver, event);
    }
    return NApplication::notify(receiver, event);
  }
};

// Unlike input, resizes come by the thousand, so only the widgets that ask are watched.
class ResizeFilter : public QObject {
  bool eventFilter(QObject* watched, QEvent* event) override {
    if (event->type() != QEvent::Resize) return false;
    auto* resize = static_cast<QResizeEvent*>(event);
    notifyJs(elementId(watched), "resize", QVariantMap{{"size", resize->size()}, {"oldSize", resize->oldSize()}});
    return false;
  }
};

void logMessage(QtMsgType type, const QMessageLogContext& context, const QString& message) {
  // What the offscreen platform cannot do, and a display that is not there, which the caller reports better.
  for (const char* noise : {"This plugin does not support", "could not connect to display", "Could not load the Qt platform plugin",
                            "Could not find the Qt platform plugin", "XDG_RUNTIME_DIR", "Failed to create wl_display"}) {
    if (type != QtFatalMsg && message.contains(QLatin1String(noise))) return;
  }
  // Flaws in a picture that shows all the same. One that does not show is reported by its element.
  if (type != QtFatalMsg && QByteArray(context.category).startsWith("qt.gui.imageio")) return;
  std::fprintf(stderr, "%s\n", qUtf8Printable(qFormatLogMessage(type, context, message)));
  // Qt would abort next.
  if (type == QtFatalMsg) std::_Exit(1);
}

void shutDown() {
  dropListener();
  stopEventLoop();
}

void createApplication(const QString& name, const QString& platforms) {
  static QByteArray program = name.toLocal8Bit(), option = "-platform", value = platforms.toLocal8Bit();
  static char* argv[] = {program.data(), option.data(), value.data(), nullptr};
  static int argc = 3;
  qInstallMessageHandler(logMessage);
  Application::isMainThread = true;
  new Application(argc, argv);
  turnOffOpenGl();
  handleIgnoredSignals();
  guardNestedLoops();
  // Qt has just put the C library into the user's locale, where other native code may read "1.5" as 1.
  std::setlocale(LC_NUMERIC, "C");
  QApplication::setQuitOnLastWindowClosed(false);
  // Its make-believe pointer starts near the corner, and would hover over whatever each new window has there.
  if (QApplication::platformName() == "offscreen") QCursor::setPos(-10000, -10000);
  installDarkOutlines();
#ifdef Q_OS_WIN
  // Elsewhere, fontconfig gives this name its meaning.
  QFont::insertSubstitutions("monospace", {"Consolas", "DejaVu Sans Mono"});
#endif
}

// `bun test --isolate` loads the addon anew for each file, and Qt allows one application in a process.
QString start(Napi::Value listener, const QString& name, const QString& platforms) {
  static napi_env current = nullptr;
  if (!qApp) createApplication(name, platforms);
  shutDown();
  setListener(listener.As<Napi::Function>());
  startEventLoop(listener.Env());
  if (std::exchange(current, listener.Env()) != listener.Env()) {
    auto onTeardown = [](void* env) {
      if (env != current) return;
      current = nullptr;
      shutDown();
    };
    napi_add_env_cleanup_hook(current, onTeardown, current);
  }
  return QApplication::platformName();
}

// A widget that outlives the runtime would call into it through NodeGui, and abort the process.
void deleteAllWidgets() {
  shutDown();
  // A handler has called process.exit, which tears nothing down, and its widget is still in use.
  if (Busy::depth > 0) return;
  removeTrayIcons();
  QList<QPointer<QWidget>> windows;
  for (QWidget* window : QApplication::topLevelWidgets()) windows.append(window);
  for (const QPointer<QWidget>& window : windows) {
    if (window && !window->parent()) delete window;
  }
  silenceNodeGui();
}

void prepareToExit() {
  deleteAllWidgets();
  handOverClipboard();
}

}  // namespace

void exportApplication(Exports& exports) {
  exports.add("setPluginFolder", [](const QString& folder) { QCoreApplication::setLibraryPaths({folder}); });
  exports.add("start", start);
  exports.add("setIdentity", [](const QString& id, const QString& icon) {
    QGuiApplication::setDesktopFileName(id);
    if (!icon.isEmpty()) QGuiApplication::setWindowIcon(QIcon(icon));
  });
  exports.add("shutDown", prepareToExit);
  exports.add("pump", pump);
  exports.addSilent("pumpCount", [](napi_env env, napi_callback_info) -> napi_value { return Napi::Number::New(env, pumpCount()); });
  exports.add("reportRepaints", [](bool on) { reportsRepaints = on; });
  exports.add("reportResizes", [](QWidget* widget, bool on) {
    static auto* filter = new ResizeFilter;
    if (on) widget->installEventFilter(filter);
    else widget->removeEventFilter(filter);
  });
}

}  // namespace edifice
