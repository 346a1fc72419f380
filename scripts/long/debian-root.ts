// Clean Debian systems in folders, for work that must not depend on what this machine has installed.
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { longPath, outputOf, run, step } from "./steps";

const CODE_NAMES = { 12: "bookworm", 13: "trixie" };

export type DebianRelease = keyof typeof CODE_NAMES;

export interface RootOptions {
  /** The working folder, as a path in the root. */
  cwd?: string;
  /** The command gets these variables, and none of this process's. */
  env?: Record<string, string>;
  /** For each folder in the root, the folder of this machine that appears there while the command runs. */
  mounts?: Record<string, string>;
}

const quoted = Bun.$.escape;

async function debianMirror(): Promise<string> {
  const format = ["--format", "$(REPO_URI) $(LABEL)"];
  const sources = await outputOf(["apt-get", "indextargets", ...format, "Origin: Debian"]);
  const mirror = process.env.DEBIAN_MIRROR || /^(\S+) Debian$/m.exec(sources)?.[1];
  if (!mirror) throw new Error("apt knows no mirror of Debian. Run `apt-get update`, or set DEBIAN_MIRROR to one.");
  return mirror;
}

/** A root that nothing runs in, so that each named root can start as a copy of it. */
async function baseRoot(release: DebianRelease): Promise<string> {
  const base = longPath("roots", `base-${release}`);
  await step(`${base}.done`, release, async () => {
    if (!Bun.which("debootstrap")) {
      await run(["apt-get", "update", "-qq"]);
      await run(["apt-get", "install", "-y", "-qq", "debootstrap", "debian-archive-keyring"]);
    }
    const mirror = await debianMirror();
    rmSync(base, { recursive: true, force: true });
    await run(["unshare", "--mount", "debootstrap", "--variant=minbase", CODE_NAMES[release], base, mirror]);
    const sources = ["deb", "deb-src"].map((kind) => `${kind} ${mirror} ${CODE_NAMES[release]} main\n`);
    writeFileSync(join(base, "etc/apt/sources.list"), sources.join(""));
    // How this machine reaches its mirror, such as a proxy, holds in the root too.
    const access = (await outputOf(["apt-config", "dump"])).match(/^Acquire::(https?::|Check-|Retries).*$/gim) ?? [];
    writeFileSync(join(base, "etc/apt/apt.conf.d/90access"), `${access.join("\n")}\n`);
    writeFileSync(join(base, "etc/dpkg/dpkg.cfg.d/unsafe-io"), "force-unsafe-io\n");
    // A package must not start its service from inside a root.
    writeFileSync(join(base, "usr/sbin/policy-rc.d"), "#!/bin/sh\nexit 101\n", { mode: 0o755 });
  });
  return base;
}

/** Mounts exist only for the command that asked for them, so the folder is always safe to delete. */
export class DebianRoot {
  private constructor(readonly path: string) {}

  /** The root of this name, which is kept between runs. With `fresh`, what earlier runs did to it is dropped. */
  static async open(name: string, release: DebianRelease, { fresh = false } = {}): Promise<DebianRoot> {
    if (process.getuid?.() !== 0) throw new Error("This command works in a Debian root, so run it as root.");
    const path = longPath("roots", `${name}-${release}`);
    if (fresh || !existsSync(path)) rmSync(`${path}.done`, { force: true });
    await step(`${path}.done`, release, async () => {
      const base = await baseRoot(release);
      rmSync(path, { recursive: true, force: true });
      await run(["cp", "--archive", "--reflink=auto", base, path]);
    });
    for (const file of ["etc/resolv.conf", "etc/hosts"]) copyFileSync(join("/", file), join(path, file));
    return new DebianRoot(path);
  }

  /** The command line of this machine that runs a command in the root. */
  command(command: string[], { cwd = "/", env = {}, mounts = {} }: RootOptions = {}): string[] {
    const steps = Object.entries({ "/proc": "/proc", "/dev": "/dev", ...mounts }).map(([inside, outside]) => {
      mkdirSync(join(this.path, inside), { recursive: true });
      return `mount --rbind ${quoted(outside)} ${quoted(join(this.path, inside))}`;
    });
    const variables = { PATH: "/usr/local/bin:/usr/bin:/usr/sbin", HOME: "/root", LANG: "C.UTF-8", ...env };
    const settings = Object.entries(variables).map(([name, value]) => `${name}=${value}`);
    const inside = ["chroot", this.path, "env", "--ignore-environment", `--chdir=${cwd}`, ...settings, ...command];
    return ["unshare", "--mount", "sh", "-c", [...steps, 'exec "$@"'].join(" && "), "sh", ...inside];
  }

  run(command: string[], options?: RootOptions): Promise<void> {
    return run(this.command(command, options));
  }

  outputOf(command: string[], options?: RootOptions): Promise<string> {
    return outputOf(this.command(command, options));
  }

  /** Installs those of the packages that are missing, without what they only recommend. A path installs a .deb file. */
  async install(packages: string[]): Promise<void> {
    const status = readFileSync(join(this.path, "var/lib/dpkg/status"), "utf8");
    const missing = packages.filter((name) => !status.includes(`Package: ${name}\nStatus: install ok installed`));
    if (missing.length === 0) return;
    const options = { env: { DEBIAN_FRONTEND: "noninteractive" } };
    // This finishes an installation that was interrupted.
    await this.run(["dpkg", "--configure", "--pending"], options);
    await this.run(["apt-get", "update", "-qq"], options);
    await this.run(["apt-get", "install", "-y", "-qq", "--no-install-recommends", ...missing], options);
  }
}
