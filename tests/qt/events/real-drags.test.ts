// Only a real display has drags that start in a widget.
import { afterAll, afterEach, beforeAll, expect, setDefaultTimeout, test } from "bun:test";
import { CLI_TIMEOUT, cleanUp, createProject, type Process, startCli } from "../../support/cli";
import { type Display, startXvfb } from "../../support/xvfb";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(cleanUp);

let display: Display;
beforeAll(async () => {
  display = await startXvfb();
});
afterAll(() => display.stop());

/** An editor above a view that takes drops. `asksIn` names the handler that asks for a move. */
async function start(title: string, asksIn = "") {
  const project = createProject({
    "app.tsx": `import * as E from "edifice";
export default function App() {
  const [text, setText] = E.useState("wwwwwwwwwwwwwwww");
  const [isOver, setOver] = E.useState(false);
  const latest = E.useRef(text);
  latest.current = text;
  E.useEffect(() => { if (isOver) console.log("highlighted"); }, [isOver]);
  E.useEffectFinal(() => console.log("left: " + latest.current));
  const ask = (event) => { if (event.type === "${asksIn}") event.effect = "move"; };
  return (
    <E.Window title="${title}" sizeOpen={[300, 200]}>
      <E.TextInputMultiline text={text} onChange={setText} style={{ height: 100 }} />
      <E.VBoxView
        style={{ height: 100 }}
        onDragEnter={(event) => { ask(event); setOver(true); }}
        onDrop={(event) => { ask(event); setTimeout(() => console.log("dropped", event.text, event.effect), 50); }}
      />
    </E.Window>
  );
}`,
  });
  const app = startCli(["run", "app.tsx"], { cwd: project.folder, env: display.env });
  return Object.assign(app, { window: await display.window(`^${title}$`) });
}

type App = Process & { window: string };

/** Leaves the button down, with the pointer over the target's view. */
async function dragWord(source: App, target: App) {
  const move = (app: App, x: number, y: number) => ["mousemove", "--window", app.window, x, y, "sleep", 0.05];
  await display.xdotool("windowfocus", "--sync", source.window, ...move(source, 250, 60), "click", 1, "key", "ctrl+a");
  await display.xdotool(...move(source, 30, 12), "mousedown", 1, ...move(source, 30, 50), ...move(source, 30, 60));
  await display.xdotool(...move(target, 100, 150), ...move(target, 110, 160));
  // The render must not wait for the end of the drag.
  await target.waitFor("highlighted");
}

const WORD = "w".repeat(16);

test.each([
  ["", "copy", WORD],
  ["dragEnter", "move", ""],
  ["drop", "move", ""],
])("text that is dragged from an editor, with a move asked for in %p, is a %s", async (asksIn, effect, left) => {
  const app = await start("Drags", asksIn);
  await dragWord(app, app);
  await display.xdotool("mouseup", 1);
  await app.waitFor("dropped");
  expect([await app.stop(), app.output]).toEqual([0, `highlighted\ndropped ${WORD} ${effect}\nleft: ${left}\n`]);
});

test.each([
  ["", WORD],
  ["dragEnter", ""],
])("text from another program, with a move asked for in %p, leaves %p there", async (asksIn, left) => {
  const [source, target] = await Promise.all([start("Source"), start("Target", asksIn)]);
  await display.xdotool("windowmove", "--sync", target.window, 900, 20);
  await dragWord(source, target);
  await display.xdotool("mouseup", 1);
  await target.waitFor(`dropped ${WORD}`);
  expect([await source.stop(), source.output]).toEqual([0, `left: ${left}\n`]);
});

test("a signal in the middle of a drag cancels it, and stops the app", async () => {
  const app = await start("Drags", "dragEnter");
  await dragWord(app, app);
  const code = await app.stop("SIGTERM");
  await display.xdotool("mouseup", 1);
  expect([code, app.output]).toEqual([0, `highlighted\nleft: ${WORD}\n`]);
});
