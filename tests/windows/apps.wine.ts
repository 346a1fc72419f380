// Whole apps under Wine, with input from the X server. `bun run wine` prepares all that these need, and runs them.
import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { NtExecutable } from "resedit";
import { BUN, CHECKOUT, DRIVE_C, PICTURES, Wine, windowsPath } from "../../scripts/windows/wine";
import { checkout, cleanUp, inspectorOf, Process, runCommand, until } from "../support/cli";

setDefaultTimeout(600_000);
afterEach(cleanUp);

const DISPLAY = process.env.WINE_DISPLAY as string;
const WINDOWS_GUI = 2;
const wine = await Wine.open(DISPLAY);
const CLI = ["wine", BUN, windowsPath(`${CHECKOUT}/cli/main.ts`)];

const start = (command: string[], cwd?: string) => new Process(wine.command(command, cwd));

async function output(command: string[], cwd?: string) {
  const { code, stdout, output } = await runCommand(wine.command(command, cwd));
  if (code !== 0) throw new Error(`${command.join(" ")} ended with code ${code}:\n${output}`);
  return stdout;
}

/** What another program for Windows finds on the clipboard. */
const paste = () =>
  output(["wine", BUN, "-e", 'process.stdout.write(require("./core").clipboard.readText()); process.exit()']);

async function xdotool(...args: (string | number)[]) {
  return (await runCommand(["xdotool", ...args.map(String)], { env: { DISPLAY } })).stdout.trim();
}

async function windowTitled(title: string, app: Process) {
  const find = () => xdotool("search", "--onlyvisible", "--name", `^${title}$`);
  const id = await until(find, () => `the window ${title}:\n${app.output}`, 180_000);
  await xdotool("windowactivate", "--sync", id);
  return id;
}

const click = (window: string, x: number, y: number, times = 1) =>
  xdotool("mousemove", "--window", window, x, y, "click", "--repeat", times, "--delay", 30, 1);

async function screenshot(name: string) {
  // The pictures are for people to look at, and nothing says when the X server has the last paint.
  await Bun.sleep(1000);
  mkdirSync(wine.outside(PICTURES), { recursive: true });
  await output([
    "sh",
    "-c",
    `xwd -root -silent | xwdtopnm -quiet | pnmcrop -quiet | pnmtopng > ${PICTURES}/${name}.png`,
  ]);
}

/** Writes a project, and returns its folder in the root. The path has a space and an accent, as many do on Windows. */
function project(name: string, files: Record<string, string | Buffer>) {
  const folder = `${DRIVE_C}/Mes créations/${name}`;
  rmSync(wine.outside(folder), { recursive: true, force: true });
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(wine.outside(join(folder, file))), { recursive: true });
    writeFileSync(wine.outside(join(folder, file)), content);
  }
  return folder;
}

/** Builds on this system, and leaves only the unpacked zip. Returns the executable's path in the root. */
async function buildAndUnzip(folder: string, name: string) {
  const command = [process.execPath, wine.outside(`${CHECKOUT}/cli/main.ts`), "build", "app.tsx"];
  const built = await runCommand([...command, "--target", "windows-x64"], { cwd: wine.outside(folder) });
  console.log(built.output);
  expect([built.code, built.stderr]).toEqual([0, ""]);
  const installed = project(`${name} installed`, { "read me.txt": "" });
  await output(["sh", "-c", 'unzip -q dist/*.zip -d "$0"', installed], folder);
  rmSync(wine.outside(folder), { recursive: true });
  const [program] = new Bun.Glob(`**/${name}.exe`).scanSync(wine.outside(installed));
  return join(installed, program as string);
}

test("the built TodoMVC has its name, icon and no console, takes the mouse and the keys, and ends when it is closed", async () => {
  const manifest = { name: "todos", version: "1.2.3", edifice: { name: "Todos", icon: "icon.png" } };
  const folder = project("todos", {
    "app.tsx": readFileSync(join(checkout, "examples/todomvc.tsx")),
    "icon.png": await new Bun.Image(join(checkout, "docs/images/example-todomvc.png")).resize(256, 256).png().buffer(),
    "package.json": JSON.stringify(manifest),
  });
  const program = await buildAndUnzip(folder, "todos");

  const executable = NtExecutable.from(readFileSync(wine.outside(program)));
  expect(executable.newHeader.optionalHeader.subsystem).toBe(WINDOWS_GUI);
  const section = executable.getSectionByEntry(2);
  expect(Buffer.from(section?.data as ArrayBuffer).includes("Todos", 0, "utf16le")).toBe(true);

  const app = start(["wine", program], "/");
  const window = await windowTitled("Todos", app);
  for (const todo of ["Buy milk", "Walk the dog", "Write to Zoe"]) {
    await xdotool("type", "--delay", 40, todo);
    await xdotool("key", "Return");
  }
  // The second todo is ticked, the first is opened for editing, and its text is copied.
  await click(window, 50, 182);
  await until(async () => {
    await click(window, 110, 137, 2);
    await xdotool("key", "ctrl+a", "ctrl+c");
    return (await paste()) === "Buy milk";
  });
  await screenshot("todomvc");
  await xdotool("key", "alt+F4");
  expect([await app.exited, app.stdout]).toEqual([0, ""]);

  // With no console, a program that cannot start says why in a box.
  rmSync(wine.outside(join(dirname(program), "lib/Qt6Gui.dll")));
  const broken = start(["sh", "-c", 'exec wine "$0" >/dev/null 2>&1', program], "/");
  await windowTitled("Todos", broken);
  await screenshot("cannot-start");
  await xdotool("key", "Return");
  expect(await broken.exited).toBe(1);
});

test("a built app finds its pictures, talks to a subprocess, and leaves its settings and what it copied", async () => {
  const folder = project("parts", {
    "package.json": '{ "name": "parts" }',
    "pictures/dot.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="9"><circle r="3"/></svg>',
    "work/double.ts":
      "export default async (_, progress, inbox) => { const next = inbox.receive(); progress(1); return 2 * await next; };",
    "app.tsx": `import * as E from "edifice";
export default function App() {
  const [runs, setRuns] = E.usePersistentState("runs", 0);
  const stop = E.useStop();
  const onLoad = async ({ width, height }) => {
    const work = E.runSubprocess(new URL("./work/double.ts", import.meta.url), null, { onProgress: () => work.send(21) });
    console.log(width, height, await work, runs);
    setRuns(runs + 1);
    E.clipboard.writeText("Run " + runs);
    setTimeout(stop);
  };
  return <E.Window><E.Image src={new URL("./pictures/dot.svg", import.meta.url)} onLoad={onLoad} /></E.Window>;
}`,
  });
  const settings = wine.outside(`${DRIVE_C}/users/root/AppData/Roaming/parts`);
  rmSync(settings, { recursive: true, force: true });
  const program = await buildAndUnzip(folder, "parts");
  // Wine's desktop, which has the clipboard, lasts only as long as some program uses it.
  await start([
    "wine",
    BUN,
    "-e",
    'require("./core").clipboard.readText(); console.log("up"); await Bun.sleep(1e6)',
  ]).waitFor("up");
  expect(await output(["wine", program], "/")).toBe("7 9 42 0\n");
  expect(await output(["wine", program], "/")).toBe("7 9 42 1\n");
  expect(readFileSync(join(settings, "edifice-settings.json"), "utf8")).toContain("runs");
  await until(async () => (await paste()) === "Run 1");
});

test("edifice dev reloads a save, keeps the state, reports a fault, and serves the inspector and an agent", async () => {
  const folder = project("counter", {
    "parts/caption.ts": 'export const caption = "Before";',
    "app.tsx": `import { Button, Window, useState } from "edifice";
import { caption } from "./parts/caption";
export default function App() {
  const [count, setCount] = useState(0);
  return <Window title="Counter" sizeOpen={[420, 240]}><Button title={caption + " " + count} style={{ flex: 1 }} onClick={() => setCount(count + 1)} /></Window>;
}`,
  });
  // Saved by a program for Windows, by renaming, as editors do.
  const save = (text: string) => {
    const file = JSON.stringify(windowsPath(`${folder}/parts/caption.ts`));
    return output(
      [
        "wine",
        BUN,
        "-e",
        `await Bun.write(${file} + ".new", ${JSON.stringify(text)}); fs.renameSync(${file} + ".new", ${file});`,
      ],
      "/",
    );
  };
  const dev = start([...CLI, "dev", "app.tsx", "--port", "0"], folder);
  const window = await windowTitled("Counter", dev);
  const inspector = await inspectorOf(dev);
  await inspector.find("Before 0");
  await click(window, 210, 120);
  await inspector.find("Before 1");

  await save('export const caption = "After";');
  await inspector.find("After 1");
  await inspector.click("After 1");
  await inspector.find("After 2");
  await screenshot("dev");
  await save("export const caption = ;");
  await dev.waitFor("parts\\caption.ts:1:");
  await screenshot("dev-error");
  await save('export const caption = "Mended";');
  await inspector.find("Mended 2");

  expect(await (await fetch(inspector.url)).text()).toContain("<script");
  writeFileSync(wine.outside(`${PICTURES}/inspector-screenshot.png`), await inspector.screenshot());

  const [command = "", ...args] = wine.command([...CLI, "mcp"], folder);
  const agent = new Client({ name: "test", version: "1" });
  await agent.connect(new StdioClientTransport({ command, args, stderr: "ignore" }));
  try {
    await agent.callTool({ name: "click", arguments: { target: { text: "Mended 2" } } });
    await inspector.find("Mended 3");
  } finally {
    await agent.close();
  }
  await xdotool("windowactivate", "--sync", window, "key", "alt+F4");
  expect(await dev.exited).toBe(0);
});

test("at idle Qt is not woken, and its timers and the mouse still wake it while Bun sleeps", async () => {
  const folder = project("idle", {
    "app.tsx": `import * as E from "edifice";
import { native } from "${windowsPath(CHECKOUT)}/core/qt/addon/index.ts";
export default function App() {
  const timed = E.useRef(null);
  const stop = E.useStop();
  E.useAsync(async () => {
    for (let quiet = 0; quiet < 3; ) {
      const before = native.pumpCount();
      await Bun.sleep(500);
      quiet = native.pumpCount() === before ? quiet + 1 : 0;
    }
    console.log("idle");
  });
  return <E.Window title="Idle" sizeOpen={[200, 200]}>
    <E.Button title="Mouse" style={{ minHeight: 150 }} onClick={() => { console.log("mouse"); timed.current.animateClick(); }} />
    <E.Button ref={timed} title="Timer" onClick={() => { console.log("timer"); stop(); }} />
  </E.Window>;
}`,
  });
  // While the pointer is over a window, Wine sends that window a few messages a second.
  await xdotool("mousemove", 0, 0);
  const app = start([...CLI, "run", "app.tsx"], folder);
  const window = await windowTitled("Idle", app);
  await app.waitFor("idle");
  await click(window, 100, 60);
  expect([await app.exited, app.stdout]).toEqual([0, "idle\nmouse\ntimer\n"]);
});

test("edifice run starts from its cached code, which shares its state with what loads later", async () => {
  const folder = project("cached", {
    "app.tsx": `import { Table, Window, useEffect, useRef, useStop } from "edifice";
import { QDial } from "edifice/qt";
export default function App() {
  const [stop, window] = [useStop(), useRef(null)];
  useEffect(() => {
    const bundles = Object.keys(require.cache).flatMap((file) => /(\\w+)\\.cjs$/.exec(file)?.[1] ?? []);
    console.log(window.current.windowTitle(), new QDial().value(), bundles.sort().join());
    stop();
  }, []);
  return <Window ref={window} title="Cached"><Table columns={[{ key: "id" }]} rows={[{ id: 1 }]} /></Window>;
}`,
  });
  expect(await output([...CLI, "run", "app.tsx"], folder)).toBe("Cached 0 nodegui,preload,start\n");
});

test("edifice doctor finds nothing wrong", async () => {
  expect(await output([...CLI, "doctor"])).toContain("Edifice can run here.");
});
