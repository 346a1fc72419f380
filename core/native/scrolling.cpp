// Lets JavaScript see final sizes and correct a scroll position before anything is painted.
#include "scrolling.h"

#include <QAbstractTextDocumentLayout>
#include <QApplication>
#include <QPointer>
#include <QScopedValueRollback>
#include <QTextEdit>
#include <QWindow>
#include <utility>

#include "binding.h"

namespace edifice {
namespace {

class LayoutRequestWatcher : public QObject {
 public:
  bool hasSeenOne = false;

 private:
  bool eventFilter(QObject*, QEvent* event) override {
    hasSeenOne |= event->type() == QEvent::LayoutRequest;
    return false;
  }
};

// Qt passes a new size up by one parent for each turn of its loop, and may paint between two turns.
void finishLayouts(QWidget* widget) {
  constexpr int mostRounds = 1000;
  const Busy busy;
  const QPointer<QAbstractScrollArea> area = qobject_cast<QAbstractScrollArea*>(widget);
  LayoutRequestWatcher watcher;
  QCoreApplication::instance()->installEventFilter(&watcher);
  for (int round = 0; round < mostRounds; round++) {
    // A scroll area shows and hides its bars in a queued call.
    if (area) QCoreApplication::sendPostedEvents(area, QEvent::MetaCall);
    QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
    if (!std::exchange(watcher.hasSeenOne, false)) break;
  }
}

// An editor lays out a long text bit by bit, and until then its scroll range is a guess.
void finishTextLayout(QTextEdit* edit) {
  const Busy busy;
  QAbstractTextDocumentLayout* layout = edit->document()->documentLayout();
  Q_EMIT layout->documentSizeChanged(layout->documentSize());
}

// Sends "beforePaint" to the element that owns it, whenever the window that shows the element is about to paint.
class PaintWatcher : public QObject {
 public:
  explicit PaintWatcher(QWidget* widget) : QObject(widget), widget(widget) {
    widget->installEventFilter(this);
    if (widget->isVisible()) watchWindow();
  }

 private:
  QWidget* widget;
  bool isNotifying = false;

  void watchWindow() {
    widget->window()->installEventFilter(this);
    if (QWindow* handle = widget->window()->windowHandle()) handle->installEventFilter(this);
  }

  // A window that is exposed, or resized by the user, paints at once with no request for it.
  bool precedesPaint(const QObject* watched, const QEvent* event) const {
    if (event->type() == QEvent::Expose) return true;
    const bool paints = event->type() == QEvent::UpdateRequest || (event->type() == QEvent::Resize && event->spontaneous());
    return paints && watched == widget->window();
  }

  bool eventFilter(QObject* watched, QEvent* event) override {
    if (watched == widget && event->type() == QEvent::Show) watchWindow();
    if (isNotifying || !precedesPaint(watched, event) || !widget->isVisible()) return false;
    const QScopedValueRollback<bool> notifying(isNotifying, true);
    if (const int id = elementId(widget)) notifyJs(id, "beforePaint");
    return false;
  }
};

}  // namespace

void exportScrolling(Exports& exports) {
  exports.add("finishLayouts", finishLayouts);
  exports.add("finishTextLayout", finishTextLayout);
  exports.add("reportPaints", [](QWidget* widget) { new PaintWatcher(widget); });
}

}  // namespace edifice
