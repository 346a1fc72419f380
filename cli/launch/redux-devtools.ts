// Stands in for the Redux DevTools extension, which is how zustand, Redux Toolkit and valtio report to a debugger.

/** The files that look for the extension on `window`. A global `window` would mislead every other package. */
const ASKING = new RegExp(
  `node_modules/(${[
    "zustand/(esm/)?middleware",
    "valtio/(esm/)?vanilla/utils",
    "@reduxjs/toolkit/dist/(cjs/)?redux-toolkit[\\w.-]*",
  ].join("|")})\\.[cm]?js$`.replaceAll("/", "[\\\\/]"),
);
const WINDOW_WITH_EXTENSION = /\bwindow(?=(\s*!==?\s*["']undefined["']\s*&&\s*window)?\.__REDUX_DEVTOOLS_EXTENSION)/g;

const redux = (): typeof import("../../inspector/stores/redux-devtools") =>
  require("../../inspector/stores/redux-devtools");
const connections = (): typeof import("../../inspector/stores/connection") =>
  require("../../inspector/stores/connection");

/** Call it before the app's modules load. It loads nothing more until a store connects. */
export function answerReduxDevTools(): void {
  Object.assign(globalThis, {
    __REDUX_DEVTOOLS_EXTENSION__: Object.assign((options?: unknown) => redux().enhancer(options), {
      connect: (options?: unknown) => connections().connect(options),
    }),
    __REDUX_DEVTOOLS_EXTENSION_COMPOSE__: (...given: unknown[]) => redux().compose(...given),
  });
  Bun.plugin({
    name: "edifice redux devtools",
    setup(build) {
      // The two words are equally long, so no position moves.
      build.onLoad({ filter: ASKING }, ({ path }) => ({
        contents: process
          .getBuiltinModule("node:fs")
          .readFileSync(path, "utf8")
          .replace(WINDOW_WITH_EXTENSION, "global"),
        loader: "js",
      }));
    },
  });
}
