#pragma once
#include <QTextEdit>

namespace edifice {

// Whether the editor has been appended to as a log, and each of its blocks is known to be one line of its text.
bool isLogOfWholeLines(const QTextEdit* edit);

}  // namespace edifice
