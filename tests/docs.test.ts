import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { environmentTypes, tsconfig } from "../cli/init/starter";
import { CLI_TIMEOUT, checkout, cleanUp, createProject, runCommand } from "./support/cli";
import { examplesIn, LIBRARIES_PAGE, read } from "./support/manual";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(cleanUp);

const pages = ["README.md", "CONTRIBUTING.md", "examples/README.md", ...new Bun.Glob("docs/*.md").scanSync(checkout)];

/** A project as `edifice init` sets one up, which depends on this checkout. */
function projectOf(files) {
  const project = createProject({
    "tsconfig.json": tsconfig,
    "edifice-env.d.ts": environmentTypes,
    "package.json": '{ "type": "module" }',
    ...files,
  });
  mkdirSync(project.path("node_modules"));
  symlinkSync(checkout, project.path("node_modules/edifice"));
  symlinkSync(join(checkout, "node_modules/@types"), project.path("node_modules/@types"));
  return project;
}

const runBun = (project, ...args) => runCommand([process.execPath, ...args], { cwd: project.folder });

test("the code in the manual type-checks, and a mistake beside it does not", async () => {
  const examples = pages.filter((page) => page !== LIBRARIES_PAGE).flatMap(examplesIn);
  expect(examples.length).toBeGreaterThan(40);
  const files = examples.flatMap(({ folder, files }) =>
    Object.entries(files).map(([name, code]) => [`${folder}/${name}`, code]),
  );
  const mistake = 'import { Label } from "edifice";\nexport default <Label style={{ colour: "red" }} />;';
  const project = projectOf({ ...Object.fromEntries(files), "mistake.tsx": mistake });
  const { output } = await runBun(project, join(checkout, "node_modules/.bin/tsc"), "--noEmit", "--pretty", "false");
  expect(output.split("\n").filter((line) => /error TS/.test(line))).toEqual([
    expect.stringMatching(/^mistake.tsx\(2/),
  ]);
});

test("the tutorial's app passes the tutorial's tests", async () => {
  const result = await runBun(projectOf(examplesIn("docs/tutorial.md").at(-1).files), "test");
  expect(result).toMatchObject({ code: 0, output: expect.stringContaining("2 pass") });
});

test.each(pages)("the links in %s lead to files and headings that exist", (page) => {
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const isBroken = (link) => {
    const [path, anchor] = link.split("#");
    const file = path ? join(dirname(page), path) : page;
    return !existsSync(join(checkout, file)) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
  };
  const prose = read(page).replace(/^```.*?^```|`.*?`/gms, "");
  const links = [...prose.matchAll(/\]\((?!https?:)([^)]+)\)|src="([^"]+)"/g)].map((match) => match[1] ?? match[2]);
  expect(links.filter(isBroken)).toEqual([]);
});

test("the README lists every page of the manual", () => {
  const unlisted = pages.filter((page) => page !== "README.md" && !read("README.md").includes(`](${page})`));
  expect(unlisted).toEqual([]);
});
