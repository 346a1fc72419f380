// The two kinds of bar: rows with a line along one edge. QToolBar holds actions, and overflows only in a QMainWindow.
#include "bars.h"

#include <QAccessibleWidget>
#include <QPointer>
#include <QScopedValueRollback>
#include <QToolButton>

#include "QtWidgets/QWidget/qwidget_wrap.h"
#include "fields.h"
#include "layouts.h"
#include "theme.h"

namespace edifice {
namespace {

class EdgeBar : public View<NWidget> {
 public:
  EdgeBar(QWidget* parent, QAccessible::Role role) : View<NWidget>(parent), role(role) {
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    // Qt ignores a factory that it has already.
    QAccessible::installFactory(describe);
  }

 private:
  const QAccessible::Role role;

  static QAccessibleInterface* describe(const QString&, QObject* object) {
    auto* bar = dynamic_cast<EdgeBar*>(object);
    return bar ? new QAccessibleWidget(bar, bar->role) : nullptr;
  }

  void paintEvent(QPaintEvent*) override {
    QPainter painter(this);
    theme::drawEdge(&painter, contentsRect(), role == QAccessible::ToolBar ? Qt::BottomEdge : Qt::TopEdge, faintText(this, 0.12F));
  }
};

class MoreButton : public QToolButton {
 public:
  explicit MoreButton(QWidget* bar) : QToolButton(bar) {
    setObjectName(QStringLiteral("edificeMore"));
    setAccessibleName(QStringLiteral("More"));
    setAutoRaise(true);
    hide();
  }

  QSize sizeHint() const override { return QSize(1, 1) * (fontMetrics().height() + 12); }

 private:
  void keyPressEvent(QKeyEvent* event) override {
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter || event->key() == Qt::Key_Down) click();
    else QToolButton::keyPressEvent(event);
  }

  void paintEvent(QPaintEvent* event) override {
    QToolButton::paintEvent(event);
    QPainter painter(this);
    const QRectF dot = theme::centered(rect(), 3, 3);
    for (int shift : {-5, 0, 5}) theme::drawBox(&painter, dot.translated(shift, 0), 2, palette().color(QPalette::ButtonText));
  }
};

// Unlike its item in a layout, this also answers for a widget that is hidden.
QSize preferredSize(const QWidget* child) {
  return child->sizeHint().expandedTo(child->minimumSizeHint()).boundedTo(child->maximumSize()).expandedTo(child->minimumSize());
}

// What cannot go into the menu may be squeezed, but only after all else has gone.
int leastWidth(const QWidget* child) {
  if (child->minimumWidth() > 0) return child->minimumWidth();
  const bool shrinks = (child->sizePolicy().horizontalPolicy() & QSizePolicy::ShrinkFlag) != 0;
  return qBound(0, (shrinks ? child->minimumSizeHint() : preferredSize(child)).width(), child->maximumWidth());
}

class ToolBarLayout : public BoxLayout {
 public:
  explicit ToolBarLayout(QWidget* bar) : BoxLayout(LeftToRight, bar), more(new MoreButton(bar)) {
    connect(more, &QToolButton::clicked, this, [this] { openMenu(); });
  }

  // The size that it takes to show everything.
  QSize wholeSize() const {
    QSize size(-gap(), more ? more->sizeHint().height() : 0);
    for (QWidget* child : members()) {
      size = {size.width() + gap() + preferredSize(child).width(), qMax(size.height(), preferredSize(child).height())};
    }
    return size.expandedTo({0, 0}).grownBy(contentsMargins());
  }

  QSize minimumSize() const override {
    int width = moreWidth() - gap();
    for (QWidget* child : members()) width += fitsInMenu(child) ? 0 : gap() + leastWidth(child);
    return wholeSize().boundedTo({QSize(width, 0).grownBy(contentsMargins()).width(), QWIDGETSIZE_MAX});
  }

  QSize maximumSize() const override { return {QLAYOUTSIZE_MAX, QLAYOUTSIZE_MAX}; }

  void setGeometry(const QRect& rect) override {
    const QRect row = rect.adjusted(0, 0, inMenu.isEmpty() ? 0 : -moreWidth(), 0);
    const Qt::LayoutDirection direction = parentWidget()->layoutDirection();
    BoxLayout::setGeometry(QStyle::visualRect(direction, rect, row));
    const QRect inside = rect.marginsRemoved(contentsMargins());
    if (more) more->setGeometry(QStyle::alignedRect(direction, Qt::AlignRight | Qt::AlignVCenter, more->sizeHint(), inside));
  }

  // Decides what goes into the menu, starting from the end.
  void fit() {
    if (isFitting || !more) return;
    const QScopedValueRollback<bool> fitting(isFitting, true);
    const QWidgetList all = members();
    int excess = wholeSize().width() - parentWidget()->contentsRect().width();
    if (excess > 0) excess += moreWidth();
    QList<QPointer<QWidget>> leaving;
    for (auto child = all.rbegin(); child != all.rend() && excess > 0; ++child) {
      if (!fitsInMenu(*child)) continue;
      leaving.prepend(*child);
      excess -= gap() + preferredSize(*child).width();
    }
    if (leaving == inMenu) return;
    const QList<QPointer<QWidget>> before = std::exchange(inMenu, leaving);
    more->setVisible(!inMenu.isEmpty());
    for (const QPointer<QWidget>& child : before + leaving) {
      if (child) child->setVisible(!inMenu.contains(child));
    }
    invalidate();
    activate();
  }

  // A child that leaves the bar must not take with it that it was hidden.
  QLayoutItem* takeAt(int index) override {
    QLayoutItem* item = BoxLayout::takeAt(index);
    const qsizetype place = item ? inMenu.indexOf(item->widget()) : -1;
    if (place < 0) return item;
    for (auto flag : {Qt::WA_WState_ExplicitShowHide, Qt::WA_WState_Hidden}) item->widget()->setAttribute(flag, false);
    returning.append(std::exchange(inMenu[place], nullptr));
    return item;
  }

  // Shows those that were only moved to another place in the bar. `fit` may then hide them again.
  void showMoved() {
    for (const QPointer<QWidget>& child : std::exchange(returning, {})) {
      if (child && indexOf(child) >= 0) child->show();
    }
  }

 private:
  QPointer<MoreButton> more;
  QList<QPointer<QWidget>> inMenu, returning;
  bool isFitting = false;

  int gap() const { return qMax(0, spacing()); }
  int moreWidth() const { return more ? more->sizeHint().width() + gap() : 0; }

  // Its children, less those that the app has hidden through a ref.
  QWidgetList members() const {
    QWidgetList found;
    for (int i = 0; i < count(); i++) {
      QWidget* child = itemAt(i)->widget();
      const bool isHidden = child && child->isHidden() && child->testAttribute(Qt::WA_WState_ExplicitShowHide);
      if (child && (!isHidden || inMenu.contains(child))) found.append(child);
    }
    return found;
  }

  void openMenu() {
    auto* menu = new QMenu(parentWidget());
    for (const QPointer<QWidget>& child : inMenu) {
      if (child) addToMenu(menu, child);
    }
    connect(menu, &QMenu::aboutToHide, menu, &QObject::deleteLater);
    menu->setAttribute(Qt::WA_NoMouseReplay);
    menu->ensurePolished();
    menu->popup(
        more->mapToGlobal(QPoint(more->isLeftToRight() ? more->width() - menu->sizeHint().width() : more->width(), more->height())));
  }
};

class ToolBarView : public EdgeBar {
 public:
  explicit ToolBarView(QWidget* parent) : EdgeBar(parent, QAccessible::ToolBar), row(new ToolBarLayout(this)) {
    setProperty(theme::toolBarKey, true);
  }

  QSize sizeHint() const override { return row ? row->wholeSize().grownBy(contentsMargins()) : QSize(); }

  bool event(QEvent* event) override {
    const bool handled = EdgeBar::event(event);
    const QEvent::Type type = event->type();
    if ((type != QEvent::Resize && type != QEvent::LayoutRequest && type != QEvent::Show) || !row) return handled;
    row->showMoved();
    if (row) row->fit();
    return handled;
  }

 private:
  QPointer<ToolBarLayout> row;
};

}  // namespace

QWidget* createToolBar(QWidget* parent) { return new ToolBarView(parent); }

QWidget* createStatusBar(QWidget* parent) {
  auto* bar = new EdgeBar(parent, QAccessible::StatusBar);
  bar->setLayout(new BoxLayout(QBoxLayout::LeftToRight));
  return bar;
}

}  // namespace edifice
