#include "data_delegate.h"

#include <QPainter>
#include <QTableView>
#include <QTreeView>

#include "widgets.h"

namespace edifice {
namespace {

QHash<QString, QByteArray>& cellIconShapes() {
  static auto& shapes = *new QHash<QString, QByteArray>;
  return shapes;
}

// Rendering the SVG for each row at each paint would cost more than all the rest of the row.
QIcon cellIcon(const QString& name, const QColor& color, int side, qreal pixelRatio) {
  constexpr int iconsKept = 512;
  static auto& known = *new QHash<QString, QIcon>;
  int pixels = qRound(side * pixelRatio);
  QString key = name + color.name(QColor::HexArgb) + QString::number(pixels);
  if (auto found = known.constFind(key); found != known.constEnd()) return *found;
  if (known.size() >= iconsKept) known.clear();
  QPixmap pixmap = tintedPixmap(cellIconShapes().value(name), color, pixels);
  pixmap.setDevicePixelRatio(pixelRatio);
  QIcon icon(pixmap);
  icon.addPixmap(pixmap, QIcon::Selected);
  return *known.insert(key, icon);
}

}  // namespace

void defineCellIcon(const QString& name, const QByteArray& svg) { cellIconShapes().insert(name, svg); }

int DataDelegate::indentation() const {
  return qobject_cast<QTreeView*>(view) ? view->style()->pixelMetric(QStyle::PM_TreeViewIndentation, nullptr, view) : 0;
}

QStyleOptionViewItem DataDelegate::plainOption() const {
  QStyleOptionViewItem option;
  option.initFrom(view);
  option.widget = view;
  option.font = view->font();
  return option;
}

int DataDelegate::naturalRowHeight() const {
  constexpr int padding = 8;
  QStyleOptionViewItem option = plainOption();
  option.features = QStyleOptionViewItem::HasDisplay | QStyleOptionViewItem::HasCheckIndicator;
  option.text = QStringLiteral("X");
  return qMax(view->style()->sizeFromContents(QStyle::CT_ItemViewItem, &option, {}, view).height(), option.fontMetrics.height() + padding);
}

QRect DataDelegate::contentRect(const QModelIndex& index) const {
  QRect cell = view->visualRect(index);
  // However deep a node is, some of its label stays in view.
  int indent = qMin((model->rowAt(index.row()).depth + 1) * indentation(), qMax(indentation(), cell.width() * 3 / 4));
  return QStyle::visualRect(view->layoutDirection(), cell, cell.adjusted(indent, 0, 0, 0));
}

QRect DataDelegate::arrowRect(const QModelIndex& index) const {
  QRect content = contentRect(index);
  return {view->isRightToLeft() ? content.right() + 1 : content.left() - indentation(), content.top(), indentation(), content.height()};
}

QRect DataDelegate::checkRect(const QModelIndex& index) const {
  if (model->cellAt(index).check < 0) return {};
  QStyleOptionViewItem option = plainOption();
  option.rect = contentRect(index);
  initStyleOption(&option, index);
  return view->style()->subElementRect(QStyle::SE_ItemViewItemCheckIndicator, &option, view);
}

void DataDelegate::initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const {
  QStyledItemDelegate::initStyleOption(option, index);
  option->showDecorationSelected = true;
  if (model->rowAt(index.row()).has(DataRow::Placeholder)) option->palette.setBrush(QPalette::Text, option->palette.placeholderText());
  const DataCell& cell = model->cellAt(index);
  if (cell.icon.isEmpty()) return;
  bool isSelected = option->state.testFlag(QStyle::State_Selected);
  QColor color = option->palette.color(isSelected ? QPalette::HighlightedText : QPalette::Text);
  // A selection that is only a tint leaves the text its colour, and so can leave the icon its own.
  if (cell.iconColor.isValid() && color == option->palette.color(QPalette::Text)) color = cell.iconColor;
  int side = view->style()->pixelMetric(QStyle::PM_SmallIconSize, nullptr, view);
  option->features |= QStyleOptionViewItem::HasDecoration;
  option->decorationSize = {side, side};
  option->icon = cellIcon(cell.icon, color, side, view->devicePixelRatio());
}

// The same two calls as QTreeView makes for a tree that it lays out itself.
void DataDelegate::paintBranch(QPainter* painter, QStyleOptionViewItem option, const QModelIndex& index) const {
  const DataRow& row = model->rowAt(index.row());
  option.rect = QRegion(option.rect).subtracted(contentRect(index)).boundingRect();
  option.showDecorationSelected = true;
  view->style()->drawPrimitive(QStyle::PE_PanelItemViewRow, &option, painter, view);
  if (!row.has(DataRow::Expandable)) return;
  option.rect = arrowRect(index);
  option.state |= QStyle::State_Children;
  option.state.setFlag(QStyle::State_Open, row.has(DataRow::Expanded));
  view->style()->drawPrimitive(QStyle::PE_IndicatorBranch, &option, painter, view);
}

void DataDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const {
  QStyleOptionViewItem item = option;
  item.state.setFlag(QStyle::State_HasFocus, current == QPoint(index.column(), index.row()) && view->hasFocus());
  if (indentation() > 0) {
    paintBranch(painter, item, index);
    item.rect = contentRect(index);
  }
  QStyledItemDelegate::paint(painter, item, index);
  bool isBelowLast = dropRow == model->rowCount() && index.row() == dropRow - 1;
  if (dropRow != index.row() && !isBelowLast) return;
  QStyleOption line;
  line.initFrom(view);
  line.rect = {option.rect.left(), isBelowLast ? option.rect.bottom() - 1 : option.rect.top() + 1, option.rect.width(), 0};
  painter->save();
  painter->setPen(QPen(option.palette.text(), 2));
  view->style()->drawPrimitive(QStyle::PE_IndicatorItemViewItemDrop, &line, painter, view);
  painter->restore();
}

// Only a table asks for widths, to fit a column to its cells. The rows of the others are as wide as the view.
QSize DataDelegate::sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const {
  return {qobject_cast<QTableView*>(view) ? QStyledItemDelegate::sizeHint(option, index).width() : 1, rowHeight};
}

}  // namespace edifice
