// On X11, copied data stays in the program that it was copied from. Before that program exits, it must ask the
// desktop's clipboard manager to take the data over.
#pragma once

namespace edifice {

// Qt does this only as its application is destroyed, which is not safe here, and waits five seconds for a stuck manager.
void handOverClipboard();

}  // namespace edifice
