#include <QApplication>
#include <QBoxLayout>
#include <QCloseEvent>
#include <QLabel>
#include <QMenu>
#include <QPointer>
#include <QPushButton>
#include <QStyle>
#include <QSystemTrayIcon>
#include <QTextDocument>
#include <utility>

#include "binding.h"
#include "desktop.h"
#include "tray_finder.h"

namespace edifice {
namespace {

// Stands in for the icon where the desktop has no tray, so that the user can still reach the app and end it.
class TrayStandIn : public QWidget {
 public:
  TrayStandIn(int tray, QMenu* menu) : tray(tray), menu(menu) {
    setWindowTitle(QApplication::applicationDisplayName());
    status->setTextFormat(Qt::PlainText);
    status->setWordWrap(true);
    QFont bold;
    bold.setBold(true);
    status->setFont(bold);
    auto* texts = new QVBoxLayout;
    texts->addWidget(status);
    texts->addWidget(new QLabel("This desktop has no tray for the app's icon."));
    auto* top = new QHBoxLayout;
    top->setSpacing(14);
    top->addWidget(picture);
    top->addLayout(texts, 1);
    auto* buttons = new QHBoxLayout;
    buttons->addStretch();
    auto* quit = new QPushButton("Quit");
    for (QPushButton* button : {open, menuButton, quit}) buttons->addWidget(button);
    auto* all = new QVBoxLayout(this);
    all->setContentsMargins(18, 18, 18, 14);
    all->setSpacing(16);
    all->addLayout(top);
    all->addLayout(buttons);
    connect(open, &QPushButton::clicked, this, [tray] { notifyJs(tray, "trayClick"); });
    connect(menuButton, &QPushButton::clicked, menu,
            [this] { this->menu->popup(menuButton->mapToGlobal(QPoint(0, menuButton->height()))); });
    connect(quit, &QPushButton::clicked, this, &QWidget::close);
  }

  void describe(const QIcon& icon, const QString& toolTip, bool canOpen) {
    setWindowIcon(icon);
    picture->setPixmap(icon.pixmap(QSize(32, 32), devicePixelRatio()));
    status->setText(toolTip.isEmpty() ? QApplication::applicationDisplayName() : toolTip);
    open->setHidden(!canOpen);
    menuButton->setHidden(menu->isEmpty());
  }

 private:
  int tray;
  QMenu* menu;
  QLabel* picture = new QLabel(this);
  QLabel* status = new QLabel(this);
  QPushButton* open = new QPushButton("Open", this);
  QPushButton* menuButton = new QPushButton("Menu", this);

  void closeEvent(QCloseEvent*) override { notifyJs(tray, "trayQuit"); }
};

// It is never shown. It is a widget so that it can own the menu, and take its icon and its tool tip as a window does.
class TrayOwner : public QWidget {
 public:
  QMenu* const menu = new QMenu(this);

  TrayOwner() {
    watchTrays(this, [this] {
      const TrayKind found = findTray();
      if (found == kind) return;
      removeIcon();
      kind = found;
      notifyJs(knownId(this), "trayChange");
    });
  }

  ~TrayOwner() override {
    delete standIn;
    delete icon;
  }

  bool hasTray() const { return kind != TrayKind::None; }

  void removeIcon() { delete icon; }

  void showIcon(bool shown) {
    if (!shown || !hasTray()) {
      // This may be the answer to a click that the icon is still handling.
      dispose(icon);
      icon = nullptr;
      return;
    }
    if (!icon) {
      icon = new QSystemTrayIcon(this);
      connect(icon, &QSystemTrayIcon::activated, this, [this](QSystemTrayIcon::ActivationReason reason) {
        if (reason == QSystemTrayIcon::Trigger) notifyJs(knownId(this), "trayClick");
      });
    }
    refresh();
    icon->show();
  }

  void showStandIn(bool shown, bool canOpen) {
    if (!shown) {
      dispose(std::exchange(standIn, nullptr));
      return;
    }
    if (!standIn) standIn = new TrayStandIn(knownId(this), menu);
    opens = canOpen;
    refresh();
    standIn->show();
  }

 private:
  TrayKind kind = findTray();
  QPointer<QSystemTrayIcon> icon;
  QPointer<TrayStandIn> standIn;
  bool opens = false;

  // An icon with no picture would leave the app running where nobody can see it.
  QIcon picture() const { return windowIcon().isNull() ? style()->standardIcon(QStyle::SP_ComputerIcon) : windowIcon(); }

  void refresh() {
    if (standIn) standIn->describe(picture(), toolTip(), opens);
    if (!icon) return;
    if (icon->icon().isNull()) icon->setIcon(picture());
    // Qt shows the tool tip of an embedded icon itself, and guesses whether it is HTML.
    const bool mayBeHtml = kind == TrayKind::Embedded && !toolTip().isEmpty();
    const QString tip = mayBeHtml ? Qt::convertFromPlainText(toolTip()) : toolTip();
    if (icon->toolTip() != tip) icon->setToolTip(tip);
    // A desktop that draws the icon asks for the menu only once, so it gets even an empty one.
    QMenu* wanted = menu->isEmpty() && kind == TrayKind::Embedded ? nullptr : menu;
    if (icon->contextMenu() != wanted) icon->setContextMenu(wanted);
  }

  bool event(QEvent* event) override {
    if (event->type() == QEvent::WindowIconChange) {
      if (icon) icon->setIcon(picture());
      refresh();
    }
    return QWidget::event(event);
  }
};

}  // namespace

void removeTrayIcons() {
  QList<TrayOwner*> trays;
  for (QWidget* window : QApplication::topLevelWidgets()) {
    if (auto* tray = dynamic_cast<TrayOwner*>(window)) trays.append(tray);
  }
  for (TrayOwner* tray : trays) qDeleteAll(tray->findChildren<QSystemTrayIcon*>());
}

void exportTray(Exports& exports) {
  exports.add("createTray", [] { return addElement(new TrayOwner); });
  exports.add("hasTray", [](TrayOwner* tray) { return tray->hasTray(); });
  exports.add("trayMenu", [](TrayOwner* tray) { return idOf(tray->menu); });
  exports.add("popUpTrayMenu", [](TrayOwner* tray) { tray->menu->popup({}); });
  exports.add("showTrayIcon", [](TrayOwner* tray, bool shown) { tray->showIcon(shown); });
  exports.add("showTrayStandIn", [](TrayOwner* tray, bool shown, bool canOpen) { tray->showStandIn(shown, canOpen); });
  exports.add("raiseWindow", [](QWidget* window) {
    window->setWindowState(window->windowState() & ~Qt::WindowMinimized);
    window->raise();
    window->activateWindow();
  });
}

}  // namespace edifice
