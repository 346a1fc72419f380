import { Database } from "bun:sqlite";
import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import { chmodSync, existsSync, lstatSync, readFileSync, renameSync, statSync, symlinkSync, watch } from "node:fs";
import { cacheFolder } from "../../core/qt/addon/cache";
import { CLI_TIMEOUT, checkout, cleanUp, createProject, Process, runCommand, startDev, until } from "../support/cli";
import { FILE, fileWith, notesApp } from "./support";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(cleanUp);

/** Root may write anywhere, unless it gives up that power. */
const WITHOUT_POWERS =
  process.getuid() === 0 ? ["setpriv", "--inh-caps=-all", "--bounding-set=-dac_override,-dac_read_search"] : [];

const reports = ({ stderr }: Process) => stderr.match(/SettingsError: .*/g) ?? [];

test("every clean way to exit keeps the change that came just before it", async () => {
  const notes = notesApp();
  let before = "unset";
  for (const [value, exit] of Object.entries({
    stop: "stop()",
    exit: "process.exit()",
    signal: 'process.kill(process.pid, "SIGTERM")',
  })) {
    const app = await notes.start();
    expect(app.shown).toBe(`${before} unset`);
    app.run(`setA("${value}"); ${exit}`);
    expect([await app.exited, app.stderr, notes.saved().values]).toEqual([0, "", { a: value }]);
    before = value;
  }
  expect(statSync(notes.path(FILE)).mode & 0o777).toBe(0o600);
});

test("a kill in the middle of a write loses no value that was saved, and leaves no lock behind", async () => {
  const notes = notesApp(fileWith({ a: 0, b: "x".repeat(4e6) }));
  for (let round = 0; round < 6; round++) {
    const before = notes.saved().values.a;
    const app = await notes.start();
    expect(app.shown).toStartWith(`${before} xxx`);
    app.run("setInterval(() => setA((a) => a + 1), 1)");
    const seen = await until(() => notes.saved().values.a > before && notes.saved().values.a);
    const writing = Promise.withResolvers();
    const watcher = watch(notes.path("config/notes"), () => writing.resolve());
    await writing.promise;
    watcher.close();
    if (round > 2) Bun.sleepSync(Math.random() * 10);
    await app.stop("SIGKILL");
    const { a, b } = notes.saved().values;
    expect([a >= seen, b.length, app.stderr]).toEqual([true, 4e6, ""]);
  }
  expect(notes.files().filter((name) => !/^edifice-settings\.(lock|json(\.tmp)?)$/.test(name))).toEqual([]);
});

test("two copies keep each other's keys, and show each other's changes and those made by hand", async () => {
  const notes = notesApp();
  const [first, second] = await Promise.all([notes.start(), notes.start()]);
  first.run('setA("one")');
  second.run('setB("two")');
  await Promise.all([first, second].map((app) => app.waitFor("Shows one two")));
  notes.edit(FILE, '"one"', '"mine"');
  await Promise.all([first, second].map((app) => app.waitFor("Shows mine two")));
  expect(await Promise.all([first.stop(), second.stop()])).toEqual([0, 0]);
  expect([notes.saved().values, first.stderr, second.stderr]).toEqual([{ a: "mine", b: "two" }, "", ""]);
});

test("copies that save as fast as they can lose no key", async () => {
  const project = createProject({
    "writer.ts": `import { SettingsStore } from "${checkout}/core/settings/store";
const node = { root: { report: console.error } };
const store = new SettingsStore("config", node);
store.open();
console.log("Ready");
for await (const _ of console) break;
for (let i = 0; i < 40; i++) { store.set(process.argv[2] + i, i, node); store.flush(); }`,
  });
  const copies = ["a", "b", "c"].map(
    (name) => new Process([process.execPath, "writer.ts", name], { cwd: project.folder }),
  );
  await Promise.all(copies.map((copy) => copy.waitFor("Ready")));
  for (const { stdin } of copies) stdin.end();
  expect(await Promise.all(copies.map(({ exited }) => exited))).toEqual([0, 0, 0]);
  expect(Object.keys(JSON.parse(project.read("config/edifice-settings.json")).values)).toHaveLength(120);
});

test("a copy that hangs with the lock is reported, and the change is saved once it lets go", async () => {
  const notes = notesApp(fileWith({ a: "old" }));
  const app = await notes.start();
  const lock = new Database(notes.path("config/notes/edifice-settings.lock"));
  lock.run("BEGIN EXCLUSIVE");
  app.run('setA("new")');
  await app.waitFor("Another copy of the app holds");
  expect(notes.saved().values.a).toBe("old");
  lock.close();
  await notes.untilSaved("a", "new");
});

test.each([
  ["folder", "config/notes", 0o555],
  ["file", FILE, 0o444],
])("a read-only %s is reported once, and the change is saved when it can be", async (_what, path, mode) => {
  const notes = notesApp(fileWith({ a: "old" }));
  chmodSync(notes.path(path), mode);
  const app = await notes.start({ prefix: WITHOUT_POWERS });
  try {
    app.run('setA("new")');
    await app.waitFor(/Cannot save .*EACCES.*will try again/);
    app.run('setB("more")');
    await app.waitFor("Shows new more");
    expect(notes.saved().values).toEqual({ a: "old" });
  } finally {
    chmodSync(notes.path(path), 0o755);
  }
  await notes.untilSaved("b", "more");
  expect([notes.saved().values.a, reports(app).length]).toEqual(["new", 1]);
});

test("a file that may not be read is reported, and is never replaced", async () => {
  const notes = notesApp(fileWith({ a: "old" }));
  chmodSync(notes.path(FILE), 0o200);
  const app = await notes.start({ prefix: WITHOUT_POWERS });
  app.run('setB("new"); stop()');
  await app.exited;
  chmodSync(notes.path(FILE), 0o600);
  expect(notes.read(FILE)).toBe(fileWith({ a: "old" }));
  expect(reports(app)).toEqual([
    expect.stringMatching(/Cannot read .*EACCES/),
    expect.stringMatching(/changes are lost/),
  ]);
});

/** A disk of 64 kB that only the app sees. Where the system forbids that, a limit on files cuts the write short too. */
function smallDisk(folder: string): { prefix: string[]; code: string } {
  if (!Bun.spawnSync(["unshare", "-rm", "mount", "-t", "tmpfs", "tmpfs", folder]).success) {
    return { prefix: ["sh", "-c", 'trap "" XFSZ; exec prlimit --fsize=65536 "$@"', "sh"], code: "EFBIG" };
  }
  const script = 'mount -t tmpfs -o size=64k tmpfs "$0" && exec "$@"';
  return { prefix: ["unshare", "-rm", "sh", "-c", script, folder], code: "ENOSPC" };
}

test("a full disk is reported, and the last saved value stays", async () => {
  const notes = notesApp(fileWith({}));
  const { prefix, code } = smallDisk(notes.path("config/notes"));
  const app = await notes.start({ prefix });
  const file = `/proc/${app.pid}/root${notes.path(FILE)}`;
  const saved = () => JSON.parse(readFileSync(file, "utf8")).values;
  app.run('setA("old")');
  await until(() => saved().a === "old");
  app.run('setA("x".repeat(1e5)); setB("waits")');
  await app.waitFor(new RegExp(`Cannot save .*${code}`));
  expect(saved()).toEqual({ a: "old" });
  await until(() => !existsSync(`${file}.tmp`));
  app.run('setA("fits")');
  await until(() => saved().a === "fits");
  expect([saved().b, reports(app).length]).toEqual(["waits", 1]);
});

test("a file that is damaged while the app runs is set aside, and a link to it stays a link", async () => {
  const notes = notesApp(fileWith({ a: "old", other: 1 }));
  renameSync(notes.path(FILE), notes.path("mine.json"));
  symlinkSync(notes.path("mine.json"), notes.path(FILE));
  const app = await notes.start();
  notes.write("mine.json", "{ oops");
  app.run('setB("new")');
  const [, copy] = await app.waitFor(/set aside as (\S+),/);
  expect([readFileSync(copy, "utf8"), lstatSync(notes.path(FILE)).isSymbolicLink()]).toEqual(["{ oops", true]);
  expect(notes.saved().values).toEqual({ a: "old", other: 1, b: "new" });
});

test("dev and a script share the package's name for the app, and a reload keeps the value", async () => {
  const project = createProject({
    "package.json": '{ "name": "unused", "edifice": { "name": "Pocket Notes" } }',
    "app.tsx": `import { Button, usePersistentState } from "edifice";
export default function App() {
  const [count, setCount] = usePersistentState("count", 0);
  return <Button testId="add" title={"Count " + count} onClick={() => setCount(count + 1)} />;
}`,
    "script.ts": `import { createApp, createElement, usePersistentState } from "${checkout}/core";
function App() { console.log(usePersistentState("count", 0)[0]); app.stop(); return null; }
const app = createApp(createElement(App));
await app.start();`,
  });
  const env = { XDG_CONFIG_HOME: undefined, HOME: project.folder, EDIFICE_CACHE: cacheFolder() };
  const { cli, inspector } = await startDev(project, { env });
  await inspector.click("add");
  project.edit("app.tsx", '"Count "', '"Total "');
  await inspector.find("Total 1");
  // Another hook resets the component's state.
  project.edit("app.tsx", "  return <", '  const [unit] = usePersistentState("unit", " kg");\n  return <');
  project.edit("app.tsx", '" + count}', '" + count + unit}');
  await inspector.click("Total 1 kg");
  expect([await cli.stop(), cli.stderr]).toEqual([0, ""]);
  expect(JSON.parse(project.read(".config/pocket-notes/edifice-settings.json")).values).toEqual({ count: 2 });
  const script = (more = {}) =>
    runCommand([process.execPath, "script.ts"], { cwd: project.folder, env: { ...env, ...more } });
  expect([(await script()).output, (await script({ NODE_ENV: "test" })).output]).toEqual(["2\n", "0\n"]);
});
