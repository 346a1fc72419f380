import { afterAll, beforeAll, describe, expect, setDefaultTimeout, test } from "bun:test";
import { mkdirSync, symlinkSync } from "node:fs";
import { PNG } from "pngjs";
import { CLI_TIMEOUT, checkout, cleanUp, createProject, runCommand, startDev, until } from "../support/cli";
import { type Agent, connect, withoutIds } from "./client";

setDefaultTimeout(CLI_TIMEOUT);

const project = createProject({
  "tsconfig.json": JSON.stringify({ compilerOptions: { jsx: "react-jsx", jsxImportSource: "edifice" } }),
  "stock.tsx": await Bun.file(`${import.meta.dir}/stock.tsx`).text(),
  "shop.tsx": `import { Button, useSyncExternalStore } from "edifice";
let cart = { items: [] };
const listeners = new Set();
const subscribe = (listener) => (listeners.add(listener), () => listeners.delete(listener));
const devtools = globalThis.__REDUX_DEVTOOLS_EXTENSION__.connect({ name: "cart" });
devtools.init(cart);
function add() {
  cart = { items: [...cart.items, "pear"] };
  for (const listener of listeners) listener();
  devtools.send("cart/add", cart);
}
export default function Shop() {
  const { items } = useSyncExternalStore(subscribe, () => cart);
  return <Button testId="add" title={items.length + " items"} onClick={add} />;
}`,
  "large.tsx": `import { Label, useState, VScrollView } from "edifice";
const Line = ({ index }) => <Label>Line {index}</Label>;
export default function Large() {
  const [lines] = useState(() => Array.from({ length: 5000 }, (_, index) => index));
  const [essay] = useState("word ".repeat(4000));
  return <VScrollView>{lines.map((index) => <Line key={index} index={index} />)}</VScrollView>;
}`,
});
mkdirSync(project.path("node_modules"));
symlinkSync(checkout, project.path("node_modules/edifice"));
const env = { EDIFICE_APPS: project.path("apps") };
let agent: Agent;

beforeAll(async () => {
  agent = await connect(env);
});
afterAll(async () => {
  await agent.client.close();
  await cleanUp();
});

/** The tests of a group share one run of an app, and each goes on from the one before. */
function runs(file: string) {
  let app: Awaited<ReturnType<typeof startDev>>;
  beforeAll(async () => {
    app = await startDev(project, { file, env });
    await agent.call("get_errors");
  });
  afterAll(() => app.cli.stop());
}

const entryOf = (answer: string) => Number(/Now at entry (\d+)/.exec(answer)[1]);

test("offers the tools, and marks those that change nothing", async () => {
  const { tools } = await agent.client.listTools();
  const names = (readOnly) =>
    tools.filter((tool) => tool.annotations.readOnlyHint === readOnly).map(({ name }) => name);
  expect(names(true).join(" ")).toBe("list_apps get_tree find get_node screenshot get_history get_errors");
  expect(names(false).join(" ")).toBe("click type press hover scroll set_state travel resume copy_as_test");
  const manual = await Bun.file(`${checkout}/docs/agents.md`).text();
  expect(tools.filter(({ name }) => !manual.includes(`| \`${name}\` |`))).toEqual([]);
});

describe("seeing and driving", () => {
  runs("stock.tsx");

  test("the tree has components, widgets and the rows in view, and no password", async () => {
    const tree = withoutIds(await agent.call("get_tree"));
    expect(tree).toStartWith(
      'Stock\n Window "Stock"\n  menubar\n   menuitem "File"\n  Label "Ready" testId="status"\n',
    );
    expect(tree).toContain('  Counter\n   Button "Clicked 0" testId="first"\n');
    expect(tree).toContain('Button "Locked" disabled');
    expect(tree).toContain('TextInput "•••••••" testId="secret"');
    expect(tree).toContain('Table testId="parts" 500 rows\n    columnheader "Name"');
    expect(tree).toContain('row "Part 1 | 1"');
    expect(tree).not.toContain("Part 100");
    expect(tree).toEndWith("VBoxView hidden (4 children)");
    expect(withoutIds(await agent.call("get_tree", { depth: 0 }))).toBe("Stock (1 child)");
  });

  test("find and get_node lead to a component's source and state", async () => {
    const found = await agent.call("find", { name: "counter" });
    expect(withoutIds(found)).toBe("Counter in Stock\nCounter in Stock");
    const details = await agent.call("get_node", { target: { node: Number(/#(\d+)/.exec(found)[1]) } });
    expect(details).toMatch(/source: stock.tsx:\d+\n.*props:\n testId = "first"\nhooks:\n 0 useState count = 0$/s);
    expect(await agent.call("get_node", { path: "parts[3]" })).toBe('id: 3\nname: "Part 3"\ncount: 3');
    expect(await agent.error("get_node", { path: "parts[3].size" })).toEndWith("It has: id, name, count.");
  });

  test("a target that matches nothing or several things lists the candidates", async () => {
    const error = async (target) => withoutIds(await agent.error("click", { target }));
    expect(await error({ text: "Clicked 0" })).toBe(
      '2 nodes have the text "Clicked 0". Name one as { node }:\n' +
        'Button "Clicked 0" testId="first" in Counter\nButton "Clicked 0" testId="second" in Counter',
    );
    expect(await error({ text: "Fetsh" })).toEndWith('The nearest are:\nButton "Fetch" in Stock');
    expect(await error({ testId: "secnd" })).toContain('The nearest are:\nButton "Clicked 0" testId="second"');
    expect(await error({ node: 99_999 })).toStartWith('There is no node "99999" now.');
    expect(await error({ text: "Fetch", testId: "first" })).toStartWith("A target is one of");
    expect(await error({ label: "Fetch" })).toContain('"label"');
  });

  test("input that Qt would drop is refused with the reason", async () => {
    expect(await agent.error("click", { target: { text: "Locked" } })).toEndWith("is disabled.");
    expect(await agent.error("click", { target: { text: "Tidy" } })).toContain("is hidden.");
    expect(await agent.error("type", { target: { testId: "status" }, text: "x" })).toContain('label="Note"');
    expect(await agent.error("press", { key: "Bogus" })).toContain('but got "Bogus"');
  });

  test("an action answers with what it changed, also through a task", async () => {
    const clicked = await agent.call("click", { target: { testId: "second" } });
    expect(withoutIds(clicked)).toMatch(/^~ Button "Clicked 1" testId="second"\nNow at entry \d+\.$/);
    expect(await agent.click("Fetch")).toContain('"Fetched after 100"');
    await agent.call("type", { target: { text: "Note" }, text: "old" });
    expect(await agent.call("type", { text: 'Say "hi"', replace: true })).toContain('"Say \\"hi\\"" label="Note"');
    expect(await agent.call("press", { key: "Tab" })).toMatch(/^The focus is on TextInput .*"secret"/);
  });

  test("calls that are sent together run in their order", async () => {
    const click = () => agent.call("click", { target: { testId: "first" } });
    const answers = await Promise.all([click(), click(), agent.call("find", { testId: "first" })]);
    expect(answers.map((answer) => /Clicked \d/.exec(answer)[0])).toEqual(["Clicked 1", "Clicked 2", "Clicked 2"]);
  });

  test("a menu leads to a dialog, which is pictured and blocks the window", async () => {
    expect(withoutIds(await agent.click("File"))).toBe('+ menu\n+ menuitem "Empty…"');
    expect(await agent.error("click", { target: { text: "Fetch" } })).toStartWith("A menu or a list is open.");
    expect(await agent.error("type", { target: { testId: "secret" }, text: "x" })).toStartWith("A menu or a list");
    expect(withoutIds(await agent.click("Empty…"))).toContain('+ text "Empty the stock?"');
    expect(await agent.call("get_tree")).toMatch(/^(alert)?dialog /);
    expect(await agent.error("click", { target: { text: "Fetch" } })).toEndWith("is open. Answer it first.");
    const { text, images } = await agent.raw("screenshot");
    const sizes = images.map(({ data }) => PNG.sync.read(Buffer.from(data, "base64")));
    expect(sizes.map(({ width, height }) => `${width}x${height}`)).toEqual(text.match(/\d+x\d+/g));
    expect(images).toHaveLength(2);
    expect(await agent.click("Empty")).toContain('"Emptied"');
  });

  test("a toast is seen, and its action is clicked", async () => {
    expect(withoutIds(await agent.click("Discard"))).toContain('"Discarded"');
    expect(await agent.click("Undo")).toContain('"Undone" testId="status"');
  });

  test("an option is chosen though its list must scroll", async () => {
    await agent.click("Town 0");
    expect(withoutIds(await agent.click("Town 70"))).toContain('~ Dropdown "Town 70"');
  });

  test("a table is edited, scrolled and asked for its menu, and a tree is opened", async () => {
    await agent.click("Part 2", { double: true });
    expect(await agent.call("type", { text: "Bolt\n", replace: true })).toContain('"Bolt | 2" selected');
    const scrolled = await agent.call("scroll", { target: { testId: "parts" }, pages: 5 });
    const [, far] = /\+ row \S+ "(Part \d\d) /.exec(scrolled);
    await agent.click(far, { button: "right" });
    expect(await agent.click("Order")).toContain(`"Ordered ${far}"`);
    await agent.click("Shelves");
    expect(withoutIds(await agent.click("Aisle", { double: true }))).toContain('expanded\n+ treeitem "Bin"');
  });

  test("a long list and a scroll view are scrolled by several pages", async () => {
    expect(withoutIds(await agent.call("find", { testId: "crates" }))).toStartWith(
      'VirtualList testId="crates" 100 rows',
    );
    expect(await agent.call("scroll", { target: { text: "Crate 0" }, pages: 8 })).toContain('"Crate 24"');
    expect(await agent.click("Crate 24")).toContain('"In crate 24"');
    expect(await agent.call("scroll", { target: { testId: "plan" }, pages: 5 })).toMatch(/"Scrolled to [34]\d\d"/);
  });

  test("all of that becomes a test, which passes, and fails once the app is broken", async () => {
    const source = await agent.call("copy_as_test");
    expect(source).not.toContain("session");
    for (const step of ['"Empty…"', '"Town 70"', "doubleClick", "wheel", "rightClick", '"Aisle"'])
      expect(source).toContain(step);
    expect(await agent.call("copy_as_test", { saveAs: "stock.test.ts" })).toStartWith(`Wrote ${project.folder}/stock`);
    expect(project.read("stock.test.ts")).toBe(source);
    expect(await agent.error("copy_as_test", { saveAs: "stock.test.ts" })).toContain("is there already");
    expect(await agent.error("copy_as_test", { saveAs: "../out.test.ts" })).toContain("with no folder");

    project.write("broken/stock.test.ts", source);
    project.write("broken/stock.tsx", project.read("stock.tsx").replace("In crate", "On crate"));
    const run = (file) => runCommand([process.execPath, "test", file], { cwd: project.folder });
    const [whole, broken] = await Promise.all([run("./stock.test.ts"), run("./broken/stock.test.ts")]);
    expect(whole.output).toContain(" 1 pass\n 0 fail");
    expect(broken.output).toContain(" 0 pass\n 1 fail");
  });
});

describe("state, history and errors", () => {
  runs("stock.tsx");

  test("the past is shown, takes no input, and is resumed", async () => {
    const click = () => agent.call("click", { target: { testId: "first" } });
    const first = entryOf(await click());
    const second = entryOf(await click());
    expect(await agent.call("get_history")).toEndWith(`${second} onClick Button “Clicked 1” | Counter count: 1 → 2`);
    expect(await agent.call("get_history", { entry: first })).toMatch(/Counter #\d+\n count: 0 → 1\n/);
    expect(withoutIds(await agent.call("travel", { to: first }))).toBe(
      `~ Button "Clicked 1" testId="first"\n[This is the past, at entry ${first}.]`,
    );
    expect(await agent.error("click", { target: { testId: "first" } })).toContain("Call resume");
    expect(await agent.call("travel", { to: null })).toContain('"Clicked 2"');
    expect(await agent.error("resume")).toContain("Call travel first");
    await agent.call("travel", { to: first });
    expect(await agent.call("resume")).toBe(`The app goes on from entry ${first}.`);
    expect(await agent.error("travel", { to: second })).toStartWith(`The history has no entry ${second}.`);
    expect(await click()).toContain('"Clicked 2"');
  });

  test("a run of typing takes one line of the history, which unfolds", async () => {
    const last = entryOf(await agent.call("type", { target: { text: "Note" }, text: "x".repeat(30) }));
    const lines = (await agent.call("get_history")).split("\n");
    expect(lines.at(-1)).toStartWith(`${last - 29}-${last} typing ×30, last: onChange TextInput “Note” | Stock note: `);
    expect(lines.at(-2)).toContain("onClick");
    const unfolded = await agent.call("get_history", { unfold: true });
    expect(unfolded).toStartWith(`[For older entries, go on with before: ${last - 24}.]\n${last - 24} onChange`);
    expect(await agent.call("get_history", { unfold: true, before: last - 28 })).toEndWith('note: "" → "x"');
  });

  test("state is set by its name, whole or in part", async () => {
    expect(await agent.call("set_state", { path: "status", value: "Set" })).toContain('"Set" testId="status"');
    expect(await agent.call("set_state", { path: "parts[1].count", value: 99 })).toContain('"Part 1 | 99"');
    expect(await agent.call("set_state", { path: "order.tags", value: ["a", "b"] })).toContain('"a,b"');
    expect(await agent.call("get_node", { path: "order" })).toContain('tags: Set(2) {"a", "b"}');
    expect(await agent.error("set_state", { path: "count", value: 7 })).toStartWith("2 components have");
    const target = { testId: "second" };
    expect(await agent.call("set_state", { target, path: "count", value: 7 })).toContain('"Clicked 7" testId="second"');
    expect(await agent.error("set_state", { path: "statos", value: 1 })).toContain("parts, note, status, order");
    expect(await agent.error("set_state", { path: "status" })).toContain("value");
    expect(await agent.error("set_state", { path: "order", value: null })).toContain("the state stays as it was");
  });

  test("errors are told at once, and a bad save in every answer until it is mended", async () => {
    expect(await agent.click("Fail")).toStartWith('The app threw "Out of stock".');
    expect(await agent.call("get_errors")).toMatch(
      /^"Out of stock" \(handler.*\n at fail \(stock.tsx:\d+:\d+\)\n in <Button>\n/,
    );
    project.edit("stock.tsx", '"Locked"', "{{");
    await until(async () => /^stock.tsx:\d+ failed to load/.test(await agent.call("get_errors")));
    expect(await agent.call("find", { text: "Locked" })).toEndWith("See get_errors.]");
    const waiting = agent.call("find", { text: "Mended", wait: 30 });
    project.edit("stock.tsx", "title={{ ", 'title="Mended" onClik={fail} ');
    expect(withoutIds(await waiting)).toBe('Button "Mended" disabled in Stock');
    expect(await agent.call("get_errors")).toMatch(
      /\nWarning, .*\(stock.tsx:\d+\) has no prop "onClik"\. Did you mean/,
    );
  });
});

describe("an app with a store", () => {
  runs("shop.tsx");

  test("its actions name the entries, and its state is read at the moment on show", async () => {
    const first = entryOf(await agent.call("click", { target: { testId: "add" } }));
    await agent.call("click", { target: { testId: "add" } });
    expect(await agent.call("get_history")).toEndWith('onClick Button “1 items” (cart/add) | cart.items[1] + "pear"');
    expect(await agent.call("get_history", { entry: first })).toContain('Store cart\n cart.items[0] + "pear"');
    expect(await agent.call("get_node")).toEndWith('stores:\n cart = {"items":["pear","pear"]}');
    await agent.call("travel", { to: first });
    expect(await agent.call("get_node", { path: "cart.items" })).toStartWith('0: "pear"\n[This is the past');
    // This store does not listen to its connection.
    expect(await agent.call("resume")).toContain("Not set back: ");
  });
});

describe("an app of 10,000 nodes", () => {
  runs("large.tsx");

  test("the tree comes in parts that join up", async () => {
    const first = (await agent.call("get_tree")).split("\n");
    const [, end, total] = /^\[Cut to 8000 characters: lines 1-(\d+) of (\d+)\. Go on with from: \1,/.exec(first.pop());
    expect([first.length, Number(total) > 10_000]).toEqual([Number(end), true]);
    const second = (await agent.call("get_tree", { from: Number(end) })).split("\n");
    const numbers = Array.from([...first, ...second].join().matchAll(/"Line (\d+)"/g), ([, each]) => Number(each));
    expect(numbers).toEqual(numbers.map((_, index) => index));
    expect(await agent.call("get_tree", { from: total - 1 })).toMatch(/^ +Label #\d+ "Line 4999"$/);
  });

  test("so do matches, long lists and long texts", async () => {
    expect(await agent.call("find", { text: "line" })).toMatch(/of 5000\. Go on with from: \d+\.\]$/);
    expect(await agent.call("get_node", { path: "lines", from: 4998 })).toBe("4998: 4998\n4999: 4999");
    expect(await agent.call("get_node", { path: "essay" })).toMatch(/^"word word .* Go on with from: \d+\.\]$/s);
    expect(await agent.call("set_state", { path: "lines", value: [] })).toContain("… and 4997 more gone");
  });
});
