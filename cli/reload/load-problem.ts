import { existsSync } from "node:fs";
import { parseSync } from "oxc-parser";
import { describeError, importPosition, type Problem, positionAt, problemAt } from "../errors/problem";
import { readSource } from "../files/source";
import type { ModuleGraph } from "./module-graph";

const MISSING_EXPORT = /^(?:Export named|Missing|export) '(.+?)' (?:not found|export) in (?:module )?'(.+)'/;

function brokenJson(message: string, files: Iterable<string>): Problem | undefined {
  for (const file of files) {
    if (!file.endsWith(".json") || !existsSync(file)) continue;
    const source = readSource(file);
    try {
      JSON.parse(source);
    } catch {
      // What is still JavaScript has a comment, a last comma, single quotes or a bare key.
      const withoutStrings = source.replace(/"(?:[^"\\\n]|\\.)*"/g, (text) => `"${" ".repeat(text.length - 2)}"`);
      const offset = parseSync("json.js", `(${source}\n)`).errors[0]?.labels[0]?.start;
      const notJson = offset === undefined ? withoutStrings.search(/,\s*[}\]]|['/]|\w+\s*:/) : offset - 1;
      return problemAt(message, positionAt(file, source, notJson));
    }
  }
  return undefined;
}

function brokenImport(message: string, modules: ModuleGraph, files: Iterable<string>): Problem | undefined {
  const [, name, exporter] = MISSING_EXPORT.exec(message.replace("SyntaxError: ", "")) ?? [];
  for (const importer of name ? files : []) {
    const source = modules.sources.get(importer);
    if (source === undefined) continue;
    const { staticImports, staticExports } = parseSync(importer, source).module;
    const wanted = [
      ...staticImports.flatMap(({ entries, moduleRequest }) => entries.map((entry) => ({ ...entry, moduleRequest }))),
      ...staticExports.flatMap(({ entries }) => entries),
    ];
    for (const { importName, moduleRequest } of wanted) {
      if (!moduleRequest || (importName.name ?? String(importName.kind).toLowerCase()) !== name) continue;
      const specifier = moduleRequest.value;
      if (specifier !== exporter && modules.resolve({ importer, specifier }) !== exporter) continue;
      const position = importName.start ? positionAt(importer, source, importName.start) : undefined;
      const what = name === "default" ? "default export" : `export named ${name}`;
      return problemAt(`"${specifier}" has no ${what}.`, position ?? importPosition(importer, specifier));
    }
  }
  return undefined;
}

/** Bun names no place for a missing export or for bad JSON, so those are looked for in the files that were loading. */
export function describeLoadError(thrown: unknown, modules: ModuleGraph, files: ReadonlySet<string>): Problem {
  const problem = describeError(thrown);
  if (problem.file || !(thrown instanceof SyntaxError)) return problem;
  const { message } = problem;
  return (
    (message.includes("JSON") ? brokenJson(message, files) : undefined) ??
    brokenImport(message, modules, files) ??
    problem
  );
}
