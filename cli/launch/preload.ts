// `edifice/preload`, which a project lists in bunfig.toml. It gives `bun test` and plain `bun` the React that
// `edifice dev`, `run` and `build` give an app. Neither it nor its imports may load the core, or `run` could not use
// its cached bytecode.
import { dirname } from "node:path";
import { resolveReactHere } from "./react-plugin";
import { answerReduxDevTools } from "./redux-devtools";

// By name, because the command line may have made `edifice` mean another copy than this one.
const folder = (): string => dirname(Bun.resolveSync("edifice/react", import.meta.dir));

Bun.plugin({ name: "edifice react", setup: (build) => resolveReactHere(build, folder) });

// A session that a test opens can set only the stores that have connected.
if (process.env.NODE_ENV === "test") answerReduxDevTools();
