import { join } from "node:path";
import type { BunPlugin } from "bun";

const REPLACED = /[\\/]@nodegui[\\/]nodegui[\\/]dist[\\/]lib[\\/](utils[\\/]addon\.js|core[\\/]bootstrap\.js)$/;

/** Bundles the NodeGui modules that Edifice replaces as calls that fetch their stand-ins at run time. */
export const nodeGuiPlugin: BunPlugin = {
  name: "edifice nodegui",
  setup(build) {
    const standIns = JSON.stringify(join(import.meta.dir, "runtime/nodegui-stand-ins.ts"));
    build.onLoad({ filter: REPLACED }, ({ path }) => ({
      contents: `module.exports = require(${standIns}).nodeGuiStandIn(${JSON.stringify(REPLACED.exec(path)?.[1])});`,
      loader: "js",
    }));
  },
};
