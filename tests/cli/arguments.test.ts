import { afterAll, describe, expect, setDefaultTimeout, test } from "bun:test";
import { version } from "../../package.json";
import { CLI_TIMEOUT, cleanUp, createProject, runCli } from "../support/cli";

setDefaultTimeout(CLI_TIMEOUT);
afterAll(cleanUp);

const project = createProject({
  "app.tsx": "export default function App() { return null; }",
  "named.tsx": "export function First() { return null; }\nexport const Second = () => null;\nexport const limit = 3;",
  "silent.tsx": "console.assert(true);\nexport {};",
  "notes.txt": "",
  "src/keep.ts": "",
});
const cli = (...args) => runCli(args, { cwd: project.folder });

test("--version prints the package's version", async () => {
  expect(await cli("--version")).toMatchObject({ code: 0, stdout: `${version}\n`, stderr: "" });
});

test("--help lists every command, and so does naming none, as an error", async () => {
  const [asked, bare] = await Promise.all([cli("--help"), cli()]);
  expect([asked.code, bare.code]).toEqual([0, 2]);
  for (const command of ["dev", "run", "build", "init", "mcp", "doctor"]) {
    expect(asked.stdout).toContain(`\n  ${command} `);
    expect(bare.stderr).toContain(`\n  ${command} `);
  }
});

test.each([
  ["dev", "<file> [Export] [--dir D] [--port N] [--open] [--no-inspector] [--headless] [--debug]"],
  ["run", "<file> [Export] [--headless]"],
  ["build", "<file> [Export] [--out D]"],
  ["init", "[folder]"],
  ["mcp", ""],
  ["doctor", ""],
])("%s --help gives its usage", async (command, usage) => {
  const { code, stdout } = await cli(command, "--help");
  expect(code).toBe(0);
  expect(stdout).toStartWith(`${`Usage: edifice ${command} ${usage}`.trim()}\n`);
});

describe("a wrong command line gets one line and exit code 2", () => {
  test.each([
    ["biuld app.tsx", "Unknown command biuld. Did you mean build?"],
    ["--frobnicate", "Unknown flag --frobnicate."],
    ["dev app.tsx --headles", "Unknown flag --headles. Did you mean --headless?"],
    ["run app.tsx --port 1", "Unknown flag --port."],
    ["dev app.tsx -x", "Unknown flag -x."],
    ["dev", "dev needs a <file>."],
    ["dev app.tsx --port", "--port needs a value."],
    ["dev app.tsx --port=eighty", "--port takes a number from 0 to 65535, not eighty."],
    ["dev app.tsx --port 70000", "--port takes a number from 0 to 65535, not 70000."],
    ["dev app.tsx --headless=yes", "--headless takes no value."],
    ["dev app.tsx --dir nowhere", "--dir names nowhere, which is not a folder."],
    ["dev app.tsx --no-inspector --open", "--open needs the inspector"],
    ["run app.tsx App extra", "Unexpected argument extra. Arguments for the app go after --."],
    ["run src", "src is a folder."],
    ["run notes.txt", "notes.txt is not a TypeScript or JavaScript file."],
    ["run app.tsx/inside.tsx", "There is no file app.tsx/inside.tsx"],
    ["run named.tsx limit", "The export limit of named.tsx is not a component"],
    ["run silent.tsx", "silent.tsx has no default export. It exports nothing."],
    ...["dev", "run", "build"].flatMap((command) => [
      [`${command} missing.tsx`, "There is no file missing.tsx"],
      [`${command} named.tsx`, "no default export. Name one of its exports after the file: First, Second, limit."],
      [`${command} named.tsx Third`, "no export named Third. Name one of its exports after the file: First, Second"],
    ]),
  ])("%s", async (line, message) => {
    const { code, stdout, stderr } = await cli(...line.split(" "));
    expect(stderr).toContain(message);
    expect(stderr).toMatch(/^edifice: .*\n$/);
    expect([code, stdout]).toEqual([2, ""]);
  });
});

test.each([
  ["biuld --help", "Unknown command biuld. Did you mean build? See `edifice --help`."],
  ["help biuld", "Unknown command biuld. Did you mean build? See `edifice --help`."],
  ["dev app.tsx --port --headless", "--port needs a value. See `edifice dev --help`."],
  ["build app.tsx --out=", "--out needs a value. See `edifice build --help`."],
  ["run --headless", "run needs a <file>. See `edifice run --help`."],
  ["doctor -- now", "Unexpected argument now. See `edifice doctor --help`."],
])("%s is refused, with a pointer to the right help", async (line, message) => {
  expect(await cli(...line.split(" "))).toMatchObject({ code: 2, stdout: "", stderr: `edifice: ${message}\n` });
});
