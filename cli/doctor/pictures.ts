import { join } from "node:path";
import { installCommands } from "../../core/tooling";
import { packageFolder } from "../files/edifice-package";
import { type CheckResult, hasQtLayer, runProgram } from "./checks";
import { SAMPLES, type Sample } from "./samples";

const formatsOf = (samples: readonly Sample[]): string => samples.map(({ format }) => format).join(", ");

/** Has Qt decode each sample, in a process of its own because Qt may abort. Undefined if Qt does not start. */
async function unreadableSamples(): Promise<Sample[] | undefined> {
  const script = `
    const { canDecodePicture, startQt } = require(${JSON.stringify(join(packageFolder, "core/tooling.ts"))});
    startQt({ headless: true });
    console.log("started");
    for (const { format, base64 } of ${JSON.stringify(SAMPLES)}) {
      if (canDecodePicture(Buffer.from(base64, "base64"))) console.log("decoded", format);
    }
    process.exit(0);`;
  const lines = (await runProgram([process.execPath, "--eval", script])).text.split("\n");
  return lines.includes("started") ? SAMPLES.filter(({ format }) => !lines.includes(`decoded ${format}`)) : undefined;
}

export async function checkPictures(): Promise<CheckResult> {
  const name = "Pictures";
  if (!hasQtLayer()) return { name, status: "warn", detail: "not tried: the Qt layer is not compiled" };
  const unreadable = await unreadableSamples();
  if (!unreadable) return { name, status: "warn", detail: "not tried: the Qt layer does not load" };
  if (unreadable.length === 0) return { name, status: "ok", detail: formatsOf(SAMPLES) };
  if (process.platform === "win32" && unreadable.every(({ packages }) => packages === "pictures")) {
    return { name, status: "warn", detail: `the package for Windows cannot read ${formatsOf(unreadable)}` };
  }
  return {
    name,
    status: "fail",
    detail: `Qt cannot read ${formatsOf(unreadable)}`,
    fix: installCommands(...unreadable.map(({ packages }) => packages)),
  };
}
