import { expect, mock, test } from "bun:test";
import { resolve } from "node:path";
import {
  Button,
  Label,
  Slider,
  TextInput,
  useState,
  VBoxView,
  VirtualList,
  VScrollView,
  Window,
  WindowPopView,
} from "edifice";
import { liveWidgets, render, screen, user, waitFor, within } from "edifice/testing";
import * as input from "../../core/qt/input";
import { byId, idOf, picture, RED, renderWithErrors } from "../qt/elements/support";
import { Board } from "./board";

const card = (text) => screen.getByText(text);
const summary = () => byId("summary").text;
const box = { height: 60, width: 200 };

/** Leaves the button down, and returns the function that releases it. */
function hold(from, to) {
  const [start, end] = [from, to].map((match) => input.centreOf({ id: idOf(match) }));
  input.mouse("move", start);
  input.mouse("down", start);
  input.mouse("move", end);
  return () => input.mouse("up", end);
}

async function press(...keys) {
  for (const key of keys) await user.press(key);
}

test("cards move between columns and within one, and the source hears of the move", async () => {
  const onEnd = mock();
  render(<Board onEnd={onEnd} />);
  await user.drag(card("Build"), byId("doing"));
  await user.drag(card("Ship"), card("Plan"), { at: { y: 5 } });
  await user.drag(card("Plan"), card("Dream"), { at: { y: 5 } });
  expect(summary()).toBe("Ship | Build | Plan,Dream (0)");
  expect(onEnd.mock.calls).toEqual([["move"], ["move"], ["move"]]);
});

test("a drop gets the very data, the text and the files, is a copy, and is no click", async () => {
  const data = new Map([[1, () => {}]]);
  const heard = [];
  const log = (event) => heard.push(event);
  const before = liveWidgets();
  const view = render(
    <VBoxView onClick={log}>
      <Button
        title="Source"
        draggable={{ data, text: "a <b>", files: ["a b#.txt"] }}
        onDragStart={log}
        onDragEnd={log}
      />
      <Label text="Target" style={box} onDragEnter={log} onDrop={log} />
    </VBoxView>,
  );
  await user.drag(card("Source"), card("Target"));
  expect(heard.map(({ type }) => type)).toEqual(["dragStart", "dragEnter", "drop", "dragEnd"]);
  expect(heard[2]).toMatchObject({ text: "a <b>", files: [resolve("a b#.txt")], effect: "copy" });
  expect([heard[1].data === data, heard[2].data === data, heard[3].effect]).toEqual([true, true, "copy"]);

  await user.drop(card("Target"), { text: "from outside" });
  await user.drop(card("Target"), { data: 7 });
  expect(heard.filter(({ type }) => type === "drop").map((drop) => drop.data)).toEqual([data, undefined, 7]);
  await user.drag(card("Source"), { x: 3 });
  expect(heard.at(-1).type).toBe("click");
  view.unmount();
  expect(liveWidgets()).toBe(before);
});

test.each(["onDragEnter", "onDragMove"])("a drag that %s refuses is not dropped", async (handler) => {
  const [onDrop, onDragEnd] = [mock(), mock()];
  render(
    <VBoxView>
      <Label text="Source" style={box} draggable={{}} onDragEnd={onDragEnd} />
      <Label text="Target" style={box} onDrop={onDrop} {...{ [handler]: (event) => event.preventDefault() }} />
    </VBoxView>,
  );
  await user.drag(card("Source"), card("Target"));
  expect([onDrop.mock.calls, onDragEnd.mock.calls]).toMatchObject([[], [[{ effect: "none" }]]]);
});

test.each([
  ["it is disabled", { enabled: false }],
  ["draggable is false", { draggable: false }],
  ["onDragStart prevents it", { onDragStart: (event) => event.preventDefault() }],
  ["onMouseDown prevents it", { onMouseDown: (event) => event.preventDefault() }],
])("an element is not dragged if %s", async (_why, props) => {
  const heard = mock();
  render(
    <VBoxView>
      <Label text="Source" style={box} draggable={{}} onDragEnd={heard} {...props} />
      <Label text="Target" style={box} onDrop={heard} />
    </VBoxView>,
  );
  await user.drag(card("Source"), card("Target"));
  expect(heard.mock.calls).toEqual([]);
});

test("a slider and a text field inside a card keep their own drags and keys", async () => {
  const onDragStart = mock();
  render(
    <VBoxView draggable={{}} onDragStart={onDragStart} style={{ width: 200 }}>
      <Slider />
      <TextInput />
    </VBoxView>,
  );
  await user.drag(screen.getByRole("slider"), { x: 300 });
  await user.type(screen.getByRole("textbox"), "a b");
  await user.drag(screen.getByRole("textbox"), { x: -90 });
  expect([screen.getByRole("slider").value, screen.getByRole("textbox").value]).toEqual([100, "a b"]);
  expect(onDragStart.mock.calls).toEqual([]);
});

test("a picture of the element follows the pointer, and Escape cancels the drag", async () => {
  const heard = [];
  const log = ({ type, effect }) => heard.push([type, effect]);
  render(
    <Window>
      <Label text="Source" style={{ ...box, background: "red" }} draggable={{}} onDragEnd={log} />
      <Label text="Target" style={{ ...box, background: "red" }} onDrop={log} onDragLeave={log} />
      <Label testId="blank" style={{ ...box, background: "white" }} />
    </Window>,
  );
  const colorBelow = () => picture(screen.getByRole("window")).at(150, 150);
  const release = hold(card("Source"), byId("blank"));
  expect(colorBelow()).toMatch(/^#ff(2.)\1$/);
  input.mouse("move", input.centreOf({ id: idOf(card("Target")) }));
  await user.press("Escape");
  release();
  expect([colorBelow(), picture(screen.getByRole("window")).at(150, 30)]).toEqual(["#ffffff", RED]);
  expect(heard).toEqual([
    ["dragLeave", undefined],
    ["dragEnd", "none"],
  ]);
});

test("a drag outlasts its element, and goes into another window", async () => {
  const heard = [];
  function App() {
    const [isDragged, setDragged] = useState(false);
    const events = { onDragStart: () => setDragged(true), onDragEnd: ({ effect }) => heard.push(effect) };
    return (
      <Window sizeOpen={[200, 100]}>
        {!isDragged && <Label text="Source" draggable={{ data: 1 }} {...events} />}
        <WindowPopView>
          <Label text="Target" style={box} onDrop={({ data }) => heard.push(data)} />
        </WindowPopView>
      </Window>
    );
  }
  render(<App />);
  await user.drag(card("Source"), card("Target"));
  expect([heard, screen.queryByText("Source")]).toEqual([[1, "copy"], null]);
});

const row = (index) => <Label key={index} text={`Row ${index}`} style={{ height: 40 }} draggable={{}} />;

test.each([
  ["VScrollView", <VScrollView key="v">{Array.from({ length: 30 }, (_, index) => row(index))}</VScrollView>],
  ["VirtualList", <VirtualList key="l" count={1000} rowHeight={40} renderRow={row} />],
  ["VirtualList that measures", <VirtualList key="m" count={1000} estimatedRowHeight={30} renderRow={row} />],
])("a drag that rests at the edge of a %s scrolls it", async (_kind, view) => {
  render(<Window sizeOpen={[200, 200]}>{view}</Window>);
  const start = input.centreOf({ id: idOf(card("Row 0")) });
  input.mouse("down", start);
  for (const y of [100, 195]) input.mouse("move", { ...start, y });
  await waitFor(() => expect(card("Row 9").rect.y).toBeLessThan(200));
  input.mouse("up", start);
});

test("the keyboard picks a card up, moves it and drops it, and stays on it", async () => {
  const onEnd = mock();
  render(<Board onEnd={onEnd} />);
  card("Plan").widget.setFocus(0);
  await press("Space", "ArrowDown", "Space");
  expect(summary()).toBe("Build,Plan,Ship |  | Dream (0)");
  await press("Space", "ArrowRight", "Escape", "Space", "ArrowUp", "Enter");
  expect(summary()).toBe("Plan,Build,Ship |  | Dream (0)");
  await press("Space", "ArrowRight", "Space");
  expect(within(byId("doing")).getByText("Plan").focused).toBe(true);
  await press("Space", "ArrowRight", "ArrowUp", "Space");
  expect(summary()).toBe("Build,Ship |  | Plan,Dream (0)");
  expect(onEnd.mock.calls.flat()).toEqual(["move", "none", "move", "move", "move"]);
});

test("the arrow keys move the focus between cards, and neither it nor a drag slips into a longer column", async () => {
  render(<Board />);
  const focused = () => screen.getAllByRole("text").find((label) => label.focused)?.text;
  const visited = [];
  card("Plan").widget.setFocus(0);
  for (const key of ["ArrowDown", "Ctrl+ArrowDown", "ArrowRight", "ArrowDown", "ArrowRight", "ArrowLeft"]) {
    await user.press(key);
    visited.push(focused());
  }
  expect(visited).toEqual(["Build", "Build", "Dream", "Dream", "Dream", "Plan"]);
  await press("Space", "ArrowRight", "ArrowRight", "ArrowDown", "ArrowDown", "ArrowDown", "Space");
  expect(summary()).toBe("Build,Ship |  | Dream,Plan (0)");
});

test("a draggable control and a handler that prevents them keep their arrow keys", async () => {
  render(
    <VBoxView>
      <Slider draggable={{}} />
      <Label text="Own keys" draggable={{}} onKeyDown={(event) => event.key === "ArrowUp" && event.preventDefault()} />
    </VBoxView>,
  );
  await press("ArrowUp", "ArrowUp", "ArrowDown");
  expect(screen.getByRole("slider").value).toBe(1);
  await press("Tab", "ArrowUp");
  expect(card("Own keys").focused).toBe(true);
});

test("an element that takes the focus by a click shows its ring, although no key has been pressed", async () => {
  render(
    <Window>
      <Button title="First" />
      <Label text="Card" style={box} draggable={{}} focusPolicy="strong" />
    </Window>,
  );
  const plain = picture(card("Card")).hash;
  await user.click(card("Card"));
  expect(picture(card("Card")).hash).not.toBe(plain);
});

test("Tab reaches a draggable element and rings it, and Space still presses a draggable button", async () => {
  const heard = [];
  const log = ({ type }) => heard.push(type);
  const scene = (draggable) => (
    <Window>
      <Button title="Button" draggable={{}} onClick={log} onDragStart={log} />
      <Label text="Card" style={box} draggable={draggable} />
    </Window>
  );
  const view = render(scene({}));
  const plain = picture(card("Card")).hash;
  await press("Space", "Shift+Space", "Escape", "Tab");
  expect([heard, card("Card").focused]).toEqual([["click", "dragStart"], true]);
  expect(picture(card("Card")).hash).not.toBe(plain);
  await press("Tab");
  view.rerender(scene(false));
  await press("Tab");
  expect([picture(card("Card")).hash, card("Card").focused]).toEqual([plain, false]);
});

test("dragOut gives another program the text and the files, and never the data", async () => {
  const heard = [];
  const onDragEnd = ({ effect }) => heard.push(effect);
  render(
    <VBoxView>
      <Label text="Report" draggable={{ files: ["report.pdf"], data: 1 }} onDragEnd={onDragEnd} />
      <Label text="Card" draggable={{ data: 2 }} onDragEnd={onDragEnd} />
    </VBoxView>,
  );
  expect(await user.dragOut(card("Report"), { effect: "move" })).toEqual({ text: "", files: [resolve("report.pdf")] });
  expect([await user.dragOut(card("Card")), heard]).toEqual([null, ["move", "none"]]);
});

test.each([true, { file: "a" }, { files: "a" }, { text: 1 }])("draggable=%j is reported", (draggable) => {
  expect(renderWithErrors(<Label draggable={draggable} />).errors).toEqual([
    expect.stringContaining("<Label> draggable must be false, or { text, files, data }"),
  ]);
});
