import { prebuiltPackage, whyNotPrebuilt } from "../../core/tooling";
import {
  checkBun,
  checkCache,
  checkCmake,
  checkCompiler,
  checkDisplay,
  checkFonts,
  checkPrebuilt,
  checkQt,
} from "../doctor/checks";
import { checkPictures } from "../doctor/pictures";

const MANAGER_NAMES = { apt: "apt", dnf: "dnf", pacman: "pacman", brew: "Homebrew" };

export async function doctor(): Promise<void> {
  const prebuilt = prebuiltPackage();
  const checks = prebuilt
    ? [checkBun, () => checkPrebuilt(prebuilt), checkDisplay, checkFonts, checkPictures]
    : [checkBun, checkCompiler, checkCmake, checkQt, checkDisplay, checkFonts, checkPictures, checkCache];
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
  const layer = prebuilt
    ? `is the prebuilt one of ${prebuilt.name}, with a Qt of its own`
    : `is compiled here for the system's Qt, because ${whyNotPrebuilt()}`;
  console.log(`\nThe Qt layer in use ${layer}.`);
  console.log(failures === 0 ? "Edifice can run here." : `${failures} of ${checks.length} checks failed.`);
  process.exitCode = failures === 0 ? 0 : 1;
}
