import { join } from "node:path";
import type { PluginBuilder } from "bun";
import { tellLibrariesThisIsNoServer } from "./not-a-server";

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
  tellLibrariesThisIsNoServer(build);
}
