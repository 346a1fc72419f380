// Programs that the app starts, such as the browser that a link opens, inherit its environment and the signals that it
// ignores. These functions get what the app needs from both, and leave nothing there to inherit.
#pragma once

namespace edifice {

// Widgets need no OpenGL, and loading it costs about 57 MB. Call it once the application exists.
void turnOffOpenGl();
// Bun ignores some signals. A handler that does nothing has the same effect, and a new program does not inherit it.
void handleIgnoredSignals();

}  // namespace edifice
