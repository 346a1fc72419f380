// Some libraries take a program without a browser's globals for a server, and then do not retry, poll or run layout
// effects. A global `window` would mislead every other package, so only their own modules are told otherwise.
import type { PluginBuilder } from "bun";

/** The packages that ask for each global. All of them support React Native, and so expect no DOM behind it. */
const ASKING_FOR = {
  window: ["@tanstack/query-core", "@tanstack/react-query", "@tanstack/react-table", "swr", "react-hook-form"],
  document: ["use-isomorphic-layout-effect"],
};

function scriptsOf(packages: string[]): RegExp {
  const folders = packages.join("|");
  return new RegExp(`node_modules/(${folders})/(?!.*node_modules/).*\\.[cm]?js$`.replaceAll("/", "[\\\\/]"));
}

export function tellLibrariesThisIsNoServer(build: PluginBuilder): void {
  for (const [name, packages] of Object.entries(ASKING_FOR)) {
    build.onLoad({ filter: scriptsOf(packages) }, ({ path }) => {
      const source = process.getBuiltinModule("node:fs").readFileSync(path, "utf8");
      // A declaration is hoisted, so it can stand at the end, where it moves no position.
      return { contents: source.includes(name) ? `${source}\nfunction ${name}() {}` : source, loader: "js" };
    });
  }
}
