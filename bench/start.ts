// How long apps take to show their window, and how much memory they then hold.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { $ } from "bun";
import { ensureAddon } from "../core/qt/addon";
import { startXvfb } from "../tests/support/xvfb";
import { chromiumPath, writePage } from "./browser/chromium";
import { Child, OFFSCREEN, timeToPaint } from "./child";
import { alternate, edificeCommand, type Result, scratchFolder, subjectFile } from "./measure";

const STARTS = 61;
const REST_MS = 1500;

/** They keep the browser from asking anything of the user or the network. */
const CHROMIUM_FLAGS = [
  "--no-first-run",
  "--no-default-browser-check",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-extensions",
  "--host-resolver-rules=MAP * ~NOTFOUND",
  "--password-store=basic",
  "--disable-gpu",
  "--no-sandbox",
  "--enable-logging=stderr",
];

type Env = Record<string, string>;

async function memoryAtRest(
  command: string[],
  env: Env,
  read = (child: Child) => child.residentMegabytes(),
): Promise<number> {
  await using child = new Child(command, env);
  await child.readUntil("painted");
  await Bun.sleep(REST_MS);
  return await read(child);
}

function processTree(pid: number | string): string[] {
  const children = readdirSync(`/proc/${pid}/task`).flatMap(
    (thread) => readFileSync(`/proc/${pid}/task/${thread}/children`, "utf8").match(/\d+/g) ?? [],
  );
  return [String(pid), ...children.flatMap(processTree)];
}

/** The memory of a process and all that it has started, in which a page that several of them share counts once. */
async function proportionalMegabytes({ pid }: Child): Promise<number> {
  const sizes = processTree(pid).map((each) =>
    /^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${each}/smaps_rollup`, "utf8")),
  );
  return sizes.reduce((sum, size) => sum + Number(size?.[1] ?? 0), 0) / 1024;
}

async function build(name: string, folder: string): Promise<string[]> {
  await $`${edificeCommand("build", subjectFile(`${name}.tsx`), "--out", join(folder, name))} && sync`.quiet();
  return [join(folder, name, name)];
}

const run = (name: string): string[] => edificeCommand("run", subjectFile(`${name}.tsx`));

function measureEach<Name extends string>(
  commands: Record<Name, string[]>,
  measure: (command: string[]) => Promise<number>,
  rounds: number,
  warmUps?: number,
): Promise<Record<Name, number>> {
  const entries = Object.entries<string[]>(commands).map(([name, command]) => [name, () => measure(command)]);
  return alternate(Object.fromEntries(entries), rounds, warmUps);
}

export async function measureStart(): Promise<Result[]> {
  using folder = scratchFolder();
  const commands = {
    bare: [process.execPath, subjectFile("bare.js"), ensureAddon()],
    built: await build("one-button", folder.path),
    run: run("one-button"),
    builtRef: await build("with-ref", folder.path),
    runRef: run("with-ref"),
    builtCanvas: await build("with-canvas", folder.path),
    runCanvas: run("with-canvas"),
  };
  type Name = keyof typeof commands;
  const times = await measureEach(commands, timeToPaint, STARTS);
  const sizes = await measureEach(commands, (command) => memoryAtRest(command, OFFSCREEN), 3, 0);
  const { bare, built } = commands;
  const display = await startXvfb();
  const plain = { bare, built, run: commands.run };
  const onDisplay = await measureEach(plain, (command) => memoryAtRest(command, display.env), 3, 0).finally(
    display.stop,
  );
  const onOneCore = await measureEach(plain, (command) => timeToPaint(["taskset", "-c", "0", ...command]), STARTS);

  const against = "the addon alone";
  const plainRows = (["built", "run"] as const).flatMap((name): Result[] => {
    const how = name === "built" ? "built" : "under run";
    return [
      {
        what: `start, ${how}`,
        ours: times[name],
        base: times.bare,
        against,
        unit: "ms",
        target: name === "run" ? 1.4 : 1.2,
      },
      { what: `memory, ${how}, offscreen`, ours: sizes[name], base: sizes.bare, against, unit: "MB", target: 1.25 },
      { what: `memory, ${how}, xcb`, ours: onDisplay[name], base: onDisplay.bare, against, unit: "MB", target: 1.25 },
      { what: `start on one core, ${how}`, ours: onOneCore[name], base: onOneCore.bare, against, unit: "ms" },
    ];
  });
  const withFeature = (what: string, name: Name, base: Name): Result[] => [
    { what: `start ${what}`, ours: times[name], base: times[base], against: "without", unit: "ms", target: 1.15 },
    { what: `memory ${what}`, ours: sizes[name], base: sizes[base], against: "without", unit: "MB", target: 1.15 },
  ];
  return [
    ...plainRows,
    ...withFeature("with a ref, built", "builtRef", "built"),
    ...withFeature("with a ref, under run", "runRef", "run"),
    ...withFeature("with a Canvas, built", "builtCanvas", "built"),
    ...withFeature("with a Canvas, under run", "runCanvas", "run"),
  ];
}

/** A built app against a window of Chromium's that shows one button of React's, both on an X11 display. */
export async function measureBrowserStart(): Promise<Result[]> {
  using folder = scratchFolder();
  const page = await writePage("one-button.jsx", folder.path);
  const browser = [
    chromiumPath(),
    ...CHROMIUM_FLAGS,
    `--user-data-dir=${join(folder.path, "profile")}`,
    `--app=${page}`,
  ];
  // The page's console is in Chromium's log.
  const filter = `exec "$@" 2> >(sed -un 's/.*CONSOLE.*"painted".*/painted/p')`;
  const commands = { ours: await build("one-button", folder.path), base: ["bash", "-c", filter, "bash", ...browser] };
  const display = await startXvfb();
  try {
    const times = await measureEach(commands, (command) => timeToPaint(command, display.env), 11);
    const sizes = await measureEach(
      commands,
      (command) => memoryAtRest(command, display.env, proportionalMegabytes),
      3,
      0,
    );
    return [
      { what: "start, built, xcb", ...times, against: "Chromium", unit: "ms", target: 0.25 },
      { what: "memory of all processes, built, xcb", ...sizes, against: "Chromium", unit: "MB", target: 0.25 },
    ];
  } finally {
    await display.stop();
  }
}
