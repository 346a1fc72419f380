import { statSync } from "node:fs";
import { Command, InvalidArgumentError, Option } from "commander";
import { longPath } from "../long/steps";
import { DEFAULT_SCOPE, packEdifice, packPlatform, type Tarball } from "./pack";
import { PLATFORMS } from "./platforms";

function checkScope(scope: string): string {
  if (!/^@[a-z0-9][a-z0-9._-]*$/.test(scope)) throw new InvalidArgumentError("A scope looks like @my-name.");
  return scope;
}

function report({ file }: Tarball): void {
  console.log(`${(statSync(file).size / 1e6).toFixed(1).padStart(6)} MB  ${file}`);
}

const targets = Object.keys(PLATFORMS);
const { out, scope, target } = new Command("scripts/release")
  .description("Make the packages that would be published. Nothing is published.")
  .option("--out <folder>", "Where to write the tarballs.", longPath("release", "packages"))
  .option("--scope <scope>", "The npm scope of the packages.", checkScope, DEFAULT_SCOPE)
  .addOption(new Option("--target <names...>", "The platforms to pack.").choices(targets).default(targets))
  .parse()
  .opts<{ out: string; scope: string; target: string[] }>();

try {
  for (const [name, platform] of Object.entries(PLATFORMS)) {
    if (target.includes(name)) report(await packPlatform(out, scope, name, platform));
  }
  report(await packEdifice(out, scope));
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
