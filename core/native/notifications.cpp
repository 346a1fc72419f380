// Speaks to the desktop's notification daemon. No call waits for it, as it may be slow to start or may hang.
#include <QGuiApplication>

#include "binding.h"
#include "desktop.h"

#ifdef EDIFICE_DBUS
#include <QDBusConnection>
#include <QDBusMessage>
#include <QDBusPendingCallWatcher>

#include "bus_signal.h"
#endif

namespace edifice {
namespace {

#ifdef EDIFICE_DBUS
constexpr const char* daemonName = "org.freedesktop.Notifications";
constexpr const char* daemonPath = "/org/freedesktop/Notifications";
constexpr int daemonTimeoutMs = 3000;

// Tells JavaScript "sent" or "failed", and after "sent" perhaps "clicked". It lasts until the daemon has closed it.
class DesktopNotification : public BusSignal {
 public:
  DesktopNotification(const QString& title, const QString& body) : BusSignal(qApp) {
    ask("GetCapabilities", {}, [=](const QDBusMessage& reply) { send(title, body, reply.arguments().value(0).toStringList()); });
  }

 private:
  QString daemon;
  uint number = 0;

  template <typename Then>
  void ask(const char* method, const QVariantList& arguments, Then then) {
    QDBusMessage question = QDBusMessage::createMethodCall(daemonName, daemonPath, daemonName, method);
    question.setArguments(arguments);
    auto* call = new QDBusPendingCallWatcher(QDBusConnection::sessionBus().asyncCall(question, daemonTimeoutMs), this);
    const auto finish = [=] {
      if (!call->isError()) return then(call->reply());
      notifyJs(idOf(this), "failed");
      deleteLater();
    };
    // Without a bus the call has failed already, and its watcher stays silent.
    if (!QDBusConnection::sessionBus().isConnected()) QMetaObject::invokeMethod(this, finish, Qt::QueuedConnection);
    else connect(call, &QDBusPendingCallWatcher::finished, this, finish);
  }

  void send(const QString& title, QString body, const QStringList& capabilities) {
    // The title is always plain. Quotes are left alone, as not every daemon knows their entity.
    if (capabilities.contains("body-markup")) body.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    const QStringList actions = capabilities.contains("actions") ? QStringList{"default", "Open"} : QStringList();
    QVariantMap hints;
    if (!QGuiApplication::desktopFileName().isEmpty()) hints["desktop-entry"] = QGuiApplication::desktopFileName();
    connect(this, &BusSignal::received, this, &DesktopNotification::hear);
    QDBusConnection::sessionBus().connect({}, daemonPath, daemonName, {}, this, SIGNAL(received(QDBusMessage)));
    constexpr uint replacesNone = 0;
    constexpr int usualDuration = -1;
    const QString noIcon = "";
    ask("Notify", {QGuiApplication::applicationDisplayName(), replacesNone, noIcon, title, body, actions, hints, usualDuration},
        [this](const QDBusMessage& reply) {
          daemon = reply.service();
          number = reply.arguments().value(0).toUInt();
          notifyJs(idOf(this), "sent");
        });
  }

  // A daemon that has been restarted gives out the same numbers again, but has another name on the bus.
  void hear(const QDBusMessage& signal) {
    if (number == 0 || signal.arguments().value(0).toUInt() != number || (!daemon.isEmpty() && signal.service() != daemon)) return;
    if (signal.member() == "ActionInvoked") notifyJs(idOf(this), "clicked");
    if (signal.member() != "NotificationClosed") return;
    notifyJs(idOf(this), "closed");
    deleteLater();
  }
};

int sendNotification(const QString& title, const QString& body) { return idOf(new DesktopNotification(title, body)); }
#else
int sendNotification(const QString&, const QString&) { return 0; }
#endif

}  // namespace

void exportNotifications(Exports& exports) { exports.add("sendNotification", sendNotification); }

}  // namespace edifice
