// Bun passes a signal to JavaScript on the next turn of its loop. These functions notice SIGINT and SIGTERM while that
// loop stands still. Bun still gets each signal, and one that it does not handle ends the process as usual.
#pragma once

namespace edifice {

void watchStopSignals();
void unwatchStopSignals();
// Whether one has come while they were watched, and has not been forgotten since.
bool hasStopSignal();
void forgetStopSignal();
// Ends the process as that signal does when nothing handles it.
void dieOfStopSignal();

}  // namespace edifice
