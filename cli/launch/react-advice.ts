import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { formatProblem, positionAt, problemAt } from "../errors/problem";
import { readSource } from "../files/source";

const REACT_HOOKS = /^import [^;"']*\buse[A-Z][^;"']* from ["']react["']/m;

const ADVICE =
  "Warning: This file has no package.json, so no library needs React's hooks, which make more components render. " +
  'Import them from "edifice".';

const advised = new Set<string>();

function isInPackage(path: string): boolean {
  const folder = dirname(path);
  return folder !== path && (existsSync(join(folder, "package.json")) || isInPackage(folder));
}

/** React's hooks work in a lone file too, but there they are a habit that costs speed and that no editor can check. */
export function adviseOnReactHooks(importer: string): void {
  if (advised.has(importer) || importer.includes("node_modules") || !existsSync(importer)) return;
  advised.add(importer);
  if (isInPackage(importer)) return;
  const source = readSource(importer);
  const found = REACT_HOOKS.exec(source);
  if (found) console.error(formatProblem(problemAt(ADVICE, positionAt(importer, source, found.index))));
}
