// On Windows, all that Qt waits for comes as messages to the main thread, and no other thread can wait for those.
// So the main thread watches for them itself, whenever Bun's loop goes to sleep.
#pragma once
#include <functional>

namespace edifice {

// Sets what the main thread calls when a message has come. Returns false if this runtime's sleep cannot be joined.
bool watchWindowsMessages(std::function<void()> onMessage);
// Asks for one such call, which comes at once if a message is waiting already.
void expectWindowsMessage();

}  // namespace edifice
