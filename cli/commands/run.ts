import { createApp, createElement } from "../../core";
import { configureRuntime, settingsNameOf } from "../../core/tooling";
import { CliError } from "../errors/cli-error";
import { appName } from "../files/project";
import { useCachedCode } from "../launch/code-cache";
import { openDisplay } from "../launch/display";
import { type EntryOptions, findEntry, passArguments, rootComponent } from "../launch/entry";
import { runToExit } from "../launch/exit";
import { appLoader, loadAppWith } from "../launch/loader";
import { qtImportsPlugin } from "../launch/qt-imports";

export interface RunOptions extends EntryOptions {
  headless?: boolean;
  appArguments: string[];
}

export async function run(options: RunOptions): Promise<void> {
  const entry = findEntry(options);
  configureRuntime({
    dev: false,
    settingsName: settingsNameOf(entry.file),
    beforeNodeGui: () => useCachedCode("nodegui"),
  });
  passArguments(entry, options.appArguments);
  const noDisplay = openDisplay({ headless: options.headless ?? false, name: appName(entry.file) });
  Bun.plugin(qtImportsPlugin);
  loadAppWith(appLoader);
  // Ends what cli/main.ts began.
  Bun.unsafe.setJITPolicy(1);
  const module = await import(entry.file).catch(async (thrown) => {
    const { describeError, formatWithTrace } = await import("../errors/problem");
    throw new CliError(formatWithTrace(describeError(thrown)));
  });
  const root = rootComponent(entry, module);
  if (noDisplay) throw new CliError(`${noDisplay} Pass --headless to run without one.`);
  await runToExit(createApp(createElement(root)));
}
