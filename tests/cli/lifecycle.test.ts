import { afterAll, afterEach, beforeAll, describe, expect, setDefaultTimeout, test } from "bun:test";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { modulesIn } from "../support/bundles";
import {
  CLI_TIMEOUT,
  checkout,
  cleanUp,
  createProject,
  inspectorOf,
  Process,
  runCli,
  startCli,
  startDev,
  until,
} from "../support/cli";
import { type Display, startXvfb } from "../support/xvfb";
import { COUNTER } from "./apps";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(cleanUp);

const TALKER = `import { Label, Window, useEffect } from "edifice";
export default function App() {
  useEffect(() => {
    console.log("up", JSON.stringify(process.argv.slice(2)));
    return () => console.log("down");
  }, []);
  return <Window title="Talker"><Label>Hello</Label></Window>;
}`;

const listen = (port = 0) => Bun.listen({ hostname: "127.0.0.1", port, socket: { data() {} } });

function expectNothingLeft(cli: Process, port: number) {
  expect(() => process.kill(-cli.pid, 0)).toThrow();
  listen(port).stop();
}

describe("on a display", () => {
  let display: Display;
  beforeAll(async () => {
    display = await startXvfb();
  });
  afterAll(() => display.stop());

  test("dev updates the same native window, and closing it exits 0 and leaves no process or port", async () => {
    const project = createProject({ "app.tsx": COUNTER });
    const { cli, inspector } = await startDev(project, { env: display.env });
    const window = await display.window("^Counter$");
    await inspector.click("Add");
    project.edit("app.tsx", 'title="Counter"', 'title={"Counted " + count}');
    expect(await display.window("^Counted 1$")).toBe(window);
    expect(await display.windows("^Count")).toEqual([window]);
    display.close(window);
    expect(await cli.exited).toBe(0);
    expect(cli.stderr).toBe("");
    expectNothingLeft(cli, inspector.port);
  });

  test("run shows a lone file's window, and closing it cleans up and exits 0", async () => {
    const cli = startCli(["run", "app.tsx"], { cwd: createProject({ "app.tsx": TALKER }).folder, env: display.env });
    display.close(await display.window("^Talker$"));
    expect(await cli.exited).toBe(0);
    expect(cli.output).toBe("up []\ndown\n");
  });
});

describe.each([
  ["dev", ["--port", "0"]],
  ["run", []],
])("`bun edifice %s` in the checkout", (command, flags) => {
  test.each(["SIGINT", "SIGTERM"] as const)("passes arguments on, and on %s cleans up and exits 0", async (signal) => {
    const file = createProject({ "app.tsx": TALKER }).path("app.tsx");
    const args = [command, file, "--headless", ...flags, "--", "--help", "two words", "--"];
    const cli = new Process([process.execPath, "edifice", ...args]);
    await cli.waitFor('up ["--help","two words","--"]');
    const port = command === "dev" ? (await inspectorOf(cli)).port : 0;
    expect(await cli.stop(signal)).toBe(0);
    expect(cli.stdout).toEndWith("down\n");
    expectNothingLeft(cli, port);
  });

  test("keeps the exit code of a usage error", async () => {
    expect(await new Process([process.execPath, "edifice", command, "--nope"]).exited).toBe(2);
  });
});

test.each([
  [{}, "neither DISPLAY nor WAYLAND_DISPLAY is set"],
  [{ DISPLAY: "not a display" }, "could not open DISPLAY=not a display"],
])("with %j, run exits 1 with the cause, and dev says so and goes on", async (env, cause) => {
  const cwd = createProject({ "app.tsx": COUNTER }).folder;
  const run = await runCli(["run", "app.tsx"], { cwd, env });
  expect(run.stderr).toContain(cause);
  expect(run.code).toBe(1);

  const dev = startCli(["dev", "app.tsx", "--port", "0"], { cwd, env });
  await (await inspectorOf(dev)).find("Count: 0");
  await dev.waitFor(new RegExp(`${cause}.*headless`));
});

describe.each(["dev", "run"])("stop() under %s", (command) => {
  const stopping = (top: string, cleanup: string) => `import { Label, useEffect, useStop } from "edifice";
${top}
export default function App() {
  const stop = useStop();
  useEffect(() => { stop(); return () => { ${cleanup} }; }, []);
  return <Label>Hello</Label>;
}`;
  const finish = async (source: string) => {
    const project = createProject({ "app.tsx": source });
    const flags = command === "dev" ? ["--port", "0"] : [];
    return { project, ...(await runCli([command, "app.tsx", "--headless", ...flags], { cwd: project.folder })) };
  };

  test("lets a cleanup's write finish, and exits 0 though a module's timer is still running", async () => {
    const cleanup = 'Bun.sleep(50).then(() => Bun.write("saved", "all of it"));';
    const { project, code, stderr } = await finish(stopping("setInterval(() => {}, 100);", cleanup));
    expect([code, stderr, project.read("saved")]).toEqual([0, "", "all of it"]);
  });

  test("keeps the exit code that the app has set", async () => {
    expect((await finish(stopping("", "process.exitCode = 3;"))).code).toBe(3);
  });
});

test.each(["dev", "run"])("under %s, a lone file's subprocess can import Edifice too", async (command) => {
  const project = createProject({
    "work.ts": 'import { sleep } from "edifice";\nexport default (n) => sleep(1).then(() => 2 * n);',
    "app.tsx": `import { runSubprocess, useAsync } from "edifice";
export default function App() {
  useAsync(async () => console.log("got", await runSubprocess(new URL("./work.ts", import.meta.url), 21)));
  return "Hello";
}`,
  });
  const cli = startCli([command, "app.tsx", "--headless"], { cwd: project.folder });
  await cli.waitFor("got 42");
  expect(await cli.stop()).toBe(0);
});

test("a misspelt entry point of Edifice is an error, and is not looked for in a registry", async () => {
  const asked: string[] = [];
  using registry = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    fetch: ({ url }) => new Response(String(asked.push(url)), { status: 404 }),
  });
  const project = createProject({ "app.tsx": `import "edifice/plots";\n${COUNTER}` });
  const env = { BUN_CONFIG_REGISTRY: registry.url.href, BUN_INSTALL_CACHE_DIR: project.path("cache") };
  const run = await runCli(["run", "app.tsx", "--headless"], { cwd: project.folder, env });
  const { cli } = await startDev(project, { env });
  await cli.waitFor("app.tsx:1:");
  for (const { stderr } of [run, cli]) expect(stderr).toContain('Cannot find the module "edifice/plots"');
  project.write("app.tsx", COUNTER);
  await cli.waitFor("Reloaded");
  expect([run.code, asked]).toEqual([1, []]);
});

test("dev does not wake Qt at idle, after a reload too", async () => {
  const addon = JSON.stringify(join(checkout, "core/qt/addon/index.ts"));
  const project = createProject({
    "app.tsx": `import "./count";\n${COUNTER}`,
    "count.ts": `import { native } from ${addon};
let last;
setInterval(() => { console.log("pumps", native.pumpCount() - last); last = native.pumpCount(); }, 500);`,
  });
  const { cli, inspector } = await startDev(project);
  project.edit("app.tsx", "Count:", "Total:");
  await inspector.find("Total: 0");
  cli.stdout = "";
  await cli.waitFor(/(pumps 0\n){3}/);
});

test("run takes a named export, turns the dev checks off, and loads no inspector, parser or watcher", async () => {
  const project = createProject({
    "tsconfig.json": '{ "compilerOptions": { "jsx": "react" } }',
    "app.tsx": `import { Label, useEffect, useStop } from "edifice";
export function Named() {
  const stop = useStop();
  useEffect(() => { console.log(Object.keys(require.cache).join("\\n")); stop(); }, []);
  return <Label misspelt="only dev warns">Hello</Label>;
}`,
  });
  const { code, stdout, stderr } = await runCli(["run", "app.tsx", "Named", "--headless"], { cwd: project.folder });
  expect([code, stderr]).toEqual([0, ""]);
  const modules = stdout.split("\n").flatMap(modulesIn).join("\n");
  expect(modules).toContain("cli/commands/run.ts");
  expect(modules).not.toMatch(/\/(inspector|elysia|preact|oxc-parser|magic-string|reload)\//);
});

test.each([
  ["a syntax error", "const [count", "const [[count", 4],
  ["a first render that throws", "  return (", '  throw new Error("early");\n  return (', 5],
])("run exits 1 on %s, and names the line", async (_, good, bad, line) => {
  const cwd = createProject({ "app.tsx": COUNTER.replace(good, bad) }).folder;
  const { code, stderr } = await runCli(["run", "app.tsx", "--headless"], { cwd });
  expect(stderr).toContain(`app.tsx:${line}`);
  expect(code).toBe(1);
});

describe("the inspector's flags", () => {
  test("a port that was asked for and is taken gets one line and exit code 1", async () => {
    using taken = listen();
    const cwd = createProject({ "app.tsx": COUNTER }).folder;
    const { code, stderr } = await runCli(["dev", "app.tsx", "--headless", "--port", `${taken.port}`], { cwd });
    expect(stderr).toMatch(new RegExp(`^edifice: .*${taken.port}.*\n$`));
    expect(code).toBe(1);
  });

  test("a second app moves on from the default port", async () => {
    const cwd = createProject({ "app.tsx": COUNTER }).folder;
    const start = () => inspectorOf(startCli(["dev", "app.tsx", "--headless"], { cwd }));
    const [first, second] = [await start(), await start()];
    expect(second.url).toMatch(/^http:\/\/localhost:\d+\/\?token=\S+$/);
    expect(second.port).not.toBe(first.port);
    await Promise.all([first.find("Count: 0"), second.find("Count: 0")]);
  });

  test("--no-inspector still reloads", async () => {
    const project = createProject({ "app.tsx": TALKER });
    const cli = startCli(["dev", "app.tsx", "--headless", "--no-inspector"], { cwd: project.folder });
    await cli.waitFor("up []");
    project.edit("app.tsx", '"up"', '"again"');
    await cli.waitFor("down\nagain []");
    expect(cli.output).not.toContain("Inspector:");
  });

  test("--open hands the address to the browser", async () => {
    const project = createProject({ "app.tsx": COUNTER, browser: '#!/bin/sh\nprintf %s "$1" > opened' });
    chmodSync(project.path("browser"), 0o755);
    const { inspector } = await startDev(project, { args: ["--open"], env: { BROWSER: project.path("browser") } });
    expect(await until(() => project.read("opened"))).toBe(inspector.url);
  });
});
