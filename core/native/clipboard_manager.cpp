#include "clipboard_manager.h"

#ifdef EDIFICE_XCB
#include <poll.h>
#include <unistd.h>
#include <xcb/xcb.h>

#include <QAbstractNativeEventFilter>
#include <QBuffer>
#include <QClipboard>
#include <QDeadlineTimer>
#include <QGuiApplication>
#include <QImage>
#include <QProcess>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <utility>

namespace edifice {
namespace {

// A manager that keeps fetching data gets longer than one that has fallen silent.
constexpr int silentManagerMs = 500;
constexpr int busyManagerMs = 5000;
constexpr int managerPollMs = 1;

template <typename Reply>
auto ownedReply(Reply* reply) {
  return std::unique_ptr<Reply, decltype(&std::free)>(reply, std::free);
}

// The top bit says only that another client sent the event.
int xcbTypeOf(const xcb_generic_event_t* event) { return event->response_type & 0x7f; }

xcb_atom_t atomNamed(xcb_connection_t* connection, const char* name) {
  auto reply = ownedReply(xcb_intern_atom_reply(connection, xcb_intern_atom(connection, 0, std::strlen(name), name), nullptr));
  return reply ? reply->atom : XCB_NONE;
}

// Notices that Qt is being asked for data, or for the next piece of it.
struct FetchWatcher : QAbstractNativeEventFilter {
  bool hasFetched = false;

  bool nativeEventFilter(const QByteArray&, void* message, qintptr*) override {
    int type = xcbTypeOf(static_cast<xcb_generic_event_t*>(message));
    hasFetched |= type == XCB_SELECTION_REQUEST || type == XCB_PROPERTY_NOTIFY;
    return false;
  }
};

// Returns false if there is no manager.
bool askManagerToSave(xcb_connection_t* connection) {
  xcb_atom_t manager = atomNamed(connection, "CLIPBOARD_MANAGER");
  auto owner = ownedReply(xcb_get_selection_owner_reply(connection, xcb_get_selection_owner(connection, manager), nullptr));
  if (!owner || owner->owner == XCB_NONE) return false;
  xcb_window_t root = xcb_setup_roots_iterator(xcb_get_setup(connection)).data->root;
  xcb_window_t window = xcb_generate_id(connection);
  xcb_create_window(connection, 0, window, root, 0, 0, 1, 1, 0, XCB_WINDOW_CLASS_INPUT_ONLY, XCB_COPY_FROM_PARENT, 0, nullptr);
  // The window does not have the property that is named here, which asks for every format to be saved.
  xcb_atom_t formats = atomNamed(connection, "_EDIFICE_FORMATS");
  xcb_convert_selection(connection, window, manager, atomNamed(connection, "SAVE_TARGETS"), formats, XCB_CURRENT_TIME);
  return xcb_flush(connection) > 0;
}

bool managerHasAnswered(xcb_connection_t* connection) {
  while (auto event = ownedReply(xcb_poll_for_event(connection))) {
    if (xcbTypeOf(event.get()) == XCB_SELECTION_NOTIFY) return true;
  }
  return xcb_connection_has_error(connection) != 0;
}

// The manager fetches the data as any program that pastes does, and Qt answers it.
void serveManager(xcb_connection_t* connection) {
  FetchWatcher fetches;
  qApp->installNativeEventFilter(&fetches);
  QDeadlineTimer silent(silentManagerMs), busy(busyManagerMs);
  while (!managerHasAnswered(connection) && !silent.hasExpired() && !busy.hasExpired()) {
    QCoreApplication::processEvents(QEventLoop::ExcludeUserInputEvents);
    if (std::exchange(fetches.hasFetched, false)) silent.setRemainingTime(silentManagerMs);
    pollfd answer = {xcb_get_file_descriptor(connection), POLLIN, 0};
    poll(&answer, 1, managerPollMs);
  }
}

// Desktops that have no manager mostly have xclip, which holds one format until something else is copied.
void leaveWithXclip() {
  const QClipboard* clipboard = QGuiApplication::clipboard();
  QBuffer data;
  data.setData(clipboard->text().toUtf8());
  const bool isText = data.size() > 0;
  if (!isText && !clipboard->image().save(&data, "PNG")) return;
  QProcess xclip;
  xclip.setStandardOutputFile(QProcess::nullDevice());
  xclip.setStandardErrorFile(QProcess::nullDevice());
  // In the app's session, it would end with the terminal.
  xclip.setChildProcessModifier([] { setsid(); });
  xclip.start("xclip", {"-selection", "clipboard", "-target", isText ? "UTF8_STRING" : "image/png"});
  if (!xclip.waitForStarted(busyManagerMs)) return;
  xclip.write(data.data());
  xclip.closeWriteChannel();
  xclip.waitForFinished(busyManagerMs);
}

}  // namespace

void handOverClipboard() {
  if (QGuiApplication::platformName() != "xcb" || !QGuiApplication::clipboard()->ownsClipboard()) return;
  // On a connection of its own, the manager's answer does not get lost among Qt's events.
  xcb_connection_t* connection = xcb_connect(nullptr, nullptr);
  if (!xcb_connection_has_error(connection)) {
    if (askManagerToSave(connection)) serveManager(connection);
    else leaveWithXclip();
  }
  xcb_disconnect(connection);
}

}  // namespace edifice
#elif defined(_WIN32)
#include <qt_windows.h>
// This needs the header above.
#include <ole2.h>

#include <QClipboard>
#include <QGuiApplication>

// Until now, Windows has only Qt's promise of the data.
void edifice::handOverClipboard() {
  if (QGuiApplication::platformName() == "windows" && QGuiApplication::clipboard()->ownsClipboard()) OleFlushClipboard();
}
#else
void edifice::handOverClipboard() {}
#endif
