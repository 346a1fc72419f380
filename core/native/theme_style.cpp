// Hands each of Qt's requests to the part of the theme that answers it. Fusion answers the rest.
#include <QAbstractItemView>
#include <QCalendarWidget>
#include <QProxyStyle>
#include <QSvgRenderer>

#include "theme.h"

namespace edifice::theme {
namespace {

bool isInCalendarBar(const QWidget* widget) {
  return widget && widget->parent() && widget->parent()->objectName() == QLatin1String("qt_calendar_navigationbar");
}

QIcon iconFromSvg(const QByteArray& svg) {
  QSvgRenderer renderer(svg);
  QIcon icon;
  for (int side : {16, 24, 32, 48, 64}) {
    QPixmap pixmap(side, side);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    renderer.render(&painter);
    painter.end();
    icon.addPixmap(pixmap);
  }
  return icon;
}

class ThemeStyle : public QProxyStyle {
 public:
  ThemeStyle() : QProxyStyle(QStringLiteral("fusion")) {}

  using QProxyStyle::polish;
  using QProxyStyle::unpolish;

  void polish(QWidget* widget) override {
    QProxyStyle::polish(widget);
    adapt(widget, true);
  }

  void unpolish(QWidget* widget) override {
    adapt(widget, false);
    QProxyStyle::unpolish(widget);
  }

  void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter, const QWidget* widget) const override {
    const Request request{proxy(), option, painter, widget};
    const auto arrow = [&](Qt::ArrowType direction) {
      drawChevron(painter, option->rect, direction, glyphColor(option),
                  qBound(2.0, qMin(option->rect.width(), option->rect.height()) / 2.5, 4.0));
    };
    switch (element) {
      case PE_PanelButtonCommand:
      case PE_PanelButtonBevel: return drawButton(request);
      case PE_PanelButtonTool:
      case PE_IndicatorButtonDropDown: return drawToolButton(request);
      case PE_IndicatorCheckBox:
      case PE_IndicatorItemViewItemCheck: return drawCheckBox(request);
      case PE_IndicatorRadioButton: return drawRadioButton(request);
      case PE_PanelLineEdit: return drawLineEdit(request);
      case PE_Frame: return drawFrame(request);
      case PE_FrameGroupBox: return drawBox(painter, option->rect, look().popUpRadius, look().surface, look().border);
      case PE_FrameTabWidget:
      case PE_FrameTabBarBase: return drawTabPane(request);
      case PE_PanelMenu: return drawPopUp(request, look().raised);
      case PE_PanelTipLabel: return drawPopUp(request, option->palette.color(QPalette::ToolTipBase));
      case PE_PanelItemViewRow: return drawItemRow(request);
      case PE_PanelItemViewItem: return drawItemPanel(request);
      case PE_IndicatorBranch: return drawBranch(request);
      case PE_PanelStatusBar: return drawEdge(painter, option->rect, Qt::TopEdge, look().border);
      case PE_IndicatorToolBarHandle:
      case PE_IndicatorToolBarSeparator: return drawSeparator(request, option->state.testFlag(State_Horizontal));
      case PE_IndicatorArrowUp: return arrow(Qt::UpArrow);
      case PE_IndicatorArrowDown: return arrow(Qt::DownArrow);
      case PE_IndicatorArrowLeft: return arrow(Qt::LeftArrow);
      case PE_IndicatorArrowRight: return arrow(Qt::RightArrow);
      case PE_IndicatorHeaderArrow: {
        // Qt calls an ascending order SortDown.
        auto* header = request.as<QStyleOptionHeader>();
        const bool isAscending = header && header->sortIndicator == QStyleOptionHeader::SortDown;
        return drawChevron(painter, option->rect, isAscending ? Qt::UpArrow : Qt::DownArrow, glyphColor(option), 3.5);
      }
      case PE_FrameFocusRect: return drawFocusRing(request);
      case PE_FrameLineEdit:
      case PE_FrameMenu:
      case PE_FrameDefaultButton:
      case PE_FrameButtonTool:
      case PE_FrameStatusBarItem:
      case PE_PanelMenuBar:
      case PE_PanelScrollAreaCorner:
      case PE_IndicatorTabTearLeft:
      case PE_IndicatorTabTearRight: return;
      default: return QProxyStyle::drawPrimitive(element, option, painter, widget);
    }
  }

  void drawControl(ControlElement element, const QStyleOption* option, QPainter* painter, const QWidget* widget) const override {
    const Request request{proxy(), option, painter, widget};
    switch (element) {
      case CE_PushButtonBevel: return drawButtonBevel(request);
      case CE_MenuItem: return drawMenuItem(request);
      case CE_MenuBarItem: return drawMenuBarItem(request);
      case CE_TabBarTabShape: return drawTab(request);
      case CE_TabBarTabLabel: return drawTabLabel(request);
      case CE_ProgressBar: return drawProgressBar(request);
      case CE_ProgressBarGroove: return drawProgressTrack(request);
      case CE_ProgressBarContents: return drawProgress(request);
      case CE_ProgressBarLabel: return drawProgressText(request);
      case CE_Header: return drawHeader(request);
      case CE_HeaderSection:
      case CE_HeaderEmptyArea: return drawHeaderSection(request);
      case CE_Splitter: return drawSplitter(request);
      case CE_ToolBar:
        return drawEdge(painter, option->rect, option->state.testFlag(State_Horizontal) ? Qt::BottomEdge : Qt::RightEdge, look().border);
      case CE_ComboBoxLabel:
      case CE_HeaderLabel: return drawPlainLabel(element, request);
      case CE_MenuBarEmptyArea:
      case CE_MenuEmptyArea:
      case CE_SizeGrip: return;
      case CE_ShapedFrame:
        if (auto* frame = request.as<QStyleOptionFrame>()) {
          const QFrame::Shape shape = frame->frameShape;
          if (shape == QFrame::HLine || shape == QFrame::VLine) return drawSeparator(request, shape == QFrame::VLine);
          if (shape == QFrame::Panel || shape == QFrame::WinPanel) return drawBox(painter, frame->rect, 0, {}, look().fieldBorder);
        }
        [[fallthrough]];
      default: return QProxyStyle::drawControl(element, option, painter, widget);
    }
  }

  void drawComplexControl(ComplexControl control, const QStyleOptionComplex* option, QPainter* painter,
                          const QWidget* widget) const override {
    const Request request{proxy(), option, painter, widget};
    switch (control) {
      case CC_ComboBox: return drawComboBox(request);
      case CC_SpinBox: return drawSpinBox(request);
      case CC_ScrollBar: return drawScrollBar(request);
      case CC_GroupBox: return drawGroupBox(request);
      case CC_Slider:
        if (auto* slider = request.as<QStyleOptionSlider>(); slider && slider->subControls.testFlag(SC_SliderTickmarks)) {
          QStyleOptionSlider ticks = *slider;
          ticks.subControls = SC_SliderTickmarks;
          ticks.palette.setColor(QPalette::WindowText, look().markBorder);
          QCommonStyle::drawComplexControl(control, &ticks, painter, widget);  // NOLINT(bugprone-parent-virtual-call)
        }
        return drawSlider(request);
      case CC_ToolButton:
        if (auto* given = request.as<QStyleOptionToolButton>(); given && isInCalendarBar(widget)) {
          // A calendar colours these for a bar in the selection's colour.
          QStyleOptionToolButton button = *given;
          button.palette.setColor(QPalette::ButtonText, isEnabled(given) ? look().text : look().disabledText);
          button.features.setFlag(QStyleOptionToolButton::HasMenu, false);
          // It may have fetched its arrows before the theme came on.
          if (!button.icon.isNull()) {
            const bool isBack = widget->objectName() == QLatin1String("qt_calendar_prevmonth");
            button.icon = standardIcon(isBack == widget->isLeftToRight() ? SP_ArrowLeft : SP_ArrowRight, option, widget);
          }
          return QProxyStyle::drawComplexControl(control, &button, painter, widget);
        }
        [[fallthrough]];
      default: return QProxyStyle::drawComplexControl(control, option, painter, widget);
    }
  }

  // Under a style sheet, this is the only part of a button's label that Qt still asks for.
  void drawItemText(QPainter* painter, const QRect& rect, int flags, const QPalette& palette, bool enabled, const QString& text,
                    QPalette::ColorRole role) const override {
    const bool isOnButton = enabled && role == QPalette::ButtonText && painter->device()->devType() == QInternal::Widget;
    const QColor color = isOnButton ? filledButtonText(static_cast<QWidget*>(painter->device())) : QColor();
    if (!color.isValid()) return QProxyStyle::drawItemText(painter, rect, flags, palette, enabled, text, role);
    painter->save();
    painter->setPen(color);
    painter->drawText(rect, flags, text);
    painter->restore();
  }

  int pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const override {
    const auto own = metricOf(metric, widget);
    return own ? *own : QProxyStyle::pixelMetric(metric, option, widget);
  }

  int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget, QStyleHintReturn* result) const override {
    const auto own = look().styleHints.constFind(hint);
    return own != look().styleHints.constEnd() ? *own : QProxyStyle::styleHint(hint, option, widget, result);
  }

  QSize sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& content, const QWidget* widget) const override {
    if (const auto own = sizeOf(type, {proxy(), option, nullptr, widget}, content)) return *own;
    QSize size = QProxyStyle::sizeFromContents(type, option, content, widget);
    if (option && (type == CT_ItemViewItem || type == CT_HeaderSection)) {
      const int rowHeight = option->fontMetrics.height() + 2 * look().rowPadding;
      size.setHeight(type == CT_HeaderSection ? qMax(rowHeight + 2, size.height() - 8) : qMax(rowHeight, size.height()));
    }
    return size;
  }

  QRect subElementRect(SubElement element, const QStyleOption* option, const QWidget* widget) const override {
    const auto own = rectOf(element, {proxy(), option, nullptr, widget});
    if (own) return *own;
    const QRect rect = QProxyStyle::subElementRect(element, option, widget);
    auto* item = element == SE_ItemViewItemText ? qstyleoption_cast<const QStyleOptionViewItem*>(option) : nullptr;
    if (!item || item->decorationPosition != QStyleOptionViewItem::Left) return rect;
    // The margins of an icon and of the text after it would add up.
    const int overlap = item->features & (QStyleOptionViewItem::HasDecoration | QStyleOptionViewItem::HasCheckIndicator) ? 6 : 0;
    return item->direction == Qt::RightToLeft ? rect.adjusted(0, 0, overlap, 0) : rect.adjusted(-overlap, 0, 0, 0);
  }

  QRect subControlRect(ComplexControl control, const QStyleOptionComplex* option, SubControl part, const QWidget* widget) const override {
    const auto own = rectOf(control, part, {proxy(), option, nullptr, widget});
    return own ? *own : QProxyStyle::subControlRect(control, option, part, widget);
  }

  QIcon standardIcon(StandardPixmap name, const QStyleOption* option, const QWidget* widget) const override {
    const QByteArray svg = look().icons.value(name);
    return svg.isEmpty() ? QProxyStyle::standardIcon(name, option, widget) : iconFromSvg(svg);
  }

  QPixmap generatedIconPixmap(QIcon::Mode mode, const QPixmap& pixmap, const QStyleOption*) const override {
    if (mode != QIcon::Disabled || pixmap.isNull()) return pixmap;
    QPixmap faded(pixmap.size());
    faded.setDevicePixelRatio(pixmap.devicePixelRatio());
    faded.fill(Qt::transparent);
    QPainter painter(&faded);
    painter.setOpacity(0.4);
    painter.drawPixmap(0, 0, pixmap);
    painter.end();
    return faded;
  }

 private:
  static void adapt(QWidget* widget, bool on) {
    if (isPopUp(widget)) setRoundCorners(widget, on);
    else if (auto* view = qobject_cast<QAbstractItemView*>(widget)) view->viewport()->setAttribute(Qt::WA_Hover, on);
    else if (qobject_cast<QCalendarWidget*>(widget)) setCalendarLook(widget, on);
    else if (auto* dialog = qobject_cast<QDialog*>(widget); dialog && on) makeRoomInDialog(dialog);
  }

  // Qt's own controls have shown their focus by now, unless a style sheet drew their box and says nothing of the focus.
  static void drawFocusRing(const Request& request) {
    const auto& [style, option, painter, widget] = request;
    if (!showsFocus(option)) return;
    QRect ring = option->rect;
    if (widget && widget->inherits("QPushButton")) {
      if (!widget->styleSheet().contains(QLatin1String("border")) || widget->styleSheet().contains(QLatin1String(":focus"))) return;
      ring = ring.adjusted(-4, -4, 4, 4).intersected(widget->rect());
    }
    for (const char* name : {"QCheckBox", "QRadioButton", "QToolButton", "QTabBar", "QAbstractItemView", "QGroupBox"}) {
      if (widget && widget->inherits(name)) return;
    }
    drawBox(painter, ring, look().radius, {}, look().focus, 2);
  }

  static void drawButtonBevel(const Request& request) {
    drawButton(request);
    auto* button = request.as<QStyleOptionButton>();
    if (!button || !button->features.testFlag(QStyleOptionButton::HasMenu)) return;
    const QRect arrow = button->rect.adjusted(button->rect.width() - look().arrowWidth - 4, 0, 0, 0);
    drawChevron(request.painter, visualRect(button->direction, button->rect, arrow), Qt::DownArrow, glyphColor(button));
  }

  // Fusion adds margins of its own to these.
  void drawPlainLabel(ControlElement element, const Request& request) const {
    request.painter->save();
    request.painter->setPen(request.option->palette.color(QPalette::ButtonText));
    QCommonStyle::drawControl(element, request.option, request.painter, request.widget);  // NOLINT(bugprone-parent-virtual-call)
    request.painter->restore();
  }

  void drawTabLabel(const Request& request) const {
    auto* given = request.as<QStyleOptionTab>();
    if (!given) return;
    QStyleOptionTab tab = *given;
    if (!tab.state.testFlag(State_Selected) && !isHovered(&tab)) tab.palette.setColor(QPalette::WindowText, glyphColor(&tab));
    QProxyStyle::drawControl(CE_TabBarTabLabel, &tab, request.painter, request.widget);
  }
};

}  // namespace

QStyle* createStyle() { return new ThemeStyle; }

}  // namespace edifice::theme
