// Lets a module that is loaded from disk, such as a plugin, import the Edifice that is in the executable. This is
// bundled only into an app that loads modules of which the build knows nothing.
import { readFileSync } from "node:fs";

const MODULES: Record<string, () => object> = {
  edifice: () => require("edifice"),
  "edifice/jsx-runtime": () => require("edifice/jsx-runtime"),
  "edifice/jsx-dev-runtime": () => require("edifice/jsx-dev-runtime"),
  "edifice/plot": () => require("edifice/plot"),
  "edifice/qt": () => require("edifice/qt"),
  "edifice/react": () => require("edifice/react"),
  react: () => require("edifice/react"),
};

Bun.plugin({
  name: "edifice",
  setup(build) {
    for (const [name, load] of Object.entries(MODULES)) {
      build.module(name, () => ({ exports: { ...load() }, loader: "object" }));
    }
    build.onLoad({ filter: /\.[jt]sx$/ }, ({ path }) => ({
      contents: `${readFileSync(path, "utf8")}\n// @jsxRuntime automatic @jsxImportSource edifice`,
      loader: path.endsWith(".tsx") ? "tsx" : "jsx",
    }));
  },
});
