// The manual's examples and the reading list, in a project that installed Edifice from its tarball.
import { afterAll, beforeAll, describe, expect, setDefaultTimeout, test } from "bun:test";
import { cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import {
  checkout,
  cleanUp,
  createProject,
  inspectorOf,
  Process,
  type Project,
  runCommand,
  until,
} from "../support/cli";
import { libraries } from "../support/libraries";
import { examplesIn, LIBRARIES_PAGE, read } from "../support/manual";
import { dependencies } from "./libraries/package.json";

// This fetches packages from the registry, or from Bun's cache.
setDefaultTimeout(600_000);
afterAll(cleanUp);

const bun = process.execPath;
const examples = examplesIn(LIBRARIES_PAGE).at(-1).files;

/** What to click in each example, and what it says then. */
const CLICKS = [
  ["0 bears", "1 bears"],
  ["0 points", "10 points"],
  ["Area 4", "Area 9"],
  ["Basket: fig", "Basket: fig, plum"],
  ["0 laps", "1 laps"],
  ["The door is shut", "The door is open"],
  ["Sign up", "Enter your name."],
  ["Hello", "Hallo"],
  ["Open the first letter", "Letter 1"],
];

const names = Object.keys(examples);
const FILES = {
  ...examples,
  "all.tsx": `import { VBoxView } from "edifice";
${names.map((name, index) => `import Example${index} from "./${name.replace(".tsx", "")}";`).join("\n")}
export const All = () => <VBoxView>${names.map((_, index) => `<Example${index} />`).join("")}</VBoxView>;`,
  // It ends only if TanStack Query retries and SWR polls, which neither does on a server.
  "probe.tsx": `import { QueryClient, useQuery } from "@tanstack/react-query";
import { useEffect } from "react";
import { flushSync } from "react-dom";
import useSWR from "swr";
import { All } from "./all";
const client = new QueryClient();
let [tries, polls] = [0, 0];
export default function Probe() {
  const queryFn = async () => (++tries < 3 ? Promise.reject(new Error("busy")) : "retried");
  const { data } = useQuery({ queryKey: ["probe"], queryFn, retryDelay: 1 }, client);
  const hasPolled = useSWR("probe", () => ++polls > 2, { refreshInterval: 1, dedupingInterval: 0 }).data;
  useEffect(() => {
    if (!data || !hasPolled) return;
    console.log(data, "and polled, and window is", "window" in globalThis ? "there" : "not there", typeof flushSync);
    setImmediate(() => process.exit());
  }, [data, hasPolled]);
  return <All />;
}`,
  "react-dom.d.ts": 'declare module "react-dom";',
  "all.test.tsx": `import { test } from "bun:test";
import { render, screen, user } from "edifice/testing";
import { All } from "./all";
const find = (text: string | RegExp) => screen.findByText(text, { timeout: 30_000 });
test("every example works", async () => {
  render(<All />);
  for (const [before, after] of ${JSON.stringify(CLICKS)}) {
    await user.click(await find(before));
    await find(after);
  }
  for (const text of [/^This folder has/, /^The load is/, "Mars"]) await find(text);
}, 120_000);`,
};
const PROBED = "retried and polled, and window is not there function\n";

let project: Project;

async function succeed(command: string[], cwd = project.folder): Promise<string> {
  const { code, output } = await runCommand(command, { cwd });
  if (code !== 0) throw new Error(`${command.join(" ")} exited ${code}:\n${output}`);
  return output;
}

beforeAll(async () => {
  // The lockfile keeps the versions, and Edifice is what must bring React's types.
  const { "@types/react": _, ...wanted } = dependencies;
  project = createProject({ "package.json": JSON.stringify({ name: "mine", type: "module", dependencies: wanted }) });
  cpSync(join(libraries, "bun.lock"), project.path("bun.lock"));
  await succeed([bun, "pm", "pack", "--quiet", "--filename", project.path("../edifice.tgz")], checkout);
  await succeed([bun, "add", "--ignore-scripts", project.path("../edifice.tgz")]);
  await succeed([bun, "edifice", "init"]);
  for (const [name, code] of Object.entries(FILES)) project.write(name, code);
  const example = join(checkout, "examples/reading-list");
  for (const name of readdirSync(example).filter((name) => /\.tsx?$/.test(name))) {
    cpSync(join(example, name), project.path(`reading-list/${name}`));
  }
});

test("the manual and the example name the versions that are tested", async () => {
  const listed = [...read(LIBRARIES_PAGE).matchAll(/`([@\w/-]+)` (\d+\.\d+\.\d+)/g)].map((match) => match.slice(1));
  expect(listed.length).toBeGreaterThanOrEqual(12);
  expect(dependencies).toMatchObject(Object.fromEntries(listed));
  expect(dependencies).toMatchObject(JSON.parse(read("examples/reading-list/package.json")).dependencies);
});

test.each([
  ["bears", "useCallback came from the real React."],
  ["laps", "rendered a tag of the real React."],
])("with React installed and no preload, the error in %s says what to add", async (name, cause) => {
  project.write("../bare.toml", "");
  project.write(
    "bare.tsx",
    `import { render } from "edifice/testing";\nimport App from "./${name}";\nrender(<App />);`,
  );
  const { output } = await runCommand([bun, "--config=../bare.toml", "bare.tsx"], { cwd: project.folder });
  expect(output).toContain(`${cause} Under bun test and plain bun, React's libraries need preload`);
});

describe.each(["with", "without"])("%s React in node_modules", (state) => {
  beforeAll(() => {
    for (const folder of ["node_modules/react", "node_modules/react-dom"].map(project.path)) {
      if (state === "without") rmSync(folder, { recursive: true });
      expect(existsSync(folder)).toBe(state === "with");
    }
  });

  test("tsc accepts the libraries, and finds a mistake in their use", async () => {
    project.write(
      "wrong.tsx",
      'import { Provider } from "react-redux";\nexport default <Provider store={1}>a</Provider>;',
    );
    const { output } = await runCommand([join(checkout, "node_modules/.bin/tsc"), "--noEmit"], { cwd: project.folder });
    expect(output.split("\n").filter((line) => /error TS/.test(line))).toEqual([
      expect.stringMatching(/^wrong.tsx\(2/),
    ]);
  });

  test("bun test", async () => {
    const files = state === "with" ? ["./all.test.tsx", "./reading-list/app.test.tsx"] : ["./all.test.tsx"];
    expect(await succeed([bun, "test", ...files])).toMatch(state === "with" ? / 4 pass\n 0 fail/ : / 1 pass\n 0 fail/);
  });

  test("run", async () => {
    expect(await succeed([bun, "edifice", "run", "probe.tsx", "--headless"])).toBe(PROBED);
  });

  test("build", async () => {
    await succeed([bun, "edifice", "build", "probe.tsx", "--out", "../built"]);
    const env = { QT_QPA_PLATFORM: "offscreen" };
    expect(await runCommand([project.path("../built/probe")], { env })).toMatchObject({ code: 0, output: PROBED });
    rmSync(project.path("../built"), { recursive: true });
  });

  test("dev, with a reload, the inspector, time travel and a session", async () => {
    const command = [bun, "edifice", "dev", "all.tsx", "All", "--port", "0", "--headless"];
    const cli = new Process(command, { cwd: project.folder });
    const app = await inspectorOf(cli);
    const shows = (texts: string[]) =>
      until(async () => expect(await app.texts()).toEqual(expect.arrayContaining(texts)) ?? true);
    const [before, after] = [CLICKS.map(([text]) => text), CLICKS.map(([, text]) => text)];
    await shows(before);
    const start = (await app.json("/api/history")).entries.at(-1).id;
    for (const text of before) await app.click(text);
    await shows(after);
    for (const { id } of await app.nodes()) await app.json(`/api/nodes/${id}`);

    await app.json("/api/travel", "POST", { to: start });
    expect(await app.texts()).toEqual(expect.arrayContaining(before));
    await app.json("/api/travel", "POST", { to: null });

    project.edit("signup.tsx", '"Sign up"', '"Join"');
    await shows([...after, "Join"]);
    project.edit("signup.tsx", '"Join"', '"Sign up"');
    await shows([...after, "Sign up"]);

    await app.json("/api/session", "PUT", await app.json("/api/session"));
    await app.click("1 bears");
    await shows(["2 bears", "10 points", "Hallo", "Letter 1"]);
    expect([await cli.stop(), cli.stderr]).toEqual([0, ""]);
  });
});
