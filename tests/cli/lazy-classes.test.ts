// Under `edifice run`, NodeGui loads only as far as the app uses it.
import { afterAll, expect, setDefaultTimeout, test } from "bun:test";
import { CLI_TIMEOUT, cleanUp, createProject, runCli } from "../support/cli";

setDefaultTimeout(CLI_TIMEOUT);
afterAll(cleanUp);

const HELPERS = `const loaded = (part) => Object.keys(require.cache).some((file) => file.includes(part));
const failure = (work) => { try { work(); } catch (error) { return error.message; } };`;

/** Runs an app whose `check` gets the refs of a label, an input and a button that has gone, and returns its result. */
async function resultOf(imports: string, check: string, files = {}) {
  const project = createProject({
    ...files,
    "app.tsx": `import { Button, Label, TextInput, Window, sleep, useAsync, useRef, useState, useStop } from "edifice";
${imports}
${HELPERS}
export default function App() {
  const [stop, label, input, button, [gone, setGone]] = [useStop(), useRef(null), useRef(null), useRef(null), useState(null)];
  useAsync(async () => {
    const held = button.current;
    setGone(held);
    while (button.current || !input.current.hasFocus()) { input.current.setFocus(); await sleep(1); }
    console.log(JSON.stringify(await (${check})(label.current, input.current, held)));
    stop();
  }, []);
  return <Window><Label ref={label} text="Hi" /><TextInput ref={input} />{!gone && <Button ref={button} />}</Window>;
}`,
  });
  const { code, stdout, stderr } = await runCli(["run", "app.tsx", "--headless"], { cwd: project.folder });
  return code === 0 && !stderr ? JSON.parse(stdout) : stderr;
}

test("a ref takes the focus and gives its size without NodeGui, and is NodeGui's own wrapper once that loads", async () => {
  const result = await resultOf(
    "",
    `async (label, input, button) => {
      const early = { size: [label.width(), label.height()], hasNodeGui: loaded("corrections") };
      const text = label.text();
      const { QLabel, QLineEdit, QPushButton } = await import("edifice/qt");
      const heard = [];
      input.addEventListener("textChanged", (value) => heard.push(value));
      input.setText("typed");
      return {
        hasNodeGui: [early.hasNodeGui, loaded("corrections")],
        sameSize: Bun.deepEquals(early.size, [label.size().width(), label.size().height()]),
        text,
        heard,
        classes: [label instanceof QLabel, input instanceof QLineEdit, button instanceof QPushButton],
        sameObject: label.parent().children().includes(input),
        gone: failure(() => button.text()),
      };
    }`,
  );
  expect(result).toEqual({
    hasNodeGui: [false, true],
    sameSize: true,
    text: "Hi",
    heard: ["typed"],
    classes: [true, true, true],
    sameObject: true,
    gone: "QPushButton.text: the QPushButton has been deleted",
  });
});

test.each([
  ["failure(() => button.setFocus())", "QPushButton.setFocus: the QPushButton has been deleted"],
  ['["setText" in label, "click" in label]', [true, false]],
  ["label.constructor.name", "QLabel"],
  ["(label.setFocus(2), label.hasFocus())", true],
])("the first use of a ref may be %s", async (use, expected) => {
  expect(await resultOf("", `(label, input, button) => ${use}`)).toEqual(expected);
});

test("importing one class loads no other, and a class that Qt hands back loads then", async () => {
  const result = await resultOf(
    'import { QDial } from "edifice/qt";',
    `() => [loaded("QDial.js"), loaded("TreeWidget.js"), loaded("Pixmap.js"),
      new QDial().grab().constructor.name, loaded("Pixmap.js")]`,
  );
  expect(result).toEqual([true, false, false, "QPixmap", true]);
});

test.each([
  ['import * as qt from "edifice/qt";', 'qt["QDi" + "al"]'],
  ['import qt, { QColor } from "edifice/qt";', 'qt["QDi" + "al"]'],
  ['import { QDial as Knob } from "./some";', "Knob"],
  ['import * as qt from "./all";', 'qt["QDi" + "al"]'],
  ["", 'require("edifice/qt")["QDi" + "al"]'],
])("%s %s gives the class", async (imports, expression) => {
  const files = { "some.ts": 'export { QDial } from "edifice/qt";', "all.ts": 'export * from "edifice/qt";' };
  expect(await resultOf(imports, `() => new (${expression})().constructor.name`, files)).toBe("QDial");
});

test("importing a name that does not exist is an error that says so", async () => {
  expect(await resultOf('import { QNothing } from "edifice/qt";', "() => QNothing")).toMatch(/QNothing.*edifice.qt/);
});
