import { createInterface } from "node:readline";
import { Readable } from "node:stream";

export const OFFSCREEN = { QT_QPA_PLATFORM: "offscreen" };

/** A program that is talked to line by line. */
export class Child {
  private readonly process: Bun.Subprocess<"pipe", "pipe", "inherit">;
  private readonly lines: AsyncIterator<string>;

  constructor(
    private readonly command: string[],
    env: Record<string, string> = {},
  ) {
    this.process = Bun.spawn(command, { stdio: ["pipe", "pipe", "inherit"], env: { ...process.env, ...env } });
    this.lines = createInterface({ input: Readable.from(this.process.stdout) })[Symbol.asyncIterator]();
  }

  get pid(): number {
    return this.process.pid;
  }

  send(line: string | number): void {
    this.process.stdin.write(`${line}\n`);
    this.process.stdin.flush();
  }

  /** The lines that it prints, up to and with the first that starts so. */
  async readUntil(start: string): Promise<string[]> {
    const lines: string[] = [];
    while (!lines.at(-1)?.startsWith(start)) {
      const { value, done } = await this.lines.next();
      if (done) throw new Error(`${this.command.join(" ")} ended with code ${await this.process.exited}.`);
      lines.push(value);
    }
    return lines;
  }

  async residentMegabytes(): Promise<number> {
    const status = await Bun.file(`/proc/${this.pid}/status`).text();
    return Number(/VmRSS:\s+(\d+)/.exec(status)?.[1]) / 1024;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.process.kill();
    await this.process.exited;
  }
}

export async function timeToPaint(command: string[], env: Record<string, string> = OFFSCREEN): Promise<number> {
  const start = performance.now();
  await using child = new Child(command, env);
  await child.readUntil("painted");
  return performance.now() - start;
}
