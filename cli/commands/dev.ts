import { realpathSync } from "node:fs";
import type { Arguments } from "../arguments";
import { UsageError } from "../cli-error";
import { openDebugger } from "../debugger";
import { openDisplay } from "../display";
import { findEntry, passArguments } from "../entry";
import { exitSoon } from "../exit";
import { appName, isFolder } from "../project";
import { pictureFinder } from "../reload/pictures";
import { Reloader } from "../reload/reloader";
import { AppStage } from "../reload/stage";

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

export async function dev(args: Arguments): Promise<void> {
  const { flags } = args;
  const entry = findEntry(args);
  const port = portFrom(flags.get("port"));
  const dir = folderFrom(flags.get("dir"));
  const needless = flags.has("no-inspector") && ["open", "port"].find((flag) => flags.has(flag));
  if (needless) throw new UsageError(`--${needless} needs the inspector, which --no-inspector turns off.`);
  if (flags.has("debug")) await openDebugger();

  passArguments(entry, args.appArguments);
  const name = appName(entry.file);
  const noDisplay = openDisplay({ headless: flags.has("headless"), name });
  const stage = new AppStage(entry);
  const inspector = flags.has("no-inspector") ? undefined : await stage.inspect({ port, name });
  const reloader = new Reloader(entry, dir, stage);
  stage.root.observe(pictureFinder((file) => reloader.watchPicture(file)));
  void stage.stopped.then(() => {
    reloader.stop();
    exitSoon();
  });
  await reloader.start();

  if (noDisplay)
    console.error(`edifice: ${noDisplay} Going on headless${inspector ? ": the inspector shows the window" : ""}.`);
  if (inspector) console.log(`Inspector: ${inspector.url}`);
  if (inspector && flags.has("open")) openInBrowser(inspector.url);
}
