// What `rememberAs` needs to know. NodeGui has all of it, but loading NodeGui would double an app's start.
#include "window_places.h"

#include <QEvent>
#include <QGuiApplication>
#include <QScreen>
#include <QWidget>

#include "registry.h"

namespace edifice {
namespace {

class WindowPlaceFilter : public QObject {
 public:
  bool eventFilter(QObject* watched, QEvent* event) override {
    const QEvent::Type type = event->type();
    if (type != QEvent::Move && type != QEvent::Resize && type != QEvent::WindowStateChange) return false;
    const auto* window = qobject_cast<QWidget*>(watched);
    if (!window || !window->isVisible()) return false;
    notifyJs(elementId(window), "place",
             QVariantMap{{"geometry", window->geometry()},
                         {"normalGeometry", window->normalGeometry()},
                         {"maximized", window->isMaximized()},
                         {"isAway", window->isMinimized() || window->isFullScreen()}});
    return false;
  }
};

QVariant screenAreas() {
  QVariantList areas;
  if (QGuiApplication::platformName() == "offscreen") return areas;
  for (const QScreen* screen : QGuiApplication::screens()) areas.append(screen->availableGeometry());
  return areas;
}

}  // namespace

void exportWindowPlaces(Exports& exports) {
  exports.add("screenAreas", screenAreas);
  exports.add("reportPlaces", [](QWidget* window) {
    static auto* filter = new WindowPlaceFilter;
    window->installEventFilter(filter);
  });
}

}  // namespace edifice
