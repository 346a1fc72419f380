#include "wrapping_label.h"

#include <QKeyEvent>
#include <QStylePainter>
#include <QTextLayout>
#include <QtMath>

#include "label_document.h"

namespace edifice {
namespace {

// A word of up to this many average characters keeps its label wide enough. A longer one is broken.
constexpr int longestWholeWord = 12;
// Qt's own limit for the width that a paragraph prefers.
constexpr int longestPreferredLine = 80;
constexpr int charactersPerTab = 8;
constexpr QChar zeroWidthSpace(0x200B);

}  // namespace

WrappingLabel::Measurements& WrappingLabel::measurements() const {
  ensurePolished();
  const QString shown = text();
  const bool isCurrent = measured && (measured->text.isSharedWith(shown) || measured->text == shown) && measured->font == font() &&
                         measured->format == textFormat() && measured->margins == textMargins() && measured->minimumSize == minimumSize() &&
                         measured->childCount == children().size() && measured->hasDocument != measured->document.isNull();
  if (isCurrent) return *measured;
  if (!measured) measured = std::make_unique<Measurements>();
  auto* document = findChild<QTextDocument*>();
  *measured = {shown, font(), textFormat(), textMargins(), minimumSize(), children().size(), document != nullptr, document, {}, {}, {}, {}};
  return *measured;
}

// Qt puts off filling the document, and resetting its width and wrap mode, until it next uses it. An empty event is
// the cheapest such use.
QTextDocument* WrappingLabel::filledDocument() const {
  QTextDocument* document = measurements().document;
  if (!document) return nullptr;
  QKeyEvent nothing(QEvent::None, 0, Qt::NoModifier);
  const_cast<WrappingLabel*>(this)->QLabel::keyPressEvent(&nothing);
  return document;
}

QMargins WrappingLabel::textMargins() const {
  const auto indentAt = [&](Qt::AlignmentFlag side) { return indent() > 0 && alignment().testFlag(side) ? indent() : 0; };
  const QMargins indents(indentAt(Qt::AlignLeft), indentAt(Qt::AlignTop), indentAt(Qt::AlignRight), indentAt(Qt::AlignBottom));
  return contentsMargins() + indents + margin();
}

int WrappingLabel::textWidthAt(int width) const { return qMax(1, QSize(width, 0).shrunkBy(textMargins()).width()); }

int WrappingLabel::widthOfCharacters(int count) const {
  return QSize(count * fontMetrics().averageCharWidth(), 0).grownBy(textMargins()).width();
}

QSize WrappingLabel::layOut(QTextDocument* document, int width) const {
  return layOutDocument(document, textWidthAt(width), textFormat() == Qt::MarkdownText).grownBy(textMargins());
}

bool WrappingLabel::isSimple() const {
  const bool selects = textInteractionFlags().testAnyFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
  if (textFormat() != Qt::PlainText || indent() != 0 || selects || buddy() || !children().isEmpty()) return false;
  // The width of a tab depends on the alignment.
  return !text().isEmpty() && !text().contains('\t');
}

// Qt lays the text out at three widths to find its two hints, though plain text that does not wrap has only one size.
QSize WrappingLabel::simpleHint() const {
  ensurePolished();
  const QString shown = text();
  if (lineText != shown) {
    lineText = shown;
    lineSize = fontMetrics().boundingRect(0, 0, QWIDGETSIZE_MAX, QWIDGETSIZE_MAX, Qt::AlignLeft | Qt::AlignAbsolute, shown).size();
  }
  return lineSize.grownBy(contentsMargins() + margin()).expandedTo(minimumSize());
}

QSize WrappingLabel::minimumSizeHint() const {
  if (!wordWrap()) return isSimple() ? simpleHint() : NLabel::minimumSizeHint();
  if (!measurements().minimumWidth) measured->minimumWidth = narrowestWidth();
  return {measured->minimumWidth.value_or(0), QSize(0, fontMetrics().height()).grownBy(measured->margins).height()};
}

int WrappingLabel::narrowestWidth() const {
  const int limit = widthOfCharacters(longestWholeWord);
  QTextDocument* document = filledDocument();
  if (!document) return qMin(limit, NLabel::minimumSizeHint().width());
  if (isLongProse(document, longestPreferredLine)) return limit;
  const int widest = widestWord(document) + widthOfCharacters(0);
  // A picture, a table or a line that the markup keeps together can be wider than the limit.
  return widest <= limit ? widest : layOut(document, limit).width();
}

QSize WrappingLabel::sizeHint() const {
  if (!wordWrap()) return isSimple() ? simpleHint() : NLabel::sizeHint();
  // Those who read the text from the document count on this, as Qt's own hint fills it too.
  filledDocument();
  const int limit = maximumWidth();
  if (!measured->hint || measured->hintLimit != limit) {
    measured->hint = limit < QWIDGETSIZE_MAX && limit > minimumWidth() ? hintWithin(limit) : measureHint();
    measured->hintLimit = limit;
  }
  return measured->hint.value_or(QSize());
}

// Qt prefers a few short lines to one long one. An app that names a maximum width has said where they are to break.
QSize WrappingLabel::hintWithin(int limit) const {
  QTextDocument* document = filledDocument();
  if (document && isLongProse(document, longestPreferredLine)) return {limit, measureHint().height()};
  if (document) layOut(document, limit);
  const QRect room(0, 0, QWIDGETSIZE_MAX, QWIDGETSIZE_MAX);
  const int needed = document ? qCeil(document->idealWidth()) : fontMetrics().boundingRect(room, plainTextFlags(), text()).width();
  const int width = qMin(limit, needed + widthOfCharacters(0));
  return {width, heightForWidth(width)};
}

QSize WrappingLabel::measureHint() const {
  const int limit = qMax(widthOfCharacters(longestPreferredLine), minimumSizeHint().width());
  QTextDocument* document = filledDocument();
  if (!document) return breaksPlainWordsAt(limit) ? QSize(limit, heightForWidth(limit)) : NLabel::sizeHint();
  if (isLongProse(document, longestPreferredLine)) {
    // An estimate will do, as layouts ask for the height at the width that they give it.
    const int lines = document->characterCount() / longestPreferredLine;
    return {limit, minimumSizeHint().height() + lines * fontMetrics().lineSpacing()};
  }
  const QSize preferred = preferredSize(document).grownBy(textMargins());
  return preferred.width() > limit && widestWord(document) > textWidthAt(limit) ? layOut(document, limit) : preferred;
}

int WrappingLabel::heightForWidth(int width) const {
  if (!wordWrap() || width < 0) return NLabel::heightForWidth(width);
  const int real = qMax(width, minimumWidth());
  const Heights heights = measurements().heights.at(real, [&] {
    const int height = measureHeight(real);
    return Heights{height, height};
  });
  return qMax(heights.preferred, minimumHeight());
}

int WrappingLabel::measureHeight(int width) const {
  if (QTextDocument* document = filledDocument()) return layOut(document, width).height();
  const int textWidth = textWidthAt(width);
  const QString shown = breaksPlainWordsAt(width) ? plainTextWithBreaks(textWidth) : text();
  return fontMetrics().boundingRect(0, 0, textWidth, QWIDGETSIZE_MAX, plainTextFlags(), shown).size().grownBy(textMargins()).height();
}

int WrappingLabel::plainTextFlags() const {
  const bool isRightToLeft = text().isRightToLeft();
  const Qt::Alignment side = QStyle::visualAlignment(isRightToLeft ? Qt::RightToLeft : Qt::LeftToRight, alignment());
  const int direction = isRightToLeft ? Qt::TextForceRightToLeft : Qt::TextForceLeftToRight;
  return int(side & Qt::AlignHorizontal_Mask) | Qt::TextWordWrap | Qt::TextExpandTabs | direction;
}

// Qt draws plain text with breaks either between words or anywhere. So the text gets an invisible space wherever a
// line has to end inside a word.
QString WrappingLabel::plainTextWithBreaks(int textWidth) const {
  const QString whole = text().replace('\n', QChar::LineSeparator);
  QTextOption option;
  option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
  option.setTabStopDistance(charactersPerTab * fontMetrics().horizontalAdvance('x'));
  QTextLayout lines(whole, font(), this);
  lines.setTextOption(option);
  lines.beginLayout();
  QString broken;
  for (QTextLine line = lines.createLine(); line.isValid(); line = lines.createLine()) {
    line.setLineWidth(textWidth);
    if (!broken.isEmpty() && !broken.back().isSpace()) broken += zeroWidthSpace;
    broken += QStringView(whole).mid(line.textStart(), line.textLength());
  }
  lines.endLayout();
  return broken;
}

// What the user types changes the document and not the text, and Qt tells no layout of it.
void WrappingLabel::followEdits(const QTextDocument* document) {
  if (!textInteractionFlags().testFlag(Qt::TextEditable)) return;
  QString edited = document->toRawText();
  if (edited == measured->editedText) return;
  measured->editedText = std::move(edited);
  measured->minimumWidth.reset();
  measured->hint.reset();
  measured->heights.clear();
  updateGeometry();
}

bool WrappingLabel::event(QEvent* event) {
  if (event->type() == QEvent::FontChange || event->type() == QEvent::ApplicationFontChange) lineText.clear();
  // Measuring may have left the document at another width than the one that the user sees.
  QTextDocument* document = event->isInputEvent() && wordWrap() ? filledDocument() : nullptr;
  if (document) layOut(document, width());
  return NLabel::event(event);
}

void WrappingLabel::paintEvent(QPaintEvent* event) {
  if (!wordWrap()) return NLabel::paintEvent(event);
  if (QTextDocument* document = filledDocument()) {
    followEdits(document);
    layOut(document, width());
    return NLabel::paintEvent(event);
  }
  const bool isCut = heightForWidth(width()) > height();
  if (!isCut && !breaksPlainWordsAt(width())) return NLabel::paintEvent(event);
  const QRect area = rect().marginsRemoved(textMargins());
  // Text that is cut off keeps its beginning, as it does in a document.
  const int vertical = isCut ? int(Qt::AlignTop) : int(alignment() & Qt::AlignVertical_Mask);
  QStylePainter painter(this);
  drawFrame(&painter);
  painter.drawItemText(area, plainTextFlags() | vertical, palette(), isEnabled(), plainTextWithBreaks(textWidthAt(width())),
                       foregroundRole());
}

}  // namespace edifice
