import { createProject, Process } from "./cli";

// With no folder of services, this bus can start nothing.
const CONFIG = `<busconfig><type>session</type><listen>unix:tmpdir=/tmp</listen>
<policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>`;

/** Starts a D-Bus session of the test's own, which `cleanUp` ends. Returns what puts a process on it. */
export async function startSessionBus(): Promise<{ DBUS_SESSION_BUS_ADDRESS: string }> {
  const config = createProject({ "bus.conf": CONFIG }).path("bus.conf");
  const bus = new Process(["dbus-daemon", `--config-file=${config}`, "--print-address"]);
  return { DBUS_SESSION_BUS_ADDRESS: (await bus.waitFor(/(unix:.*)\n/))[1] as string };
}
