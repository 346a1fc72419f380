import { existsSync } from "node:fs";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** The Chromium that CHROMIUM names, or else the one on the PATH, or else Playwright's own. */
export function findChromium(): string {
  const executablePath =
    process.env.CHROMIUM ?? NAMES.map((name) => Bun.which(name)).find(Boolean) ?? chromium.executablePath();
  if (!existsSync(executablePath))
    throw new Error("There is no Chromium. Run scripts/setup --tests, or set CHROMIUM to its path.");
  return executablePath;
}

/** Starts Chromium, headless. */
export function startBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-gpu", "--disable-quic"],
    timeout: 90_000,
  });
}

export interface OpenPage {
  page: Page;
  /** What the page threw or logged as an error, and each request that it made to another server. */
  problems: string[];
}

/** Opens an inspector's address in a fresh profile, and waits until the page shows the tree. */
export async function openInspector(browser: Browser, url: string, options?: BrowserContextOptions): Promise<OpenPage> {
  const context = await browser.newContext({
    viewport: { width: 1440, height: 900 },
    permissions: ["clipboard-read", "clipboard-write"],
    ...options,
  });
  context.setDefaultTimeout(45_000);
  const page = await context.newPage();
  const problems: string[] = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => {
    // Chromium logs each refusal and each failed attempt to reconnect, and the page handles both.
    const isNetwork = /^(Failed to load resource|WebSocket connection)/.test(message.text());
    if (message.type() === "error" && !isNetwork) problems.push(message.text());
  });
  page.on("request", (request) => {
    const { protocol, host } = new URL(request.url());
    if (protocol.startsWith("http") && host !== new URL(url).host) problems.push(`A request to ${request.url()}`);
  });
  await page.goto(url);
  await page.getByRole("treeitem").first().waitFor();
  return { page, problems };
}
