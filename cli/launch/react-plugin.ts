import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { PluginBuilder } from "bun";

/**
 * The libraries that take a missing `window` for a server, where they do not retry, poll or run layout effects. All of
 * them support React Native, whose `window` has no DOM either.
 */
const WANT_A_WINDOW =
  /node_modules[\\/](@tanstack[\\/](query-core|react-query|react-table)|swr|react-hook-form)[\\/](?!.*node_modules[\\/]).*\.[cm]?js$/;

/** A declaration is hoisted, so it can stand at the end, where it moves no position. Only its own module sees it. */
const LOCAL_WINDOW = "\nfunction window() {}";

function standInFor(specifier: string): string {
  if (specifier.startsWith("react-dom")) return "dom.ts";
  return specifier === "react/compiler-runtime" ? "compiler-runtime.ts" : "index.ts";
}

/** Makes `react` and `react-dom` mean Edifice's stand-ins, whether or not React is installed. */
export function resolveReactHere(
  build: PluginBuilder,
  folder = (): string => join(import.meta.dir, "../../core/react"),
): void {
  const filter = /^(react(\/(jsx-runtime|jsx-dev-runtime|compiler-runtime))?|react-dom(\/(?!package\.json).+)?)$/;
  build.onResolve({ filter }, ({ path }) => ({ path: join(folder(), standInFor(path)) }));
  build.onLoad({ filter: WANT_A_WINDOW }, ({ path }) => {
    const source = readFileSync(path, "utf8");
    return { contents: source.includes("typeof window") ? source + LOCAL_WINDOW : source, loader: "js" };
  });
}
