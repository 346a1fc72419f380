// What runSubprocess starts under `dev` and `run`, so that `edifice` and JSX mean there what they mean in the app.
import { serveAsSubprocess } from "../../core/tooling";
import { appLoader, loadAppWith } from "./loader";

loadAppWith(appLoader);
await serveAsSubprocess();
