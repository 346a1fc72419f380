import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { ensureAddon } from "../../core/qt/addon";
import { NO_DESKTOP } from "../../core/qt/addon/desktop";
import { prebuiltPackage } from "../../core/qt/addon/platform-package";

// Or else the first process would spend its time-out on compiling, and say so in its output.
if (!prebuiltPackage()) ensureAddon();

export const checkout = resolve(import.meta.dir, "../..");
export const cliPath = join(checkout, "cli/main.ts");

/** For `setDefaultTimeout`. Longer than the waits here, so that a failure is told by the wait that failed. */
export const CLI_TIMEOUT = 120_000;

const leftovers = new Set<() => unknown>();

/** Ends every process and removes every project made since the last call. For `afterEach` or `afterAll`. */
export async function cleanUp(): Promise<void> {
  const work = [...leftovers].reverse();
  leftovers.clear();
  for (const each of work) await each();
}

/** Tries until `check` returns something truthy without throwing, and returns that. */
export async function until<T>(check: () => T | Promise<T>, what: () => string = () => `${check}`, timeout = 45_000) {
  let failure: unknown = "";
  for (const deadline = Date.now() + timeout; Date.now() < deadline; await Bun.sleep(10)) {
    try {
      const result = await check();
      if (result) return result as Exclude<NonNullable<T>, false>;
    } catch (error) {
      failure = error;
    }
  }
  throw new Error(`Waited in vain for ${what()}\n${failure}`);
}

export interface Project {
  folder: string;
  path(name: string): string;
  read(name: string): string;
  write(name: string, content: string | Uint8Array): void;
  /** Replaces a piece of a file, which must be there. */
  edit(name: string, before: string, after: string): void;
}

/** Writes files into a temporary folder. It needs no tsconfig or node_modules: the CLI supplies `edifice`. */
export function createProject(files: Record<string, string | Uint8Array> = {}, name = "project"): Project {
  const parent = realpathSync(mkdtempSync(join(tmpdir(), "edifice-")));
  leftovers.add(() => rmSync(parent, { recursive: true, force: true }));
  const folder = join(parent, name);
  mkdirSync(folder);
  const project: Project = {
    folder,
    path: (file) => join(folder, file),
    read: (file) => readFileSync(project.path(file), "utf8"),
    write(file, content) {
      mkdirSync(dirname(project.path(file)), { recursive: true });
      writeFileSync(project.path(file), content);
    },
    edit(file, before, after) {
      const text = project.read(file);
      if (!text.includes(before)) throw new Error(`${file} does not hold ${before}`);
      project.write(
        file,
        text.replace(before, () => after),
      );
    },
  };
  for (const [file, content] of Object.entries(files)) project.write(file, content);
  return project;
}

export interface ProcessOptions {
  cwd?: string;
  /** Added to the environment, which has no display or desktop unless this gives one. `undefined` removes a variable. */
  env?: Record<string, string | undefined>;
}

/** Keeps a program away from the desktop that the tests run on, also when it has a display of the test's own. */
const ISOLATED = {
  ...NO_DESKTOP,
  DISPLAY: undefined,
  WAYLAND_DISPLAY: undefined,
  QT_QPA_PLATFORM: undefined,
  // On X11, Qt picks a theme by these.
  XDG_CURRENT_DESKTOP: undefined,
  DESKTOP_SESSION: undefined,
  KDE_FULL_SESSION: undefined,
  GNOME_DESKTOP_SESSION_ID: undefined,
  SESSION_MANAGER: undefined,
  // With no address, D-Bus starts dbus-launch for the display, which outlives the program.
  DBUS_SESSION_BUS_ADDRESS: "disabled:",
  // The user's own `edifice mcp` must not find the tests' apps.
  EDIFICE_APPS: join(tmpdir(), `edifice-test-apps-${process.getuid?.()}`),
  NODE_ENV: undefined,
  FORCE_COLOR: undefined,
  NO_COLOR: "1",
};

/** A program that a test started, in a process group of its own, as a shell starts one. */
export class Process {
  stdout = "";
  stderr = "";
  readonly pid: number;
  readonly stdin: Bun.FileSink;
  /** Its exit code, once all its output is in. A signal gives 128 plus its number. */
  readonly exited: Promise<number>;
  running = true;

  constructor(command: string[], { cwd = checkout, env }: ProcessOptions = {}) {
    const child = Bun.spawn(command, {
      cwd,
      env: { ...process.env, ...ISOLATED, ...env },
      stdio: ["pipe", "pipe", "pipe"],
      detached: true,
    });
    this.pid = child.pid;
    this.stdin = child.stdin;
    const collect = async (name: "stdout" | "stderr") => {
      for await (const text of child[name].pipeThrough(new TextDecoderStream())) this[name] += text;
    };
    this.exited = Promise.all([child.exited, collect("stdout"), collect("stderr")]).then(([code]) => {
      this.running = false;
      return code;
    });
    leftovers.add(() => this.stop("SIGKILL"));
  }

  get output(): string {
    return `${this.stdout}${this.stderr}`;
  }

  /** Waits until either stream holds this, and returns the match. */
  async waitFor(expected: string | RegExp): Promise<RegExpExecArray> {
    const pattern = typeof expected === "string" ? new RegExp(RegExp.escape(expected)) : expected;
    const describe = () => `${expected} in the output:\n${this.output}`;
    await until(() => pattern.test(this.output) || !this.running, describe);
    const match = pattern.exec(this.output);
    if (!match) throw new Error(`The process exited ${await this.exited} without ${describe()}`);
    return match;
  }

  /** Signals the whole group, as Ctrl-C in a terminal does, and returns the exit code. */
  stop(signal: NodeJS.Signals = "SIGINT"): Promise<number> {
    try {
      if (this.running) process.kill(process.platform === "win32" ? this.pid : -this.pid, signal);
    } catch {
      // It has just ended by itself.
    }
    return this.exited;
  }
}

/** Starts the real command line. */
export function startCli(args: string[], options?: ProcessOptions): Process {
  return new Process([process.execPath, cliPath, ...args], options);
}

/** Runs a program to its end. */
export async function runCommand(command: string[], options?: ProcessOptions) {
  const child = new Process(command, options);
  const code = await child.exited;
  return { code, stdout: child.stdout, stderr: child.stderr, output: child.output };
}

/** Runs the real command line to its end. */
export function runCli(args: string[], options?: ProcessOptions) {
  return runCommand([process.execPath, cliPath, ...args], options);
}

export interface TreeNode {
  id: number;
  name: string;
  key: string | null;
  testId?: string;
  text?: string;
  children: TreeNode[];
}

/** Reads and drives a running app through its inspector's HTTP routes. */
export class InspectorClient {
  readonly origin: string;
  readonly port: number;
  readonly token: string;

  /** `url` is the page's address, with its token. */
  constructor(readonly url: string) {
    const { port, searchParams } = new URL(url);
    this.port = Number(port);
    this.origin = `http://127.0.0.1:${port}`;
    this.token = searchParams.get("token") ?? "";
  }

  /** The response as it is, whatever its status. */
  fetch(path: string, method = "GET", body?: unknown): Promise<Response> {
    const headers: Record<string, string> = { Authorization: `Bearer ${this.token}` };
    if (body !== undefined) headers["Content-Type"] = "application/json";
    return fetch(this.origin + path, { method, headers, body: body === undefined ? undefined : JSON.stringify(body) });
  }

  /** The parsed answer. Throws on a status that is not 2xx. */
  async json<T>(path: string, method = "GET", body?: unknown): Promise<T> {
    const response = await this.fetch(path, method, body);
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}: ${text}`);
    return text ? JSON.parse(text) : (undefined as T);
  }

  /** Every node of the shown tree, in tree order. */
  async nodes(): Promise<TreeNode[]> {
    const flatten = (node: TreeNode): TreeNode[] => [node, ...node.children.flatMap(flatten)];
    return (await this.json<TreeNode[]>("/api/tree")).flatMap(flatten);
  }

  /** What the widgets say, in tree order. */
  async texts(): Promise<string[]> {
    return (await this.nodes()).flatMap(({ text }) => (text ? [text] : []));
  }

  /** Waits for a node with this test id, text or name. */
  async find(label: string): Promise<TreeNode> {
    let nodes: TreeNode[] = [];
    const search = async () => {
      nodes = await this.nodes();
      return nodes.find((n) => n.testId === label || n.text === label) ?? nodes.find((n) => n.name === label);
    };
    return until(search, () => `"${label}" among ${JSON.stringify(nodes.flatMap(({ text }) => text ?? []))}`);
  }

  async click(label: string): Promise<void> {
    await this.json("/api/input", "POST", { type: "click", node: (await this.find(label)).id });
  }

  async type(label: string, text: string): Promise<void> {
    await this.json("/api/input", "POST", { type: "type", node: (await this.find(label)).id, text });
  }

  async press(key: string): Promise<void> {
    await this.json("/api/input", "POST", { type: "press", key });
  }

  async screenshot(): Promise<Buffer> {
    return Buffer.from(await (await this.fetch("/api/screenshot")).arrayBuffer());
  }
}

/** Waits for a process's `Inspector:` line. */
export async function inspectorOf(cli: Process): Promise<InspectorClient> {
  return new InspectorClient((await cli.waitFor(/^Inspector: (\S+)\n/m))[1] as string);
}

/** Starts `edifice dev` on a free port, headless unless `env` gives a DISPLAY, and waits for its inspector. */
export async function startDev(
  project: Project,
  { file = "app.tsx", args = [], env }: { file?: string; args?: string[]; env?: ProcessOptions["env"] } = {},
): Promise<{ cli: Process; inspector: InspectorClient }> {
  const flags = ["--port", "0", ...(env?.DISPLAY ? [] : ["--headless"])];
  const cli = startCli(["dev", file, ...flags, ...args], { cwd: project.folder, env });
  return { cli, inspector: await inspectorOf(cli) };
}
