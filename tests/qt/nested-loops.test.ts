// A nested loop stops Bun's own, so each of these runs in a process that the test can outlive.
import { afterAll, afterEach, beforeAll, describe, expect, setDefaultTimeout, test } from "bun:test";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { cacheFolder } from "../../core/qt/addon/cache";
import { CLI_TIMEOUT, checkout, cleanUp, createProject, startCli, until } from "../support/cli";
import { type Display, startXvfb } from "../support/xvfb";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(cleanUp);

let display: Display;
beforeAll(async () => {
  display = await startXvfb();
});
afterAll(() => display.stop());

/** `work` runs once the window is up. It can use `stop`, and `box()` to make a message box with two buttons. */
function start(work: string, env?: Record<string, string>) {
  const project = createProject({
    "files/old.txt": "",
    "app.tsx": `import * as E from "edifice";
import * as Q from "edifice/qt";
function box() {
  const box = new Q.QMessageBox();
  box.setWindowTitle("Question");
  box.buttons = ["Erase", "Burn"].map((text) => { const button = new Q.QPushButton(); button.setText(text); return button; });
  for (const button of box.buttons) box.addButton(button, Q.ButtonRole.ActionRole);
  return box;
}
function menu() {
  const menu = new Q.QMenu();
  menu.addAction("Erase");
  return menu;
}
export default function App() {
  const stop = E.useStop();
  E.useAsync(async () => { await E.sleep(20); ${work}; });
  E.useEffectFinal(() => console.log("cleaned up"));
  return <E.Window title="Loops"><E.Label text="Loops" /></E.Window>;
}`,
  });
  const flags = env ? [] : ["--headless"];
  // The file dialog keeps its side bar and its columns in the user's settings.
  const own = { XDG_CONFIG_HOME: project.path("config"), HOME: project.path("files"), EDIFICE_CACHE: cacheFolder() };
  return Object.assign(startCli(["run", "app.tsx", ...flags], { cwd: project.folder, env: { ...own, ...env } }), {
    project,
  });
}

describe("headless", () => {
  test("each loop is cancelled with a warning, and the app goes on", async () => {
    const app = start(`
      console.log("box", String(box().exec()));
      menu().exec();
      Q.QApplication.instance().exec();
      const answered = box();
      answered.buttons[1].animateClick();
      console.log("answered", answered.exec() > 0);
      await E.sleep(1);
      stop()`);
    expect([await app.exited, app.stdout]).toEqual([0, "box -1\nanswered true\ncleaned up\n"]);
    expect(app.stderr.match(/(?<=cancelled [NQ])\w+/g)).toEqual(["MessageBox", "Menu", "EventLoop"]);
  });

  test("short loops in a row are left to end by themselves", async () => {
    const app = start(`
      const answered = box();
      for (let i = 0; i < 14; i++) { answered.buttons[1].animateClick(); answered.exec(); }
      stop()`);
    expect([await app.exited, app.output]).toEqual([0, "cleaned up\n"]);
  });

  test("an alert that is open is not the one that is cancelled", async () => {
    const app = start(`
      let state = "open";
      void E.alert("Waiting").then(() => { state = "closed"; });
      Q.QApplication.instance().exec();
      await E.sleep(20);
      console.log(state);
      stop()`);
    expect([await app.exited, app.stdout]).toEqual([0, "open\ncleaned up\n"]);
  });
});

describe("on a display", () => {
  /** Qt's timer fires only once the loop runs. */
  const announce = `const clock = new Q.QPushButton(); clock.addEventListener("clicked", () => console.log("in loop")); clock.animateClick()`;

  test.each([
    ["SIGTERM", "box().exec()", {}],
    ["SIGINT", "menu().exec()", {}],
    ["SIGTERM", "Q.QApplication.instance().exec()", {}],
    ["SIGINT", "box().exec()", { QT_NO_GLIB: "1" }],
  ] as const)("%s during %s stops the app in the usual way, with %j", async (signal, loop, env) => {
    const app = start(`${announce}; ${loop}`, { ...display.env, ...env });
    await app.waitFor("in loop");
    expect([await app.stop(signal), app.output]).toEqual([0, "in loop\ncleaned up\n"]);
  });

  test("a signal ends an app that answers each cancelled loop with another", async () => {
    const app = start(`${announce}; while (true) box().exec()`, display.env);
    await app.waitFor("in loop");
    expect(await app.stop("SIGTERM")).toBe(143);
  });

  test("a signal ends a loop of GLib's, such as GTK's dialogs run", async () => {
    const app = start(
      `const { symbols: glib } = require("bun:ffi").dlopen("libglib-2.0.so.0", {
        g_main_loop_new: { args: ["ptr", "bool"], returns: "ptr" },
        g_main_loop_run: { args: ["ptr"] },
      });
      ${announce};
      glib.g_main_loop_run(glib.g_main_loop_new(null, false))`,
      display.env,
    );
    await app.waitFor("in loop");
    expect(await app.stop("SIGINT")).toBe(130);
  });

  test("a loop waits for the user, and signals work as before once it has ended", async () => {
    const app = start(`console.log("answer", box().exec() > 0)`, display.env);
    const window = await display.window("^Question$");
    // Longer than a loop that no user can reach is given.
    await Bun.sleep(1300);
    await display.xdotool("windowfocus", "--sync", window, "key", "Tab", "space");
    await app.waitFor("answer");
    expect([await app.stop("SIGTERM"), app.output]).toEqual([0, "answer true\ncleaned up\n"]);
  });

  test("a loop is cancelled once the last window has been closed", async () => {
    const app = start(`${announce}; Q.QApplication.instance().exec()`, display.env);
    await app.waitFor("in loop");
    display.close(await display.window("^Loops$"));
    expect([await app.exited, app.stdout]).toEqual([0, "in loop\ncleaned up\n"]);
  });

  test("timers run under the file dialog's menus, and the mouse can use them", async () => {
    const app = start(
      `const { native } = await import(${JSON.stringify(join(checkout, "core/qt/addon/index.ts"))});
      const partsOf = (id) => !native.get(id, "visible") ? [] :
        [native.accessible(id), ...native.accessibleItems(id), ...native.childWidgets(id).flatMap(partsOf)];
      void E.openFileDialog({ title: "Pick", path: "files" });
      // Prints where the things in the topmost window are on the screen.
      setInterval(() => {
        const window = native.activeWindow();
        if (!window) return;
        const { x, y } = native.get(window, "geometry");
        const places = partsOf(window).filter(({ rect }) => rect.width > 0).map(({ name, rect }) => [name, [x + rect.x + 12, y + rect.y + (rect.height >> 1)]]);
        console.log(JSON.stringify(Object.fromEntries(places)));
      }, 30)`,
      { ...display.env, QT_QPA_PLATFORMTHEME: "none" },
    );
    const shown = () => JSON.parse(app.stdout.split("\n").at(-2));
    const click = async (name: string, button = 1) => {
      const describe = () => `${name} in ${app.output.slice(-500)}`;
      const [x, y] = await until(() => shown()[name], describe);
      await display.xdotool("mousemove", x, y, "click", button);
      return [x, y];
    };
    // The header of the columns is just above the only file.
    const [x, y] = await click("old.txt", 3);
    await click("Delete");
    await click("Yes");
    await until(() => !existsSync(app.project.path("files/old.txt")) && !shown().Yes);
    await click("files", 3);
    await click("Remove");
    await until(() => !shown().files);
    await display.xdotool("mousemove", x, y - 20, "click", 3);
    await click("Show Size");
    await until(() => !shown()["Show Size"]);
    expect([await app.stop("SIGTERM"), app.stderr]).toEqual([0, ""]);
  });
});
