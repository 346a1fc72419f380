import { createApp } from "../../core/qt/app";
import { createElement } from "../../core/reconciler/element";
import { setDev } from "../../core/reconciler/mode";
import type { Arguments } from "../arguments";
import { CliError } from "../cli-error";
import { openDisplay } from "../display";
import { findEntry, passArguments, rootComponent } from "../entry";
import { runToExit } from "../exit";
import { appLoader, loadAppWith } from "../loader";
import { appName } from "../project";

export async function run(args: Arguments): Promise<void> {
  const entry = findEntry(args);
  setDev(false);
  passArguments(entry, args.appArguments);
  const noDisplay = openDisplay({ headless: args.flags.has("headless"), name: appName(entry.file) });
  loadAppWith(appLoader);
  const module = await import(entry.file).catch(async (thrown) => {
    const { describeError, inFull } = await import("../problem");
    throw new CliError(inFull(describeError(thrown)));
  });
  const root = rootComponent(entry, module);
  if (noDisplay) throw new CliError(`${noDisplay} Pass --headless to run without one.`);
  await runToExit(createApp(createElement(root)));
}
