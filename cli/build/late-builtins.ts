import { readFileSync } from "node:fs";
import type { BunPlugin } from "bun";
import { isEdificeFile } from "../files/edifice-package";

/** NodeGui uses these packages for style sheets. */
const STYLE_PACKAGES = /[\\/]node_modules[\\/](postcss|picocolors)[\\/].*\.js$/;

const IMPORT = /^import (?:\* as )?(\w+|\{[\w, ]*\}) from ("node:fs");$/gm;
const REQUIRE = /\brequire\(("(?:fs|tty|node:net)")\)/g;

/**
 * Bun adds bytecode for each of Node's modules that a bundle imports, which is 2 MB for these three. Edifice and
 * NodeGui need them only for features that many apps never use, so their imports are hidden from the bundler.
 */
export const lateBuiltinsPlugin: BunPlugin = {
  name: "edifice late builtins",
  setup(build) {
    build.onLoad({ filter: /\.[jt]s$/, namespace: "file" }, ({ path, loader }) => {
      if (!STYLE_PACKAGES.test(path) && !(isEdificeFile(path) && path.endsWith(".ts"))) return undefined;
      const contents = readFileSync(path, "utf8")
        .replace(IMPORT, "const $1 = process.getBuiltinModule($2);")
        .replace(REQUIRE, "process.getBuiltinModule($1)");
      return { contents, loader };
    });
  },
};
