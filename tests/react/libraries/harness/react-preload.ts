// The oracle's libraries must act as they do in a browser, and without any help from Edifice's preload.
import { join } from "node:path";

const events = { addEventListener() {}, removeEventListener() {} };
const document = { ...events, createElement() {}, visibilityState: "visible" };
Object.assign(globalThis, { document, window: { ...events, document, location: new URL("http://localhost") } });

Bun.plugin({
  name: "edifice on React",
  setup(build) {
    build.onResolve({ filter: /^edifice$/ }, () => ({ path: join(import.meta.dir, "edifice-on-react.ts") }));
    build.onResolve({ filter: /^edifice\/jsx/ }, ({ path }) => ({
      path: Bun.resolveSync(path.replace("edifice", "react"), import.meta.dir),
    }));
  },
});
