// From the tarballs to a window, a test and a built app, on a system that has only Bun and a font.
import { readFileSync, symlinkSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { bytesIn } from "../../cli/build/output";
import type { Display } from "../../tests/support/xvfb";
import { DebianRoot } from "../long/debian-root";
import { outputOf } from "../long/steps";
import type { Tarball } from "../packages/pack";
import { serveRegistry } from "./registry";
import { check, User } from "./user";

export const PROJECT = "/root/my-app";

const MOST_SECONDS = 10;

/** How this machine reaches npm holds in the root too. */
async function registrySettings(): Promise<Record<string, string>> {
  const { HTTPS_PROXY, NODE_EXTRA_CA_CERTS } = process.env;
  return {
    NPM_CONFIG_REGISTRY: (await outputOf(["npm", "config", "get", "registry"])).trim(),
    ...(HTTPS_PROXY ? { HTTPS_PROXY, NO_PROXY: "127.0.0.1" } : {}),
    ...(NODE_EXTRA_CA_CERTS ? { NODE_EXTRA_CA_CERTS } : {}),
  };
}

export async function cleanUser(display: Display, packages: string, fresh: boolean): Promise<User> {
  const root = await DebianRoot.open("first-use", 12, { fresh });
  const env = await registrySettings();
  const user = new User(root, display, { env, mounts: { "/packages": packages } });
  await root.install(["fonts-dejavu-core"]);
  if (!user.has("/usr/local/bin/bunx")) {
    user.copyIn(process.execPath, "/usr/local/bin/bun");
    if (env.NODE_EXTRA_CA_CERTS) user.copyIn(env.NODE_EXTRA_CA_CERTS, env.NODE_EXTRA_CA_CERTS);
    symlinkSync("bun", user.path("/usr/local/bin/bunx"));
  }
  return user;
}

async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** `source` is what the user names: a tarball, or a package in the registry. */
async function startProject(user: User, source: string, folder: string): Promise<void> {
  const edifice = ["bunx", "--package", source, "edifice"];
  const fetching = await secondsOf(() => user.run("/root", [...edifice, "--version"]));
  const init = await secondsOf(() => user.run("/root", [...edifice, "init", folder]));
  const install = await secondsOf(() => user.run(folder, ["bun", "install"]));
  const window = await user.openWindow(folder, ["bun", "edifice", "run", "app.tsx"], "^Hello$");
  const [own, bun] = [init + window, fetching + install];
  check(
    own <= MOST_SECONDS,
    `From ${source}, a window takes ${own.toFixed(1)} s more than Bun's ${bun.toFixed(1)} s of installing.`,
  );
  check(
    /in use is the prebuilt one/.test(await user.run(folder, ["bun", "edifice", "doctor"])),
    "doctor names the prebuilt layer.",
  );
}

async function withRegistry(user: User, scope: string, tarballs: Tarball[], work: () => Promise<void>): Promise<void> {
  await using registry = serveRegistry(tarballs);
  user.write("/root/.npmrc", `${scope}:registry=${registry.url}\n`);
  await work();
}

export async function checkFirstUse(user: User, edifice: Tarball, platform: Tarball): Promise<void> {
  const tools = ["usr/bin/c++", "usr/bin/cmake", "usr/bin/node", "usr/lib/x86_64-linux-gnu/libX11.so.6"];
  check(!tools.some((file) => user.has(file)), "The root has no compiler, no Node and no desktop library.");
  const { name } = edifice.manifest;
  await withRegistry(user, dirname(name), [], () => startProject(user, `/packages/${basename(edifice.file)}`, PROJECT));
  await withRegistry(user, dirname(name), [edifice, platform], () => startProject(user, name, "/root/published"));
  check(
    user.read("/root/published/package.json").includes(`"edifice": "npm:${name}@`),
    `${name} is installed as edifice.`,
  );

  const licences = `${PROJECT}/node_modules/${platform.manifest.name}/runtime/licenses`;
  const owners = ["qt6-base", "yoga", "@nodegui/nodegui"];
  check(
    owners.every((owner) => user.has(`${licences}/${owner}`)),
    `The package has the licences of ${owners.join(", ")}.`,
  );

  check((await user.run(PROJECT, ["sh", "-c", "bun test 2>&1"])).includes(" 2 pass\n"), "bun test passes.");
  await user.run(PROJECT, ["bun", "run", "typecheck"]);
  await user.openWindow(PROJECT, ["bun", "edifice", "dev", "app.tsx", "--port", "0"], "^Hello$");
  const cached = await user.run(PROJECT, ["ls", "/root/.cache/edifice"]);
  check(cached.trim() === "code", "The types check, dev runs, and no C++ was compiled.");
}

const BUTTON = `import { Button, Window } from "edifice";
export default () => <Window title="Button"><Button title="Press" /></Window>;
`;

function checkSize(what: string, path: string, most: number): void {
  const megabytes = bytesIn(path) / 1e6;
  check(megabytes <= most, `${what} is ${megabytes.toFixed(1)} MB, of at most ${most}.`);
}

/** Leaves the built apps in /opt. */
export async function checkBuilds(user: User): Promise<void> {
  const build = (file: string, out: string, ...flags: string[]): Promise<string> =>
    user.run(PROJECT, ["bun", "edifice", "build", file, "--out", `/opt/${out}`, ...flags]);
  user.write(`${PROJECT}/button.tsx`, BUTTON);
  await build("button.tsx", "button");
  await user.openWindow("/", ["/opt/button/button"], "^Button$");
  checkSize("A one-button app runs here, and", user.path("/opt/button"), 145);
  await build("button.tsx", "archive", "--aot", "--format", "tar");
  const archive = user.path("/opt/archive/button-0.1.0-linux-x64.tar.zst");
  checkSize("With --aot, its archive", archive, 45);
  await new Bun.Archive(Bun.zstdDecompressSync(readFileSync(archive))).extract(user.path("/opt/aot"));
  checkSize("Unpacked, that", user.path("/opt/aot"), 115);

  user.copyIn(join(import.meta.dir, "../../tests/cli/abilities"), `${PROJECT}/abilities`);
  await build("abilities/app.tsx", "abilities");
  user.copyIn(join(import.meta.dir, "desktop-app.tsx"), `${PROJECT}/desktop.tsx`);
  await build("desktop.tsx", "desktop");
}
