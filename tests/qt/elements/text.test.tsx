import { describe, expect, mock, test } from "bun:test";
import {
  alert,
  Button,
  CheckBox,
  Dropdown,
  GroupBoxView,
  IconButton,
  Label,
  ProgressBar,
  RadioButton,
  SpinInput,
  TabView,
  TextInput,
  TextInputMultiline,
  VBoxView,
  Window,
  WindowPopView,
} from "edifice";
import { cleanup, render, screen, user, waitFor } from "edifice/testing";
import { native } from "../../../core/qt/addon";
import { byId, picture, qt } from "./support";

const TEXT = `<b>R&D</b> &amp; "a" && 'b' *c* [*] &`;
const it = () => byId("it");

const places = {
  "a Label's text": (text) => <Label testId="it" text={text} />,
  "a Label's children": (text) => <Label testId="it">{text}</Label>,
  "a selectable Label": (text) => <Label testId="it" selectable text={text} />,
  "an editable Label": (text) => <Label testId="it" editable text={text} />,
  "a Button": (text) => <Button testId="it" title={text} />,
  "an IconButton": (text) => <IconButton testId="it" name="star" title={text} />,
  "a CheckBox": (text) => <CheckBox testId="it" text={text} />,
  "a RadioButton": (text) => <RadioButton testId="it" text={text} />,
  "a GroupBoxView": (text) => <GroupBoxView testId="it" title={text} />,
  "a TextInput": (text) => <TextInput testId="it" text={text} />,
  "a TextInputMultiline": (text) => <TextInputMultiline testId="it" text={text} />,
  "a Dropdown": (text) => <Dropdown testId="it" options={[text]} />,
  "a styled Dropdown": (text) => <Dropdown testId="it" options={[text]} style={{ background: "white" }} />,
  "a SpinInput": (text) => <SpinInput testId="it" valueToText={() => text} />,
  "a ProgressBar": (text) => <ProgressBar testId="it" value={0} format={text} />,
  "a tab": (text) => <TabView labels={[text]}>page</TabView>,
  "a menu bar": (text) => <Window menu={[{ label: text }]} />,
  "a bare string": (text) => <VBoxView>{text}</VBoxView>,
};

describe.each(Object.entries(places))("in %s", (_place, show) => {
  test("markup, ampersands and quotes read back as typed", () => {
    render(show(TEXT));
    expect((screen.queryByTestId("it") ?? screen.getByText(TEXT)).text).toBe(TEXT);
  });

  test("each of them is drawn", async () => {
    // Were markup or a mnemonic read, two of these would have the same ink.
    const inks = [];
    for (const text of ["a", "a&", "a&&", "a<i>", "a&amp;"]) {
      const view = render(show(text));
      await user.resize({ width: 300, height: 120 });
      screen.queryByTestId("it")?.widget.clearFocus();
      inks.push(picture(view).hash);
      await cleanup();
    }
    expect(new Set(inks).size).toBe(inks.length);
  });
});

test.each([Window, WindowPopView])("a window's title is as typed", (AnyWindow) => {
  render(<AnyWindow testId="it" title={TEXT} />);
  expect(it().text).toBe(TEXT);
  expect(it().widget.windowHandle().property("title").toString()).toBe(TEXT);
});

test("a menu's items and a list's options are as typed", async () => {
  render(<Dropdown testId="it" options={[TEXT]} contextMenu={[{ label: TEXT }]} />);
  await user.rightClick(it());
  expect(screen.getByRole("menuitem").text).toBe(TEXT);
  await user.press("Escape");
  await user.click(it());
  expect(screen.getByRole("option").text).toBe(TEXT);
});

test("names for a screen reader are as typed", () => {
  render([<Button key="a" title={TEXT} />, <Label key="b" text={TEXT} />, <GroupBoxView key="c" title={TEXT} />]);
  expect(["button", "text", "group"].map((role) => screen.getByRole(role).name)).toEqual([TEXT, TEXT, TEXT]);
});

test("an alert's message and buttons are as typed", async () => {
  render(<Label text="app" />);
  const answer = alert(`${TEXT}?`, [TEXT]);
  expect(qt(screen.getByText(`${TEXT}?`), "textFormat")).toBe("PlainText");
  await user.click(screen.getByText(TEXT));
  expect(await answer).toBe(0);
});

test("a tool tip is as typed", async () => {
  render(<Label testId="it" text="rest here" toolTip={TEXT} />);
  await user.hover(it());
  const tip = await waitFor(() => {
    const [id] = native.visibleWindows().filter((window) => native.inherits(window, "QTipLabel"));
    expect(id).toBeDefined();
    return id;
  });
  expect(native.editedText(tip)).toBe(TEXT);
});

test.each([
  ["rich", "<b>bold</b> &amp; plain"],
  ["markdown", "**bold** & plain"],
])("%s text is opt-in", (textFormat, text) => {
  render(<Label testId="it" textFormat={textFormat} text={text} />);
  expect(it().text).toBe("bold & plain");
});

test("a mnemonic is opt-in", async () => {
  const [plain, marked] = [mock(), mock()];
  render([
    <Button key="a" title="&Plain" onClick={plain} />,
    <Button key="b" title="&Marked" mnemonic onClick={marked} />,
  ]);
  await user.press("Alt+P");
  await user.press("Alt+M");
  await waitFor(() => expect(marked).toHaveBeenCalledTimes(1));
  expect(plain).not.toHaveBeenCalled();
  expect(screen.getAllByRole("button").map(({ text }) => text)).toEqual(["&Plain", "Marked"]);
});

test("zero and lists of parts are text", () => {
  render([
    <Label key="a" text={0} />,
    <Label key="b">{0}</Label>,
    <Label key="c">{["a", 1, null, false, ["b", 2n]]}</Label>,
  ]);
  expect(screen.getAllByRole("text").map(({ text }) => text)).toEqual(["0", "0", "a1b2"]);
});
