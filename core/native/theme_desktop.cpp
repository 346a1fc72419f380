// Finds out whether the desktop prefers light or dark, and hears when that changes.
#include <QGuiApplication>
#include <QStyleHints>
#include <QTimer>

#include "binding.h"

#ifdef EDIFICE_DBUS
#include <QDBusConnection>
#include <QDBusMessage>
#include <QDBusPendingCallWatcher>
#include <QDBusVariant>
#endif

namespace edifice {
namespace {

// The numbers of the desktop portal's "color-scheme" setting.
enum SchemePreference { NoSchemePreference, PrefersDark, PrefersLight };

int portalScheme = NoSchemePreference;
int schemeListener = 0;

#ifdef EDIFICE_DBUS
// Before 6.5 Qt does not know the scheme, and on GNOME its palette stays light. The portal has it on every desktop.
void watchPortalScheme() {
  static const QString service = "org.freedesktop.portal.Desktop", path = "/org/freedesktop/portal/desktop",
                       settings = "org.freedesktop.portal.Settings";
  static const QStringList setting{"org.freedesktop.appearance", "color-scheme"};
  const auto question = [] { return QDBusMessage::createMethodCall(service, path, settings, "Read") << setting[0] << setting[1]; };
  const auto take = [](const QDBusMessage& reply) {
    if (reply.type() != QDBusMessage::ReplyMessage) return false;
    QVariant value = reply.arguments().value(0);
    while (value.metaType() == QMetaType::fromType<QDBusVariant>()) value = value.value<QDBusVariant>().variant();
    portalScheme = value.toInt();
    return true;
  };
  // D-Bus signals go only to slots that moc knows, and a timer has one.
  auto* askAgain = new QTimer(qApp);
  askAgain->setSingleShot(true);
  QObject::connect(askAgain, &QTimer::timeout, [=] {
    auto* call = new QDBusPendingCallWatcher(QDBusConnection::sessionBus().asyncCall(question()), askAgain);
    QObject::connect(call, &QDBusPendingCallWatcher::finished, [=] {
      if (take(call->reply())) notifyJs(schemeListener, "scheme");
      call->deleteLater();
    });
  });
  QDBusConnection::sessionBus().connect(service, path, settings, "SettingChanged", setting, QString(), askAgain, SLOT(start()));
  // A short wait keeps a window from opening in the wrong scheme. A slower portal answers later.
  constexpr int longestWait = 200;
  if (!take(QDBusConnection::sessionBus().call(question(), QDBus::Block, longestWait))) askAgain->start();
}
#else
void watchPortalScheme() {}
#endif

int watchDesktopScheme(bool asksPortal) {
  if (schemeListener) return schemeListener;
  schemeListener = idOf(new QObject(qApp));
  if (asksPortal) watchPortalScheme();
#if QT_VERSION >= QT_VERSION_CHECK(6, 5, 0)
  QObject::connect(
      QGuiApplication::styleHints(), &QStyleHints::colorSchemeChanged, qApp, [] { notifyJs(schemeListener, "scheme"); },
      Qt::QueuedConnection);
#endif
  return schemeListener;
}

QVariant desktopScheme() {
  if (portalScheme == PrefersDark || portalScheme == PrefersLight) return QString(portalScheme == PrefersDark ? "dark" : "light");
#if QT_VERSION >= QT_VERSION_CHECK(6, 5, 0)
  const Qt::ColorScheme scheme = QGuiApplication::styleHints()->colorScheme();
  if (scheme != Qt::ColorScheme::Unknown) return QString(scheme == Qt::ColorScheme::Dark ? "dark" : "light");
#endif
  return {};
}

}  // namespace

void exportDesktopScheme(Exports& exports) {
  exports.add("watchDesktopScheme", watchDesktopScheme);
  exports.add("desktopScheme", desktopScheme);
}

}  // namespace edifice
