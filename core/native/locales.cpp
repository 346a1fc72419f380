// Tells JavaScript how a widget's locale writes numbers and dates.
#include <QLocale>

#include "binding.h"

namespace edifice {
namespace {

QLocale localeNamed(const QString& name) {
  const QLocale locale(name);
  if (locale.language() == QLocale::C) fail(QString("there is no locale \"%1\". Give a name such as \"de-DE\".").arg(name));
  return locale;
}

QVariantMap notationOf(QWidget* widget) {
  const QLocale locale = widget->locale();
  QVariantList months;
  for (int month = 1; month <= 12; month++) {
    months.append(QStringList{locale.monthName(month), locale.standaloneMonthName(month), locale.monthName(month, QLocale::ShortFormat),
                              QLocale::c().monthName(month)});
  }
  const bool isNeutral = locale.language() == QLocale::C;
  return {{"decimalMark", locale.decimalPoint()},
          {"groupMark", locale.groupSeparator()},
          {"datePattern", isNeutral ? QStringLiteral("yyyy-MM-dd") : locale.dateFormat(QLocale::ShortFormat)},
          {"months", months}};
}

}  // namespace

void exportLocales(Exports& exports) {
  exports.add("notationOf", notationOf);
  exports.add("setLocale", [](QWidget* widget, const QString& name) {
    widget->unsetLocale();
    if (!name.isEmpty()) widget->setLocale(localeNamed(name));
  });
  exports.add("setDefaultLocale", [](const QString& name) { QLocale::setDefault(name.isEmpty() ? QLocale::system() : localeNamed(name)); });
  exports.add("defaultLocale", [] { return QLocale().language() == QLocale::C ? QString() : QLocale().name().replace('_', '-'); });
}

}  // namespace edifice
