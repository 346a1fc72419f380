import { realpathSync } from "node:fs";
import { configureRuntime, settingsNameOf } from "../../core/tooling";
import type { Inspector } from "../../inspector";
import { UsageError } from "../errors/cli-error";
import { appName, isFolder } from "../files/project";
import { openDebugger } from "../launch/debugger";
import { openDisplay } from "../launch/display";
import { type EntryOptions, findEntry, passArguments } from "../launch/entry";
import { exitSoon } from "../launch/exit";
import { answerReduxDevTools } from "../launch/redux-devtools";
import { DevApp } from "../reload/dev-app";
import { pictureFinder } from "../reload/pictures";
import { Reloader } from "../reload/reloader";

function portFrom(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new UsageError(`--port takes a number from 0 to 65535, not ${text}.`);
}

function folderFrom(text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  if (isFolder(text)) return realpathSync(text);
  throw new UsageError(`--dir names ${text}, which is not a folder.`);
}

function openInBrowser(url: string): void {
  const openers: Record<string, string> = { darwin: "open", win32: "explorer" };
  const opener = process.env.BROWSER || (openers[process.platform] ?? "xdg-open");
  // Detached, so that Ctrl-C here does not end the browser.
  if (Bun.which(opener)) Bun.spawn([opener, url], { stdio: ["ignore", "ignore", "ignore"], detached: true }).unref();
  else console.error(`edifice: There is no ${opener} to open the inspector with. Set BROWSER, or open it yourself.`);
}

/** Lets `edifice mcp` find the app for as long as it runs. The app does not depend on that. */
async function announce(app: DevApp, { port, token }: Inspector, name: string, file: string): Promise<void> {
  const { register } = await import("../../inspector/agent/registry");
  try {
    void app.stopped.then(register({ name, file, port, token }));
  } catch (error) {
    console.error(`edifice: \`edifice mcp\` will not find this app. ${(error as Error).message}`);
  }
}

export interface DevOptions extends EntryOptions {
  dir?: string;
  port?: string;
  open?: boolean;
  inspector: boolean;
  headless?: boolean;
  debug?: boolean;
  appArguments: string[];
}

export async function dev(options: DevOptions): Promise<void> {
  const entry = findEntry(options);
  const port = portFrom(options.port);
  const dir = folderFrom(options.dir);
  const needless = !options.inspector && (["open", "port"] as const).find((flag) => options[flag] !== undefined);
  if (needless) throw new UsageError(`--${needless} needs the inspector, which --no-inspector turns off.`);
  if (options.debug) await openDebugger();

  configureRuntime({ settingsName: settingsNameOf(entry.file) });
  passArguments(entry, options.appArguments);
  const name = appName(entry.file);
  const noDisplay = openDisplay({ headless: options.headless ?? false, name });
  const app = new DevApp(entry);
  const inspector = options.inspector ? await app.inspect({ port, name }) : undefined;
  if (inspector) answerReduxDevTools();
  const reloader = new Reloader(entry, dir, app);
  app.attached.watch(pictureFinder((file) => reloader.watchPicture(file)));
  void app.stopped.then(() => {
    reloader.stop();
    exitSoon();
  });
  await reloader.start();

  if (noDisplay)
    console.error(`edifice: ${noDisplay} Going on headless${inspector ? ": the inspector shows the window" : ""}.`);
  if (inspector) await announce(app, inspector, name, entry.file);
  if (inspector) console.log(`Inspector: ${inspector.url}`);
  if (inspector && options.open) openInBrowser(inspector.url);
}
