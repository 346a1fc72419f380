import { readdirSync } from "node:fs";
import { cliPath, createProject, Process, type ProcessOptions, until } from "../support/cli";

/** It runs each line of its input as code, and prints each error and what it shows. */
const APP = `import { Label, useEffect, usePersistentState, useStop, Window } from "edifice";
export default function App() {
  const [a, setA] = usePersistentState("a", "unset");
  const [b, setB] = usePersistentState("b", "unset");
  const stop = useStop();
  useEffect(() => {
    process.stdin.on("data", (code) => new Function("setA", "setB", "stop", String(code))(setA, setB, stop));
    return () => void process.stdin.destroy();
  }, []);
  useEffect(() => console.log("Shows", String(a).slice(0, 20), String(b).slice(0, 20)), [a, b]);
  return <Window title="Notes" rememberAs="main" sizeOpen={[300, 200]}><Label>Hello</Label></Window>;
}`;

export const FILE = "config/notes/edifice-settings.json";

export const fileWith = (values: object, more = {}) =>
  JSON.stringify({ format: "edifice-settings", version: 1, values, ...more });

export function notesApp(stored?: string | Uint8Array) {
  const project = createProject({ "notes.tsx": APP, ...(stored === undefined ? {} : { [FILE]: stored }) });
  const saved = () => JSON.parse(project.read(FILE));
  return {
    ...project,
    saved,
    files: () => readdirSync(project.path("config/notes")).sort(),
    untilSaved: (key: string, value: unknown) => until(() => saved().values[key] === value),
    /** `prefix` is a program that runs the app. */
    async start({ prefix = [], env }: { prefix?: string[]; env?: ProcessOptions["env"] } = {}) {
      const app = new Process([...prefix, process.execPath, cliPath, "run", "notes.tsx"], {
        cwd: project.folder,
        env: { QT_QPA_PLATFORM: "offscreen", XDG_CONFIG_HOME: project.path("config"), ...env },
      });
      const [, shown] = await app.waitFor(/^Shows (.*)\n/m);
      const run = (code: string) => {
        app.stdin.write(`${code};\n`);
        app.stdin.flush();
      };
      return Object.assign(app, { shown, run });
    },
  };
}
