// Whether an input method is composing text in an editor. A line editor does not tell, so its events are followed.
#include <QInputMethodEvent>
#include <QPointer>

#include "binding.h"

namespace edifice {
namespace {

class CompositionFilter : public QObject {
 public:
  QPointer<QObject> composing;

 private:
  bool eventFilter(QObject* editor, QEvent* event) override {
    if (event->type() == QEvent::InputMethod) {
      composing = static_cast<QInputMethodEvent*>(event)->preeditString().isEmpty() ? nullptr : editor;
    }
    // An input method that was reset sends no event, but it lets text through only when it is not composing.
    bool isTyped = event->type() == QEvent::KeyPress && !static_cast<QKeyEvent*>(event)->text().isEmpty();
    if (editor == composing && (isTyped || event->type() == QEvent::FocusOut)) composing = nullptr;
    return false;
  }
};

CompositionFilter* compositionFilter() {
  static auto* filter = new CompositionFilter;
  return filter;
}

}  // namespace

void exportComposition(Exports& exports) {
  exports.add("watchComposition", [](QWidget* editor) { editor->installEventFilter(compositionFilter()); });
  exports.add("isComposing", [](QWidget* editor) { return compositionFilter()->composing == editor; });
}

}  // namespace edifice
