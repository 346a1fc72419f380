#include <QStylePainter>

#include "binding.h"
#include "insets.h"
#include "widgets.h"
#include "wrapping_label.h"

namespace edifice {
namespace {

// Qt's own label cannot shorten its text, and widens its window instead.
class TextLabel : public KeepsInsets<WrappingLabel> {
 public:
  using KeepsInsets::KeepsInsets;
  Qt::TextElideMode elision = Qt::ElideNone;

  QSize minimumSizeHint() const override {
    QSize size = WrappingLabel::minimumSizeHint();
    return elides() ? QSize(qMin(size.width(), 2 * fontMetrics().height() + width() - contentsRect().width()), size.height()) : size;
  }

 private:
  bool elides() const { return elision != Qt::ElideNone && textFormat() == Qt::PlainText && !wordWrap(); }

  void paintEvent(QPaintEvent* event) override {
    if (!elides() || sizeHint().width() <= width()) return WrappingLabel::paintEvent(event);
    QStringList lines = text().split('\n');
    for (QString& line : lines) line = fontMetrics().elidedText(line, elision, contentsRect().width());
    QStylePainter painter(this);
    drawFrame(&painter);
    Qt::Alignment sides = QStyle::visualAlignment(text().isRightToLeft() ? Qt::RightToLeft : Qt::LeftToRight, alignment());
    painter.drawItemText(contentsRect(), int(sides), palette(), isEnabled(), lines.join('\n'), foregroundRole());
  }
};

}  // namespace

QWidget* createLabel(QWidget* parent) {
  auto* label = new TextLabel(parent);
  label->setTextFormat(Qt::PlainText);
  // Otherwise a border would add an indent of its own.
  label->setIndent(0);
  return label;
}

void exportLabel(Exports& exports) {
  exports.add("setElision", [](TextLabel* label, int mode) {
    label->elision = Qt::TextElideMode(mode);
    label->updateGeometry();
    label->update();
  });
}

}  // namespace edifice
