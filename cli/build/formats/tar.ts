import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { CliError } from "../../errors/cli-error";

/**
 * Packs these entries of a folder, with modes and owners that suit any machine. It takes the system's tar, because
 * the libraries for JavaScript write long and accented names in a form that dpkg refuses.
 */
async function runTar(file: string, folder: string, entries: string[]): Promise<void> {
  if (!Bun.which("tar")) throw new CliError("This format needs the program tar, which is not installed.");
  const flags = ["--format=gnu", "--sort=name", "--owner=root:0", "--group=root:0", "--mode=u+w,go-w,a+rX,a-s"];
  const command = ["tar", "--create", ...flags, "--auto-compress", "--force-local", "--file", file, "--", ...entries];
  const child = Bun.spawn(command, { cwd: folder, stdio: ["ignore", "ignore", "pipe"] });
  const [errors, code] = await Promise.all([child.stderr.text(), child.exited]);
  if (code !== 0) throw new Error(errors.trim().split("\n")[0] || `tar ended with ${child.signalCode ?? code}`);
}

/** The name's ending decides the compression. Bun does zstd itself, as many systems lack the program. */
export async function writeTar(file: string, folder: string, entries: string[]): Promise<void> {
  const plain = file.replace(/\.zst$/, "");
  await runTar(plain, folder, entries);
  if (plain === file) return;
  writeFileSync(file, await Bun.zstdCompress(readFileSync(plain), { level: 16 }));
  rmSync(plain);
}
