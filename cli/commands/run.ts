import { createApp, createElement } from "../../core";
import { configureRuntime, settingsNameOf } from "../../core/tooling";
import { CliError } from "../errors/cli-error";
import { appName } from "../files/project";
import { openDisplay } from "../launch/display";
import { type EntryOptions, findEntry, passArguments, rootComponent } from "../launch/entry";
import { runToExit } from "../launch/exit";
import { appLoader, loadAppWith } from "../launch/loader";

export interface RunOptions extends EntryOptions {
  headless?: boolean;
  appArguments: string[];
}

export async function run(options: RunOptions): Promise<void> {
  const entry = findEntry(options);
  configureRuntime({ dev: false, settingsName: settingsNameOf(entry.file) });
  passArguments(entry, options.appArguments);
  const noDisplay = openDisplay({ headless: options.headless ?? false, name: appName(entry.file) });
  loadAppWith(appLoader);
  const module = await import(entry.file).catch(async (thrown) => {
    const { describeError, formatWithTrace } = await import("../errors/problem");
    throw new CliError(formatWithTrace(describeError(thrown)));
  });
  const root = rootComponent(entry, module);
  if (noDisplay) throw new CliError(`${noDisplay} Pass --headless to run without one.`);
  await runToExit(createApp(createElement(root)));
}
