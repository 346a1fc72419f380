import { dirname, relative, sep } from "node:path";
import { isEdificeFile } from "../files/edifice-package";
import type { Entry } from "../launch/entry";
import type { PackageFolders } from "./packages/package-folders";

/** All that an app is made of. */
export interface AppContents {
  entry: Entry;
  /** The folder that `resources` stands for: the nearest that holds all of the app's files. */
  root: string;
  /** Files and folders that the app opens by path. */
  assets: Set<string>;
  /** Scripts that it starts by path. */
  subprocesses: Set<string>;
  /** Every file that goes into a bundle. */
  inputs: Set<string>;
  packages: PackageFolders;
  /** The packages that the app has asked to ship as folders. */
  external: string[];
  /** The folder of each package that the app's own code looks for by name as it runs. */
  lookedUp: Map<string, string>;
  /** Whether the app's own code loads modules of which the build knows nothing. */
  loadsAnything: boolean;
  /** What may fail in the built app, each with its cure. */
  warnings: Set<string>;
  /** Whether the app names assets that its source does not show. */
  hasListedAssets: boolean;
}

export function isAppFile(file: string, entry: Entry): boolean {
  return !isEdificeFile(file) && !relative(dirname(entry.file), file).split(sep).includes("node_modules");
}

/** The path that a file has within `resources`. */
export function placeOf({ packages, root }: AppContents, file: string): string {
  return packages.placeOf(file) ?? relative(root, file).replaceAll(sep, "/");
}
