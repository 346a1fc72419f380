import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { CliError } from "../errors/cli-error";
import { slug } from "../files/project";
import { thisEdifice } from "../init/edifice-source";
import * as starter from "../init/starter";

/** False if something of that name is there already. */
function create(path: string, contents: string): boolean {
  try {
    writeFileSync(path, contents, { flag: "wx" });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw new CliError(`Cannot write ${path}: ${(error as Error).message}`);
  }
}

export function init(shownAs = "."): void {
  const folder = resolve(shownAs);
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new CliError(`Cannot make the folder ${shownAs}: ${(error as Error).message}`);
  }
  const edifice = thisEdifice();
  const files = {
    "package.json": starter.packageJson(slug(basename(folder)), edifice),
    "tsconfig.json": starter.tsconfig,
    "bunfig.toml": starter.bunfig,
    "edifice-env.d.ts": starter.environmentTypes,
    "app.tsx": starter.app,
    // The test is of the starter app, and would fail on any other.
    ...(existsSync(join(folder, "app.tsx")) ? {} : { "app.test.tsx": starter.test }),
    ".gitignore": starter.gitignore,
    "AGENTS.md": starter.agents,
  };
  const kept = new Set<string>();
  for (const [name, contents] of Object.entries(files)) {
    if (!create(join(folder, name), contents)) kept.add(name);
    console.log(kept.has(name) ? `  kept   ${name} (it was there already)` : `  wrote  ${name}`);
  }

  const lacks = (name: string, text: string): boolean =>
    kept.has(name) && !readFileSync(join(folder, name), "utf8").includes(text);
  if (lacks("tsconfig.json", '"edifice"')) {
    console.log('\nFor tests and types, set "jsx": "react-jsx" and "jsxImportSource": "edifice" in tsconfig.json.');
  }
  if (lacks("bunfig.toml", "edifice/preload")) {
    console.log('\nTo test with React\'s libraries, set preload = ["edifice/preload"] under [test] in bunfig.toml.');
  }
  if (lacks("package.json", "edifice dev")) {
    console.log(`\nScripts to add to package.json:\n${JSON.stringify(starter.scripts, null, 2)}`);
  }
  const toAdd = [`edifice@${edifice.source}`, ...Object.entries(edifice.overrides).map((entry) => entry.join("@"))];
  const steps = [
    ...(folder === process.cwd() ? [] : [`cd ${Bun.$.escape(shownAs)}`]),
    lacks("package.json", '"edifice"') ? `bun add ${toAdd.map(Bun.$.escape).join(" ")}` : "bun install",
    "bun edifice dev app.tsx",
  ];
  console.log(`\nNext:\n  ${steps.join("\n  ")}`);
}
