#include "tray_finder.h"

#include <QAbstractNativeEventFilter>
#include <QGuiApplication>
#include <QSystemTrayIcon>
#include <QTimer>
#include <cstdlib>
#include <optional>

#ifdef EDIFICE_DBUS
#include <QDBusConnection>
#include <QDBusMessage>
#include <QDBusServiceWatcher>
#include <QDBusVariant>
#endif
#ifdef EDIFICE_XCB
#include <xcb/xcb.h>
#endif

namespace edifice {
namespace {

#ifdef EDIFICE_DBUS
constexpr const char* trayWatcherName = "org.kde.StatusNotifierWatcher";
constexpr const char* trayWatcherPath = "/StatusNotifierWatcher";

// Nothing if no watcher runs. A watcher with no host takes icons, and nobody shows them.
std::optional<bool> hasTrayHost() {
  constexpr int timeoutMs = 1000;
  QDBusMessage question = QDBusMessage::createMethodCall(trayWatcherName, trayWatcherPath, "org.freedesktop.DBus.Properties", "Get");
  question << QString(trayWatcherName) << QString("IsStatusNotifierHostRegistered");
  question.setAutoStartService(false);
  const QDBusMessage reply = QDBusConnection::sessionBus().call(question, QDBus::Block, timeoutMs);
  if (reply.type() != QDBusMessage::ReplyMessage) return {};
  return reply.arguments().value(0).value<QDBusVariant>().variant().toBool();
}

void watchTrayHosts(QTimer* changed) {
  QDBusConnection bus = QDBusConnection::sessionBus();
  auto* watcher = new QDBusServiceWatcher(trayWatcherName, bus, QDBusServiceWatcher::WatchForOwnerChange, changed);
  QObject::connect(watcher, &QDBusServiceWatcher::serviceOwnerChanged, changed, qOverload<>(&QTimer::start));
  for (const char* signal : {"StatusNotifierHostRegistered", "StatusNotifierHostUnregistered"}) {
    bus.connect({}, trayWatcherPath, trayWatcherName, signal, changed, SLOT(start()));
  }
}
#else
std::optional<bool> hasTrayHost() { return {}; }
void watchTrayHosts(QTimer*) {}
#endif

#ifdef EDIFICE_XCB
xcb_window_t embeddingTray = XCB_NONE;

bool hasEmbeddingTray() {
  auto* x11 = qGuiApp->nativeInterface<QNativeInterface::QX11Application>();
  if (!x11) return false;
  xcb_connection_t* connection = x11->connection();
  const QByteArray screen = qgetenv("DISPLAY").split(':').last().split('.').value(1, "0");
  const QByteArray name = "_NET_SYSTEM_TRAY_S" + screen;
  auto* atom = xcb_intern_atom_reply(connection, xcb_intern_atom(connection, 0, name.size(), name.constData()), nullptr);
  auto* owner = atom ? xcb_get_selection_owner_reply(connection, xcb_get_selection_owner(connection, atom->atom), nullptr) : nullptr;
  embeddingTray = owner ? owner->owner : XCB_NONE;
  std::free(atom);
  std::free(owner);
  return embeddingTray != XCB_NONE;
}

// A new tray announces itself to the root window. Qt has asked to hear of that, and of the end of a tray that it uses.
class EmbeddingTrayWatcher : public QObject, public QAbstractNativeEventFilter {
 public:
  explicit EmbeddingTrayWatcher(QTimer* changed) : QObject(changed), changed(changed) { qApp->installNativeEventFilter(this); }

  bool nativeEventFilter(const QByteArray& kind, void* message, qintptr*) override {
    if (kind != "xcb_generic_event_t") return false;
    const int type = static_cast<xcb_generic_event_t*>(message)->response_type & 0x7f;
    const bool hasGone = type == XCB_DESTROY_NOTIFY && static_cast<xcb_destroy_notify_event_t*>(message)->window == embeddingTray;
    if (hasGone || (type == XCB_CLIENT_MESSAGE && isRoot(static_cast<xcb_client_message_event_t*>(message)->window))) changed->start();
    return false;
  }

 private:
  QTimer* changed;

  static bool isRoot(xcb_window_t window) {
    xcb_connection_t* connection = qGuiApp->nativeInterface<QNativeInterface::QX11Application>()->connection();
    for (auto screens = xcb_setup_roots_iterator(xcb_get_setup(connection)); screens.rem > 0; xcb_screen_next(&screens)) {
      if (screens.data->root == window) return true;
    }
    return false;
  }
};

void watchEmbeddingTrays(QTimer* changed) { new EmbeddingTrayWatcher(changed); }
#else
bool hasEmbeddingTray() { return QGuiApplication::platformName() == "xcb" && QSystemTrayIcon::isSystemTrayAvailable(); }
void watchEmbeddingTrays(QTimer*) {}
#endif

bool hasFreedesktopTrays() { return QGuiApplication::platformName() == "xcb" || QGuiApplication::platformName().startsWith("wayland"); }

}  // namespace

TrayKind findTray() {
  TrayKind kind = TrayKind::Hosted;
  if (hasFreedesktopTrays()) {
    const std::optional<bool> hasHost = hasTrayHost();
    if (!hasHost.value_or(hasEmbeddingTray())) return TrayKind::None;
    if (!hasHost) kind = TrayKind::Embedded;
  }
  return QSystemTrayIcon::isSystemTrayAvailable() ? kind : TrayKind::None;
}

void watchTrays(QObject* owner, const std::function<void()>& onChange) {
  if (!hasFreedesktopTrays()) return;
  auto* changed = new QTimer(owner);
  changed->setSingleShot(true);
  QObject::connect(changed, &QTimer::timeout, owner, onChange);
  watchTrayHosts(changed);
  watchEmbeddingTrays(changed);
}

}  // namespace edifice
