// Runs Windows programs under Wine, in the root that they were compiled in. Debian 12's Wine cannot start Bun.
import { join } from "node:path";
import { DebianRoot } from "../long/debian-root";
import { WORK } from "./qt";

/** These are paths in the root. Wine also has the root as drive Z, but Bun's plugins see no file on that letter. */
export const DRIVE_C = `${WORK}/wine/drive_c`;
export const CHECKOUT = `${DRIVE_C}/checkout`;
export const BUN = `${DRIVE_C}/bun.exe`;
export const PICTURES = `${WORK}/pictures`;

const PACKAGES = ["wine", "wine64", "x11-apps", "netpbm", "unzip", "fonts-wine"];

const SETTINGS = {
  WINEPREFIX: `${WORK}/wine`,
  WINEDEBUG: "-all",
  // Wine would offer to download the first two, and wait in the last for someone to read of a crash.
  WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe,winedbg.exe=",
};

/** What Wine calls a path below `DRIVE_C`. */
export function windowsPath(path: string): string {
  return `C:${path.slice(DRIVE_C.length)}`;
}

export class Wine {
  constructor(
    readonly root: DebianRoot,
    private readonly display: string,
  ) {}

  static async open(display: string): Promise<Wine> {
    return new Wine(await DebianRoot.open("windows", 13), display);
  }

  /** Where a path of the root is on this machine. */
  outside(path: string): string {
    return join(this.root.path, path);
  }

  /** The command line that runs one of the root's programs, such as `wine`, on the display. */
  command(command: string[], cwd = CHECKOUT): string[] {
    return this.root.command(command, { cwd, env: { ...SETTINGS, DISPLAY: this.display, NO_COLOR: "1" } });
  }

  /** Keeps Wine's services running until `stop`, as they take longer to start than most tests take to run. */
  async start(): Promise<void> {
    await this.root.install(PACKAGES);
    await this.stop();
    const script = `mkdir -p ${SETTINGS.WINEPREFIX} && wineserver --persistent && wine wineboot`;
    if ((await this.runQuietly(["sh", "-c", script])) !== 0) throw new Error("Wine did not start.");
  }

  /** Ends all that runs in this installation of Wine, and nothing else. */
  async stop(): Promise<void> {
    await this.runQuietly(["sh", "-c", "wineserver --kill; wineserver --wait"]);
  }

  private runQuietly(command: string[]): Promise<number> {
    return Bun.spawn(this.command(command, "/"), { stdio: ["ignore", "ignore", "ignore"] }).exited;
  }
}
