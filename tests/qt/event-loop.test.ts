// Apps that start themselves with createApp, under plain `bun app.tsx`. The command line is in tests/cli.
import { afterAll, afterEach, beforeAll, describe, expect, setDefaultTimeout, test } from "bun:test";
import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CLI_TIMEOUT, checkout, cleanUp, createProject, Process, type ProcessOptions } from "../support/cli";
import { type Display, startXvfb } from "../support/xvfb";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(cleanUp);

const ADDON = `const { native } = await import(${JSON.stringify(join(checkout, "core/qt/addon/index.ts"))});`;

function start(source: string, env?: ProcessOptions["env"]) {
  const project = createProject({
    "app.tsx": `import * as E from "edifice";\n${source}`,
    "tsconfig.json": '{ "compilerOptions": { "jsx": "react-jsx", "jsxImportSource": "edifice" } }',
  });
  mkdirSync(project.path("node_modules"));
  symlinkSync(checkout, project.path("node_modules/edifice"));
  return new Process([process.execPath, "app.tsx"], { cwd: project.folder, env });
}

/** `then` runs once the window has been up for a while, with `app`, `stop`, and the `window` and `button` refs. */
const appThat = (then: string) => `function App() {
  const [window, button, stop] = [E.useRef(null), E.useRef(null), E.useStop()];
  E.useAsync(async (signal) => {
    await E.sleep(50);
    console.log("up");
    ${then};
    await E.sleep(Infinity, signal).catch(() => Bun.sleep(20));
    console.log("task ended");
  });
  E.useEffectFinal(() => console.log("cleaned up"));
  return <E.Window ref={window} title="Plain"><E.Button ref={button} onClick={() => process.exit(7)} /></E.Window>;
}
const app = E.createApp(<App />);
await app.start();
console.log("stopped");`;
const WOUND_DOWN = "up\ncleaned up\ntask ended\nstopped\n";

let display: Display;
beforeAll(async () => {
  display = await startXvfb();
});
afterAll(() => display.stop());

describe.each(["offscreen", "xcb"])("on %s", (platform) => {
  const env = () => (platform === "xcb" ? display.env : {});

  test("with no input, timers, promises, fetch, sockets and Qt's own timers are served, and reach the window", async () => {
    using server = Bun.serve({
      hostname: "127.0.0.1",
      port: 0,
      fetch: (request, server) => (server.upgrade(request) ? undefined : new Response("fetch")),
      websocket: { open: (socket) => void setTimeout(() => socket.send("WebSocket"), 100), message() {} },
    });
    using tcp = Bun.listen({ hostname: "127.0.0.1", port: 0, socket: { open: (s) => void s.end("TCP"), data() {} } });
    const app = start(
      `import { QPushButton } from "edifice/qt";
const sources = [
  (done) => setTimeout(done, 100, "timer"),
  (done) => Bun.file(import.meta.path).text().then(() => done("file")),
  (done) => fetch("${server.url}").then((response) => response.text()).then(done),
  (done) => { new WebSocket("ws://${server.url.host}").onmessage = ({ data, target }) => { target.close(); done(data); }; },
  (done) => Bun.connect({ hostname: "127.0.0.1", port: ${tcp.port}, socket: { data: (_, data) => done(String(data)) } }),
  (done) => { button.addEventListener("clicked", () => done("Qt's timer")); button.animateClick(); },
];
let button;
function App() {
  const [heard, setHeard] = E.useState([]);
  const stop = E.useStop();
  // Each source is asked only once Qt has painted the last answer, and has nothing more to do.
  const draw = E.useMemo(() => {
    let painted = false;
    return () => {
      if (!painted) setTimeout(next, 50);
      painted = true;
    };
    function next() {
      if (heard.length < sources.length) return sources[heard.length]((name) => setHeard([...heard, name]));
      console.log(heard.join());
      stop();
    }
  }, [heard]);
  return <E.Window><E.Canvas draw={draw} /><E.CustomWidget create={() => (button = new QPushButton())} /></E.Window>;
}
await E.createApp(<App />).start();`,
      env(),
    );
    expect([await app.exited, app.output]).toEqual([0, "timer,file,fetch,WebSocket,TCP,Qt's timer\n"]);
  });

  test("at idle Qt is not woken, however busy Bun is", async () => {
    const app = start(
      `void E.createApp(<E.Window><E.Button title="Idle" /></E.Window>).start();
${ADDON}
setInterval(() => {}, 1);
let last;
setInterval(() => { console.log("pumps", String(native.pumpCount() - last)); last = native.pumpCount(); }, 300);`,
      env(),
    );
    await app.waitFor(/(pumps 0\n){3}/);
    expect(app.stderr).toBe("");
  });

  test.each(["stop()", "app.stop()", "window.current.close()", 'void E.alert("Open"); stop()'])(
    "after %s, it cleans up, waits for its tasks, and exits 0 by itself",
    async (way) => {
      const app = start(appThat(way), env());
      expect([await app.exited, app.output]).toEqual([0, WOUND_DOWN]);
    },
  );

  test.each(["SIGINT", "SIGTERM"] as const)("so it does on %s", async (signal) => {
    const app = start(appThat(""), env());
    await app.waitFor("up");
    expect([await app.stop(signal), app.output]).toEqual([0, WOUND_DOWN]);
  });

  test.each([
    ["a task", "process.exit(7)"],
    ["a handler", "button.current.click()"],
  ])("process.exit in %s gives its code, and no abort", async (_where, way) => {
    const app = start(appThat(way), env());
    expect([await app.exited, app.output]).toEqual([7, "up\n"]);
  });

  test("a program that ends with widgets and other Qt objects alive exits 0", async () => {
    const app = start(
      `import { QAction, QLabel } from "edifice/qt";
globalThis.action = new QAction();
globalThis.kept = new QLabel();
kept.addEventListener("Hide", () => {});
console.log(E.createApp(<E.ExportList><E.Label text="Kept" /></E.ExportList>).exportWidgets()[0].text());`,
      env(),
    );
    expect([await app.exited, app.output]).toEqual([0, "Kept\n"]);
  });
});

test("the window's close button ends it in the same way", async () => {
  const app = start(appThat(""), display.env);
  await app.waitFor("up");
  display.close(await display.window("^Plain$"));
  expect([await app.exited, app.output]).toEqual([0, WOUND_DOWN]);
});

test("if the display goes, it exits 1 with the cause, and does not abort", async () => {
  const own = await startXvfb();
  const app = start(appThat(""), own.env);
  await app.waitFor("up").finally(own.stop);
  expect([await app.exited, app.stderr]).toEqual([1, expect.stringContaining("X11 connection broke")]);
});

test("without GLib, whose dispatcher tells when Qt has work, it still runs and stops", async () => {
  const app = start(appThat(""), { ...display.env, QT_NO_GLIB: "1" });
  await app.waitFor("up");
  display.close(await display.window("^Plain$"));
  expect([await app.exited, app.output]).toEqual([0, WOUND_DOWN]);
});

test("a task that never ends does not keep it from exiting 0", async () => {
  const app = start(appThat("stop(); await new Promise(() => {})"));
  expect([await app.exited, app.stdout]).toEqual([0, "up\ncleaned up\nstopped\n"]);
});

test("a first render that throws rejects start(), and so exits 1", async () => {
  const app = start('const App = () => { throw new Error("early"); };\nawait E.createApp(<App />).start();');
  expect([await app.exited, app.stderr]).toEqual([1, expect.stringContaining("first render failed: early")]);
});

test("a second app can start after the first has stopped", async () => {
  const app = start(`function App({ name }) {
  const stop = E.useStop();
  return <E.Canvas draw={() => { console.log(name); stop(); }} />;
}
for (const name of ["first", "second"]) await E.createApp(<App name={name} />).start();`);
  expect([await app.exited, [...new Set(app.output.split("\n"))]]).toEqual([0, ["first", "second", ""]]);
});

test("in a locale with a decimal comma, the C library still reads a point once Qt has started", async () => {
  const locales = createProject().folder;
  writeFileSync(
    join(locales, "source"),
    'LC_NUMERIC\ndecimal_point ","\nthousands_sep ""\ngrouping -1\nEND LC_NUMERIC\n',
  );
  // It warns of the categories that are missing, and writes the locale all the same.
  Bun.spawnSync(["localedef", "-c", "-i", join(locales, "source"), join(locales, "comma")]);
  const app = start(
    `import "edifice/qt";
const { atof, setlocale } = require("bun:ffi").dlopen("libc.so.6", {
  atof: { args: ["buffer"], returns: "f64" },
  setlocale: { args: ["i32", "buffer"] },
}).symbols;
const read = () => atof(Buffer.from("1.5\\0"));
const withQt = read();
const LC_NUMERIC = 1;
setlocale(LC_NUMERIC, Buffer.from("\\0"));
console.log(JSON.stringify({ withQt, inLocale: read() }));`,
    { LOCPATH: locales, LC_NUMERIC: "comma", LANG: "C", LC_ALL: undefined },
  );
  expect([await app.exited, app.stdout]).toEqual([0, '{"withQt":1.5,"inLocale":1}\n']);
});

test("importing Edifice and making an app neither compile nor load Qt", async () => {
  const cache = createProject().folder;
  const app = start(
    `E.createApp(<E.Window><E.Label text="Unseen" /></E.Window>);
const maps = require("node:fs").readFileSync("/proc/self/maps", "utf8");
console.log(JSON.stringify([maps.includes("libc."), maps.includes("libQt")]));`,
    // With no PATH, an attempt to compile would fail at once.
    { EDIFICE_CACHE: cache, PATH: "" },
  );
  expect([await app.exited, app.output, readdirSync(cache)]).toEqual([0, "[true,false]\n", []]);
});
