// A spin box for decimals. core/qt/fields reads its text.
#include <QScopedValueRollback>
#include <cmath>

#include "QtWidgets/QDoubleSpinBox/qdoublespinbox_wrap.h"
#include "fields.h"
#include "registry.h"

namespace edifice {
namespace {

class NumberField : public NDoubleSpinBox {
 public:
  using NDoubleSpinBox::NDoubleSpinBox;

  QSize sizeHint() const override {
    const QScopedValueRollback<bool> measuring(isMeasuring, true);
    return NDoubleSpinBox::sizeHint();
  }

  QSize minimumSizeHint() const override {
    const QScopedValueRollback<bool> measuring(isMeasuring, true);
    return NDoubleSpinBox::minimumSizeHint();
  }

 private:
  // Qt makes room for the text of both bounds, which for a field without any would be very wide.
  static constexpr double widestMeasured = 999999;
  mutable bool isMeasuring = false;

  // A number, or else "intermediate" or "invalid".
  QVariant read(const QString& text) const { return notifyJs(elementId(this), "textToValue", text); }
  static bool isNumber(const QVariant& answer) { return answer.typeId() == QMetaType::Int || answer.typeId() == QMetaType::Double; }

  QString textFromValue(double value) const override {
    if (isMeasuring) value = qBound(-widestMeasured, value, widestMeasured);
    // Steps can end a hair below zero, which would show as "-0.00".
    return NDoubleSpinBox::textFromValue(std::abs(value) < std::pow(10, -decimals()) / 2 ? 0 : value);
  }

  double valueFromText(const QString& text) const override {
    const QVariant answer = read(text);
    return isNumber(answer) ? answer.toDouble() : value();
  }

  QValidator::State validate(QString& text, int&) const override {
    const QVariant answer = read(text);
    if (!isNumber(answer)) return answer == "invalid" ? QValidator::Invalid : QValidator::Intermediate;
    return answer.toDouble() >= minimum() && answer.toDouble() <= maximum() ? QValidator::Acceptable : QValidator::Intermediate;
  }

  // Qt would go back to the last number that was in range, and so make 15 of a typed 150.
  void fixup(QString& text) const override {
    const QVariant answer = read(text);
    if (isNumber(answer)) text = textFromValue(qBound(minimum(), answer.toDouble(), maximum()));
  }
};

}  // namespace

QWidget* createNumberField(QWidget* parent) { return new NumberField(parent); }

}  // namespace edifice
