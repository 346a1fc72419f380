// Draws frames, tabs, group boxes and the lines between things.
#include <QAbstractItemView>
#include <QTabBar>

#include "theme.h"

namespace edifice::theme {
namespace {

// The edge of a tab that faces its page.
Qt::Edge pageEdge(QTabBar::Shape shape) {
  switch (shape) {
    case QTabBar::RoundedSouth:
    case QTabBar::TriangularSouth: return Qt::TopEdge;
    case QTabBar::RoundedWest:
    case QTabBar::TriangularWest: return Qt::RightEdge;
    case QTabBar::RoundedEast:
    case QTabBar::TriangularEast: return Qt::LeftEdge;
    default: return Qt::BottomEdge;
  }
}

QRect underlineOf(const QRect& tab, Qt::Edge edge) {
  constexpr int inset = 2, thickness = 2;
  if (edge == Qt::TopEdge || edge == Qt::BottomEdge) {
    return {tab.left() + inset, edge == Qt::TopEdge ? tab.top() : tab.bottom() + 1 - thickness, tab.width() - 2 * inset, thickness};
  }
  return {edge == Qt::LeftEdge ? tab.left() : tab.right() + 1 - thickness, tab.top() + inset, thickness, tab.height() - 2 * inset};
}

}  // namespace

void drawFrame(const Request& request) {
  const auto& [style, option, painter, widget] = request;
  const QColor fill = option->palette.color(QPalette::Base);
  if (widget && widget->windowType() == Qt::Popup) return drawPopUp(request, fill);
  // A view shows the focus on its current item instead.
  if (qobject_cast<const QAbstractItemView*>(widget))
    return drawBox(painter, option->rect, look().radius, fill, showsFocus(option) ? look().focus : look().border);
  if (qobject_cast<const QAbstractScrollArea*>(widget)) return drawField(request);
  // What fills any other frame, such as a sample in the colour dialog, has square corners.
  drawBox(painter, option->rect, 2, {}, look().fieldBorder);
}

void drawTab(const Request& request) {
  auto* tab = request.as<QStyleOptionTab>();
  if (!tab) return;
  const bool isSelected = tab->state.testFlag(QStyle::State_Selected);
  const QRect inner = tab->rect.adjusted(2, 4, -2, -4);
  if (isHovered(tab) && !isSelected) drawBox(request.painter, inner, look().radius, look().hoverWash);
  if (showsFocus(tab)) drawBox(request.painter, inner, look().radius, {}, look().focus, 2);
  if (isSelected)
    drawBox(request.painter, underlineOf(tab->rect, pageEdge(tab->shape)), 1, isEnabled(tab) ? look().focus : look().disabledText);
}

void drawTabPane(const Request& request) {
  if (auto* base = request.as<QStyleOptionTabBarBase>()) return drawEdge(request.painter, base->rect, pageEdge(base->shape), look().border);
  auto* pane = request.as<QStyleOptionTabWidgetFrame>();
  if (!pane) return;
  const Qt::Edge ofTab = pageEdge(pane->shape);
  const Qt::Edge facing = ofTab == Qt::BottomEdge ? Qt::TopEdge
                          : ofTab == Qt::TopEdge  ? Qt::BottomEdge
                          : ofTab == Qt::LeftEdge ? Qt::RightEdge
                                                  : Qt::LeftEdge;
  drawEdge(request.painter, pane->rect, facing, look().border);
}

QFont groupTitleFont(const QWidget* widget) {
  QFont font = widget ? widget->font() : QFont();
  if (font.weight() == QFont::Normal) font.setWeight(QFont::DemiBold);
  return font;
}

void drawGroupBox(const Request& request) {
  auto* group = request.as<QStyleOptionGroupBox>();
  if (!group) return;
  QPainter* painter = request.painter;
  const QRect frame = request.partRect(QStyle::CC_GroupBox, QStyle::SC_GroupBoxFrame);
  if (group->features.testFlag(QStyleOptionFrame::Flat)) drawEdge(painter, frame, Qt::TopEdge, look().border);
  else drawBox(painter, frame, look().popUpRadius, look().surface, look().border);
  painter->save();
  painter->setFont(groupTitleFont(request.widget));
  request.style->drawItemText(painter, request.partRect(QStyle::CC_GroupBox, QStyle::SC_GroupBoxLabel),
                              Qt::AlignCenter | Qt::TextShowMnemonic, group->palette, isEnabled(group), group->text, QPalette::WindowText);
  painter->restore();
  if (!group->subControls.testFlag(QStyle::SC_GroupBoxCheckBox)) return;
  QStyleOption box = *group;
  box.rect = request.partRect(QStyle::CC_GroupBox, QStyle::SC_GroupBoxCheckBox);
  drawCheckBox({request.style, &box, painter, request.widget});
}

void drawSeparator(const Request& request, bool isVertical) {
  const QRect rect = request.option->rect;
  if (isVertical) drawEdge(request.painter, rect.adjusted(rect.width() / 2, 0, 0, 0), Qt::LeftEdge, look().border);
  else drawEdge(request.painter, rect.adjusted(0, rect.height() / 2, 0, 0), Qt::TopEdge, look().border);
}

void drawSplitter(const Request& request) {
  const auto& [style, option, painter, widget] = request;
  const bool isVertical = option->state.testFlag(QStyle::State_Horizontal);
  if (!isHovered(option) && !isPressed(option)) return drawSeparator(request, isVertical);
  const QRectF line = isVertical ? centered(option->rect, 3, option->rect.height()) : centered(option->rect, option->rect.width(), 3);
  drawBox(painter, line, 1.5, isPressed(option) ? look().focus : look().halo);
}

}  // namespace edifice::theme
