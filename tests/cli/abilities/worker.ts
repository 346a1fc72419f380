// Nothing else in the app uses this module, so a build must not take it for unused.
import { runInNewContext } from "node:vm";

postMessage(runInNewContext('(1234.5).toLocaleString("fr-CH")'));
