import { join } from "node:path";
import MagicString from "magic-string";
import type { Node } from "oxc-parser";
import { positionAt, shortPath } from "../../errors/problem";
import { KnownText } from "./known-text";

/** Gives the path that a file has within a built app's `resources`. */
export type PlaceOf = (file: string) => string;

export const RUNTIME_FOLDER = join(import.meta.dir, "../runtime");

/** The module in that folder that has each function which rewritten code calls. */
const HELPERS = {
  importMetaOf: "paths.ts",
  importerOf: "computed-modules.ts",
  requirerOf: "computed-modules.ts",
  openDatabase: "database.ts",
};

type Helper = keyof typeof HELPERS;

export function helperModule(helper: Helper): string {
  return JSON.stringify(join(RUNTIME_FOLDER, HELPERS[helper]));
}

/** One module on its way into a bundle: its new source, and what it will look for on disk. */
export class Relocation {
  readonly output: MagicString;
  readonly text: KnownText;
  readonly helpers = new Set<Helper>();
  /** The files and folders that it opens by path. */
  readonly paths = new Set<string>();
  /** Those of the paths whose bytes it reads, so that a script among them must be copied and not bundled. */
  readonly readPaths = new Set<string>();
  /** The variables of the environment that it reads, each with an expression that does. */
  readonly variables = new Map<string, Node>();
  /** The packages that it looks for as it runs. */
  readonly packages = new Set<string>();
  /** What may fail once it is built, each with its place and its cure. */
  readonly doubts: string[] = [];
  /** The same, for what files in the setting `assets` may have cured already. */
  readonly doubtsAboutAssets: string[] = [];
  /** Whether it loads a module of which nothing is known before it runs. */
  loadsAnything = false;

  constructor(
    readonly file: string,
    readonly source: string,
    readonly placeOf: PlaceOf,
  ) {
    this.output = new MagicString(source);
    this.text = new KnownText(file);
  }

  /** Code that calls a helper with the place of a file. */
  call(helper: Helper, file = this.file, ...more: string[]): string {
    this.helpers.add(helper);
    return `$${helper}(${[JSON.stringify(this.placeOf(file)), ...more].join(", ")})`;
  }

  /** Keeps the line breaks of what it replaces, so that errors name the right line. */
  replace({ start, end }: Pick<Node, "start" | "end">, code: string): void {
    this.output.overwrite(start, end, code + this.source.slice(start, end).replace(/[^\n]/g, ""));
  }

  where(node: Node): string {
    return `${shortPath(this.file)}:${positionAt(this.file, this.source, node.start).line}`;
  }
}
