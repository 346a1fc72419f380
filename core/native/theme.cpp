// Puts the theme on the application, and takes it off again.
#include "theme.h"

#include <QApplication>
#include <QFontDatabase>
#include <QMetaEnum>
#include <QPointer>
#include <QToolTip>

#include "binding.h"
#include "insets.h"

namespace edifice {
namespace theme {
namespace {

struct State {
  Look look;
  bool isOn = false;
  QPointer<QStyle> style, styleBefore;
  QPalette toolTipsBefore;
  std::optional<QFont> fontBefore;
};

// Never destroyed, as widgets may still be painted while the process ends.
State& state() {
  static auto& only = *new State;
  return only;
}

template <typename Enum>
int enumValue(const QString& name) {
  bool isKnown = false;
  const int value = QMetaEnum::fromType<Enum>().keyToValue(qPrintable(name), &isKnown);
  if (!isKnown) fail(QString("Qt has no %1").arg(name));
  return value;
}

template <typename Enum, typename Value>
QHash<int, Value> byEnum(const QVariant& byName) {
  QHash<int, Value> values;
  const QVariantMap entries = byName.toMap();
  for (auto entry = entries.begin(); entry != entries.end(); ++entry) values.insert(enumValue<Enum>(entry.key()), entry->value<Value>());
  return values;
}

ButtonColors readButton(const QVariant& given) {
  const auto color = [colors = given.toMap()](const char* name) { return QColor(colors[name].toString()); };
  return {color("rest"), color("hover"), color("pressed"), color("border"), color("text")};
}

Look readLook(const QVariantMap& given) {
  static const std::pair<const char*, QColor Look::*> colorFields[] = {{"surface", &Look::surface},
                                                                       {"raised", &Look::raised},
                                                                       {"border", &Look::border},
                                                                       {"fieldBorder", &Look::fieldBorder},
                                                                       {"markBorder", &Look::markBorder},
                                                                       {"disabledFill", &Look::disabledFill},
                                                                       {"text", &Look::text},
                                                                       {"mutedText", &Look::mutedText},
                                                                       {"disabledText", &Look::disabledText},
                                                                       {"focus", &Look::focus},
                                                                       {"halo", &Look::halo},
                                                                       {"selection", &Look::selection},
                                                                       {"hoverWash", &Look::hoverWash},
                                                                       {"pressedWash", &Look::pressedWash},
                                                                       {"track", &Look::track},
                                                                       {"thumb", &Look::thumb},
                                                                       {"thumbHover", &Look::thumbHover},
                                                                       {"knob", &Look::knob}};
  static const std::pair<const char*, int Look::*> lengthFields[] = {{"radius", &Look::radius},
                                                                     {"popUpRadius", &Look::popUpRadius},
                                                                     {"controlPadding", &Look::controlPadding},
                                                                     {"buttonPadding", &Look::buttonPadding},
                                                                     {"fieldPadding", &Look::fieldPadding},
                                                                     {"rowPadding", &Look::rowPadding},
                                                                     {"arrowWidth", &Look::arrowWidth},
                                                                     {"groupPadding", &Look::groupPadding},
                                                                     {"dialogMargin", &Look::dialogMargin}};
  Look read{};
  const QVariantMap colors = given["colors"].toMap(), lengths = given["lengths"].toMap();
  for (const auto& [name, field] : colorFields) read.*field = QColor(colors[name].toString());
  for (const auto& [name, field] : lengthFields) read.*field = lengths[name].toInt();
  read.plain = readButton(colors["plain"]);
  read.primary = readButton(colors["primary"]);
  read.destructive = readButton(colors["destructive"]);
  read.pixelMetrics = byEnum<QStyle::PixelMetric, int>(given["pixelMetrics"]);
  read.styleHints = byEnum<QStyle::StyleHint, int>(given["styleHints"]);
  read.icons = byEnum<QStyle::StandardPixmap, QByteArray>(given["icons"]);
  return read;
}

// Qt deletes a style that it owns as it replaces it, which must not happen while it delivers an event.
void replaceStyle(QStyle* style) {
  if (QApplication::style()->parent() == qApp) QApplication::style()->setParent(nullptr);
  if (style) QApplication::setStyle(style);
  else QApplication::setStyle(QStringLiteral("fusion"));
}

// A widget under a style sheet copies its parent's font, and would keep the old one. So the sheets come off meanwhile.
void replaceFont(const QFont& font) {
  QList<std::pair<QPointer<QWidget>, QString>> sheets;
  for (QWidget* widget : QApplication::allWidgets()) {
    if (!widget->styleSheet().isEmpty()) sheets.append({widget, widget->styleSheet()});
  }
  for (const auto& [widget, sheet] : sheets) {
    // A sheet lets go of the font only if the widget is polished, which those of an app's first render are not yet.
    if (widget) widget->ensurePolished();
    if (widget) widget->setStyleSheet({});
  }
  QApplication::setFont(font);
  // Qt tells windows only later.
  QEvent change(QEvent::ApplicationFontChange);
  for (QWidget* window : QApplication::topLevelWidgets()) QCoreApplication::sendEvent(window, &change);
  for (const auto& [widget, sheet] : sheets) {
    if (widget) widget->setStyleSheet(sheet);
  }
}

// A font that the desktop has chosen is kept. Qt's stand-in for none is small, and often an old design.
void replaceFallbackFont(const QVariantMap& wanted) {
  QFont font = QApplication::font();
  if (font.family() != QLatin1String("Sans Serif")) return;
  for (const QString& family : wanted["families"].toStringList()) {
    if (!QFontDatabase::hasFamily(family)) continue;
    state().fontBefore = font;
    font.setFamilies({family});
    font.setPointSizeF(wanted["points"].toDouble());
    // These fonts have large kerning tables, which slow down the measuring of every label.
    font.setKerning(false);
    return replaceFont(font);
  }
}

void turnOn(const QVariantMap& given) {
  State& now = state();
  now.look = readLook(given);
  if (std::exchange(now.isOn, true)) return;
  now.styleBefore = QApplication::style();
  now.toolTipsBefore = QToolTip::palette();
  if (!now.style) now.style = createStyle();
  replaceStyle(now.style);
  setInsetsBaseStyle(createStyle());
  replaceFallbackFont(given["font"].toMap());
}

void turnOff() {
  State& now = state();
  if (!std::exchange(now.isOn, false)) return;
  replaceStyle(now.styleBefore);
  setInsetsBaseStyle(nullptr);
  QToolTip::setPalette(now.toolTipsBefore);
  if (const auto font = std::exchange(now.fontBefore, std::nullopt)) replaceFont(*font);
}

// The next palette for the whole application removes it again.
void setClassPalette(const std::string& className, const QVariantMap& colors) {
  QPalette palette = QApplication::palette();
  for (auto entry = colors.begin(); entry != colors.end(); ++entry) {
    const auto role = QPalette::ColorRole(enumValue<QPalette::ColorRole>(entry.key()));
    for (auto group : {QPalette::Active, QPalette::Inactive}) palette.setColor(group, role, QColor(entry->toString()));
  }
  if (className == "QToolTip") QToolTip::setPalette(palette);
  else QApplication::setPalette(palette, className.c_str());
}

}  // namespace

const Look& look() { return state().look; }
bool isInstalled() { return state().isOn; }

}  // namespace theme

void exportTheme(Exports& exports) {
  exports.add("setTheme", [](const QVariantMap& look) { theme::turnOn(look); });
  exports.add("removeTheme", theme::turnOff);
  exports.add("setThemeMargins", [](QWidget* widget, const std::vector<int>& sides) {
    widget->setProperty(theme::marginsKey, QVariant::fromValue(QMargins(sides.at(3), sides.at(0), sides.at(1), sides.at(2))));
    QEvent change(QEvent::StyleChange);
    QCoreApplication::sendEvent(widget, &change);
  });
  exports.add("setClassPalette", theme::setClassPalette);
}

}  // namespace edifice
