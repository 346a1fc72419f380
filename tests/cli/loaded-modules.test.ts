import { afterAll, expect, setDefaultTimeout, test } from "bun:test";
import { relative } from "node:path";
import { modulesIn } from "../support/bundles";
import { CLI_TIMEOUT, checkout, cleanUp, createProject, runCli } from "../support/cli";
import { AGENT_CODE, DEVELOPMENT_CODE, isDevelopmentCode } from "./development-code";

setDefaultTimeout(CLI_TIMEOUT);
afterAll(cleanUp);

const project = createProject({
  "app.tsx": `import { Button, useEffect, useStop } from "edifice";
process.on("exit", () => console.log("Modules:", JSON.stringify(Object.keys(require.cache))));
export default function App() {
  const stop = useStop();
  useEffect(() => { stop(); }, []);
  return <Button title="Hello" />;
}`,
  "stores.tsx": `import { usePersistentState, useEffect, Window } from "edifice";
import App from "./app";
export default function Stores() {
  const [, setCount] = usePersistentState("count", 0);
  useEffect(() => setCount(1), []);
  return <Window rememberAs="main"><App /></Window>;
}`,
});

/** Every module that the process had loaded by its end. */
async function modulesOf(command: string, file = "app.tsx", ...flags: string[]): Promise<string[]> {
  const { code, stdout, stderr } = await runCli([command, file, ...flags, "--headless"], {
    cwd: project.folder,
    env: { XDG_CONFIG_HOME: project.path("config") },
  });
  expect([code, stderr]).toEqual([0, ""]);
  const loaded = JSON.parse(/^Modules: (.*)/m.exec(stdout)[1]);
  return [...new Set(loaded.flatMap(modulesIn))].map((file) => relative(checkout, file));
}

test("run loads no inspector, reload, session or testing code, and no commander", async () => {
  const modules = await modulesOf("run");
  expect(modules).toContain("core/qt/app.ts");
  expect(modules.filter(isDevelopmentCode)).toEqual([]);
  expect(modules.filter((path) => path.includes("/commander/"))).toEqual([]);
  expect(modules.filter((path) => path.startsWith("core/qt/desktop/"))).toEqual(["core/qt/desktop/index.ts"]);
  expect(modules.filter((path) => /(markdown|code-editor|virtual-list)(?!\/index)/.test(path))).toEqual([]);
  expect(modules.filter((path) => /\/theme\/(?!use-theme)|\/fields\//.test(path))).toEqual([]);
  expect(
    modules.filter((path) => /^core\/react\/|postponed|transitions|layout-effects|missing-dom/.test(path)),
  ).toEqual([]);
  expect(modules.filter((path) => /settings\/(?!index|hook)|window-place/.test(path))).toEqual([]);
});

test("run loads no session code for an app that stores settings", async () => {
  const modules = await modulesOf("run", "stores.tsx");
  expect(modules).toContain("core/settings/store.ts");
  expect(modules.filter(isDevelopmentCode)).toEqual([]);
});

test("dev loads all of that code, so the list of it is not out of date", async () => {
  const modules = await modulesOf("dev", "app.tsx", "--port", "0");
  const expected = [...DEVELOPMENT_CODE, "node_modules/commander/"];
  expect(expected.filter((part) => !modules.some((path) => path.startsWith(part)))).toEqual([]);
  // The tools for agents wait for their first call.
  expect(modules.filter((path) => AGENT_CODE.test(path))).toEqual(["inspector/agent/registry.ts"]);
});
