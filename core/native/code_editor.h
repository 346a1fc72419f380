// A multi-line editor with line numbers, indentation and colours.
#pragma once
#include <QTextBlock>
#include <cstdint>
#include <vector>

#include "QtWidgets/QTextEdit/ntextedit.hpp"

namespace edifice {

class CodeEditor : public NTextEdit {
 public:
  explicit CodeEditor(QWidget* parent);

  void showLineNumbers(bool shown);
  // One style for each UTF-16 unit of the text: 1 for bold, 2 for italic, and 4 times its place in `colors`, counted from 1.
  void setHighlights(std::vector<uint32_t> newStyles, const QStringList& colors);

  // One level of indentation: some spaces, or a tab.
  QString indent = "  ";

 protected:
  bool event(QEvent* event) override;
  bool eventFilter(QObject* watched, QEvent* event) override;
  bool viewportEvent(QEvent* event) override;
  void scrollContentsBy(int dx, int dy) override;
  void paintEvent(QPaintEvent* event) override;

  // These are in code_editor_keys.cpp.
  void keyPressEvent(QKeyEvent* event) override;
  void focusOutEvent(QFocusEvent* event) override;
  bool focusNextPrevChild(bool forward) override;

 private:
  QList<QTextBlock> visibleBlocks() const;
  QRectF rectInViewport(const QTextBlock& block) const;
  void followEdit(int from, int removed, int added);
  void colorVisibleBlocks();
  void placeGutter();
  void paintGutter();

  QWidget* gutter = nullptr;
  std::vector<uint32_t> styles;
  QList<QColor> styleColors;
  // The last key was Escape, so Tab moves the focus.
  bool releasesTab = false;
};

}  // namespace edifice
