// Stands in for the desktop's settings portal. Each line on its input is a new value for the colour scheme.
#include <gio/gio.h>
#include <stdio.h>
#include <stdlib.h>

static const char *path = "/org/freedesktop/portal/desktop", *interface = "org.freedesktop.portal.Settings";
static GDBusConnection *bus;
static guint32 scheme;

static void answer(GDBusConnection *connection, const char *sender, const char *object, const char *name, const char *method,
                   GVariant *arguments, GDBusMethodInvocation *call, void *data) {
  const char *group, *key;
  g_variant_get(arguments, "(&s&s)", &group, &key);
  if (g_str_equal(group, "org.freedesktop.appearance") && g_str_equal(key, "color-scheme")) {
    // The real one wraps the value twice.
    g_dbus_method_invocation_return_value(call, g_variant_new("(v)", g_variant_new_variant(g_variant_new_uint32(scheme))));
  } else {
    g_dbus_method_invocation_return_dbus_error(call, "org.freedesktop.portal.Error.NotFound", key);
  }
}

static gboolean change(GIOChannel *input, GIOCondition condition, void *data) {
  char *line;
  if (g_io_channel_read_line(input, &line, NULL, NULL, NULL) != G_IO_STATUS_NORMAL) exit(0);
  scheme = atoi(line);
  g_dbus_connection_emit_signal(bus, NULL, path, interface, "SettingChanged",
                                g_variant_new("(ssv)", "org.freedesktop.appearance", "color-scheme", g_variant_new_uint32(scheme)), NULL);
  return TRUE;
}

static void ready(GDBusConnection *connection, const char *name, void *data) {
  puts("ready");
  fflush(stdout);
}

int main(int count, char **arguments) {
  static const GDBusInterfaceVTable methods = {answer};
  GDBusNodeInfo *node = g_dbus_node_info_new_for_xml(
      "<node><interface name='org.freedesktop.portal.Settings'><method name='Read'>"
      "<arg type='s'/><arg type='s'/><arg type='v' direction='out'/></method></interface></node>",
      NULL);
  scheme = atoi(arguments[1]);
  bus = g_bus_get_sync(G_BUS_TYPE_SESSION, NULL, NULL);
  g_dbus_connection_register_object(bus, path, node->interfaces[0], &methods, NULL, NULL, NULL);
  g_bus_own_name_on_connection(bus, "org.freedesktop.portal.Desktop", 0, ready, NULL, NULL, NULL);
  g_io_add_watch(g_io_channel_unix_new(0), G_IO_IN | G_IO_HUP, change, NULL);
  g_main_loop_run(g_main_loop_new(NULL, FALSE));
}
