#include "process_settings.h"

#include <QGuiApplication>
#include <QOpenGLContext>
#include <csignal>

namespace edifice {

void turnOffOpenGl() {
#ifndef QT_NO_OPENGL
  const char* variable = "QT_XCB_GL_INTEGRATION";
  if (QGuiApplication::platformName() != "xcb" || qEnvironmentVariableIsSet(variable)) return;
  qputenv(variable, "none");
  // Qt reads the variable once, at the first question about OpenGL.
  QOpenGLContext::supportsThreadedOpenGL();
  qunsetenv(variable);
#endif
}

void handleIgnoredSignals() {
#ifdef Q_OS_UNIX
  for (int number : {SIGPIPE, SIGXFSZ}) {
    struct sigaction action = {};
    sigaction(number, nullptr, &action);
    if (action.sa_handler != SIG_IGN) continue;
    action.sa_handler = [](int) {};
    action.sa_flags = SA_RESTART;
    sigaction(number, &action, nullptr);
  }
#endif
}

}  // namespace edifice
