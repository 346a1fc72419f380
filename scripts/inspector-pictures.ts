// Takes the pictures of docs/inspector.md from the real command line and Chromium: `bun scripts/inspector-pictures.ts`.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { installLibraries } from "../tests/inspector/store-apps";
import { openInspector, startBrowser } from "../tests/support/browser";
import { checkout, cleanUp, createProject, inspectorOf, startCli, startDev, until } from "../tests/support/cli";

const folder = process.argv[2] ?? join(checkout, "docs/images");
const TODOS = ["Sketch the window", "Wire up the state", "Rewind a bug", "Ship it"];
const screen = { viewport: { width: 1440, height: 940 }, deviceScaleFactor: 1 };

const cli = startCli(["dev", "examples/todomvc.tsx", "--headless", "--port", "0"]);
const browser = await startBrowser();

async function shoot(page: Page, name: string): Promise<void> {
  // The picture of the window follows the page by a moment.
  await page.waitForTimeout(700);
  await page.screenshot({ path: join(folder, `${name}.png`) });
  console.log(`Wrote ${name}.png`);
}

const node = (page: Page, text: string | RegExp): ReturnType<Page["getByRole"]> =>
  page.getByRole("treeitem").filter({ hasText: text });

/** The reading list, whose filter is a connected store. */
async function shootStores(): Promise<void> {
  const example = join(checkout, "examples/reading-list");
  const sources = readdirSync(example).filter((file) => /\.tsx?$/.test(file));
  const files = Object.fromEntries(sources.map((file) => [file, readFileSync(join(example, file))]));
  const { inspector: api } = await startDev(installLibraries(createProject(files, "reading-list")));
  await until(async () => (await api.texts()).some((text) => / of \d+ read$/.test(text)));
  const [search] = (await api.nodes()).filter(({ name }) => name === "TextInput");
  await api.json("/api/input", "POST", { type: "type", node: search?.id, text: "time" });
  await api.click("Unread only");
  const { page } = await openInspector(browser, api.url, screen);
  await page.getByRole("button", { name: "Parts of filter" }).click();
  await page.getByRole("option").filter({ hasText: "typing" }).dblclick();
  await shoot(page, "inspector-stores");
}

try {
  const api = await inspectorOf(cli);
  for (const title of TODOS) await api.type("new-todo", `${title}\n`);
  const toggles = (await api.nodes()).filter(({ testId }) => testId === "toggle");
  for (const { id } of toggles.slice(0, 3)) await api.json("/api/input", "POST", { type: "click", node: id });
  await api.click("Active");
  await api.click("All");

  const { page } = await openInspector(browser, api.url, screen);
  await node(page, /^TodoMVC/).click();
  await page.getByRole("button", { name: "Parts of todos" }).click();
  await page.getByRole("button", { name: "Parts of 1" }).click();
  await page.getByRole("listbox").getByRole("option").filter({ hasText: "todos[1].done" }).dblclick();
  await node(page, /^TodoItemkey=2/).hover();
  await shoot(page, "inspector");

  await page.emulateMedia({ colorScheme: "dark" });
  await page.getByRole("button", { name: "Back to the present" }).click();
  await page.getByLabel("Components only").check();
  await node(page, /^TodoItemkey=3/).click();
  await page.getByRole("tab", { name: "Profiler" }).click();
  await shoot(page, "inspector-profiler");

  await page.emulateMedia({ colorScheme: "light" });
  await page.setViewportSize({ width: 960, height: 720 });
  await page.getByRole("button", { name: "Copy as test" }).click();
  await shoot(page, "inspector-test");
  await page.context().close();

  await shootStores();
} finally {
  await browser.close();
  await cleanUp();
}
