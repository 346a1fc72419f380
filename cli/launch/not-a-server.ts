// Some libraries take a program without a browser's globals for a server, and then do not retry, poll or run layout
// effects. A global `window` would mislead every other package, so only their own modules are told otherwise.
import { readFileSync } from "node:fs";
import type { PluginBuilder } from "bun";

type Adjust = (source: string) => string;

/** A declaration is hoisted, so it can stand at the end, where it moves no position. Only its own module sees it. */
function declare(name: string): Adjust {
  return (source) => (source.includes(name) ? `${source}\nfunction ${name}() {}` : source);
}

const answerAsReactNative: Adjust = (source) =>
  source.replace(/navigator\.product\s*===?\s*["'`]ReactNative["'`]/g, (question) => "true".padEnd(question.length));

/** All of these support React Native, which has no DOM either, and they get what they would find there. */
const ADJUSTMENTS: [packages: string[], adjust: Adjust][] = [
  [
    ["@tanstack/query-core", "@tanstack/react-query", "@tanstack/react-table", "swr", "react-hook-form"],
    declare("window"),
  ],
  [["use-isomorphic-layout-effect"], declare("document")],
  [["react-redux", "@reduxjs/toolkit/dist/query/react"], answerAsReactNative],
];

function scriptsOf(packages: string[]): RegExp {
  const folders = packages.join("|");
  return new RegExp(`node_modules/(${folders})/(?!.*node_modules/).*\\.[cm]?js$`.replaceAll("/", "[\\\\/]"));
}

export function tellLibrariesThisIsNoServer(build: PluginBuilder): void {
  for (const [packages, adjust] of ADJUSTMENTS) {
    build.onLoad({ filter: scriptsOf(packages) }, ({ path }) => ({
      contents: adjust(readFileSync(path, "utf8")),
      loader: "js",
    }));
  }
}
