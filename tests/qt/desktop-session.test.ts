// What an app leaves to the other programs on the desktop: its clipboard, and what those that it starts inherit.
import { afterAll, afterEach, beforeAll, describe, expect, setDefaultTimeout, test } from "bun:test";
import { chmodSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { $ } from "bun";
import { CLI_TIMEOUT, checkout, cleanUp, createProject, Process, runCommand, startCli, until } from "../support/cli";
import { type Display, startXvfb } from "../support/xvfb";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(cleanUp);

const tools = mkdtempSync(join(tmpdir(), "edifice-tools-"));
let display: Display;
beforeAll(async () => {
  display = await startXvfb();
  await $`cc ${join(checkout, "tests/support/clipboard-manager.c")} -o ${join(tools, "manager")} -lX11`;
});
afterAll(async () => {
  rmSync(tools, { recursive: true });
  await display.stop();
});

async function startManager(...args: string[]) {
  const manager = new Process([join(tools, "manager"), ...args], { env: display.env });
  await manager.waitFor("ready");
  return manager;
}

describe("copied text", () => {
  const APP = `import * as E from "edifice";
export default function App() {
  const stop = E.useStop();
  const ends = { F1: stop, F2: () => process.exit(7), F3: () => setTimeout(() => process.exit(7)), F4: () => console.log("heard") };
  return <E.Window title="Copies"><E.TextInputMultiline focusOpen text="crème brûlée" onKeyDown={({ key }) => ends[key]?.()} /></E.Window>;
}`;

  async function startAndPress(...keys: string[]) {
    const app = startCli(["run", "app.tsx"], { cwd: createProject({ "app.tsx": APP }).folder, env: display.env });
    const window = await display.window("^Copies$");
    await display.xdotool("windowfocus", "--sync", window, "key", ...keys, "F4");
    await app.waitFor("heard");
    return Object.assign(app, { window });
  }

  test.each([
    ["the last window is closed", (app) => display.close(app.window), 0],
    ["stop() is called", () => display.xdotool("key", "F1"), 0],
    ["SIGTERM comes", (app) => app.stop("SIGTERM"), 0],
    ["a handler calls process.exit", () => display.xdotool("key", "F2"), 7],
    ["a timer calls process.exit", () => display.xdotool("key", "F3"), 7],
  ])("goes to the clipboard manager when %s", async (_how, end, code) => {
    const manager = await startManager();
    const app = await startAndPress("ctrl+a", "ctrl+c");
    await end(app);
    expect([await app.exited, app.stderr]).toEqual([code, ""]);
    await manager.stop();
    expect(manager.stdout).toBe("ready\nasked\nsaved: crème brûlée\n");
  });

  test("is not offered by an app that has copied nothing", async () => {
    const manager = await startManager();
    expect(await (await startAndPress("ctrl+a")).stop()).toBe(0);
    await manager.stop();
    expect(manager.stdout).toBe("ready\n");
  });

  test.each(["missing", "stuck"])("does not keep the app from exiting if the manager is %s", async (state) => {
    const manager = state === "stuck" ? await startManager("stuck") : undefined;
    const app = await startAndPress("ctrl+a", "ctrl+c");
    expect([await app.stop(), app.stderr]).toEqual([0, ""]);
    await manager?.waitFor("asked");
  });
});

describe("a paste", () => {
  const EDITORS = {
    TextInputMultiline: "<E.TextInputMultiline {...props} />",
    "editable Label": '<E.Label editable text="words" {...props} />',
    QPlainTextEdit: "<E.CustomWidget create={() => new QPlainTextEdit()} {...props} />",
  };

  async function startEditor(editor: string) {
    const project = createProject({
      "app.tsx": `import * as E from "edifice";
import { QPlainTextEdit } from "edifice/qt";
export default function App() {
  const ref = E.useRef(null);
  const onKeyDown = ({ key }) => (key === "F1" ? ref.current.paste() : key === "F4" && console.log("heard"));
  const props = { ref, onKeyDown, focusOpen: true, style: { width: 200, height: 100 } };
  return <E.Window title="Pastes">${editor}</E.Window>;
}`,
    });
    const app = startCli(["run", "app.tsx"], { cwd: project.folder, env: display.env });
    const window = await display.window("^Pastes$");
    await display.xdotool("windowfocus", "--sync", window, "mousemove", "--window", window, 20, 50);
    return app;
  }

  test.each(Object.keys(EDITORS))("of nothing does not crash a %s", async (name) => {
    const app = await startEditor(EDITORS[name]);
    const byRef = name === "TextInputMultiline" ? ["F1"] : [];
    await display.xdotool("click", 2, "key", "ctrl+v", "shift+Insert", "ctrl+shift+Insert", ...byRef, "F4");
    await app.waitFor("heard");
    expect([await app.stop(), app.stderr]).toEqual([0, ""]);
  });

  test("from a program that does not answer waits only once, and a signal then stops the app", async () => {
    const owner = await startManager("owner");
    const app = await startEditor("<E.TextInput {...props} />");
    await display.xdotool("key", "ctrl+v");
    await owner.waitFor("asked");
    expect([await app.stop("SIGTERM"), app.stderr, owner.stdout]).toEqual([0, "", "ready\nasked\n"]);
  });
});

describe("the program that a link opens", () => {
  // The shell is replaced at once, so that what it sets for itself is not taken for something inherited.
  const OPENER = `#!/bin/sh
exec sh -c '{ grep -E "^Sig(Blk|Ign)" /proc/self/status; ls /proc/self/fd; env | grep -vE "^(_|SHLVL|PWD|OLDPWD)=" | sort; } > partial; mv partial report'`;
  const APP = `import { openSync } from "node:fs";
import * as E from "edifice";
openSync(import.meta.path, "r");
Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: () => new Response() }).unref();
export default function App() {
  return <E.Window title="Links"><E.Label textFormat="markdown" linkOpen text="[a long enough link](edifice:place)" /></E.Window>;
}`;

  test.each([{}, { QT_XCB_GL_INTEGRATION: "none" }])(
    "inherits what the app was given and no more, with %j",
    async (given) => {
      const project = createProject({ "app.tsx": APP, "bin/xdg-open": OPENER, ".env": "SECRET=1" });
      chmodSync(project.path("bin/xdg-open"), 0o755);
      const env = {
        ...display.env,
        QT_XCB_GL_INTEGRATION: undefined,
        ...given,
        PATH: `${project.path("bin")}:${process.env.PATH}`,
      };
      await runCommand([project.path("bin/xdg-open")], { cwd: project.folder, env });
      const direct = project.read("report");
      rmSync(project.path("report"));

      const app = startCli(["run", "app.tsx"], { cwd: project.folder, env });
      await display.xdotool("mousemove", "--window", await display.window("^Links$"), 20, 8, "click", 1);
      expect(await until(() => project.read("report"))).toBe(direct);
      expect(await Bun.file(`/proc/${app.pid}/maps`).text()).not.toContain("xcbglintegrations");
    },
  );
});
