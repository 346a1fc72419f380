// Lays out the document that Qt keeps in a label for markup, and for text that can be selected.
#pragma once
#include <QTextDocument>

namespace edifice {

// Lays it out at a width, and returns its size. Words are broken only if something would not fit otherwise, because a
// table whose words may break anywhere makes its columns narrower than they need to be.
QSize layOutDocument(QTextDocument* document, int width, bool wrapsCode);
// The size that Qt's own label prefers, which is nearer to a square than to a line.
QSize preferredSize(QTextDocument* document);
int widestWord(QTextDocument* document);
// Whether it is long, and holds only text that can wrap. Its size hints are then known without laying it out.
bool isLongProse(const QTextDocument* document, int lineLength);

}  // namespace edifice
