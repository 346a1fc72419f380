import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import { CLI_TIMEOUT, cleanUp, until } from "../support/cli";
import { develop, windowOf } from "./apps";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(cleanUp);

const HOST = 'hostname: "127.0.0.1"';
const APP = windowOf("<Label>{edition}</Label>", 'import { edition } from "./opens";');

function freePorts(count: number): number[] {
  const servers = Array.from({ length: count }, () =>
    Bun.listen({ hostname: "127.0.0.1", port: 0, socket: { data() {} } }),
  );
  const ports = servers.map(({ port }) => port);
  for (const server of servers) server.stop(true);
  return ports;
}

/** What the server on this port answers, or "closed". */
function ask(port: number): Promise<string> {
  return fetch(`http://127.0.0.1:${port}`, { keepalive: false }).then(
    (response) => response.text(),
    () => "closed",
  );
}

async function expectSoon(read: () => unknown, expected: unknown) {
  await until(async () => expect(await read()).toEqual(expected) ?? true);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

test("servers hand their ports to the new code, get them back if it fails, and close with their module", async () => {
  const [udp, ...ports] = freePorts(8);
  const opens = `import http from "node:http"; import { createServer } from "node:net"; import { serve } from "bun";
import { start } from "./helper"; import { listen } from "web";
export const edition = "v1";
const raw = "HTTP/1.1 200 OK\\r\\nContent-Length: 2\\r\\n\\r\\n" + edition;
const server = serve({ ${HOST}, port: ${ports[0]}, fetch: () => new Response(server.port === ${ports[0]} && server.pendingRequests ? edition : "stale handle") });
Bun.listen({ ${HOST}, port: ${ports[1]}, socket: { data: (socket) => void socket.end(raw) } });
createServer((socket) => socket.once("data", () => socket.end(raw))).listen(${ports[2]}, "127.0.0.1");
await Bun.udpSocket({ ${HOST}, port: ${udp} });
await new Promise((done) => http.createServer((_, response) => response.end(edition)).listen(${ports[3]}, "127.0.0.1", done));
await start(${ports[4]}, edition);
listen(${ports[5]}, edition);
await Bun.sleep(1).then(() => Bun.serve({ ${HOST}, port: ${ports[6]}, fetch: () => new Response(edition) }));
`;
  const serving = `Bun.serve({ ${HOST}, port, fetch: () => new Response(text) });`;
  const { project, cli, app } = await develop({
    "app.tsx": APP,
    "opens.ts": opens,
    "helper.ts": `export async function start(port, text) { await Bun.sleep(1); ${serving} }`,
    "node_modules/web/index.js": `export function listen(port, text) { ${serving} }`,
  });
  const allSay = (text) => expectSoon(() => Promise.all(ports.map(ask)), Array(ports.length).fill(text));
  await allSay("v1");
  project.write("opens.ts", opens.replace("v1", "v2"));
  await app.shows("v2");
  await allSay("v2");
  expect(cli.stderr).toBe("");

  project.write("opens.ts", `${opens.replace("v1", "v3")}throw new Error("at the end");`);
  await cli.waitFor("Error: at the end");
  await allSay("v2");
  project.write("app.tsx", APP.replace("return", 'if (edition === "v4") throw new Error("in a render");\nreturn'));
  project.write("opens.ts", opens.replace("v1", "v4"));
  await cli.waitFor("Error: in a render");
  await allSay("v2");
  expect(cli.stderr).not.toContain("edifice:");

  project.write("opens.ts", opens.replace("v1", "v5").replace(/^listen\(/m, "// listen("));
  await expectSoon(() => Promise.all(ports.map(ask)), ["v5", "v5", "v5", "v5", "v5", "closed", "v5"]);

  project.write("app.tsx", windowOf("<Label>dropped</Label>"));
  await allSay("closed");
  (await Bun.udpSocket({ hostname: "127.0.0.1", port: udp })).close();
  project.write("app.tsx", APP);
  await expectSoon(() => ask(ports[0]), "v5");
});

test("connections close without reconnecting, and watchers and listeners are not doubled", async () => {
  const open = new Set();
  using web = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    fetch: (request, server) => void server.upgrade(request),
    websocket: { open: (ws) => void open.add(ws), close: (ws) => void open.delete(ws), message() {} },
  });
  using tcp = Bun.listen({
    hostname: "127.0.0.1",
    port: 0,
    socket: { open: (socket) => void open.add(socket), close: (socket) => void open.delete(socket), data() {} },
  });
  const { project, cli, app } = await develop({
    "app.tsx": APP,
    "data/seen.txt": "",
    "bus.ts": `import { EventEmitter } from "node:events";
export const bus = new EventEmitter(), target = new EventTarget();
export function poll(work) { setInterval(work, 5); }
process.on("SIGHUP", () => { bus.emit("news"); target.dispatchEvent(new Event("news")); dispatchEvent(new Event("news")); new BroadcastChannel("c").postMessage(1); });`,
    "opens.ts": `import { watch } from "node:fs"; import net from "node:net";
import { bus, poll, target } from "./bus";
export const edition = "v1";
const say = (what) => () => console.log("heard", what, edition);
new WebSocket("ws://127.0.0.1:${web.port}").onclose = say("close");
net.connect(${tcp.port}, "127.0.0.1").on("close", say("close"));
await Bun.connect({ ${HOST}, port: ${tcp.port}, socket: { data() {}, close: say("close") } });
watch("data", say("watch"));
process.on("SIGHUP", say("signal"));
process.once("SIGHUP", say("once"));
process.stdin.on("data", say("input"));
bus.on("news", say("bus"));
target.addEventListener("news", say("target"));
addEventListener("news", say("global"));
new BroadcastChannel("c").onmessage = say("channel");
poll(say("poll"));`,
  });
  await expectSoon(() => open.size, 3);
  const first = new Set(open);
  project.edit("opens.ts", "v1", "v2");
  await cli.waitFor("Reloaded");
  await app.shows("v2");
  await expectSoon(() => [open.size, open.intersection(first).size], [3, 0]);
  expect(cli.stdout).not.toContain("heard close");
  cli.stdout = "";
  project.write("data/seen.txt", "changed");
  cli.stdin.write("line\n");
  process.kill(cli.pid, "SIGHUP");
  for (const what of ["watch", "signal", "once", "input", "bus", "target", "global", "channel", "poll"]) {
    await cli.waitFor(`heard ${what} v2`);
  }
  expect(cli.stdout).not.toContain("v1");
  expect(cli.stderr).toBe("");
});

test("processes end with their module's run, and the loss of one to a failed save is reported", async () => {
  const { project, cli } = await develop({
    "app.tsx": APP,
    "opens.ts": `import { spawn } from "node:child_process";
export const edition = "v1";
const ended = () => console.log("told of the end");
console.log(edition, "pids", Bun.spawn(["sleep", "100"], { onExit: ended }).pid, spawn("sleep", ["101"]).on("exit", ended).pid);`,
  });
  const pidsOf = async (edition) =>
    (await cli.waitFor(new RegExp(`${edition} pids (\\d+) (\\d+)`))).slice(1).map(Number);
  const first = await pidsOf("v1");
  project.edit("opens.ts", "v1", "v2");
  const second = await pidsOf("v2");
  await expectSoon(() => [...first, ...second].map(isRunning), [false, false, true, true]);

  project.write("opens.ts", `throw new Error("early");${project.read("opens.ts")}`);
  await cli.waitFor("Error: early");
  expect(second.map(isRunning)).toEqual([true, true]);
  project.write("opens.ts", project.read("opens.ts").replace(/^(throw .*?;)(.*)v2(.*)/s, "$2v3$3$1"));
  const third = await pidsOf("v3");
  await cli.waitFor("The process that opens.ts opened made way for the new code, and stays closed until a save works.");
  await expectSoon(() => third.map(isRunning), [false, false]);
  expect(cli.stdout).not.toContain("told of the end");
});

test("what is kept, cached by a helper, or opened by a component stays open", async () => {
  const ports = freePorts(5);
  const serve = (index) => `Bun.serve({ ${HOST}, port: ${ports[index]}, fetch: () => new Response("open") })`;
  const { project, cli, app } = await develop({
    "app.tsx": windowOf(
      "<Label>{edition}</Label><Late />",
      'import { edition } from "./opens"; import { Late } from "./late";',
    ),
    "shared.ts": `let server;\nexport function shared() { server ??= ${serve(2)}; return server; }`,
    "late.tsx": `import { useEffect, useState } from "edifice";
export const wake = { current() {} };
export function Late() {
  const [awake, setAwake] = useState(false);
  wake.current = () => setAwake(true);
  return awake && <Opener />;
}
function Opener() {
  useState(() => ${serve(3)});
  useEffect(() => void Bun.sleep(1).then(() => ${serve(4)}), []);
  return null;
}`,
    "opens.ts": `import { shared } from "./shared"; import { wake } from "./late";
export const edition = "v1";
import.meta.hot.data.server ??= ${serve(0)};
globalThis.kept ??= { server: ${serve(1)} };
console.log(shared().port, edition);
setInterval(() => wake.current(), 5);`,
  });
  const allOpen = () => expectSoon(() => Promise.all(ports.map(ask)), Array(5).fill("open"));
  await allOpen();
  for (const [before, after] of [
    ["v1", "v2"],
    ["v2", "v3"],
  ]) {
    project.edit("opens.ts", before, after);
    await app.shows(after);
    await allOpen();
  }
  expect(cli.stderr).toBe("");
});

test("a save to a Worker's file, or to what that imports, starts it again", async () => {
  const { project, cli, app } = await develop({
    "app.tsx": `import { Label, VBoxView, Window, useEffect, useState } from "edifice";
import "./opens";
export default function App() {
  const [answer, setAnswer] = useState("");
  useEffect(() => {
    const worker = new Worker(new URL("./once.ts", import.meta.url));
    worker.onmessage = ({ data }) => setAnswer(data);
    return () => worker.terminate();
  }, []);
  return <Window><VBoxView><Label>{answer}</Label></VBoxView></Window>;
}`,
    "once.ts": 'postMessage("first");',
    "opens.ts": `import { Worker as Thread } from "node:worker_threads";
new Worker("./ticks.ts").onmessage = ({ data }) => console.log("web", data);
new Thread(new URL("./ticks.ts", import.meta.url)).on("message", (data) => console.log("node", data));`,
    "ticks.ts": `import { parentPort } from "node:worker_threads"; import { word } from "./deep/word";
setInterval(() => parentPort.postMessage(word), 5);`,
    "deep/word.ts": 'export const word = "old";',
  });
  await app.shows("first");
  project.edit("once.ts", "first", "second");
  await app.shows("second");
  await cli.waitFor("Reloaded once.ts");
  project.edit("deep/word.ts", "old", "new");
  await cli.waitFor(/web new.*node new.*web new/s);
  cli.stdout = "";
  await cli.waitFor(/(web new.*?){5}/s);
  expect(cli.stdout).not.toContain("old");
  expect(cli.stderr).toBe("");
});
