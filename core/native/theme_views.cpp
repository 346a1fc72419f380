// Draws the rows and the headers of item views, and the days of a calendar.
#include <QHeaderView>
#include <QListView>
#include <QPointer>
#include <QStyledItemDelegate>
#include <QTableView>

#include "theme.h"

namespace edifice::theme {
namespace {

// Qt paints a row in pieces: the indent, and each column. Each piece shows its own part of one rounded box.
void drawRowState(const Request& request) {
  const auto& [style, option, painter, widget] = request;
  auto* view = qobject_cast<const QAbstractItemView*>(widget);
  const bool isSelected = option->state.testFlag(QStyle::State_Selected);
  const QColor selection = option->palette.color(QPalette::Highlight);
  if (!view || qobject_cast<const QTableView*>(view)) {
    if (isSelected) painter->fillRect(option->rect, selection);
    return;
  }
  const bool isCurrent =
      view->hasFocus() && view->window()->windowType() != Qt::Popup && view->visualRect(view->currentIndex()).top() == option->rect.top();
  auto* list = qobject_cast<const QListView*>(view);
  const bool isOutlined =
      isCurrent && (!list || hasFocus(option)) && (!isSelected || view->window()->testAttribute(Qt::WA_KeyboardFocusChange));
  if (!isSelected && !isOutlined && !isHovered(option)) return;
  const QRect row = list ? option->rect : QRect(0, option->rect.top(), view->viewport()->width(), option->rect.height());
  const QColor fill = isSelected ? selection : isHovered(option) ? look().plain.hover : QColor();
  painter->save();
  painter->setClipRect(option->rect, Qt::IntersectClip);
  drawBox(painter, row, look().radius - 1, fill, isOutlined ? look().halo : QColor());
  painter->restore();
}

// Qt's own delegate for a calendar does not ask the style, and writes weekends in a red that is hard to read.
class DayDelegate : public QStyledItemDelegate {
 public:
  explicit DayDelegate(QAbstractItemView* view) : QStyledItemDelegate(view), replaced(view->itemDelegate()) {}

  const QPointer<QAbstractItemDelegate> replaced;

  void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
    bool isNumber = false;
    index.data().toInt(&isNumber);
    const bool isSelected = option.state.testFlag(QStyle::State_Selected);
    const bool canChoose = isEnabled(&option) && index.flags().testFlag(Qt::ItemIsSelectable);
    const QColor given = index.data(Qt::ForegroundRole).value<QColor>();
    const bool isOtherMonth = given == option.palette.color(QPalette::Disabled, QPalette::Text);
    const QRect box = option.rect.adjusted(1, 1, -1, -1);
    if (isSelected) drawBox(painter, box, look().radius, canChoose ? look().primary.rest : look().track);
    else if (canChoose && isHovered(&option)) drawBox(painter, box, look().radius, look().hoverWash);
    QColor color = isSelected ? look().primary.text : isOtherMonth || !isNumber ? look().mutedText : look().text;
    if (isNumber && !canChoose) color = look().disabledText;
    painter->save();
    painter->setPen(color);
    painter->drawText(option.rect, Qt::AlignCenter, index.data().toString());
    painter->restore();
  }
};

}  // namespace

void drawItemRow(const Request& request) {
  auto* item = request.as<QStyleOptionViewItem>();
  if (!item) return;
  if (item->features.testFlag(QStyleOptionViewItem::Alternate)) request.painter->fillRect(item->rect, item->palette.alternateBase());
  if (request.widget && request.widget->inherits("QTreeView")) drawRowState(request);
}

void drawItemPanel(const Request& request) {
  auto* item = request.as<QStyleOptionViewItem>();
  if (!item) return;
  if (item->backgroundBrush.style() != Qt::NoBrush) request.painter->fillRect(item->rect, item->backgroundBrush);
  drawRowState(request);
  if (hasFocus(item) && qobject_cast<const QTableView*>(request.widget)) drawBox(request.painter, item->rect, 3, {}, look().halo);
}

void drawBranch(const Request& request) {
  const QStyleOption* option = request.option;
  if (!option->state.testFlag(QStyle::State_Children)) return;
  const auto closed = option->direction == Qt::RightToLeft ? Qt::LeftArrow : Qt::RightArrow;
  drawChevron(request.painter, option->rect.translated(closed == Qt::LeftArrow ? -2 : 2, 0),
              option->state.testFlag(QStyle::State_Open) ? Qt::DownArrow : closed, glyphColor(option), 3.5);
}

void drawHeader(const Request& request) {
  constexpr int arrowWidth = 12;
  auto* header = request.as<QStyleOptionHeader>();
  if (!header) return;
  const auto& [style, option, painter, widget] = request;
  style->drawControl(QStyle::CE_HeaderSection, header, painter, widget);
  const int margin = style->pixelMetric(QStyle::PM_HeaderMargin, header, widget);
  QRect text = header->rect.adjusted(margin, 0, -margin, 0);
  if (header->sortIndicator != QStyleOptionHeader::None) {
    const QRect arrow = QStyle::visualRect(header->direction, header->rect, text.adjusted(text.width() - arrowWidth, 0, 0, 0));
    // Qt calls an ascending order SortDown.
    drawChevron(painter, arrow, header->sortIndicator == QStyleOptionHeader::SortDown ? Qt::UpArrow : Qt::DownArrow, glyphColor(header),
                3.5);
    text.setWidth(text.width() - arrowWidth - 4);
  }
  QStyleOptionHeaderV2 label;
  if (auto* whole = request.as<QStyleOptionHeaderV2>()) label = *whole;
  else static_cast<QStyleOptionHeader&>(label) = *header;
  label.rect = QStyle::visualRect(header->direction, header->rect, text);
  if (!(label.textAlignment & Qt::AlignVertical_Mask)) label.textAlignment |= Qt::AlignVCenter;
  style->drawControl(QStyle::CE_HeaderLabel, &label, painter, widget);
}

void drawHeaderSection(const Request& request) {
  const auto& [style, option, painter, widget] = request;
  auto* section = request.as<QStyleOptionHeader>();
  painter->fillRect(option->rect, option->palette.base());
  if (section && (isPressed(option) || isHovered(option))) painter->fillRect(option->rect, look().hoverWash);
  const Qt::Edge trailing = option->direction == Qt::RightToLeft ? Qt::LeftEdge : Qt::RightEdge;
  const bool isHorizontal = section ? section->orientation == Qt::Horizontal : option->state.testFlag(QStyle::State_Horizontal);
  drawEdge(painter, option->rect, isHorizontal ? Qt::BottomEdge : trailing, look().border);
  // A short line shows where a column can be resized.
  if (section && isHorizontal && section->position != QStyleOptionHeader::End && section->position != QStyleOptionHeader::OnlyOneSection) {
    drawEdge(painter, option->rect.adjusted(0, 7, 0, -7), trailing, look().border);
  }
}

void setCalendarLook(QWidget* calendar, bool on) {
  if (auto* bar = calendar->findChild<QWidget*>(QStringLiteral("qt_calendar_navigationbar")))
    bar->setBackgroundRole(on ? QPalette::Base : QPalette::Highlight);
  auto* days = calendar->findChild<QTableView*>();
  if (!days) return;
  auto* own = dynamic_cast<DayDelegate*>(days->itemDelegate());
  if (on && !own) days->setItemDelegate(new DayDelegate(days));
  if (on || !own) return;
  days->setItemDelegate(own->replaced);
  own->deleteLater();
}

}  // namespace edifice::theme
