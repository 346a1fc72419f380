// The multi-line editors of Qt 6.4 crash when they paste from a clipboard that offers no format. That is the case when
// nothing has been copied, and when the program that holds the clipboard does not answer.
#pragma once
#include <QEvent>
#include <QMimeData>
#include <QWidget>

namespace edifice {

// Whether this key or click would paste from such a clipboard. Dropping it also spares a single-line editor two more
// waits for a program that does not answer.
bool pastesNothing(QWidget* receiver, QEvent* event);

// Also covers a call of paste(), which comes with no event.
template <typename Editor>
class SkipsEmptyPaste : public Editor {
 public:
  using Editor::Editor;

 protected:
  void insertFromMimeData(const QMimeData* source) override {
    if (source && !source->formats().isEmpty()) Editor::insertFromMimeData(source);
  }
};

}  // namespace edifice
