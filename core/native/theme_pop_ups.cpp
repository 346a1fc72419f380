// Draws menus, the menu bar, tool tips and the frames of lists that drop down.
#include <QGuiApplication>
#include <QMenu>
#include <QWindow>
#include <cstdlib>

#include "fields.h"
#include "theme.h"

#ifdef EDIFICE_XCB
#include <xcb/xcb.h>
#endif

namespace edifice::theme {
namespace {

constexpr int menuSidePadding = 10;
constexpr int menuMarkWidth = 22;

// X11 shows a translucent corner as black, unless a compositor runs.
bool canBlendWindows() {
#ifdef EDIFICE_XCB
  // The offscreen platform has this interface too, with no connection.
  if (auto* x11 = qGuiApp->nativeInterface<QNativeInterface::QX11Application>(); x11 && x11->connection()) {
    const QByteArray name = "_NET_WM_CM_S0";
    xcb_connection_t* connection = x11->connection();
    auto* atom = xcb_intern_atom_reply(connection, xcb_intern_atom(connection, 0, name.size(), name.constData()), nullptr);
    auto* selection = atom ? xcb_get_selection_owner_reply(connection, xcb_get_selection_owner(connection, atom->atom), nullptr) : nullptr;
    const bool hasCompositor = selection && selection->owner != XCB_NONE;
    std::free(atom);
    std::free(selection);
    return hasCompositor;
  }
#endif
  return QGuiApplication::platformName().startsWith(QLatin1String("wayland")) ||
         QGuiApplication::platformName() == QLatin1String("offscreen");
}

int markColumnWidth(const QStyleOptionMenuItem& item) { return item.menuHasCheckableItems || item.maxIconWidth > 0 ? menuMarkWidth : 0; }

int menuTextFlags(const Request& request) {
  const bool underlines = request.style->styleHint(QStyle::SH_UnderlineShortcut, request.option, request.widget);
  return Qt::AlignVCenter | Qt::TextSingleLine | (underlines ? Qt::TextShowMnemonic : Qt::TextHideMnemonic);
}

}  // namespace

bool isPopUp(const QWidget* widget) {
  return widget && widget->isWindow() &&
         (qobject_cast<const QMenu*>(widget) || widget->inherits("QComboBoxPrivateContainer") || widget->inherits("QTipLabel") ||
          widget->objectName() == QLatin1String(calendarName));
}

void setRoundCorners(QWidget* popUp, bool round) {
  // A window cannot become translucent once it has been made.
  const QWindow* made = popUp->windowHandle();
  if (round && ((made && made->handle() && !made->format().hasAlpha()) || !canBlendWindows())) return;
  popUp->setAttribute(Qt::WA_TranslucentBackground, round);
  popUp->setAttribute(Qt::WA_NoSystemBackground, round);
}

void drawPopUp(const Request& request, const QColor& fill) {
  const bool isRound = request.widget && request.widget->testAttribute(Qt::WA_TranslucentBackground);
  drawBox(request.painter, request.option->rect, isRound ? look().popUpRadius : 0, fill, look().fieldBorder);
}

QSize menuItemSize(const QStyleOptionMenuItem& item, const QSize& text) {
  constexpr int separatorHeight = 9, roomForShortcut = 24, narrowest = 150;
  if (item.menuItemType == QStyleOptionMenuItem::Separator) return {narrowest, separatorHeight};
  const int width = text.width() + 2 * menuSidePadding + markColumnWidth(item) + roomForShortcut;
  return {qMax(narrowest, width), item.fontMetrics.height() + 2 * look().rowPadding};
}

void drawMenuItem(const Request& request) {
  auto* item = request.as<QStyleOptionMenuItem>();
  if (!item) return;
  QPainter* painter = request.painter;
  if (item->menuItemType == QStyleOptionMenuItem::Separator) return drawSeparator(request, false);
  if (isEnabled(item) && item->state.testFlag(QStyle::State_Selected)) drawBox(painter, item->rect, look().radius - 1, look().selection);
  const auto placed = [&](const QRect& rect) { return QStyle::visualRect(item->direction, item->rect, rect); };
  const auto aligned = [&](Qt::Alignment side) { return menuTextFlags(request) | int(QStyle::visualAlignment(item->direction, side)); };
  const QRect inner = item->rect.adjusted(menuSidePadding, 0, -menuSidePadding, 0);
  const QRect mark = placed({inner.left() - 1, inner.top(), 16, inner.height()});
  const QColor markColor = isEnabled(item) ? look().focus : look().disabledText;
  if (item->checked && item->checkType == QStyleOptionMenuItem::Exclusive) drawBox(painter, centered(mark, 6, 6), 3, markColor);
  else if (item->checked) drawTick(painter, mark, markColor);
  else item->icon.paint(painter, centered(mark, 16, 16).toRect(), Qt::AlignCenter, isEnabled(item) ? QIcon::Normal : QIcon::Disabled);

  const QRect text = placed(inner.adjusted(markColumnWidth(*item), 0, 0, 0));
  painter->save();
  painter->setFont(item->font);
  painter->setPen(isEnabled(item) ? look().text : look().disabledText);
  painter->drawText(text, aligned(Qt::AlignLeft), item->text.section('\t', 0, 0));
  painter->setPen(glyphColor(item));
  painter->drawText(text, aligned(Qt::AlignRight), item->text.section('\t', 1));
  painter->restore();
  if (item->menuItemType != QStyleOptionMenuItem::SubMenu) return;
  const auto onward = item->direction == Qt::RightToLeft ? Qt::LeftArrow : Qt::RightArrow;
  drawChevron(painter, placed({inner.right() - 6, inner.top(), 8, inner.height()}), onward, glyphColor(item));
}

void drawMenuBarItem(const Request& request) {
  auto* item = request.as<QStyleOptionMenuItem>();
  if (!item) return;
  if (isEnabled(item) && item->state.testFlag(QStyle::State_Selected)) {
    drawBox(request.painter, item->rect, look().radius - 1, isPressed(item) ? look().pressedWash : look().hoverWash);
  }
  request.style->drawItemText(request.painter, item->rect, menuTextFlags(request) | Qt::AlignHCenter, item->palette, isEnabled(item),
                              item->text, QPalette::WindowText);
}

}  // namespace edifice::theme
