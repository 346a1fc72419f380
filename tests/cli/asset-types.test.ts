import { afterAll, expect, setDefaultTimeout, test } from "bun:test";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { tsconfig } from "../../cli/init/starter";
import { CLI_TIMEOUT, checkout, cleanUp, createProject, runCommand } from "../support/cli";

setDefaultTimeout(CLI_TIMEOUT);
afterAll(cleanUp);

const declarations = readFileSync(join(checkout, "core/assets.d.ts"), "utf8");
const extensions = [...declarations.matchAll(/"\*\.(\w+)"/g)].map(([, extension]) => extension);

const project = createProject({
  ...Object.fromEntries(extensions.map((extension) => [`${extension}/file.${extension}`, "content"])),
  "tsconfig.json": tsconfig,
  "paths.ts": `${extensions.map((each) => `import ${each} from "./${each}/file.${each}";`).join("\n")}
export const paths: string[] = [${extensions}];`,
  "app.tsx": `import { Image } from "edifice";
import logo from "./png/file.png";
export const image = <Image src={logo} />;
export const wrong: number = logo;`,
  // The three ways in which projects declare such modules themselves.
  "own.d.ts": `declare module "*.jpg" { const src: string; export default src; }
declare module "*.svg" { const path: \`\${string}.svg\`; export = path; }
declare module "*.gif";`,
});

test("imported assets are strings to the type checker, also beside a project's own declarations", async () => {
  mkdirSync(project.path("node_modules"));
  symlinkSync(checkout, project.path("node_modules/edifice"));
  symlinkSync(join(checkout, "node_modules/@types"), project.path("node_modules/@types"));
  const tsc = [process.execPath, join(checkout, "node_modules/.bin/tsc"), "--pretty", "false"];
  const { output } = await runCommand(tsc, { cwd: project.folder });
  expect(output.trim()).toBe("app.tsx(4,14): error TS2322: Type 'string' is not assignable to type 'number'.");
});

test("Bun imports each declared extension as a path", async () => {
  const { paths } = await import(project.path("paths.ts"));
  expect(paths).toEqual(extensions.map((extension) => project.path(`${extension}/file.${extension}`)));
});
