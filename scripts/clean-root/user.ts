// Someone at a Debian root, with a display of this machine.
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Display } from "../../tests/support/xvfb";
import type { DebianRoot, RootOptions } from "../long/debian-root";

const X_SOCKETS = "/tmp/.X11-unix";

export function check(isTrue: boolean, claim: string): void {
  if (!isTrue) throw new Error(`Failed: ${claim}`);
  console.log(`ok    ${claim}`);
}

export class User {
  constructor(
    readonly root: DebianRoot,
    readonly display: Display,
    private readonly options: RootOptions = {},
  ) {}

  /** The path on this machine of a file in the root. */
  path(file: string): string {
    return join(this.root.path, file);
  }

  has(file: string): boolean {
    return existsSync(this.path(file));
  }

  read(file: string): string {
    return readFileSync(this.path(file), "utf8");
  }

  write(file: string, text: string): void {
    mkdirSync(dirname(this.path(file)), { recursive: true });
    writeFileSync(this.path(file), text);
  }

  copyIn(from: string, file: string): void {
    cpSync(from, this.path(file), { recursive: true, dereference: true });
  }

  private settings(cwd: string, env: Record<string, string>): RootOptions {
    return {
      cwd,
      env: { DISPLAY: this.display.name, ...this.options.env, ...env },
      mounts: { [X_SOCKETS]: X_SOCKETS, ...this.options.mounts },
    };
  }

  /** Returns what the command printed, and throws if it fails. */
  run(cwd: string, command: string[], env: Record<string, string> = {}): Promise<string> {
    return this.root.outputOf(command, this.settings(cwd, env));
  }

  /** Starts an app and closes its window once that shows. Returns the seconds until it showed. */
  async openWindow(cwd: string, command: string[], title: string, env: Record<string, string> = {}): Promise<number> {
    const start = performance.now();
    const app = Bun.spawn(this.root.command(command, this.settings(cwd, env)), { stderr: "pipe" });
    try {
      const window = await Promise.race([this.display.window(title), app.exited.then(() => undefined)]);
      const seconds = (performance.now() - start) / 1000;
      if (window) this.display.close(window);
      const [code, errors] = await Promise.all([app.exited, app.stderr.text()]);
      if (!window || code !== 0 || errors) throw new Error(`${command.join(" ")} ended with code ${code}:\n${errors}`);
      return seconds;
    } finally {
      app.kill();
    }
  }
}
