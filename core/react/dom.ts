// What `react-dom` and its entry points resolve to. Many libraries import it and use only the parts that need no DOM.
import * as api from "./dom-api";

export * from "./dom-api";
export default { ...api };
