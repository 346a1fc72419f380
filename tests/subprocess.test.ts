import { afterEach, expect, mock, setDefaultTimeout, test } from "bun:test";
import { join } from "node:path";
import { runSubprocess } from "edifice";
import { CLI_TIMEOUT, checkout, cleanUp, createProject, Process, until } from "./support/cli";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(cleanUp);

const moduleOf = (source: string) =>
  Bun.pathToFileURL(createProject({ "work.ts": source }, "a földer").path("work.ts"));
const run = (work: string, args?: unknown, options = {}) =>
  runSubprocess(moduleOf(`export default ${work}`), args, options);
const failureOf = (running: Promise<unknown>) =>
  running.then(
    () => expect.unreachable(),
    (error) => error,
  );

function isRunning(pid: number) {
  if (process.platform === "win32") {
    try {
      return process.kill(pid, 0);
    } catch {
      return false;
    }
  }
  const { stdout } = Bun.spawnSync(["ps", "-o", "stat=", "-p", `${pid}`]);
  return /^[^Z]/.test(stdout.toString().trim());
}

function program(source: string) {
  const imports = `import { runSubprocess } from ${JSON.stringify(join(checkout, "core/index.ts"))};`;
  return (work: string) => {
    const project = createProject({ "main.ts": `${imports}\n${source}`, "work.ts": `export default ${work}` });
    return new Process([process.execPath, "main.ts"], { cwd: project.folder });
  };
}

test("the work runs in another process, which is gone when the result is there", async () => {
  const args = { map: new Map([[1n, new Date(5)]]), bytes: new Uint8Array(5_000_000).fill(7), nothing: undefined };
  const [echo, pid] = await run("async (args) => [args, process.pid]", args);
  expect(echo).toStrictEqual(args);
  expect(pid).not.toBe(process.pid);
  expect(isRunning(pid)).toBe(false);
});

test("work that returns nothing and leaves a timer running resolves", async () => {
  expect(await run("() => void setInterval(() => {}, 10)")).toBeUndefined();
});

test("all progress comes in order, before the result", async () => {
  const heard = [];
  const onProgress = (step) => heard.push(step);
  heard.push(
    await run("(n, progress) => { for (let i = 0; i < n; i++) progress(i); return n; }", 20_000, { onProgress }),
  );
  expect(heard).toEqual(Array.from({ length: 20_001 }, (_, i) => i));
});

test("large progress arrives whole while the work is still in its loop", async () => {
  const flag = createProject({}).path("heard");
  const heard = [];
  const onProgress = (bytes) => {
    // A busy app lets the pipe fill.
    Bun.sleepSync(100);
    return heard.push(bytes) === 3 && Bun.write(flag, "");
  };
  const work = `(flag, progress) => {
    for (const fill of [1, 2, 3]) progress(new Uint8Array(2_000_000).fill(fill));
    while (!require("node:fs").existsSync(flag)) Bun.sleepSync(5);
  }`;
  await run(work, flag, { onProgress, signal: AbortSignal.timeout(CLI_TIMEOUT / 2) });
  expect(heard).toEqual([1, 2, 3].map((fill) => new Uint8Array(2_000_000).fill(fill)));
});

test("no file descriptor is left open", async () => {
  const app = program(`const open = async () => {
  for (let i = 0; i < 3; i++) await runSubprocess("work.ts");
  await Bun.sleep(50);
  return require("node:fs").readdirSync("/dev/fd").length;
};
console.log(String((await open()) - (await open())));`)("() => 1");
  expect([await app.exited, app.output]).toEqual([0, "0\n"]);
});

test.each([RangeError, TypeError, SyntaxError, ReferenceError, EvalError, URIError])(
  "%p keeps its class",
  async (kind) => {
    expect((await failureOf(run(`() => { throw new ${kind.name}("no"); }`))).constructor).toBe(kind);
  },
);

test("an error keeps its fields, its cause and the errors that it gathers", async () => {
  const error = await failureOf(
    run(`() => {
      class Full extends RangeError { name = "Full"; free = 3; retry = () => {}; }
      const loop = new Error("round");
      loop.cause = loop;
      const inner = [new Full("disk", { cause: "quota" }), new DOMException("slow", "TimeoutError"), loop];
      try { require("node:fs").readFileSync("/no/such/file"); } catch (cause) { throw new AggregateError(inner, "all", { cause }); }
    }`),
  );
  const [full, slow, loop] = error.errors;
  expect([error.constructor, error.message, error.cause.code]).toEqual([AggregateError, "all", "ENOENT"]);
  expect([full.constructor, full.name, full.free, full.cause, full.retry]).toEqual([
    RangeError,
    "Full",
    3,
    "quota",
    undefined,
  ]);
  expect([slow instanceof DOMException, slow.name, loop.cause.message]).toEqual([true, "TimeoutError", "round"]);
});

test("messages reach work that waits for them, in order, also those sent before it has started", async () => {
  const heard = [];
  const work = run(
    `async (_, progress, inbox) => {
      progress(await inbox.receive());
      for await (const message of inbox) {
        if (message === undefined) return "done";
        progress(message.length ?? message);
      }
    }`,
    null,
    { onProgress: (step) => heard.push(step) },
  );
  const numbers = Array.from({ length: 2000 }, (_, i) => i);
  for (const message of [new Map([[1n, null]]), new Uint8Array(3_000_000), ...numbers])
    expect(work.send(message)).toBe(true);
  await until(() => heard.length === 2002);
  expect(() => work.send(() => {})).toThrow(/clone/i);
  work.send(undefined);
  expect(await work).toBe("done");
  expect(heard).toEqual([new Map([[1n, null]]), 3_000_000, ...numbers]);
  expect(work.send("too late")).toBe(false);
});

test("work in a loop that never waits can poll for messages", async () => {
  const work = run(
    `(_, progress, inbox) => {
      const seen = [inbox.poll()];
      progress();
      while (seen.length < 3) seen.push(...inbox.poll());
      return seen;
    }`,
    null,
    { onProgress: () => ["faster", "stop"].map(work.send) },
  );
  expect(await work).toEqual([[], "faster", "stop"]);
});

test("messages that the work never reads do not hide how it ended", async () => {
  for (const [source, outcome] of [
    ["() => 7", 7],
    ["() => process.exit(3)", expect.stringContaining("code 3")],
  ]) {
    const work = run(source);
    const sender = setInterval(() => work.send(new Uint8Array(100_000)), 1);
    expect(await work.catch(({ message }) => message).finally(() => clearInterval(sender))).toEqual(outcome);
  }
});

test("work that waits for a message ends when the app is killed", async () => {
  const app = program(`await runSubprocess("work.ts", null, { onProgress: (pid) => console.log("pid " + pid) });`)(
    "async (_, progress, inbox) => { const next = inbox.receive(); await Bun.sleep(100); progress(process.pid); await next; }",
  );
  const pid = Number((await app.waitFor(/pid (\d+)\n/))[1]);
  expect(isRunning(pid)).toBe(true);
  process.kill(app.pid, "SIGKILL");
  await until(() => !isRunning(pid));
});

test("an error keeps its name, its message and its line", async () => {
  const error = await failureOf(run('() => {\n  throw new RangeError("too far");\n}'));
  expect([error.name, error.message]).toEqual(["RangeError", "too far"]);
  expect(error.stack).toContain("work.ts:2");
});

test.each([
  ["throws a string", '() => { throw "plain"; }', /^plain$/],
  ["throws in a timer", '() => new Promise(() => setTimeout(() => { throw new Error("late"); }))', /^late$/],
  ["exits", "() => process.exit(3)", /work.ts ended with code 3 and no result/],
  ["is killed", '() => new Promise(() => process.kill(process.pid, "SIGKILL"))', /ended with SIGKILL/],
  ["is no function", "42", /work.ts must export a function/],
  ["does not parse", "() => {", /Unexpected end of file/],
  ["returns what cannot be cloned", "() => () => {}", /clone/i],
])("work that %s rejects with the cause", async (_what, work, message) => {
  expect((await failureOf(run(work))).message).toMatch(message);
});

test("a missing module, and arguments that cannot be cloned, reject", async () => {
  expect((await failureOf(runSubprocess("/no/such/work.ts"))).message).toContain("/no/such/work.ts");
  expect((await failureOf(run("() => 1", { callback() {} }))).message).toMatch(/clone/i);
});

const BUSY = "(_, progress) => { progress(process.pid); for (;;); }";

test("an abort kills a child in the middle of a loop, and rejects with its reason", async () => {
  const controller = new AbortController();
  const started = Promise.withResolvers<number>();
  const failure = failureOf(run(BUSY, null, { onProgress: started.resolve, signal: controller.signal }));
  const pid = await started.promise;
  expect(isRunning(pid)).toBe(true);
  controller.abort("enough");
  expect([await failure, isRunning(pid)]).toEqual(["enough", false]);
});

test("a signal that has aborted starts nothing", async () => {
  const onProgress = mock();
  expect(await failureOf(run(BUSY, null, { onProgress, signal: AbortSignal.abort("early") }))).toBe("early");
  expect(onProgress).not.toHaveBeenCalled();
});

test("what onProgress throws ends the work", async () => {
  const onProgress = (pid) => Promise.reject({ pid });
  const { pid } = await failureOf(run(BUSY, null, { onProgress }));
  expect([typeof pid, isRunning(pid)]).toEqual(["number", false]);
});

test.each([
  ["exits while its child is in a loop", "process.exit(0)", BUSY],
  [
    "is killed while its child waits",
    'process.kill(process.pid, "SIGKILL")',
    "(_, progress) => { progress(process.pid); return Bun.sleep(1e9); }",
  ],
  [
    "is killed while its child reports from a loop",
    'process.kill(process.pid, "SIGKILL")',
    "(_, progress) => { for (;;) progress(process.pid); }",
  ],
])("an app that %s leaves no child", async (_what, end, work) => {
  const app = program(
    `runSubprocess("work.ts", null, { onProgress: (pid) => { console.log(String(pid)); ${end}; } });`,
  )(work);
  const [pid] = await app.waitFor(/^\d+/);
  await until(() => !isRunning(Number(pid)));
});

test("many can run at once, with no warning", async () => {
  const app = program(`const { signal } = new AbortController();
const all = Array.from({ length: 12 }, (_, i) => runSubprocess("work.ts", i, { signal }));
console.log((await Promise.all(all)).join(" "));`)("(i) => 2 * i");
  expect([await app.exited, app.output]).toEqual([0, "0 2 4 6 8 10 12 14 16 18 20 22\n"]);
});
