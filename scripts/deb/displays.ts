// The displays run outside the roots that are checked, so that those get no library from them.
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { startXvfb } from "../../tests/support/xvfb";
import { DebianRoot, type RootOptions } from "../long/debian-root";
import { longPath } from "../long/steps";

export interface Screen {
  name: "x11" | "wayland";
  /** What a command in a root needs in order to show its windows here. */
  access: RootOptions;
  /** Waits for the window of this title, and returns the name that the desktop knows its app by. */
  appNameOf(title: string): Promise<string | undefined>;
  screenshot(): Promise<Buffer>;
  stop(): Promise<void>;
}

export async function until<T>(what: string, look: () => T | Promise<T>): Promise<NonNullable<T>> {
  for (const deadline = Date.now() + 90_000; Date.now() < deadline; await Bun.sleep(200)) {
    const result = await look();
    if (result) return result;
  }
  throw new Error(`Waited in vain for ${what}.`);
}

export async function openToolsRoot(): Promise<DebianRoot> {
  const root = await DebianRoot.open("displays", 13);
  await root.install(["weston", "x11-apps", "x11-utils", "netpbm"]);
  return root;
}

export async function startX11(tools: DebianRoot): Promise<Screen> {
  const display = await startXvfb("800x800");
  const access = { env: { DISPLAY: display.name }, mounts: { "/tmp/.X11-unix": "/tmp/.X11-unix" } };
  return {
    name: "x11",
    access,
    async appNameOf(title) {
      const window = await display.window(title.replace(/[^ -~]/g, ".*"));
      return /"(.*?)"/.exec(await tools.outputOf(["xprop", "-id", window, "WM_CLASS"], access))?.[1];
    },
    async screenshot() {
      await tools.run(["sh", "-c", "xwd -root -silent | xwdtopnm -quiet | pnmtopng -quiet > /tmp/x11.png"], access);
      return readFileSync(join(tools.path, "tmp/x11.png"));
    },
    stop: () => display.stop(),
  };
}

export async function startWayland(tools: DebianRoot): Promise<Screen> {
  const folder = longPath("deb", "wayland");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const access = { env: { WAYLAND_DISPLAY: "/run/weston/socket" }, mounts: { "/run/weston": folder } };
  const own = { cwd: "/run/weston", env: { ...access.env, XDG_RUNTIME_DIR: "/run/weston" }, mounts: access.mounts };
  // --debug lets other programs read the list of windows and take screenshots.
  const flags = ["--backend=headless", "--renderer=pixman", "--width=800", "--height=800", "--idle-time=0", "--debug"];
  const weston = Bun.spawn(tools.command(["weston", ...flags, "--socket=socket", "--log=log"], own), {
    stdio: ["ignore", "ignore", "ignore"],
  });
  const stop = async (): Promise<void> => {
    weston.kill();
    await weston.exited;
  };
  process.once("exit", () => weston.kill());
  await until(`weston, whose log is in ${folder}`, () => existsSync(join(folder, "socket")));
  chmodSync(join(folder, "socket"), 0o777);
  return {
    name: "wayland",
    access,
    appNameOf(title) {
      const window = new RegExp(`top-level window '${RegExp.escape(title)}' of ([\\w.-]+)`);
      const look = async (): Promise<string | undefined> =>
        window.exec(await tools.outputOf(["weston-debug", "scene-graph"], own))?.[1];
      return until(`the window ${title}`, look);
    },
    async screenshot() {
      await tools.run(["weston-screenshooter"], own);
      const file = join(folder, readdirSync(folder).find((name) => name.endsWith(".png")) ?? "");
      const bytes = readFileSync(file);
      rmSync(file);
      return bytes;
    },
    stop,
  };
}
