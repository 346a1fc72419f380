import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import * as edifice from "edifice";
import { PNG } from "pngjs";
import { CLI_TIMEOUT, cleanUp, until } from "../support/cli";
import { develop, picture, windowOf } from "./apps";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(cleanUp);

const EVERYTHING = `import * as E from "edifice";
import { QLabel } from "edifice/qt";
const edition = "first";
export default function App() {
  const [text, setText] = E.useState("");
  const [on, setOn] = E.useState(false);
  const n = on ? 1 : 0;
  const refs = E.useRef({}).current;
  const ref = (name) => (widget) => { refs[name] = widget; };
  const report = () => console.log(edition, JSON.stringify([
    refs.input.text(), refs.input.selectedText(), refs.free.toPlainText(), refs.check.isChecked(), refs.radio.isChecked(),
    refs.tabs.currentIndex(), refs.dropdown.currentIndex(), refs.spin.value(), refs.slider.value(), refs.bar.value(),
  ]));
  const cell = (key) => <E.Label key={key}>{key}</E.Label>;
  return (
    <E.WindowManager>
      <E.Window title={edition} menu={[{ label: "File", items: [{ label: "Quit", onSelect() {} }] }]}>
        <E.Tray toolTip={edition} />
        <E.Shortcut keys="Ctrl+R" onTrigger={report} />
        <E.HBoxView>
          <E.Button title="Switch" onClick={() => setOn(true)} />
          <E.IconButton name="house" /><E.Icon name="star" /><E.ButtonView>{cell("a")}</E.ButtonView>
          <E.CheckBox ref={ref("check")} checked={on} /><E.RadioButton ref={ref("radio")} checked={on} />
          <E.Image src="dot.png" /><E.ImageSvg src='<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>' />
          <E.Canvas draw={(painter) => painter.drawLine(0, 0, 5, 5)} /><E.CustomWidget create={() => new QLabel()} />
        </E.HBoxView>
        <E.GroupBoxView title="Inputs">
          <E.TextInput testId="input" ref={ref("input")} text={text} onChange={setText} />
          <E.TextInputMultiline testId="free" ref={ref("free")} />
          <E.Markdown text={"# Title\\n\\n    code"} />
          <E.CodeEditor text={text} onChange={setText} highlight={() => [{ start: 0, end: 1, bold: true }]} />
          <E.Dropdown ref={ref("dropdown")} options={["a", "b"]} selection={n} />
          <E.SpinInput ref={ref("spin")} value={2 * n} /><E.Slider ref={ref("slider")} value={3 * n} />
          <E.ScrollBar ref={ref("bar")} value={4 * n} orientation="horizontal" /><E.ProgressBar value={n} />
          <E.ToolBar><E.NumberInput value={n / 2} /><E.DateInput value={n ? "2026-12-21" : null} /></E.ToolBar>
          <E.StatusBar><E.Switch text="On" checked={n > 0} /></E.StatusBar>
          <E.Suspense fallback="Waiting">Ready</E.Suspense>
        </E.GroupBoxView>
        <E.TabView ref={ref("tabs")} labels={["One", "Two"]} selection={n}>
          <E.VBoxView><E.FixView>{cell("a")}</E.FixView><E.View>{cell("a")}</E.View></E.VBoxView>
          <E.SplitView>
            <E.VScrollView>{cell("a")}</E.VScrollView><E.HScrollView>{cell("a")}</E.HScrollView>
            <E.FixScrollView>{cell("a")}</E.FixScrollView><E.ScrollView>{cell("a")}</E.ScrollView>
            <E.FlowView>{cell("a")}</E.FlowView><E.StackedView>{cell("a")}</E.StackedView>
            <E.GridView layout="ab">{["a", "b"].map(cell)}</E.GridView>
            <E.TableGridView><E.TableGridRow>{cell("a")}</E.TableGridRow></E.TableGridView>
            <E.VirtualList count={1000} rowHeight={20} renderRow={cell} />
            <E.Table columns={[{ key: "a" }]} rows={[{ a: 1 }]} /><E.Tree nodes={[{ key: 1, label: "a" }]} /><E.List items={["a"]} />
          </E.SplitView>
        </E.TabView>
        <E.WindowPopView title="Pop"><E.ErrorBoundary fallback={() => null}>{cell("a")}</E.ErrorBoundary></E.WindowPopView>
      </E.Window>
    </E.WindowManager>
  );
}`;

test("with every element mounted, a reload keeps each node, value and selection", async () => {
  // ExportList cannot stand beside a Window, and the other two are no elements.
  const tags = Object.keys(edifice).filter((name) => /^(?!ExportList|Component|Fragment)[A-Z]/.test(name));
  expect(tags.filter((name) => !EVERYTHING.includes(`<E.${name}`))).toEqual([]);

  const { project, cli, app } = await develop({ "app.tsx": EVERYTHING, "dot.png": picture(4) });
  await app.click("Switch");
  await app.type("free", "uncontrolled");
  await app.type("input", "typed");
  await app.press("Shift+Left");
  await app.press("Ctrl+R");
  const values = JSON.stringify(["typed", "d", "uncontrolled", true, true, 1, 1, 2, 3, 4]);
  await cli.waitFor(`first ${values}`);
  const ids = (await app.nodes()).map(({ id }) => id);

  project.edit("app.tsx", '"first"', '"second"');
  await app.find("second");
  await app.press("Ctrl+R");
  await cli.waitFor(`second ${values}`);
  expect((await app.nodes()).map(({ id }) => id)).toEqual(ids);
  expect([await cli.stop(), cli.stderr]).toEqual([0, ""]);
});

test.each([
  ["imported", "{dot}", 'import dot from "./art/dot.png";'],
  ["named by its path", '"art/dot.png"', ""],
  ["named by its URL", '{new URL("./art/dot.png", import.meta.url)}', ""],
])("a picture that is %s shows as it was last saved", async (_, src, imports) => {
  const { project, cli, app } = await develop({
    "app.tsx": windowOf(`<Image src=${src} />`, `import { Image } from "edifice"; ${imports}`),
    "art/dot.png": picture(20, [255, 0, 0]),
  });
  const shows = (color: number[]) =>
    until(async () => PNG.sync.read(await app.screenshot()).data.includes(Buffer.from([...color, 255, ...color, 255])));
  await shows([255, 0, 0]);
  project.write("art/dot.png", picture(20, [0, 99, 0]));
  await shows([0, 99, 0]);
  await cli.waitFor("Reloaded art/dot.png");
  expect(cli.stderr).toBe("");
});
