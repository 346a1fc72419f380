// A nested loop is an event loop that Qt runs inside a call, as exec() and a drag do. Bun's loop stands still until it
// returns, so this guard makes sure that it does.
#pragma once

namespace edifice {

// Call it once, when the application exists.
void guardNestedLoops();
// Tells the guard that Bun's loop is running, and so no nested loop is.
void nestedLoopsHaveEnded();
// The Busy::depth at which the innermost loop delivers its events. It is 0 outside nested loops.
int depthOfLoop();

}  // namespace edifice
