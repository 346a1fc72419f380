import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";

/** The modules that a file of `require.cache` stands for. A bundle of `edifice run` lists them in its source map. */
export function modulesIn(file: string): string[] {
  if (!file.endsWith(".cjs") || !existsSync(`${file}.map`)) return [file];
  return JSON.parse(readFileSync(`${file}.map`, "utf8")).sources.map((source) => resolve(dirname(file), source));
}
