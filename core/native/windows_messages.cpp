#include "windows_messages.h"

#ifdef _WIN32
#include <qt_windows.h>

#include <cstring>
#include <utility>

namespace edifice {
namespace {

// Bun's loop sleeps in this function of Windows, on a completion port, which no message wakes.
constexpr const char* portWaitName = "NtRemoveIoCompletionEx";
using PortWait = LONG(NTAPI*)(HANDLE port, void* entries, ULONG size, ULONG* count, LARGE_INTEGER* timeout, BOOLEAN alertable);

// Waits on the port in the main thread's place. Unlike a port, its event can be waited for together with messages.
class PortWaiter {
 public:
  HANDLE finished = CreateEventW(nullptr, FALSE, FALSE, nullptr);

  // Not a std::thread. The end of the process may stop one while it holds a lock of MinGW's, which the exit then waits for.
  PortWaiter() { CloseHandle(CreateThread(nullptr, 0, serve, this, 0, nullptr)); }

  void start(std::function<void()> wait) {
    work = std::move(wait);
    SetEvent(started);
  }

 private:
  HANDLE started = CreateEventW(nullptr, FALSE, FALSE, nullptr);
  std::function<void()> work;

  static DWORD WINAPI serve(void* self) {
    auto& waiter = *static_cast<PortWaiter*>(self);
    while (WaitForSingleObject(waiter.started, INFINITE) == WAIT_OBJECT_0) {
      waiter.work();
      SetEvent(waiter.finished);
    }
    return 0;
  }
};

struct MessageWatch {
  PortWait waitOnPort = nullptr;
  DWORD mainThread = GetCurrentThreadId();
  PortWaiter waiter;
  std::function<void()> onMessage;
  bool isExpecting = false;

  void report() {
    isExpecting = false;
    onMessage();
  }
};

// It is never deleted, as Bun's loop may sleep again while the process exits.
MessageWatch* messageWatch = nullptr;

LONG NTAPI waitOnPortOrMessages(HANDLE port, void* entries, ULONG size, ULONG* count, LARGE_INTEGER* timeout, BOOLEAN alertable) {
  MessageWatch& watch = *messageWatch;
  const auto waitHere = [&] { return watch.waitOnPort(port, entries, size, count, timeout, alertable); };
  if (GetCurrentThreadId() != watch.mainThread || !watch.isExpecting) return waitHere();
  // This comes first, so that a loop which is too busy to sleep still hears of input.
  if (MsgWaitForMultipleObjectsEx(0, nullptr, 0, QS_ALLINPUT, MWMO_INPUTAVAILABLE) == WAIT_OBJECT_0) watch.report();
  if (!watch.isExpecting || (timeout && timeout->QuadPart == 0)) return waitHere();

  LONG status = 0;
  watch.waiter.start([&] { status = watch.waitOnPort(port, entries, size, count, timeout, FALSE); });
  const DWORD flags = MWMO_INPUTAVAILABLE | (alertable ? MWMO_ALERTABLE : 0);
  if (MsgWaitForMultipleObjectsEx(1, &watch.waiter.finished, INFINITE, QS_ALLINPUT, flags) == WAIT_OBJECT_0) return status;
  // The report gives Bun's loop a task, and that ends the wait on its port.
  watch.report();
  WaitForSingleObject(watch.waiter.finished, INFINITE);
  return status;
}

// The place through which the executable calls a function of a DLL, or null if it does not import the function.
PortWait* findPortWaitImport() {
  auto* image = reinterpret_cast<char*>(GetModuleHandleW(nullptr));
  const auto* headers = reinterpret_cast<IMAGE_NT_HEADERS*>(image + reinterpret_cast<IMAGE_DOS_HEADER*>(image)->e_lfanew);
  const DWORD imports = headers->OptionalHeader.DataDirectory[IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress;
  if (imports == 0) return nullptr;
  for (const auto* library = reinterpret_cast<IMAGE_IMPORT_DESCRIPTOR*>(image + imports); library->OriginalFirstThunk != 0; library++) {
    auto* place = reinterpret_cast<PortWait*>(image + library->FirstThunk);
    for (const auto* entry = reinterpret_cast<IMAGE_THUNK_DATA*>(image + library->OriginalFirstThunk); entry->u1.AddressOfData != 0;
         entry++, place++) {
      if (IMAGE_SNAP_BY_ORDINAL(entry->u1.Ordinal)) continue;
      const auto* imported = reinterpret_cast<IMAGE_IMPORT_BY_NAME*>(image + entry->u1.AddressOfData);
      if (std::strcmp(reinterpret_cast<const char*>(imported->Name), portWaitName) == 0) return place;
    }
  }
  return nullptr;
}

bool joinPortWait() {
  PortWait* place = findPortWaitImport();
  DWORD protection = 0;
  if (!place || !VirtualProtect(place, sizeof *place, PAGE_READWRITE, &protection)) return false;
  // The executable now calls into the addon, which must therefore never be unloaded.
  HMODULE addon = nullptr;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN, reinterpret_cast<LPCWSTR>(&messageWatch),
                     &addon);
  messageWatch = new MessageWatch;
  messageWatch->waitOnPort = *place;
  InterlockedExchangePointer(reinterpret_cast<void**>(place), reinterpret_cast<void*>(waitOnPortOrMessages));
  VirtualProtect(place, sizeof *place, protection, &protection);
  return true;
}

}  // namespace

bool watchWindowsMessages(std::function<void()> onMessage) {
  if (!messageWatch && !joinPortWait()) return false;
  messageWatch->onMessage = std::move(onMessage);
  messageWatch->isExpecting = false;
  return true;
}

void expectWindowsMessage() {
  if (messageWatch) messageWatch->isExpecting = bool(messageWatch->onMessage);
}

}  // namespace edifice
#endif
