#pragma once
#include <QPointer>
#include <QTextDocument>
#include <memory>
#include <optional>

#include "QtWidgets/QLabel/nlabel.hpp"
#include "heights.h"

namespace edifice {

// A label that breaks a word which is too long for its line, and measures its text only once for each width.
class WrappingLabel : public NLabel {
 public:
  using NLabel::NLabel;
  QSize sizeHint() const override;
  QSize minimumSizeHint() const override;
  int heightForWidth(int width) const override;

 protected:
  bool event(QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;

 private:
  // Qt's setters are not virtual, and refs can call them. So measurements are kept with what they were made from.
  struct Measurements {
    QString text;
    QFont font;
    Qt::TextFormat format = Qt::PlainText;
    QMargins margins;
    QSize minimumSize;
    qsizetype childCount = 0;
    bool hasDocument = false;
    QPointer<QTextDocument> document;
    QString editedText;
    std::optional<int> minimumWidth;
    std::optional<QSize> hint;
    HeightCache heights;
    // The maximum width for which `hint` was measured.
    int hintLimit = 0;
  };

  Measurements& measurements() const;
  // Null for plain text that cannot be selected.
  QTextDocument* filledDocument() const;
  bool isSimple() const;
  QSize simpleHint() const;
  QMargins textMargins() const;
  int textWidthAt(int width) const;
  int widthOfCharacters(int count) const;
  int narrowestWidth() const;
  QSize measureHint() const;
  QSize hintWithin(int limit) const;
  int measureHeight(int width) const;
  QSize layOut(QTextDocument* document, int width) const;
  bool breaksPlainWordsAt(int width) const { return width < NLabel::minimumSizeHint().width(); }
  int plainTextFlags() const;
  QString plainTextWithBreaks(int textWidth) const;
  void followEdits(const QTextDocument* document);

  // The text that `simpleHint` last measured, and its size.
  mutable QString lineText;
  mutable QSize lineSize;
  // Most labels do not wrap, and have none.
  mutable std::unique_ptr<Measurements> measured;
};

}  // namespace edifice
