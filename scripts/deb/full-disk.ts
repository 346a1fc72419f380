// Builds onto a small disk, with less and less room. Start it in a mount namespace of its own, as main.ts does.
import { mkdirSync, readdirSync, readFileSync, rmSync, statfsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { check } from "../clean-root/user";
import { longPath, run } from "../long/steps";

const [project = "", ...build] = process.argv.slice(2);
const disk = longPath("deb", "small-disk");
const MB = 1e6;

function contents(): string {
  const entries = readdirSync(disk, { recursive: true, withFileTypes: true }).filter(({ name }) => name !== "ballast");
  const lines = entries.map((entry) => {
    const path = join(entry.parentPath, entry.name);
    return `${path} ${entry.isFile() ? Bun.hash(readFileSync(path)) : ""}`;
  });
  return [...lines.sort(), ...readdirSync(project).sort()].join("\n");
}

function leaveFree(bytes: number): void {
  rmSync(join(disk, "ballast"), { force: true });
  const { bavail, bsize } = statfsSync(disk);
  writeFileSync(join(disk, "ballast"), Buffer.alloc(Math.max(0, bavail * bsize - bytes)));
}

mkdirSync(disk, { recursive: true });
await run(["mount", "-t", "tmpfs", "-o", "size=600m", "tmpfs", disk]);
const command = [...build, "--out", join(disk, "dist")];
for (const format of ["folder", "zip"]) await run([...command, "--format", format], project);
const before = contents();

// The room ends in the libraries, in the packages, in the executable, and then in each archive.
const CASES = [
  ["folder", 10],
  ["folder", 80],
  ["folder", 140],
  ["zip", 200],
  ["tar", 200],
  ["deb", 200],
] as const;
for (const [format, room] of CASES) {
  leaveFree(room * MB);
  const { exitCode, stderr } = Bun.spawnSync([...command, "--format", format], { cwd: project });
  const message = stderr.toString().split("edifice: The build failed: ")[1] ?? "";
  const says = exitCode === 1 && /no space left/i.test(message);
  check(says, `with ${room} MB free, a ${format} build fails and says why${says ? "" : `:\n${stderr}`}`);
  check(contents() === before, "the earlier builds are whole, and nothing is left over");
}
