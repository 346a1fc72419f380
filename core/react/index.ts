// What `react` resolves to in an app. Nothing else in the core imports this folder, so other apps never load it.
import * as api from "./api";

export * from "./api";

/** All of React's API as one object, for `import React from "react"`. */
const React: typeof api = { ...api };

export default React;
