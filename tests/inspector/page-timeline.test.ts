import { expect, test } from "bun:test";
import { until } from "../support/cli";
import { inChromium } from "./page-harness";

const open = inChromium();

async function withThreeItems() {
  const opened = await open();
  for (let i = 0; i < 3; i++) await opened.api.click("add");
  await opened.entries.nth(3).waitFor();
  return opened;
}

test("an entry shows its cause, its time and a diff, and reading it does not travel", async () => {
  const { page, entries, api } = await withThreeItems();
  await entries.nth(2).click();
  const diff = page.getByRole("region", { name: "Changes of state" });
  await diff.getByRole("insertion").getByText('"Item 2"').waitFor();
  expect(await diff.innerText()).toMatch(/onClick.*Button “Add”.*\d ms.*Shop.*items\[1\]/s);
  expect((await api.history()).current).toBeNull();
});

test("the slider, the steps and the keys move the window, and resuming drops what came later", async () => {
  const { page, api, button, entries, node, itemsAre } = await withThreeItems();
  await page.getByRole("slider", { name: "History" }).fill("1");
  await itemsAre("Item 1");
  await node("LabelItem 2").waitFor({ state: "detached" });
  await button("Step back").click();
  await itemsAre();
  await page.keyboard.press("]");
  await button("Step forward").click();
  await itemsAre("Item 1", "Item 2");
  await button("Back to the present").click();
  await itemsAre("Item 1", "Item 2", "Item 3");
  await entries.nth(1).dblclick();
  await itemsAre("Item 1");
  await button("Resume from here").click();
  await page.getByText("Live").waitFor();
  await page.getByRole("region", { name: "Changes of state" }).getByText("items[0]").waitFor();
  await api.type("draft", "Z");
  await entries.filter({ hasText: 'draft: "" → "Z"' }).waitFor();
  expect(await entries.count()).toBe(3);
});

test("play goes from the start through each entry to the present", async () => {
  const { page, button } = await withThreeItems();
  const travels: unknown[] = [];
  await page.routeWebSocket(/\/ws/, (socket) => {
    const server = socket.connectToServer();
    socket.onMessage((message) => {
      const { type, to } = JSON.parse(String(message));
      if (type === "travel") travels.push(to);
      server.send(message);
    });
  });
  await page.reload();
  await button("Play").click();
  await until(() => travels.includes(null));
  expect(travels).toEqual([1, 2, 3, null]);
  await page.getByText("Live").waitFor();
});

test("entries can be filtered by component, and one that ticks can be muted", async () => {
  const { page, api, button, entries } = await open();
  for (const label of ["add", "Clock"]) await api.click(label);
  await button("Mute Clock").click();
  await button("Unmute Clock").waitFor();
  const [ids, { text }] = [await api.ids(), await api.find("clock")];
  await until(async () => Number((await api.find("clock")).text?.slice(5)) > Number(text?.slice(5)) + 3);
  expect([await api.ids(), await entries.count()]).toEqual([ids, 3]);
  await page.getByLabel("Filter by component").selectOption("Item");
  await until(async () => (await entries.count()) === 1);
  expect(await entries.innerText()).toContain("items[0]");
  await button("Unmute Clock").click();
  await until(async () => (await api.ids()).length > ids.length);
});

test("a run of typing is one row, which travels to its end and opens into its entries", async () => {
  const { page, api, entries } = await open();
  await api.type("draft", "Apple");
  await api.click("add");
  await entries.filter({ hasText: "items[0]" }).waitFor();
  expect(await entries.count()).toBe(3);
  const run = entries.filter({ hasText: "typing ×5" });
  await run.dblclick();
  await page.getByText("In the past · entry 6").waitFor();
  await run.getByTitle("Open this run").click();
  await entries.filter({ hasText: '"A" → "Ap"' }).dblclick();
  await until(async () => (await api.find("draft")).text === "Ap");
  expect(await entries.count()).toBe(7);
  await page.keyboard.press("ArrowLeft");
  await page.getByRole("option", { selected: true }).getByText("typing").waitFor();
});

test.each([1440, 900])("the badge of a store's update fits in a page of %d pixels", async (width) => {
  const source = `import { useSyncExternalStore } from "edifice";
let value = 0;
const subscribe = (notify) => { setTimeout(() => { value = 1; notify(); }); return () => {}; };
export default function App() { return useSyncExternalStore(subscribe, () => value); }`;
  const { entries } = await open({ source, viewport: { width, height: 800 } });
  const badge = entries.getByText("useSyncExternalStore", { exact: true });
  const isWhole = (chip) => chip.scrollWidth <= chip.clientWidth && chip.offsetWidth <= chip.parentElement.offsetWidth;
  expect(await badge.evaluate(isWhole)).toBe(true);
});

test("a store's action, diff and state are shown, and what Resume cannot set back is said first", async () => {
  const source = `import { Button, inspectStore, useSyncExternalStore } from "edifice";
import { createStore } from "${import.meta.dir}/plain-store";
const [cart, loose] = [createStore({ total: 0 }), createStore(0)];
inspectStore("cart", cart);
export default function App() {
  const { total } = useSyncExternalStore(cart.subscribe, cart.getState);
  const visits = useSyncExternalStore(loose.subscribe, loose.getState);
  return <>
    <Button title="Buy" onClick={() => cart.setState({ total: total + 5 })} />
    <Button title="Visit" onClick={() => loose.setState(visits + 1)} />
  </>;
}`;
  const { page, api, entries, details, button } = await open({ source });
  for (const label of ["Buy", "Visit", "Buy"]) await api.click(label);
  await details.getByText("{total: 10}").waitFor();
  await entries.filter({ hasText: "cart.total: 0 → 5" }).filter({ hasText: "set total" }).dblclick();
  await page.getByRole("region", { name: "What resuming cannot set back" }).getByText("App: visits").waitFor();
  await page.getByRole("region", { name: "Changes of state" }).getByText("cart.total").waitFor();
  await button("Parts of cart").click();
  await details.getByRole("button", { name: "5", exact: true }).waitFor();
  await button("Resume from here").click();
  await page.getByRole("alert").getByText("App: visits").waitFor();
});

test("the profiler lists who rendered, why and for how long, and Qt's share", async () => {
  const { page } = await withThreeItems();
  await page.getByRole("tab", { name: "Profiler" }).click();
  await page.getByRole("row", { name: /Item key=Item 3 [\d.]+ ms mounted/ }).waitFor();
  expect(await page.getByRole("row").count()).toBe(3);
  await page.getByRole("row", { name: /^Shop [\d.]+ ms state items$/ }).waitFor();
  expect(Number(/Qt ([\d.]+) ms/.exec(await page.getByRole("tabpanel").innerText())?.[1])).toBeGreaterThan(0);
});

test("a session is exported as a file and imported into a fresh run, and a cut one is refused", async () => {
  const first = await withThreeItems();
  const [download] = await Promise.all([first.page.waitForEvent("download"), first.button("Export").click()]);
  await first.page.getByText("Exported 4 entries.").waitFor();
  expect(download.suggestedFilename()).toBe("app.session.json");
  const buffer = Buffer.from(await Bun.file(await download.path()).bytes());

  const { page, button, entries, itemsAre, items } = await open();
  const choose = async (bytes: Buffer) => {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button("Import").click()]);
    await chooser.setFiles({ name: "bug.json", mimeType: "application/json", buffer: bytes });
  };
  await choose(buffer.subarray(0, 500));
  await page.getByRole("alert").getByText("cut short").waitFor();
  expect(await items()).toEqual([]);
  await choose(buffer);
  await page.getByText("Imported 4 entries.").waitFor();
  await until(async () => (await entries.count()) === 4);
  await entries.nth(2).dblclick();
  await itemsAre("Item 1", "Item 2");
});

test("Copy as test puts the test on the clipboard", async () => {
  const { page, button, api } = await withThreeItems();
  await button("Copy as test").click();
  await button("Copied").waitFor();
  const copied = await page.evaluate("navigator.clipboard.readText()");
  expect(copied).toBe(await (await api.fetch("/api/test")).text());
  expect(copied).toContain('import Shop from "./app";');
});
