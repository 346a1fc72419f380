#include "markdown_text.h"

#include <QApplication>
#include <QFontDatabase>
#include <QGlyphRun>
#include <QPainter>
#include <QTextBoundaryFinder>
#include <QtMath>
#include <algorithm>

namespace edifice {
namespace {

QColor faded(QColor color, float opacity) {
  color.setAlphaF(color.alphaF() * opacity);
  return color;
}

QFont scaledFont(QFont font, qreal factor) {
  if (font.pixelSize() > 0) font.setPixelSize(qMax(1, qRound(font.pixelSize() * factor)));
  else font.setPointSizeF(font.pointSizeF() * factor);
  return font;
}

// For each line, Qt looks for the end of the word that does not fit. That is quadratic in the length of the word.
bool hasEndlessWord(const QString& text) {
  constexpr int longestWord = 1000;
  int length = 0;
  for (QChar each : text) {
    length = each == ' ' ? 0 : length + 1;
    if (length > longestWord) return true;
  }
  return false;
}

}  // namespace

QFont fixedPitchFont(const QFont& base) {
  QFont font = base;
  font.setFamilies({QFontDatabase::systemFont(QFontDatabase::FixedFont).family(), "monospace"});
  font.setStyleHint(QFont::Monospace);
  return font;
}

MarkdownLook::MarkdownLook(const QWidget* widget)
    : font(widget->font()), codeFont(scaledFont(fixedPitchFont(font), 0.92)), fontSize(qMax(1, QFontInfo(font).pixelSize())) {
  const QPalette& palette = widget->palette();
  const QPalette standard = QApplication::palette();
  auto isOwn = [&](QPalette::ColorRole role) { return palette.color(QPalette::Active, role) != standard.color(QPalette::Active, role); };
  text = palette.color(widget->isEnabled() ? QPalette::Active : QPalette::Disabled, QPalette::WindowText);
  bool isOnDark = text.lightnessF() > 0.5;
  muted = faded(text, 0.72F);
  fill = faded(text, isOnDark ? 0.09F : 0.055F);
  border = faded(text, 0.18F);
  link = palette.color(QPalette::Active, QPalette::Link);
  // Qt's default is pure blue, whatever the background.
  if (link == Qt::blue) link = isOnDark ? QColor(0x7cb7ff) : QColor(0x0b5cd0);
  selection = faded(palette.color(QPalette::Active, QPalette::Highlight), 0.4F);
  // Text with a colour of its own stands on a background that is unknown here, and only that colour is sure to show.
  if (isOwn(QPalette::WindowText) || !widget->isEnabled()) link = text;
  if (isOwn(QPalette::WindowText) && !isOwn(QPalette::Highlight)) selection = faded(text, 0.28F);
}

QFont MarkdownLook::headingFont(int level) const {
  constexpr qreal sizes[] = {1.6, 1.35, 1.15, 1, 1, 0.92};
  QFont heading = scaledFont(font, sizes[qBound(1, level, 6) - 1]);
  heading.setWeight(QFont::DemiBold);
  return heading;
}

TextCell::TextCell(const QVariantMap& cell) : text(cell["text"].toString()) {
  const QVariantList numbers = cell["runs"].toList();
  const QStringList colors = cell["colors"].toStringList();
  for (int i = 0; i + 2 < numbers.size(); i += 3) {
    runs.push_back({numbers[i].toInt(), numbers[i + 1].toInt(), numbers[i + 2].toInt(), QColor(colors.value(i / 3))});
  }
  for (const QVariant& each : cell["links"].toList()) {
    const QVariantMap link = each.toMap();
    links.push_back({link["start"].toInt(), link["end"].toInt(), link["href"].toString()});
  }
  hasRightToLeft = std::any_of(text.cbegin(), text.cend(),
                               [](QChar each) { return each.direction() == QChar::DirR || each.direction() == QChar::DirAL; });
}

void TextCell::setLook(const MarkdownLook& look, const QFont& font, qreal height, Qt::Alignment alignment, bool wraps) {
  QFontMetricsF metrics(font);
  lineHeight = height;
  baseline = qRound((height - metrics.height()) / 2 + metrics.ascent());
  layout = std::make_unique<QTextLayout>(QString(text).replace('\n', QChar::LineSeparator), font);
  layout->setCacheEnabled(true);
  QList<QTextLayout::FormatRange> formats;
  for (const Run& run : runs) {
    QTextCharFormat format;
    if (run.marks & Code) format.setFont(scaledFont(fixedPitchFont(font), 0.92));
    if (run.marks & Bold) format.setFontWeight(QFont::Bold);
    if (run.marks & Italic) format.setFontItalic(true);
    if (run.marks & Struck) format.setFontStrikeOut(true);
    if (run.color.isValid()) format.setForeground(run.color);
    if (run.marks & Muted) format.setForeground(look.muted);
    if (run.marks & Linked) format.setForeground(look.link);
    if (run.marks & Linked) format.setFontUnderline(true);
    formats.append({run.start, run.end - run.start, format});
  }
  // The box around a piece of code takes some of the spaces beside it, so those are made wider.
  QTextCharFormat wider;
  wider.setFontLetterSpacingType(QFont::AbsoluteSpacing);
  wider.setFontLetterSpacing(2);
  for (const Run& run : runs) {
    if (run.marks & Code && run.start > 0 && text[run.start - 1] == ' ') formats.append({run.start - 1, 1, wider});
    if (run.marks & Code && run.end < text.size() && text[run.end] == ' ') formats.append({run.end, 1, wider});
  }
  layout->setFormats(formats);
  bool isMirrored = wraps && hasRightToLeft && text.isRightToLeft();
  QTextOption option((alignment ? alignment : isMirrored ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignAbsolute);
  option.setTextDirection(isMirrored ? Qt::RightToLeft : Qt::LeftToRight);
  option.setTabStopDistance(4 * metrics.horizontalAdvance(' '));
  option.setWrapMode(QTextOption::NoWrap);
  layout->setTextOption(option);
  brokenAt = -1;
  breakLines(1e6);
  naturalLines = layout->lineCount();
  natural = 0;
  for (int i = 0; i < naturalLines; i++) natural = qMax(natural, qreal(qCeil(layout->lineAt(i).naturalTextWidth()) + 1));
  if (wraps) option.setWrapMode(hasEndlessWord(text) ? QTextOption::WrapAnywhere : QTextOption::WrapAtWordBoundaryOrAnywhere);
  layout->setTextOption(option);
}

void TextCell::breakLines(qreal width) {
  if (width == brokenAt) return;
  brokenAt = width;
  layout->beginLayout();
  qreal top = 0;
  for (QTextLine line = layout->createLine(); line.isValid(); line = layout->createLine()) {
    line.setLineWidth(width);
    // On one baseline, so that an emoji or a piece of code does not move its line.
    line.setPosition({0, top + baseline - line.ascent()});
    top += lineHeight;
  }
  layout->endLayout();
}

qreal TextCell::heightFor(qreal width) {
  if (width >= natural) return naturalLines * lineHeight;
  breakLines(width);
  return layout->lineCount() * lineHeight;
}

int TextCell::offsetAt(qreal width, QPointF point) {
  breakLines(width);
  if (point.y() < 0) return 0;
  int line = int(point.y() / lineHeight);
  return line < layout->lineCount() ? layout->lineAt(line).xToCursor(point.x()) : int(text.size());
}

std::pair<int, int> TextCell::wordAt(int offset) const {
  QTextBoundaryFinder words(QTextBoundaryFinder::Word, text);
  words.setPosition(offset);
  // On a boundary, the word that ends there is meant unless another begins.
  bool startsHere = words.boundaryReasons() & QTextBoundaryFinder::StartOfItem;
  int start = startsHere ? offset : qMax(0, int(words.toPreviousBoundary()));
  words.setPosition(start);
  return {start, qMax(start, int(words.toNextBoundary()))};
}

QList<QRectF> TextCell::rectsOf(qreal width, int start, int end, qreal top, qreal bottom) {
  breakLines(width);
  QList<QRectF> rects;
  for (int i = qMax(0, int(top / lineHeight)); i < layout->lineCount() && i * lineHeight <= bottom; i++) {
    QTextLine line = layout->lineAt(i);
    if (line.textStart() >= end) break;
    int from = qMax(start, line.textStart()), to = qMin(end, line.textStart() + line.textLength());
    auto add = [&](qreal left, qreal right) { rects.append({left, i * lineHeight, right - left, lineHeight}); };
    if (from >= to) continue;
    if (!hasRightToLeft) add(line.cursorToX(from), line.cursorToX(to));
    else
      for (const QGlyphRun& run : line.glyphRuns(from, to - from)) add(run.boundingRect().left(), run.boundingRect().right());
  }
  return rects;
}

void TextCell::paint(QPainter& painter, const MarkdownLook& look, const QRectF& rect, const QRectF& clip, int selectionStart,
                     int selectionEnd) {
  breakLines(rect.width());
  qreal top = clip.top() - rect.top(), bottom = clip.bottom() - rect.top();
  int first = offsetAt(rect.width(), {-1e6, top - lineHeight}), last = offsetAt(rect.width(), {1e6, bottom + lineHeight});
  QPen pen = painter.pen();
  painter.setPen(Qt::NoPen);
  painter.setBrush(look.fill);
  for (const Run& run : runs) {
    if (!(run.marks & Code) || run.end < first || run.start > last) continue;
    for (const QRectF& box : rectsOf(rect.width(), run.start, run.end, top, bottom)) {
      painter.drawRoundedRect(box.translated(rect.topLeft()).adjusted(-2, 1, 2, -1), 4, 4);
    }
  }
  for (const QRectF& box : rectsOf(rect.width(), selectionStart, selectionEnd, top, bottom)) {
    painter.fillRect(box.translated(rect.topLeft()).toRect(), look.selection);
  }
  painter.setPen(pen);
  layout->draw(&painter, rect.topLeft(), {}, clip);
}

}  // namespace edifice
