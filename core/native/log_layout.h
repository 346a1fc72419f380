#pragma once
#include <QTextDocument>

namespace edifice {

// Gives a document of plain text a layout in which dropping its first lines costs the same however long it is.
// Qt's own layout moves every remaining line. Does nothing if the document has this layout already.
void useLogLayout(QTextDocument* document);

}  // namespace edifice
