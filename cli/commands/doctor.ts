import { checkBun, checkCache, checkCmake, checkCompiler, checkDisplay, checkFonts, checkQt } from "../doctor/checks";
import { checkPictures } from "../doctor/pictures";

const MANAGER_NAMES = { apt: "apt", dnf: "dnf", pacman: "pacman", brew: "Homebrew" };

export async function doctor(): Promise<void> {
  const checks = [checkBun, checkCompiler, checkCmake, checkQt, checkDisplay, checkFonts, checkPictures, checkCache];
  let failures = 0;
  for (const result of checks.map((check) => check())) {
    const { name, status, detail, advice, fix } = await result;
    console.log(`${status.padEnd(6)}${name.padEnd(14)}${detail}`);
    if (advice) console.log(`        ${advice}`);
    for (const [manager, command] of Object.entries(fix ?? {})) {
      console.log(`        ${MANAGER_NAMES[manager as keyof typeof MANAGER_NAMES].padEnd(10)}${command}`);
    }
    if (status === "fail") failures++;
  }
  console.log(failures === 0 ? "\nEdifice can run here." : `\n${failures} of ${checks.length} checks failed.`);
  process.exitCode = failures === 0 ? 0 : 1;
}
