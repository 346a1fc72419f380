// The fonts and colours of a Markdown view, and one piece of text in it.
#pragma once
#include <QTextLayout>
#include <QWidget>
#include <memory>
#include <vector>

namespace edifice {

// The system's fixed-pitch family, in the size of another font.
QFont fixedPitchFont(const QFont& base);

// All of it follows from the widget's font and text colour, so that it suits any background.
struct MarkdownLook {
  explicit MarkdownLook(const QWidget* widget);
  QFont headingFont(int level) const;
  // A length in whole pixels, given in multiples of the font size.
  qreal em(qreal count) const { return qRound(fontSize * count); }

  QFont font, codeFont;
  qreal fontSize;
  QColor text, muted, link, fill, border, selection;
};

// A paragraph, a heading, a line of code or a cell of a table.
class TextCell {
 public:
  struct Link {
    int start, end;
    QString href;
  };

  // Takes a `Cell` of core/qt/markdown/blocks.ts.
  explicit TextCell(const QVariantMap& cell);
  // Must come before any of the measurements, and again when the look changes.
  void setLook(const MarkdownLook& look, const QFont& font, qreal lineHeight, Qt::Alignment alignment, bool wraps);

  qreal naturalWidth() const { return natural; }
  qreal heightFor(qreal width);
  int offsetAt(qreal width, QPointF point);
  // The start and the end of the word at an offset.
  std::pair<int, int> wordAt(int offset) const;
  // The rectangles that a range of the text covers, on the lines between `top` and `bottom`.
  QList<QRectF> rectsOf(qreal width, int start, int end, qreal top = 0, qreal bottom = 1e9);
  void paint(QPainter& painter, const MarkdownLook& look, const QRectF& rect, const QRectF& clip, int selectionStart, int selectionEnd);

  QString text;
  std::vector<Link> links;

 private:
  // The same as `MARK` in core/qt/markdown/blocks.ts.
  enum Mark { Bold = 1, Italic = 2, Struck = 4, Code = 8, Linked = 16, Muted = 32 };
  struct Run {
    int start, end, marks;
    // Invalid unless a highlighter has given one.
    QColor color;
  };

  void breakLines(qreal width);

  std::vector<Run> runs;
  std::unique_ptr<QTextLayout> layout;
  qreal lineHeight = 0, baseline = 0, natural = 0, brokenAt = -1;
  int naturalLines = 1;
  bool hasRightToLeft = false;
};

}  // namespace edifice
