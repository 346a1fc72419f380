import { afterAll, afterEach, beforeAll, expect, setDefaultTimeout, test } from "bun:test";
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cacheFolder } from "../../core/qt/addon/cache";
import { CLI_TIMEOUT, checkout, cleanUp, createProject, runCli, startCli, startDev } from "../support/cli";
import { type Agent, connect } from "./client";

setDefaultTimeout(CLI_TIMEOUT);

const appSaying = (text: string) => `import { Button, useStop } from "edifice";
export default function App() {
  const stop = useStop();
  return <Button title="${text}" onClick={() => stop()} />;
}`;
const project = createProject({ "one.tsx": appSaying("One"), "two.tsx": appSaying("Two") });
const folder = project.path("home/.edifice/apps");
// The apps have a home of their own, so they are told where the compiled addon is.
const env = { HOME: project.path("home"), EDIFICE_APPS: undefined, EDIFICE_CACHE: cacheFolder() };
const start = (file: string) => startDev(project, { file, env });

/** A server that is no app, and notes what it is sent. It is also the proxy that the environment names. */
const heard: string[] = [];
const stranger = Bun.serve({
  hostname: "127.0.0.1",
  port: 0,
  async fetch(request) {
    heard.push(`${request.method} ${await request.text()}`);
    return Response.json({ text: "I am the app" });
  },
});
let agent: Agent;

beforeAll(async () => {
  const proxy = stranger.url.origin;
  agent = await connect({ HOME: env.HOME, HTTP_PROXY: proxy, http_proxy: proxy });
});
afterEach(() => {
  heard.length = 0;
  rmSync(folder, { recursive: true, force: true });
});
afterAll(async () => {
  await agent.client.close();
  await stranger.stop(true);
  await cleanUp();
});

function onlyRecord() {
  const [name, ...others] = readdirSync(folder);
  expect(others).toEqual([]);
  const path = join(folder, name);
  const record = JSON.parse(readFileSync(path, "utf8"));
  return { path, record, change: (fields) => writeFileSync(path, JSON.stringify({ ...record, ...fields })) };
}

test("with no app, every tool says how to start one", async () => {
  expect(await agent.call("list_apps")).toMatch(/^No app is running\. .*edifice dev/);
  expect(await agent.error("get_tree")).toMatch(/^No app is running\. .*edifice dev/);
});

test("of several apps one must be named, and an app that ends takes its file away", async () => {
  const [one, two] = await Promise.all([start("one.tsx"), start("two.tsx")]);
  const titles = [`one (pid ${one.cli.pid}, ${project.path("one.tsx")})`, `two (pid ${two.cli.pid}, `];
  for (const answer of [
    await agent.call("list_apps"),
    await agent.error("get_tree"),
    await agent.error("get_tree", { app: "three" }),
  ])
    for (const title of titles) expect(answer).toContain(title);
  expect(await agent.call("get_tree", { app: two.cli.pid })).toContain('"Two"');
  expect(await agent.call("get_tree", { app: "one" })).toContain('"One"');

  expect(await agent.click("One", { app: "one" })).toBe(`${titles[0]} has ended.`);
  expect(await one.cli.exited).toBe(0);
  expect(await agent.call("get_tree")).toMatch(/^\[This is another run.*: two .*"Two"/s);
  await two.cli.stop();
  expect(readdirSync(folder)).toEqual([]);
  expect(heard).toEqual([]);
});

test("an app that died is not mistaken for what has its process id or its port", async () => {
  const { cli } = await start("one.tsx");
  const { record, change } = onlyRecord();
  const died = /^No app is running\..*\none \(pid \d+, .*\) has died and left its file behind/;
  const typeSecret = () => agent.error("type", { text: "secret" });

  // Where a process cannot be told from a later one with its id, only the port's answer gives it away.
  change({ port: stranger.port });
  expect(await typeSecret()).toMatch(died);
  expect(heard.splice(0)).toEqual(["GET "]);

  await cli.stop("SIGKILL");
  for (const fields of [{}, { port: stranger.port }, { port: stranger.port, pid: process.pid }]) {
    change(fields);
    expect(await typeSecret()).toMatch(died);
  }
  expect(heard).toEqual([]);

  const two = await start("two.tsx");
  expect(await agent.call("get_tree")).toContain('"Two"');
  expect(await agent.error("get_tree", { app: "one" })).toMatch(/^one .* has died/);
  expect(await agent.call("list_apps")).toContain("has died");
  expect(onlyRecord().record.name).toBe("two");

  // Another app's inspector has the port, and refuses the token.
  writeFileSync(join(folder, "old.json"), JSON.stringify({ ...record, machine: "other", port: two.inspector.port }), {
    mode: 0o600,
  });
  expect(await agent.error("get_tree", { app: "one" })).toMatch(/^one .* has died/);
  await two.cli.stop();
});

test("the file is the user's alone, and the routes have the inspector's guard", async () => {
  const { cli, inspector } = await start("one.tsx");
  const { path, record } = onlyRecord();
  expect([folder, path].map((each) => statSync(each).mode & 0o777)).toEqual([0o700, 0o600]);

  const authorization = `Bearer ${inspector.token}`;
  const refused = [{}, { authorization, origin: "http://example.test" }, { authorization, host: "example.test" }];
  for (const [route, init] of [
    ["agent", {}],
    ["agent/get_tree", { method: "POST", body: "{}" }],
  ]) {
    const responses = await Promise.all(
      refused.map((headers) => fetch(`${inspector.origin}/api/${route}`, { ...init, headers })),
    );
    expect(responses.map(({ status }) => status)).toEqual([401, 403, 403]);
    expect(JSON.stringify(responses.map(({ headers }) => headers))).not.toContain(record.proof);
  }
  expect((await inspector.fetch("/api/agent/constructor", "POST", {})).status).toBe(404);
  expect((await inspector.fetch("/api/agent/click", "POST", { target: 1 })).status).toBe(400);

  for (const junk of ["", "null", '{"pid": 1}'])
    writeFileSync(join(folder, `${junk.length}.json`), junk, { mode: 0o600 });
  expect(await agent.call("get_tree")).toContain('"One"');
  chmodSync(path, 0o666);
  expect(await agent.error("get_tree")).toStartWith("No app is running.");
  await cli.stop();
});

test("in a folder that others can open, no token is written and nothing is read", async () => {
  mkdirSync(folder, { recursive: true });
  chmodSync(folder, 0o755);
  const { cli, inspector } = await start("one.tsx");
  await cli.waitFor(`will not find this app. ${folder} must be a folder that you own`);
  expect(await inspector.texts()).toContain("One");
  expect(readdirSync(folder)).toEqual([]);
  expect(await agent.error("list_apps")).toContain("chmod 700");
  await cli.stop();
});

test("the server prints nothing of its own, and ends when its input does", async () => {
  const server = startCli(["mcp"], { env });
  await server.stdin.end();
  expect([await server.exited, server.output]).toEqual([0, ""]);
});

test("the settings in the manual and in a new project's AGENTS.md start the server", async () => {
  await runCli(["init", "new"], { cwd: project.folder });
  mkdirSync(project.path("new/node_modules/.bin"), { recursive: true });
  symlinkSync(checkout, project.path("new/node_modules/edifice"));
  symlinkSync("../edifice/cli/main.ts", project.path("new/node_modules/.bin/edifice"));
  const settingsIn = (text: string) => JSON.parse(/```json\n(.*?)```/s.exec(text)[1]).mcpServers.edifice;
  const { command, args } = settingsIn(project.read("new/AGENTS.md"));
  expect(settingsIn(readFileSync(join(checkout, "docs/agents.md"), "utf8"))).toEqual({ command: "bun", args });
  expect(command).toBe("bun");
  const { client, call } = await connect({ HOME: env.HOME }, { args, cwd: project.path("new") });
  expect(await call("list_apps")).toStartWith("No app is running.");
  await client.close();
});
