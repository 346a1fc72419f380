// The parts of the style that useTheme installs. Its colours and measures come from core/qt/theme.
#pragma once
#include <QDialog>
#include <QHash>
#include <QPainter>
#include <QStyle>
#include <QStyleOption>
#include <optional>

namespace edifice::theme {

// The colours of a button in each of its states.
struct ButtonColors {
  QColor rest, hover, pressed, border, text;
};

struct Look {
  ButtonColors plain, primary, destructive;
  QColor surface, raised, border, fieldBorder, markBorder, disabledFill, text, mutedText, disabledText;
  QColor focus, halo, selection, hoverWash, pressedWash, track, thumb, thumbHover, knob;
  int radius, popUpRadius, controlPadding, buttonPadding, fieldPadding, rowPadding, arrowWidth, groupPadding, dialogMargin;
  // These are keyed by QStyle's enums. An icon is the text of an SVG file.
  QHash<int, int> pixelMetrics, styleHints;
  QHash<int, QByteArray> icons;
};

const Look& look();
bool isInstalled();

// A style sheet would have Qt draw a group box or a progress bar itself, so their margins are in this property.
constexpr const char* marginsKey = "edificeThemeMargins";
// A tool bar has this property. The buttons in it are flat.
constexpr const char* toolBarKey = "edificeToolBar";

// theme_style.cpp
QStyle* createStyle();

// theme_shapes.cpp. Edges are moved onto the screen's own pixels, so that they are sharp at any scale.
void drawBox(QPainter* painter, const QRectF& rect, qreal radius, const QColor& fill, const QColor& border = {}, qreal borderWidth = 1);
void drawEdge(QPainter* painter, const QRect& rect, Qt::Edge edge, const QColor& color);
void drawChevron(QPainter* painter, const QRectF& rect, Qt::ArrowType direction, const QColor& color, qreal reach = 4);
void drawTick(QPainter* painter, const QRectF& rect, const QColor& color);
QRectF centered(const QRectF& around, qreal width, qreal height);

inline bool isEnabled(const QStyleOption* option) { return option->state.testFlag(QStyle::State_Enabled); }
inline bool isHovered(const QStyleOption* option) { return isEnabled(option) && option->state.testFlag(QStyle::State_MouseOver); }
inline bool isPressed(const QStyleOption* option) { return isEnabled(option) && option->state.testFlag(QStyle::State_Sunken); }
inline bool hasFocus(const QStyleOption* option) { return isEnabled(option) && option->state.testFlag(QStyle::State_HasFocus); }
// A click gives a button the focus too, but only someone who uses the keyboard needs to see it.
inline bool showsFocus(const QStyleOption* option) { return hasFocus(option) && option->state.testFlag(QStyle::State_KeyboardFocusChange); }
inline QColor glyphColor(const QStyleOption* option) { return isEnabled(option) ? look().mutedText : look().disabledText; }

// What a style is asked to draw or to measure. `style` is the outermost one, which is the one to ask about parts.
struct Request {
  const QStyle* style;
  const QStyleOption* option;
  QPainter* painter;
  const QWidget* widget;

  template <typename Option>
  const Option* as() const {
    return qstyleoption_cast<const Option*>(option);
  }

  QRect partRect(QStyle::ComplexControl control, QStyle::SubControl part) const {
    return style->subControlRect(control, static_cast<const QStyleOptionComplex*>(option), part, widget);
  }
};

// theme_controls.cpp
void drawButton(const Request& request);
bool isFlatInToolBar(const QWidget* widget);
void drawToolButton(const Request& request);
// The colour of the text on a primary or a destructive button. It is invalid for any other widget.
QColor filledButtonText(const QWidget* widget);
void drawCheckBox(const Request& request);
void drawRadioButton(const Request& request);
void drawField(const Request& request);
void drawLineEdit(const Request& request);
void drawComboBox(const Request& request);
void drawSpinBox(const Request& request);

// theme_ranges.cpp
void drawSlider(const Request& request);
void drawScrollBar(const Request& request);
void drawProgressBar(const Request& request);
void drawProgressTrack(const Request& request);
void drawProgress(const Request& request);
void drawProgressText(const Request& request);

// theme_pop_ups.cpp
bool isPopUp(const QWidget* widget);
void setRoundCorners(QWidget* popUp, bool round);
void drawPopUp(const Request& request, const QColor& fill);
void drawMenuItem(const Request& request);
void drawMenuBarItem(const Request& request);
QSize menuItemSize(const QStyleOptionMenuItem& item, const QSize& text);

// theme_containers.cpp
void drawFrame(const Request& request);
void drawTab(const Request& request);
void drawTabPane(const Request& request);
void drawGroupBox(const Request& request);
void drawSplitter(const Request& request);
void drawSeparator(const Request& request, bool isVertical);
QFont groupTitleFont(const QWidget* widget);

// theme_views.cpp
void drawItemRow(const Request& request);
void drawItemPanel(const Request& request);
void drawBranch(const Request& request);
void drawHeader(const Request& request);
void drawHeaderSection(const Request& request);
void setCalendarLook(QWidget* calendar, bool on);

// theme_dialogs.cpp
void makeRoomInDialog(QDialog* dialog);

// theme_metrics.cpp. Each gives nothing where Qt's own answer will do.
std::optional<int> metricOf(QStyle::PixelMetric metric, const QWidget* widget);
std::optional<QSize> sizeOf(QStyle::ContentsType type, const Request& request, const QSize& content);
std::optional<QRect> rectOf(QStyle::SubElement element, const Request& request);
std::optional<QRect> rectOf(QStyle::ComplexControl control, QStyle::SubControl part, const Request& request);

}  // namespace edifice::theme
