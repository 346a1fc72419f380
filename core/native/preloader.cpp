// An addon of its own, for Linux. It loads Qt's libraries and the font list on threads while JavaScript is starting.
// It uses only the C library, because the C++ one may be among those that it has to load.
#include <dlfcn.h>
#include <node_api.h>
#include <pthread.h>
#include <sys/stat.h>

#include <array>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace {

using Text = std::array<char, PATH_MAX>;

// Does the work at once where no thread can be had.
class Worker {
 public:
  void start(void* (*work)(void*), void* argument) {
    running = pthread_create(&thread, nullptr, work, argument) == 0;
    if (!running) work(argument);
  }

  void wait() {
    if (running) pthread_join(thread, nullptr);
    running = false;
  }

 private:
  pthread_t thread{};
  bool running = false;
};

// One line of the list. core/qt/addon/preloader.ts describes the fields.
struct Library {
  const char* path;
  const char* name;
  const char* version;
  const char* stamp;
};

Worker libraries, fonts;
bool wantsFonts = false;
Text failure{};

// The folder of the C library holds the system's libraries for this kind of processor.
Text systemPathOf(const char* name) {
  Dl_info library{};
  dladdr(dlsym(RTLD_DEFAULT, "gnu_get_libc_version"), &library);
  const char* file = library.dli_fname && std::strchr(library.dli_fname, '/') ? library.dli_fname : "/usr/lib/";
  Text path{};
  std::snprintf(path.data(), path.size(), "%.*s/%s", int(std::strrchr(file, '/') - file), file, name);
  return path;
}

// A version that the other only adds numbers to, such as 6 against 6.0.30, says too little to count as older.
bool isOlder(const char* version, const char* than) {
  while (*version && *than) {
    char *versionEnd = nullptr, *thanEnd = nullptr;
    const long own = std::strtol(version, &versionEnd, 10), other = std::strtol(than, &thanEnd, 10);
    if (own != other) return own < other;
    if (*versionEnd != '.' || *thanEnd != '.') break;
    version = versionEnd + 1;
    than = thanEnd + 1;
  }
  return false;
}

// A process has one library of each name, and the system's other libraries (its GTK, its graphics driver, its keyring)
// need the one that they were built with or a newer one. So ours is used only if the system's is missing, is older,
// or is the very file that ours is a copy of.
bool prefersSystem(const Library& library) {
  if (!library.stamp) return false;
  const Text path = systemPathOf(library.name);
  struct stat status {};
  if (stat(path.data(), &status) != 0) return false;
  std::array<char, 64> stamp{};
  std::snprintf(stamp.data(), stamp.size(), "%lld %lld", static_cast<long long>(status.st_size), static_cast<long long>(status.st_mtime));
  if (std::strcmp(stamp.data(), library.stamp) == 0) return false;
  // GLib must be of exactly the version of the system's GObject and GIO, and Qt uses only its oldest functions.
  if (std::strstr(library.name, "libglib-") == library.name) return true;
  Text real{};
  const char* suffix = realpath(path.data(), real.data()) ? std::strstr(std::strrchr(real.data(), '/'), ".so.") : nullptr;
  return !isOlder(suffix ? suffix + std::strlen(".so.") : "0", library.version);
}

void* readFonts(void* initialise) {
  reinterpret_cast<int (*)()>(initialise)();
  return nullptr;
}

void startFontsOnceLoaded(const Library& library) {
  if (!wantsFonts || !(std::strstr(library.path, "/libfontconfig.") || std::strstr(library.path, "/libQt6Gui."))) return;
  void* fontconfig = dlopen("libfontconfig.so.1", RTLD_LAZY | RTLD_NOLOAD);
  void* initialise = fontconfig ? dlsym(fontconfig, "FcInit") : nullptr;
  if (!initialise) return;
  wantsFonts = false;
  fonts.start(readFonts, initialise);
}

void* loadLibraries(void* list) {
  char* rest = static_cast<char*>(list);
  const auto next = [&rest] {
    const char* field = rest;
    rest += std::strlen(rest) + 1;
    return *field ? field : nullptr;
  };
  while (*rest) {
    const Library library{next(), next(), next(), next()};
    if (prefersSystem(library)) continue;
    if (!dlopen(library.path, RTLD_LAZY)) {
      std::snprintf(failure.data(), failure.size(), "%s", dlerror());
      break;
    }
    startFontsOnceLoaded(library);
  }
  std::free(list);
  return nullptr;
}

napi_value waitForLibraries(napi_env env, napi_callback_info) {
  libraries.wait();
  napi_value message = nullptr;
  napi_create_string_utf8(env, failure.data(), NAPI_AUTO_LENGTH, &message);
  return message;
}

napi_value waitForFonts(napi_env, napi_callback_info) {
  libraries.wait();
  fonts.wait();
  return nullptr;
}

napi_value start(napi_env env, napi_callback_info info) {
  waitForFonts(env, info);
  std::array<napi_value, 2> args{};
  size_t count = args.size(), length = 0;
  napi_get_cb_info(env, info, &count, args.data(), nullptr, nullptr);
  napi_get_value_bool(env, args[1], &wantsFonts);
  napi_get_value_string_utf8(env, args[0], nullptr, 0, &length);
  char* list = static_cast<char*>(std::calloc(length + 1, 1));
  if (!list) return nullptr;
  napi_get_value_string_utf8(env, args[0], list, length + 1, nullptr);
  failure[0] = '\0';
  libraries.start(loadLibraries, list);
  return nullptr;
}

}  // namespace

NAPI_MODULE_INIT() {
  const auto add = [&](const char* name, napi_callback callback) {
    napi_value function = nullptr;
    napi_create_function(env, name, NAPI_AUTO_LENGTH, callback, nullptr, &function);
    napi_set_named_property(env, exports, name, function);
  };
  add("start", start);
  add("waitForLibraries", waitForLibraries);
  add("waitForFonts", waitForFonts);
  return exports;
}
