#include <QAbstractScrollArea>
#include <QCoreApplication>
#include <QDeadlineTimer>
#include <QKeyEvent>
#include <QPointer>
#include <QScopedValueRollback>
#include <QScreen>
#include <QWindow>

// This brings in NWidget, whose own header does not compile as the first of NodeGui's.
#include "QtWidgets/QWidget/qwidget_wrap.h"
#include "bars.h"
#include "heights.h"
#include "widgets.h"

namespace edifice {
namespace {

constexpr int answerMilliseconds = 500;

// Qt passes a change up one level in each turn of its loop. Until it has arrived, a view may still count text that has gone.
void finishLayouts(QWidget* widget) {
  if (qobject_cast<QAbstractScrollArea*>(widget)) return;
  QList<QPointer<QWidget>> children;
  for (QWidget* child : widget->findChildren<QWidget*>(QString(), Qt::FindDirectChildrenOnly)) {
    if (!child->isWindow() && child->isVisible() && !child->children().isEmpty()) children.append(child);
  }
  for (const QPointer<QWidget>& child : children) {
    if (child) finishLayouts(child);
  }
  QCoreApplication::sendPostedEvents(widget, QEvent::LayoutRequest);
}

// Qt gives a window one minimum size, in which each wrapped text counts as a single line. This one keeps a minimum
// height that follows its width.
class Window : public NWidget {
 public:
  explicit Window(QWidget* parent) : NWidget(parent) { setLayout(createWindowLayout()); }

  QSize sizeHint() const override {
    fitBars(this);
    return NWidget::sizeHint().expandedTo({widthOfBars(layout()), -1});
  }

  bool event(QEvent* event) override {
    const bool handled = NWidget::event(event);
    const QEvent::Type type = event->type();
    if (type == QEvent::LayoutRequest) narrowest = 0;
    if (type == QEvent::LayoutRequest || type == QEvent::Resize || type == QEvent::Show || type == QEvent::WindowStateChange) {
      fitBars(this);
      fitText(type == QEvent::Resize && event->spontaneous());
    }
    if (type == QEvent::Resize && !event->spontaneous() && !isFitting) renewMinimum();
    return handled;
  }

 protected:
  // A key comes here only if the control that has the focus has no use for it.
  void keyPressEvent(QKeyEvent* event) override {
    if (isModal() && event->matches(QKeySequence::Cancel)) close();
    else NWidget::keyPressEvent(event);
  }

 private:
  // A layout resizes its window as it sets the window's minimum. If it runs again during that resize, Qt takes the new
  // minimum for the app's own and keeps it, whatever the children need by then.
  void renewMinimum() {
    if (layout() && minimumSize() != layout()->totalMinimumSize()) layout()->invalidate();
  }

  int neededHeight(int width) const { return hasHeightForWidth() ? contentHeights(this, qMax(width, minimumWidth())).minimum : 0; }

  // The least width at which the text fits in a height, or the present width if no width on this screen will do.
  int widthToFit(int height) const {
    int tooNarrow = width();
    int wide = qMin(maximumWidth(), screen()->availableGeometry().width() - (frameGeometry().width() - width()));
    if (wide <= tooNarrow || neededHeight(wide) > height) return width();
    while (wide - tooNarrow > 1) {
      const int middle = (tooNarrow + wide) / 2;
      (neededHeight(middle) > height ? tooNarrow : wide) = middle;
    }
    return wide;
  }

  void fitText(bool followsWindowSystem) {
    if (isFitting || !isVisible() || !windowHandle() || (!heldText && !hasHeightForWidth())) return;
    const QScopedValueRollback<bool> fitting(isFitting, true);
    heldText = hasHeightForWidth();
    if (neededHeight(width()) > height()) finishLayouts(this);
    const int limit = heightLimit(this);
    const bool isFree = !isMaximized() && !isFullScreen();
    const bool widens = isFree && neededHeight(width()) > limit && limit < maximumHeight();
    const int newWidth = widens ? widthToFit(limit) : width();
    if (newWidth > width()) narrowest = newWidth;
    const int least = qMin(neededHeight(newWidth), limit);
    // On the native window, because the widget's own minimum belongs to the app's style.
    windowHandle()->setMinimumSize(minimumSize().expandedTo(QSize(narrowest, isFree ? least : 0)));

    const QSize wanted(newWidth, qMax(height(), least));
    if (!isFree || wanted == size()) return;
    // A tiling window manager answers at once by restoring its own size. To ask again would go on without end.
    if (followsWindowSystem && size() == sizeBeforeRequest && !answerDue.hasExpired()) return;
    sizeBeforeRequest = size();
    answerDue.setRemainingTime(answerMilliseconds);
    resize(wanted);
  }

  bool isFitting = false;
  bool heldText = false;
  // Below this width, the text would be taller than the screen.
  int narrowest = 0;
  QSize sizeBeforeRequest;
  QDeadlineTimer answerDue;
};

}  // namespace

QWidget* createWindow(QWidget* parent) { return new Window(parent); }

}  // namespace edifice
