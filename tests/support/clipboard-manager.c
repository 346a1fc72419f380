// A clipboard manager for tests. When a program asks it to save the clipboard, it fetches the text and prints it.
// With the argument "stuck" it never answers, and with "owner" it holds the clipboard and never answers a paste.
#include <X11/Xlib.h>
#include <stdio.h>
#include <string.h>

int main(int count, char** arguments) {
  const char* mode = count > 1 ? arguments[1] : "";
  Display* display = XOpenDisplay(NULL);
  if (!display) return 1;
  Window window = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0);
  Atom clipboard = XInternAtom(display, "CLIPBOARD", False);
  Atom utf8 = XInternAtom(display, "UTF8_STRING", False);
  Atom save = XInternAtom(display, "SAVE_TARGETS", False);
  XSetSelectionOwner(display, strcmp(mode, "owner") ? XInternAtom(display, "CLIPBOARD_MANAGER", False) : clipboard, window, CurrentTime);
  XSync(display, False);
  setvbuf(stdout, NULL, _IOLBF, 0);
  puts("ready");

  XSelectionRequestEvent request = {0};
  for (XEvent event;;) {
    XNextEvent(display, &event);
    if (event.type == SelectionRequest) {
      request = event.xselectionrequest;
      puts("asked");
      if (!*mode && request.target == save) XConvertSelection(display, clipboard, utf8, utf8, window, CurrentTime);
    } else if (event.type == SelectionNotify) {
      Atom type;
      int format;
      unsigned long length, rest;
      unsigned char* text = NULL;
      XGetWindowProperty(display, window, utf8, 0, 1024, True, AnyPropertyType, &type, &format, &length, &rest, &text);
      printf("saved: %s\n", text ? (char*)text : "nothing");
      XEvent answer = {.xselection = {SelectionNotify, .requestor = request.requestor, .selection = request.selection, .target = save}};
      XSendEvent(display, request.requestor, False, 0, &answer);
    }
  }
}
