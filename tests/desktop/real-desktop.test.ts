// Runs apps on a display and a session bus of the test's own, beside Debian's trays, notification daemon and xclip.
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, setDefaultTimeout, test } from "bun:test";
import { chmodSync, existsSync } from "node:fs";
import { PNG } from "pngjs";
import { CLI_TIMEOUT, cleanUp, createProject, Process, runCommand, startCli, until } from "../support/cli";
import { startSessionBus } from "../support/session-bus";
import { type Display, startXvfb } from "../support/xvfb";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(cleanUp);

let display: Display;
let env: Record<string, string>;
beforeAll(async () => {
  display = await startXvfb();
});
afterAll(() => display.stop());
beforeEach(async () => {
  env = { ...display.env, ...(await startSessionBus()), XDG_CONFIG_HOME: createProject().folder, NO_AT_BRIDGE: "1" };
});

const start = (source: string, more = {}, project = createProject()) => {
  project.write("app.tsx", `import * as E from "edifice";\n${source}`);
  return startCli(["run", "app.tsx"], { cwd: project.folder, env: { ...env, ...more } });
};
const isGone = (title: string) => until(async () => (await display.windows(title)).length === 0);
/** An icon, a menu and a toast have no title, so they are found by the app's name. */
const ownWindows = async () => (await display.xdotool("search", "--onlyvisible", "--class", "^app$")).split("\n");
const ownWindow = (geometry: RegExp) =>
  until(async () => {
    for (const id of await ownWindows()) if (geometry.test(await display.xdotool("getwindowgeometry", id))) return id;
  });

async function call(name: string, path: string, method: string, ...args: string[]) {
  const command = ["dbus-send", "--session", "--print-reply", `--dest=${name}`, path, method, ...args];
  const { code, output } = await runCommand(command, { env });
  if (code !== 0) throw new Error(output);
  return output;
}

describe("Tray", () => {
  const APP = `const icon = { data: new Uint8Array(22 * 22).fill(0x5a), width: 22, height: 22, channels: 1 };
export default function App() {
  const menu = [{ label: "Quit", onSelect: E.useStop() }];
  return <>
    <E.Tray icon={icon} toolTip="2 new" menu={menu} onClick={() => console.log("clicked")} />
    <E.Window title="Main" onClose={() => console.log("closed")} />
  </>;
}`;

  async function closeWindow() {
    display.close(await display.window("^Main$"));
    await isGone("^Main$");
  }

  async function startTrayer() {
    const place = "--edge top --align left --widthtype pixel --width 40 --height 40";
    const tray = new Process(["trayer", ...place.split(" ")], { env });
    await display.window("^panel$");
    return tray;
  }

  /** The icon is an X window of the app's inside the tray's. */
  async function clickIcon(button: number) {
    const icon = await ownWindow(/Position: \d,\d .*Geometry: \d\dx\d\d$/s);
    await display.xdotool("mousemove", "--window", icon, 8, 8, "click", button);
  }

  test("in an X11 tray keeps the app running, brings its window back, and has a menu", async () => {
    await startTrayer();
    const app = start(APP);
    await closeWindow();
    await clickIcon(1);
    await closeWindow();
    await clickIcon(3);
    await until(async () => (await ownWindows()).length === 2);
    await display.xdotool("key", "Down", "Return");
    expect([await app.exited, app.output]).toEqual([0, "closed\nclicked\nclosed\n"]);
  });

  test("in a tray on D-Bus has its picture, its tool tip, its click and its menu", async () => {
    const WATCHER = "org.kde.StatusNotifierWatcher";
    const get = (name: string, path: string, owner: string, property: string) =>
      call(name, path, "org.freedesktop.DBus.Properties.Get", `string:${owner}`, `string:${property}`);
    const watcher = (property: string) => get(WATCHER, "/StatusNotifierWatcher", WATCHER, property);
    new Process(["/usr/libexec/ayatana-indicator-application/ayatana-indicator-application-service"], { env });
    await until(() => watcher("IsStatusNotifierHostRegistered"));
    const app = start(APP);
    const [, item] = await until(async () => /string "([^/"]+)/.exec(await watcher("RegisteredStatusNotifierItems")));
    const own = (property: string) => get(item, "/StatusNotifierItem", "org.kde.StatusNotifierItem", property);
    expect(await own("ToolTip")).toContain('"2 new"');
    expect(await own("IconPixmap")).toContain("ff 5a 5a 5a");
    await closeWindow();
    await call(item, "/StatusNotifierItem", "org.kde.StatusNotifierItem.Activate", "int32:0", "int32:0");
    await display.window("^Main$");
    const layout = await call(
      item,
      "/MenuBar",
      "com.canonical.dbusmenu.GetLayout",
      "int32:0",
      "int32:1",
      "array:string:",
    );
    const [, id] = [...layout.slice(0, layout.indexOf('"Quit"')).matchAll(/int32 (\d+)/g)].at(-1);
    const click = [`int32:${id}`, "string:clicked", "variant:int32:0", "uint32:0"];
    // The app may be gone before it has answered.
    await call(item, "/MenuBar", "com.canonical.dbusmenu.Event", ...click).catch(() => {});
    expect([await app.exited, app.output]).toEqual([0, "closed\nclicked\n"]);
  });

  test("with no tray lets the app stop with its window", async () => {
    const app = start(APP);
    await closeWindow();
    expect([await app.exited, app.output]).toEqual([0, "closed\n"]);
  });

  test("finds a tray that starts late, and shows a window when that tray has gone", async () => {
    const app = start(APP);
    await display.window("^Main$");
    const tray = await startTrayer();
    await clickIcon(1);
    await app.waitFor("clicked");
    await closeWindow();
    await tray.stop("SIGKILL");
    display.close(await display.window("^app$"));
    expect(await app.exited).toBe(0);
  });
});

describe("notify", () => {
  const APP = `export default function App() {
  E.useAsync(async () => {
    await E.notify({ title: "<i>Due</i>", body: "<b>a</b> & <a href='b'>c", onClick: () => console.log("clicked") });
    console.log("shown");
  }, []);
  return <E.Tray />;
}`;

  test.each([
    ["full", "&lt;b&gt;a&lt;/b&gt; &amp; &lt;a href='b'&gt;c"],
    ["no", "<b>a</b> & <a href='b'>c"],
  ])("gives a daemon whose markup is %p plain text, and hears of the click", async (markup, body) => {
    const config = createProject({
      dunstrc: `[global]\nmarkup = ${markup}\nmouse_left_click = do_action\ntimeout = 0\n`,
    });
    const daemon = new Process(["dunst", "-config", config.path("dunstrc"), "-print"], { env });
    const NAME = "org.freedesktop.Notifications";
    await until(() => call(NAME, "/org/freedesktop/Notifications", `${NAME}.GetCapabilities`));
    const app = start(APP);
    await app.waitFor("shown");
    await display.xdotool("mousemove", "--window", await display.window("^Dunst$"), 30, 20, "click", 1);
    await app.waitFor("clicked");
    await daemon.stop();
    expect(daemon.stdout).toContain(`summary: '<i>Due</i>'\n\tbody: '${body}'`);
    expect([await app.stop(), app.output]).toEqual([0, "shown\nclicked\n"]);
  });

  test.each([{}, { DBUS_SESSION_BUS_ADDRESS: "disabled:" }])("with no daemon shows a toast, with %j", async (more) => {
    const app = start(APP.replace("<E.Tray />", "null"), more);
    await app.waitFor("shown");
    const toast = await ownWindow(/./);
    const [, width, height] = /(\d+)x(\d+)/.exec(await display.xdotool("getwindowgeometry", toast));
    await display.xdotool("mousemove", "--window", toast, width - 60, height >> 1, "click", 1);
    await app.waitFor("clicked");
    expect([await app.stop(), app.output]).toEqual([0, "shown\nclicked\n"]);
  });
});

describe("clipboard", () => {
  const inEffect = (code: string) => `export default function App() {
  const stop = E.useStop();
  E.useEffect(() => { ${code}; stop(); }, []);
  return <E.Label />;
}`;
  const paste = (target: string) =>
    Bun.spawn(["xclip", "-selection", "clipboard", "-target", target, "-out"], {
      env: { ...process.env, ...env },
      stderr: "ignore",
    }).stdout.bytes();

  test("reads what xclip holds, and what it writes outlives the app", async () => {
    const project = createProject({ text: "crème 🍮" });
    new Process(["xclip", "-selection", "clipboard", "-quiet", project.path("text")], { env });
    await until(async () => (await paste("UTF8_STRING")).length > 0);
    const app = start(inEffect('E.clipboard.writeText(E.clipboard.readText().repeat(100_000) + "!")'));
    expect([await app.exited, app.output]).toEqual([0, ""]);
    await until(async () => Buffer.from(await paste("UTF8_STRING")).toString() === `${"crème 🍮".repeat(100_000)}!`);
  });

  test("a picture outlives the app too, and the next run reads it", async () => {
    const first = start(
      inEffect("E.clipboard.writeImage({ data: new Uint8Array([9, 8, 7]), width: 1, height: 1, channels: 3 })"),
    );
    expect([await first.exited, first.output]).toEqual([0, ""]);
    const pasted = await until(async () => PNG.sync.read(Buffer.from(await paste("image/png"))));
    const second = start(inEffect('console.log(E.clipboard.readImage().toString("base64"))'));
    await second.exited;
    const read = PNG.sync.read(Buffer.from(second.stdout, "base64"));
    expect([...pasted.data, ...read.data]).toEqual([9, 8, 7, 255, 9, 8, 7, 255]);
  });
});

describe("a drag by the real pointer", () => {
  const app = (title: string, effect: string) => `export default function App() {
  const log = (event) => console.log(event.type, event.effect, JSON.stringify([event.text, event.files, event.data]));
  return (
    <E.Window title="${title}" sizeOpen={[200, 200]}>
      <E.Label text="Card" style={{ height: 100 }} draggable={{ text: "crème", files: ["/tmp/a b.txt"], data: 7 }} onDragEnd={log} />
      <E.Label
        style={{ height: 100 }}
        onDragEnter={(event) => { event.effect = "${effect}"; setTimeout(() => console.log("entered")); }}
        onDrop={log}
      />
    </E.Window>
  );
}`;

  async function dragFromTo(from: string, to: string, target: Process) {
    const move = (window: string, x: number, y: number) => display.xdotool("mousemove", "--window", window, x, y);
    await move(from, 50, 30);
    await display.xdotool("mousedown", 1);
    await move(from, 50, 60);
    // A hand never rests, and the desktop's drag learns where it is only from a move.
    let step = 0;
    await until(() => move(to, 100 + (step++ % 9), 150).then(() => target.stdout.includes("entered")));
    await move(to, 120, 150);
    await display.xdotool("mouseup", 1);
  }

  test("within the app brings its data, and timers run meanwhile", async () => {
    const only = start(app("Only", "move"));
    const window = await display.window("^Only$");
    await dragFromTo(window, window, only);
    await only.waitFor("dragEnd");
    expect([await only.stop(), only.output]).toEqual([
      0,
      'entered\ndrop move ["crème",["/tmp/a b.txt"],7]\ndragEnd move [null,null,null]\n',
    ]);
  });

  test.each(["copy", "move"])("into another process brings its text and files, as a %s", async (effect) => {
    const [source, target] = [start(app("Source", "copy")), start(app("Target", effect))];
    const [from, to] = [await display.window("^Source$"), await display.window("^Target$")];
    await display.xdotool("windowmove", "--sync", to, 900, 20);
    await dragFromTo(from, to, target);
    await Promise.all([source.waitFor("dragEnd"), target.waitFor("drop")]);
    expect([await source.stop(), source.output, target.output]).toEqual([
      0,
      `dragEnd ${effect} [null,null,null]\n`,
      `entered\ndrop ${effect} ["crème",["/tmp/a b.txt"],null]\n`,
    ]);
  });
});

test("openExternal gives the opener one argument with no shell between, and reports its failure", async () => {
  const project = createProject({
    "bin/xdg-open": `#!/bin/sh\nprintf '%s|%s|%s\\n' "$#" "$1" "$SECRET" >> report\ncase "$1" in none:*) exit 3;; esac`,
    "-a; touch hit": "",
    ".env": "SECRET=1",
  });
  chmodSync(project.path("bin/xdg-open"), 0o755);
  const app = start(
    `export default function App() {
  const stop = E.useStop();
  E.useAsync(async () => {
    for (const target of ["notes:$(touch hit); touch hit", "-a; touch hit", "none:a"])
      await E.openExternal(target).catch((error) => console.log(error.message));
    stop();
  }, []);
  return <E.Label />;
}`,
    { PATH: `${project.path("bin")}:${process.env.PATH}` },
    project,
  );
  expect([await app.exited, app.output]).toEqual([
    0,
    'openExternal cannot open "none:a": the desktop has no program for it.\n',
  ]);
  expect(project.read("report").split("\n")).toEqual([
    "1|notes:$(touch hit); touch hit|",
    `1|file://${project.folder}/-a;%20touch%20hit|`,
    "1|none:a|",
    "",
  ]);
  expect(existsSync(project.path("hit"))).toBe(false);
});
