// A check box that is drawn as a switch. Its colours come from the palette, so it suits any style.
#include <QStyleOptionButton>

#include "QtWidgets/QCheckBox/qcheckbox_wrap.h"
#include "fields.h"
#include "theme.h"

namespace edifice {
namespace {

class SwitchBox : public NCheckBox {
 public:
  explicit SwitchBox(QWidget* parent) : NCheckBox(parent) { setAttribute(Qt::WA_Hover); }

  QSize sizeHint() const override {
    const QSize plain = NCheckBox::sizeHint();
    const int markHeight = style()->pixelMetric(QStyle::PM_IndicatorHeight, nullptr, this);
    return plain + QSize(extraWidth(), qMax(0, markSize.height() - qMax(markHeight, fontMetrics().height())));
  }

  QSize minimumSizeHint() const override { return sizeHint(); }

 private:
  // The track, with room around it for the focus ring.
  static constexpr QSize markSize{40, 24};

  int extraWidth() const { return markSize.width() - style()->pixelMetric(QStyle::PM_IndicatorWidth, nullptr, this); }

  // Where the style would put a part of a check box, as if the text ran from left to right.
  QRect partRect(QStyle::SubElement part) const {
    QStyleOptionButton option;
    initStyleOption(&option);
    option.direction = Qt::LeftToRight;
    return style()->subElementRect(part, &option, this);
  }

  QRect mirrored(const QRect& part) const { return QStyle::visualRect(layoutDirection(), rect(), part); }

  bool hitButton(const QPoint& point) const override { return mirrored({0, 0, sizeHint().width(), height()}).contains(point); }

  void paintEvent(QPaintEvent*) override {
    QPainter painter(this);
    QStyleOptionButton option;
    initStyleOption(&option);
    style()->drawPrimitive(QStyle::PE_Widget, &option, &painter, this);
    option.rect = mirrored(partRect(QStyle::SE_CheckBoxContents).adjusted(extraWidth(), 0, 0, 0));
    style()->drawControl(QStyle::CE_CheckBoxLabel, &option, &painter, this);

    const QRect box = partRect(QStyle::SE_CheckBoxIndicator);
    const int top = qBound(0, box.top() + (box.height() - markSize.height()) / 2, qMax(0, height() - markSize.height()));
    const QRect mark(QPoint(box.left(), top), markSize), track = mark.adjusted(2, 2, -2, -2);
    const int side = track.height() - 6, stretch = isDown() ? 3 : 0;
    const QRect knob(isChecked() ? track.right() - 2 - side - stretch : track.left() + 3, track.top() + 3, side + stretch, side);
    const QColor accent = palette().color(QPalette::Active, QPalette::Highlight);
    const bool isLit = isEnabled() && underMouse();
    if (!isEnabled()) painter.setOpacity(0.4);
    if (hasKeyboardFocus(this)) {
      QColor halo = palette().color(QPalette::Active, QPalette::Link);
      halo.setAlphaF(0.55F);
      theme::drawBox(&painter, mirrored(mark), mark.height(), {}, halo, 2);
    }
    const QColor on = isLit ? accent.darker(112) : accent;
    theme::drawBox(&painter, mirrored(track), track.height(), isChecked() && isEnabled() ? on : faintText(this, isLit ? 0.56F : 0.48F));
    const bool isOnAccent = isChecked() && isEnabled();
    theme::drawBox(&painter, mirrored(knob), side, isOnAccent ? palette().color(QPalette::Active, QPalette::HighlightedText) : Qt::white);
  }
};

}  // namespace

QWidget* createSwitch(QWidget* parent) { return new SwitchBox(parent); }

}  // namespace edifice
