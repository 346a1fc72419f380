import { describe, expect, test } from "bun:test";
import { until } from "../support/cli";
import { inChromium } from "./page-harness";

const open = inChromium();

describe("the tree", () => {
  test("is live, shows the app's text as text, and can be searched and cut down to components", async () => {
    const { api, page, node } = await open();
    await api.type("draft", "<img src=x>");
    await api.click("add");
    await node("Label<img src=x>#item").waitFor();
    await page.keyboard.press("/");
    await page.keyboard.type("#nothing");
    await page.getByText("Nothing matches").waitFor();
    await page.getByRole("searchbox").fill("FAIL");
    await node("ButtonFail").waitFor();
    expect(await page.getByRole("treeitem").allTextContents()).toEqual([
      "Shop",
      "WindowShop",
      "HBoxView",
      "ButtonFail",
    ]);
    await page.getByRole("searchbox").fill("");
    await page.getByLabel("Components only").check();
    await node("Window").waitFor({ state: "detached" });
    expect(await page.getByRole("treeitem").allTextContents()).toEqual(["Shop", "Itemkey=<img src=x>"]);
  });

  test("is driven by the keyboard", async () => {
    const { page, details, node } = await open();
    const press = async (keys: string[], name: string) => {
      for (const key of keys) await page.getByRole("tree").press(key);
      await details.getByRole("heading", { name, exact: true }).waitFor();
    };
    await press(["Home"], "Shop");
    await press(["ArrowRight", "ArrowDown"], "TextInput");
    await press(["End"], "VBoxView");
    await press(["ArrowLeft", "ArrowLeft"], "Window");
    await node("TextInput").waitFor({ state: "detached" });
    expect(await node("Window").getAttribute("aria-expanded")).toBe("false");
  });

  test("of 10,000 nodes has elements only for the rows in view, and its last can be reached and found", async () => {
    const source = `import { Label, VScrollView, Window } from "edifice";
      const Row = ({ n }) => <Label>Row {n}</Label>;
      export default () => <Window sizeOpen={[300, 300]}><VScrollView>{Array.from({ length: 5000 }, (_, n) => <Row key={n} n={n} />)}</VScrollView></Window>;`;
    const { page, node } = await open({ source });
    await page.getByRole("tree").press("End");
    await node("Row 4999").waitFor();
    expect(await page.getByRole("treeitem").count()).toBeLessThan(60);
    await page.getByRole("searchbox").fill("row 2718");
    await node("Row 2718").waitFor();
    expect(await page.getByRole("treeitem").count()).toBe(5);
  });
});

describe("the details", () => {
  test("name hooks, group them, and show tasks, the source and the last render", async () => {
    const { api, node, details } = await open();
    await node(/^Shop/).click();
    await api.click("add");
    await details.getByText("aborted").waitFor();
    await details.getByText("running").waitFor();
    expect(await details.getByRole("listitem", { name: "useBasket" }).innerText()).toMatch(
      /items\s+\[\{name: "Item 1"/,
    );
    expect(await details.innerText()).toMatch(/app\.tsx:\d+.*420 × 300.*state items.*draft.*size.*ticking.*prices/s);
  });

  test("open a large value a hundred parts at a time", async () => {
    const { node, details, button } = await open();
    await node(/^Shop/).click();
    await button("Parts of prices").click();
    await details.getByText('"sku 99"', { exact: true }).waitFor();
    expect(await details.getByText('"sku 100"', { exact: true }).count()).toBe(0);
    await button("Show more (4,900 parts left)").click();
    await details.getByText('"sku 199"', { exact: true }).waitFor();
  });

  test("edit state in place, and the window follows, or the page says what is wrong", async () => {
    const { api, page, node, button, itemsAre } = await open();
    await api.click("add");
    await node(/^Shop/).click();
    await button("Parts of items").click();
    await button("Parts of 0").click();
    await page.getByLabel("Toggle paid").click();
    await itemsAre("Item 1, paid");
    const edit = async (name: string, text: string) => {
      await page.getByTitle(`Edit ${name}`).click();
      await page.getByLabel(`New value of ${name}`).fill(text);
      await page.keyboard.press("Enter");
    };
    await edit("name", 'Tea "hot"');
    await itemsAre('Tea "hot", paid');
    await edit("size", "1 + 1");
    await page.getByRole("alert").getByText("That is not JSON").waitFor();
    expect((await api.find("size")).text).toBe("Small");
  });
});

describe("the picture", () => {
  test("follows each window, outlines what is hovered in the tree, and selects what is clicked", async () => {
    const { api, page, node, details, spot, items } = await open();
    const picture = page.getByRole("img", { name: "The window Shop" });
    await api.click("add");
    const expected = `data:image/png;base64,${(await api.screenshot()).toBase64()}`;
    await until(async () => (await picture.getAttribute("src")) === expected);
    await node("ButtonFail").hover();
    const box = await page.locator(".outline-hovered").filter({ hasText: "Button" }).boundingBox();
    const [x, y] = await spot("Fail");
    expect(
      [(box?.x ?? 0) + (box?.width ?? 0) / 2 - x, (box?.y ?? 0) + (box?.height ?? 0) / 2 - y]
        .map(Math.round)
        .map(Math.abs),
    ).toEqual([0, 0]);
    await page.mouse.click(...(await spot("add")));
    await details.getByText('"add"', { exact: true }).waitFor();
    expect([await node("ButtonAdd").getAttribute("aria-selected"), await items()]).toEqual(["true", ["Item 1"]]);
    await api.click("Clock");
    await page.getByRole("img", { name: "The window Clock" }).waitFor();
  });

  test("in interact mode takes clicks and keys to the app, its lists and its dialogs", async () => {
    const { api, cli, page, button, spot, itemsAre } = await open();
    await button("Interact").click();
    await page.mouse.click(...(await spot("draft")));
    await page.keyboard.type("Old");
    await page.keyboard.press("Control+a");
    await page.keyboard.type("Tea [1]/x");
    await page.keyboard.press("Backspace");
    await page.mouse.click(...(await spot("add")));
    await itemsAre("Tea [1]/");

    await page.mouse.click(...(await spot("size")));
    const list = (await page.getByRole("img", { name: "A menu" }).boundingBox()) as DOMRect;
    await page.mouse.move(list.x + list.width / 2, list.y + list.height * 0.8, { steps: 3 });
    await page.mouse.down();
    await page.mouse.up();
    await api.find("Large");
    await page.getByRole("img", { name: "A menu" }).waitFor({ state: "detached" });

    await page.mouse.click(...(await spot("Ask")));
    await page.getByRole("application", { name: "Use Prices" }).press("Enter");
    await page.getByRole("img", { name: "The window Prices" }).waitFor({ state: "detached" });

    await button("Close Shop").click();
    expect(await cli.exited).toBe(0);
  });
});

describe("the page", () => {
  test("lists an error with its component stack, and a save that does not load", async () => {
    const { api, page, project, button } = await open();
    await api.click("Fail");
    await page.getByRole("tab", { name: "Errors 1" }).click();
    await page.getByRole("heading", { name: "The till is <b>empty</b>" }).waitFor();
    expect(await page.getByRole("tabpanel").innerText()).toMatch(
      /in <Button>.*in <Shop> \(app\.tsx:\d+\).*at fail \(app\.tsx/s,
    );
    await button("Clear").click();
    await page.getByText("No errors.").waitFor();
    project.edit("app.tsx", "useState(0)", "useState(0");
    await page
      .getByRole("alert")
      .getByText(/app\.tsx:\d+/)
      .waitFor();
    project.edit("app.tsx", "useState(0;", "useState(0);");
    await page.getByText("No errors.").waitFor();
  });

  test("reconnects by itself, and shows what happened meanwhile", async () => {
    const { api, page, node, entries } = await open();
    let isUp = true;
    let cut = () => {};
    await page.routeWebSocket(/\/ws/, (socket) => {
      cut = () => void socket.close();
      if (isUp) socket.connectToServer();
      else cut();
    });
    await page.reload();
    await page.getByText("Live").waitFor();
    isUp = false;
    cut();
    await page.getByText("This page will reconnect").waitFor();
    await api.click("add");
    isUp = true;
    await node("LabelItem 1").waitFor();
    expect([await entries.count(), await page.getByRole("alert").count()]).toEqual([2, 0]);
  });

  // Not with a routed socket, which still claims to be open for a moment after the real one has closed.
  test("says so when the app has stopped", async () => {
    const { page, cli } = await open();
    await page.getByText("Live").waitFor();
    expect(await cli.stop()).toBe(0);
    await page.getByText("The app does not answer").waitFor();
  });

  test.each([
    ["light", 1440],
    ["dark", 1440],
    ["light", 640],
    ["dark", 960],
  ] as const)("in %s at %d pixels fits, and axe-core finds nothing serious in any view", async (colorScheme, width) => {
    const { api, page, node, button, entries } = await open({ colorScheme, viewport: { width, height: 900 } });
    await page.evaluate(await Bun.file(require.resolve("axe-core/axe.min.js")).text());
    const check = async (view: string) => {
      const found = await page.evaluate(`axe.run().then(({ violations }) => violations
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => id + ": " + html + failureSummary)))`);
      const overflow = await page.evaluate("document.documentElement.scrollWidth - innerWidth");
      expect({ view, found, overflow }).toEqual({ view, found: [], overflow: 0 });
    };
    await check("start");
    for (const label of ["add", "add", "Fail"]) await api.click(label);
    await node(/^Shop/).click();
    await button("Parts of items").click();
    await button("Interact").click();
    await check("present");
    await entries.nth(1).dblclick();
    await page.getByText("In the past").waitFor();
    await check("past");
    for (const name of ["Profiler", "Errors"]) {
      await page.getByRole("tab", { name }).click();
      await check(name);
    }
    await button("Copy as test").click();
    await page.getByRole("dialog").waitFor();
    await check("test");
  });
});
