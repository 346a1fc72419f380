// biome-ignore-all lint/correctness/useJsxKeyInIterable: the lists are tables of cases, not children
import { expect, mock, spyOn, test } from "bun:test";
import {
  Button,
  Canvas,
  CheckBox,
  Dropdown,
  GridView,
  Icon,
  IconButton,
  Image,
  ImageSvg,
  Label,
  ProgressBar,
  ScrollBar,
  ScrollView,
  Shortcut,
  Slider,
  SpinInput,
  SplitView,
  TableGridRow,
  TableGridView,
  TabView,
  TextInput,
  VBoxView,
  View,
  Window,
  WindowPopView,
} from "edifice";
import { screen, user } from "edifice/testing";
import { byId, picture, pixels, png, RED, renderWithErrors } from "./support";

const cells = [..."ab"].map((key) => <Label key={key} text={key} />);
const fail = () => {
  throw new Error("no good");
};

const mistakes = [
  [<Image src="/no/such.png" />, '<Image> src: cannot show "/no/such.png": there is no such file'],
  [<Image src={import.meta.dir} />, /^<Image> src: .*no such file/],
  [<Image src={import.meta.path} />, /^<Image> src: .*unsupported image format/],
  [<Image src={png(50, 50, 1, 2, 3).subarray(0, 20)} />, /^<Image> src: cannot show the picture/],
  [<Image src={new Uint8Array()} />, /^<Image> src: cannot show the picture/],
  [<Image src={new URL("ftp://localhost/a.png")} />, /^<Image> src: cannot show .* must start with file:/],
  [<Image src={{ ...pixels(2, 2, 0), width: 3 }} />, /^<Image> src: .*are 6 bytes, not 4/],
  [<Image src={{ ...pixels(2, 2, 0, 0) }} />, /^<Image> src: .*channels must be 1, 3 or 4/],
  [<Image src={{ ...pixels(2, 2, 0), height: Number.NaN }} />, /^<Image> src: .*whole numbers/],
  [<ImageSvg src="<svg" />, /^<ImageSvg> src: .*not valid SVG/],
  [<ImageSvg src="/no/such.svg" />, /^<ImageSvg> src: .*no such file/],
  [<WindowPopView icon="/no/such.png" />, /^<WindowPopView> icon: .*no such file/],
  [<WindowPopView sizeOpen={[0, 1e9]} />, /^<WindowPopView> sizeOpen must be/],
  [<Icon name="trashh" />, '<Icon> name: there is no solid icon "trashh". Did you mean "trash"?'],
  [<Icon name="../brands/github" />, /^<Icon> name: there is no solid icon/],
  [<Icon name="github" />, /^<Icon> name: .*subCollection="brands"/],
  [<Icon name="star" size={0} />, /^<Icon> size must be a whole number from 1/],
  [<IconButton name="nope-nope" color="red" size={12} />, /^<IconButton> name: there is no solid icon/],
  [<Slider value={Number.NaN} />, /^<Slider> value must be a number .* but is NaN/],
  [<Slider value={150} />, "<Slider> value: 150 is outside the range from 0 to 100."],
  [<Slider value={5} minValue={9} maxValue={1} />, /^<Slider> range: minValue is 9, which is over maxValue, 1/],
  [<SpinInput value={2 ** 40} />, /^<SpinInput> value must be a number/],
  [<SpinInput singleStep={-1} />, /^<SpinInput> singleStep must be/],
  [<SpinInput valueToText={fail} />, "<SpinInput> valueToText(): no good"],
  [<ScrollBar maximum={Number.POSITIVE_INFINITY} />, /^<ScrollBar> maximum must be .* but is Infinity/],
  [<ProgressBar value={-1} />, /^<ProgressBar> value: -1 is outside/],
  [<Dropdown options={["a"]} selection={3} />, /^<Dropdown> selection: it is 3, but the last option is 0/],
  [<Dropdown options="abc" />, /^<Dropdown> options must be a list/],
  [<CheckBox checked="yes" />, '<CheckBox> checked must be true or false, but is "yes".'],
  [<TabView labels={["one"]}>{cells}</TabView>, "<TabView> labels has 1 entries, but there are 2 children."],
  [<TabView labels={["1", "2"]} selection={2} children={cells} />, "<TabView> selection is 2, but the last page is 1."],
  [<SplitView sizes={[1]}>{cells}</SplitView>, /^<SplitView> sizes has 1 entries/],
  [<GridView layout="ab;a">{cells}</GridView>, /^<GridView> layout is ragged: row 2 has 1 cells, and row 1 has 2/],
  [<GridView layout="aba">{cells}</GridView>, /^<GridView> layout has cells "a" that do not form a rectangle/],
  [<GridView layout="abc">{cells}</GridView>, /^<GridView> layout has "c", but no child/],
  [<GridView layout="a">text</GridView>, /^<GridView> layout places children by their keys/],
  [<TableGridRow>cell</TableGridRow>, "<TableGridRow> must be a child of a <TableGridView>."],
  [<TableGridView>cell</TableGridView>, /^<TableGridView> children must be TableGridRows, but one is a <Label>/],
  [<Label>{cells}</Label>, /^<Label> children must be text, not elements/],
  [<Slider value={1}>{cells}</Slider>, /^<Slider> cannot hold children/],
  [<View layout="diagonal">text</View>, /^<View> layout must be one of "column", "row", "none"/],
  [<ScrollView layout={1}>text</ScrollView>, /^<ScrollView> layout must be one of/],
  [<Shortcut keys="Ctrl+Nope" />, /^<Shortcut> keys must be keys such as/],
  [<Canvas draw={fail} />, "<Canvas> draw: no good"],
  [<Label cursor="hand" />, /^<Label> cursor must be one of "default"/],
  [
    <Label contextMenu={[{ label: "a", shortcut: "Nope" }]} />,
    /^<Label> contextMenu must be a list .* but the shortcut of "a" is "Nope", not keys/,
  ],
  [<Label style={{ width: Number.NaN }} />, /^<Label> style.width must be a number .* but is NaN/],
  [<Label style={{ color: "reddish" }} />, '<Label> style.color must be a CSS colour, but is "reddish".'],
  [<Label style="color: red" />, /^<Label> style must be an object/],
  [<Label style={{ blur: 2, opacity: 0.5 }} />, /^<Label> style has blur and opacity/],
];

test.each(mistakes.map(([element, message]) => [String(message), element, message]))(
  "%s, once, and the app goes on",
  async (_name, element, message) => {
    const onClick = mock();
    const scene = (toolTip) => (
      <VBoxView toolTip={toolTip}>
        <Button title="Still here" onClick={onClick} />
        <element.type {...element.props} {...(element.type !== TableGridRow && { testId: toolTip })} />
      </VBoxView>
    );
    const { view, errors } = renderWithErrors(scene("one"));
    view.rerender(scene("two"));
    await user.click(screen.getByText("Still here"));
    expect(onClick).toHaveBeenCalledTimes(1);
    expect(errors).toEqual([
      typeof message === "string" ? expect.stringContaining(message) : expect.stringMatching(message),
    ]);
  },
);

test("a value out of range is clamped, and the next good one shows", () => {
  const { view, errors } = renderWithErrors(<Slider testId="it" value={150} />);
  expect(byId("it").value).toBe(100);
  view.rerender(<Slider testId="it" value={20.6} />);
  expect([byId("it").value, errors.length]).toEqual([21, 1]);
});

test("a picture that cannot be shown takes the old one away", () => {
  const { view } = renderWithErrors(<Image testId="it" src={png(9, 9, 255, 0, 0)} />);
  view.rerender(<Image testId="it" src="/no/such.png" />);
  expect(picture(view).count(RED)).toBe(0);
});

test("the children of a bad grid can still be reached, and a mended one lays them out", () => {
  const { view } = renderWithErrors(<GridView layout="ab;a">{cells}</GridView>);
  expect(screen.getByText("b").rect.y).toBeGreaterThan(0);
  view.rerender(<GridView layout="ab">{cells}</GridView>);
  expect(screen.getByText("b").rect.y).toBe(0);
});

test("an unknown prop or style key gets a warning with the nearest name", () => {
  const warn = spyOn(console, "warn").mockImplementation(() => {});
  try {
    // Each warning is given once in a process, so the component has a name that no other test uses.
    const Misspelt = () => <Button tilte="a" style={{ backgroundColour: "red", ":hover": { width: 3 } }} />;
    renderWithErrors(<Misspelt />);
    expect(warn.mock.calls.flat().sort()).toEqual([
      expect.stringMatching(/<Button> .* has no prop "tilte". Did you mean "title"\?/),
      expect.stringMatching(/has no key "backgroundColour". Did you mean "backgroundColor"\?/),
      expect.stringMatching(/":hover"\] has no key "width". A state can change only/),
    ]);
  } finally {
    warn.mockRestore();
  }
});

test("names from the web, and keys that two menu items share, get a warning", () => {
  const warn = spyOn(console, "warn").mockImplementation(() => {});
  const items = [
    { label: "Keep", shortcut: "CmdOrCtrl+K", onClick() {} },
    { label: "Kill", shortcut: "Ctrl+k" },
    { label: "Off", shortcut: "Ctrl+K", enabled: false },
  ];
  const FromTheWeb = () => <Window menu={[{ label: "File", items }]} children={<TextInput value="a" />} />;
  try {
    expect(renderWithErrors(<FromTheWeb />).errors).toEqual([]);
    expect(warn.mock.calls.flat().sort()).toEqual([
      expect.stringContaining('has no prop "value". Did you mean "text"?'),
      'The menu item "Keep" has no field "onClick". Did you mean "onSelect"?',
      'The menu items "Keep" and "Kill" share Ctrl+k, so it runs neither.',
    ]);
  } finally {
    warn.mockRestore();
  }
});
