import { existsSync, realpathSync } from "node:fs";
import { extname, resolve } from "node:path";
import type { ElementType } from "../../core/tooling";
import { UsageError } from "../errors/cli-error";
import { isFolder } from "../files/project";

/** The `<file> [Export]` of a command line. */
export interface EntryOptions {
  file: string;
  exportName?: string;
}

/** Where an app's root component is. */
export interface Entry {
  /** Absolute, with links followed, as Bun names modules. */
  file: string;
  /** As the user wrote it. */
  shownAs: string;
  exportName: string;
}

export const SCRIPT = /\.[cm]?[jt]sx?$/;

export function findEntry({ file: shownAs, exportName = "default" }: EntryOptions): Entry {
  const path = resolve(shownAs);
  if (!existsSync(path)) throw new UsageError(`There is no file ${shownAs} (looked for ${path}).`);
  if (isFolder(path)) throw new UsageError(`${shownAs} is a folder. Name the file that exports the app.`);
  if (!SCRIPT.test(extname(shownAs))) throw new UsageError(`${shownAs} is not a TypeScript or JavaScript file.`);
  return { file: realpathSync(path), shownAs, exportName };
}

export function missingExport({ shownAs, exportName }: Entry, exported: string[]): UsageError {
  const wanted = exportName === "default" ? "default export" : `export named ${exportName}`;
  if (exported.length === 0) return new UsageError(`${shownAs} has no ${wanted}. It exports nothing.`);
  return new UsageError(`${shownAs} has no ${wanted}. Name one of its exports after the file: ${exported.join(", ")}.`);
}

export function rootComponent(entry: Entry, module: Record<string, unknown>): ElementType {
  if (!Object.hasOwn(module, entry.exportName)) throw missingExport(entry, Object.keys(module));
  const component = module[entry.exportName];
  if (typeof component === "function") return component as ElementType;
  throw new UsageError(`The export ${entry.exportName} of ${entry.shownAs} is not a component: a function or a class.`);
}

/** Gives the app the `process.argv` that it would have as a script of its own. */
export function passArguments(entry: Entry, appArguments: string[]): void {
  for (const argv of [process.argv, Bun.argv]) argv.splice(1, argv.length, entry.file, ...appArguments);
}
