// What runSubprocess starts under `dev` and `run`, so that `edifice` and JSX mean there what they mean in the app.
import { appLoader, loadAppWith } from "./loader";

loadAppWith(appLoader);
await import("../../core/subprocess-child");
