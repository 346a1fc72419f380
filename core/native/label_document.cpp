#include "label_document.h"

#include <QTextBlock>
#include <QTextCursor>
#include <QTextFrame>
#include <QtMath>

namespace edifice {
namespace {

// From about this length on, Qt's preferred width has reached its limit.
constexpr int longProseCharacters = 1500;

QSize sizeOfDocument(const QTextDocument* document) {
  const QSizeF size = document->size();
  return {qCeil(size.width()), qCeil(size.height())};
}

// Each of Qt's setters lays the document out again, even for the value that it has.
void setWrapping(QTextDocument* document, QTextOption::WrapMode mode, int width) {
  QTextOption option = document->defaultTextOption();
  if (option.wrapMode() != mode) {
    option.setWrapMode(mode);
    document->setDefaultTextOption(option);
  }
  if (document->textWidth() != width) document->setTextWidth(width);
}

// Some versions of Qt never wrap the lines of a code block.
void letCodeWrap(QTextDocument* document) {
  QTextBlockFormat breakable;
  breakable.setNonBreakableLines(false);
  for (QTextBlock block = document->begin(); block.isValid(); block = block.next()) {
    if (block.blockFormat().nonBreakableLines()) QTextCursor(block).mergeBlockFormat(breakable);
  }
}

}  // namespace

QSize layOutDocument(QTextDocument* document, int width, bool wrapsCode) {
  constexpr QTextOption::WrapMode breaksWords = QTextOption::WrapAtWordBoundaryOrAnywhere;
  if (document->textWidth() == width && document->defaultTextOption().wrapMode() == breaksWords) return sizeOfDocument(document);
  setWrapping(document, QTextOption::WordWrap, width);
  if (sizeOfDocument(document).width() > width) {
    if (wrapsCode) letCodeWrap(document);
    setWrapping(document, breaksWords, width);
  }
  return sizeOfDocument(document);
}

QSize preferredSize(QTextDocument* document) {
  setWrapping(document, QTextOption::WordWrap, int(document->textWidth()));
  document->adjustSize();
  return sizeOfDocument(document);
}

int widestWord(QTextDocument* document) {
  setWrapping(document, QTextOption::WordWrap, 0);
  return sizeOfDocument(document).width();
}

bool isLongProse(const QTextDocument* document, int lineLength) {
  if (document->characterCount() < longProseCharacters || !document->rootFrame()->childFrames().isEmpty()) return false;
  bool fillsLine = false;
  for (QTextBlock block = document->begin(); block.isValid(); block = block.next()) {
    const QTextBlockFormat format = block.blockFormat();
    const bool isCode = format.hasProperty(QTextFormat::BlockCodeLanguage);
    const QString text = block.text();
    if ((format.nonBreakableLines() && !isCode) || text.contains(QChar::ObjectReplacementCharacter)) return false;
    fillsLine = fillsLine || (text.size() >= lineLength && !text.contains(QChar::LineSeparator));
  }
  return fillsLine;
}

}  // namespace edifice
