// The inspector and reloading, on an app that has all three data views.
import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import { join } from "node:path";
import { screen, user } from "edifice/testing";
import { develop, windowOf } from "../cli/apps";
import { connect, inspect, stopAll } from "../inspector/harness";
import { recorded, run } from "../inspector/replay";
import { modulesIn } from "../support/bundles";
import { CLI_TIMEOUT, cleanUp, createProject, runCli, runCommand, until } from "../support/cli";
import Explorer from "./explorer";
import { cell, column, editor, header, names, press, selected } from "./support";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(stopAll);
afterEach(cleanUp);

const EXPLORER = join(import.meta.dir, "explorer.tsx");

test("the picker picks the table, and its click selects no row", async () => {
  const { api, inspector } = await inspect(<Explorer />);
  const page = await connect(inspector);
  await page.ask({ type: "pick", on: true });
  await user.click(cell("Task 2"));
  expect(await until(() => page.of("picked")[0])).toMatchObject({ node: (await api.find("tasks")).id });
  expect(selected()).toEqual([]);
});

test("time travel shows past rows and selections, takes no input, and leaves the present as it was", async () => {
  const { api, errors } = await inspect(<Explorer />);
  await user.doubleClick(screen.getByText("Home"));
  await screen.findByText("Music");
  await user.rightClick(cell("Task 1"));
  await user.click(screen.getByText("Keep up to here"));
  const [start, ...later] = await api.ids();
  await api.travel(start);
  expect([column()[2], selected(), names("treeitem")]).toEqual(["Task 2", [], ["Home"]]);
  await user.click(cell("Task 2"));
  expect(selected()).toEqual([]);
  await api.travel(later.at(-1));
  expect([column(), selected(), names("treeitem")]).toEqual([["Task 0", "Task 1"], ["Task 1"], ["Home", "Music"]]);

  await api.travel(later.at(-2));
  await api.json("/api/resume", "POST", {});
  await user.click(cell("Task 0"));
  await press("End", "x");
  const present = column();
  await api.travel(start);
  await api.travel(null);
  expect([column(), editor().value, editor().rect]).toEqual([present, "x", cell("Task 39").rect]);
  expect(errors).toEqual([]);
});

test("clicks, edits, sorts, drags and menus become a test that passes, and fails once the app is broken", async () => {
  const { api } = await inspect(<Explorer />);
  await user.rightClick(cell("Task 3"));
  await user.click(screen.getByText("Keep up to here"));
  await user.doubleClick(cell("Task 1"));
  await user.type(editor(), "Zed\n");
  await user.click(screen.getByRole("checkbox", { name: "Task 2" }));
  await user.click(header("name"));
  await user.click(cell("Task 0"), { ctrlKey: true });
  await user.click(screen.getByText("Home"), { x: -10 });
  await user.click(await screen.findByText("Music"));
  await user.drag(screen.getByText("red"), screen.getByText("blue"));
  const source = await recorded(api);
  expect(source).toContain('await user.doubleClick(await screen.findByRole("cell", { name: "Task 1" }));');
  expect(source).toContain('await user.click(await screen.findByRole("columnheader", { name: "name" }));');
  expect(source).toContain('.toEqual(["Task 0", "Task 2", "Task 3", "Zed"]);');
  expect(await run(source, EXPLORER)).toBe("passed");
  expect(await run(source, EXPLORER, (text) => text.replace("toSpliced(to,", "toSpliced(0,"))).toContain(" 1 fail");
});

test("a reload keeps the user's sort and selection, and shows the new code's cells", async () => {
  const table = `<Table focusOpen rows={[{ n: 2 }, { n: 1 }, { n: 3 }]} onActivate={({ n }) => console.log("first", n)}
    columns={[{ key: "n", sortable: true, format: (n) => { console.log("old cell"); return n; } }]} />`;
  const { project, cli, app } = await develop({ "app.tsx": windowOf(table, 'import { Table } from "edifice";') });
  for (const keys of ["Ctrl+Enter", "Home", "Enter"]) await app.press(keys);
  await cli.waitFor("first 1");
  project.write(
    "app.tsx",
    windowOf(table.replace("first", "second").replace("old", "new"), 'import { Table } from "edifice";'),
  );
  await cli.waitFor("new cell");
  for (const keys of ["ArrowDown", "Enter"]) await app.press(keys);
  await cli.waitFor("second 2");
  expect([await cli.stop(), cli.stderr]).toEqual([0, ""]);
});

test("an app that shows none of them loads only their definitions", async () => {
  const project = createProject({
    "app.tsx": `import { Label, useEffect, useStop } from "edifice";
process.on("exit", () => console.log(JSON.stringify(Object.keys(require.cache))));
export default function App() {
  const stop = useStop();
  useEffect(() => { stop(); }, []);
  return <Label text="Hello" />;
}`,
  });
  const { code, stdout } = await runCli(["run", "app.tsx", "--headless"], { cwd: project.folder });
  const loaded = JSON.parse(stdout)
    .flatMap(modulesIn)
    .filter((path) => path.includes("/data-views/"));
  expect([code, loaded]).toEqual([0, [expect.stringMatching(/data-views\/index.ts$/)]]);
});

test("a built app has their code, and the icons of its cells", async () => {
  const project = createProject({
    "app.tsx": `import { Table, useStop } from "edifice";
export default function App() {
  const stop = useStop();
  const shown = (range) => { console.log(range.end, "row"); stop(); };
  return <Table rows={[{ a: 1 }]} columns={[{ key: "a", icon: "star" }]} onVisibleRangeChange={shown} />;
}`,
  });
  expect((await runCli(["build", "app.tsx", "--out", "out"], { cwd: project.folder })).code).toBe(0);
  const ran = await runCommand([project.path("out/app")], {
    cwd: project.folder,
    env: { QT_QPA_PLATFORM: "offscreen" },
  });
  expect([ran.code, ran.stdout, ran.stderr]).toEqual([0, "1 row\n", ""]);
});
