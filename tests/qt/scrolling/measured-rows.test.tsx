import { afterEach, expect, mock, test } from "bun:test";
import { Canvas, Label, Markdown, TextInput, useState, VBoxView, VirtualList, Window } from "edifice";
import { liveWidgets, render, screen, user, waitFor } from "edifice/testing";
import { native } from "../../../core/qt/addon";
import { inspect, stopAll } from "../../inspector/harness";
import { byId, idOf, renderWithErrors } from "../elements/support";

afterEach(stopAll);

const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);
const heightOf = (id) => 20 + (Math.abs(id) % 3) * 15;
const row = (id) => <Label text={`Row ${id}`} style={{ height: heightOf(id) }} />;
const list = (ids, props, renderRow = row) => (
  <Window sizeOpen={[300, 200]}>
    <VirtualList
      testId="list"
      count={ids.length}
      estimatedRowHeight={50}
      rowKey={(index) => ids[index]}
      renderRow={(index) => renderRow(ids[index])}
      {...props}
    />
  </Window>
);
/** The top of each row in view, by its id. */
const tops = () => screen.queryAllByText(/^Row/).map(({ text, rect }) => [Number.parseInt(text.slice(4), 10), rect.y]);
const topOf = (id) => new Map(tops()).get(id);
const wheel = (deltaY) => user.wheel(byId("list"), { deltaY });

test("rows are as high as their content, and only those in view have widgets", async () => {
  const view = render(list(range(0, 100)));
  expect(tops().map(([, top]) => top)).toEqual([0, 20, 55, 105, 125, 160]);
  const widgets = liveWidgets();
  view.rerender(list([], { count: 2e9, rowKey: undefined, renderRow: row }));
  expect(liveWidgets()).toBe(widgets);
  await user.drag(screen.getByRole("scrollbar"), { y: 190 });
  expect(topOf(2e9 - 1)).toBe(200 - heightOf(2e9 - 1));
});

test("scrolling up into rows that were never measured moves by exactly the wheel's pixels", async () => {
  render(list(range(0, 100), { scrollToIndex: 50, estimatedRowHeight: 300 }));
  for (let turns = 0; turns < 5; turns++) {
    const [[id, top]] = tops();
    await wheel(-70);
    expect(topOf(id)).toBe(top + 70);
  }
});

test.each([
  ["added above", range(-5000, 100)],
  ["added on both sides", range(-300, 900)],
  ["removed above", range(40, 100)],
])("the view stays still when rows are %s, at either kind of height", async (_what, ids) => {
  for (const heights of [{}, { estimatedRowHeight: undefined, rowHeight: 50 }]) {
    const view = render(list(range(0, 100), { ...heights, scrollToIndex: 50 }));
    await wheel(13);
    const before = tops();
    view.rerender(list(ids, { ...heights, scrollToIndex: 50 }));
    expect(tops()).toEqual(before);
    view.unmount();
  }
});

test.each([
  ["is removed", (ids) => ids.filter((id) => id !== 50)],
  ["moves to the start", (ids) => [50, ...ids.filter((id) => id !== 50)]],
])("the others stay still when the top row %s", (_what, change) => {
  const view = render(list(range(0, 100), { scrollToIndex: 50 }));
  expect(tops()[0]).toEqual([50, 0]);
  const before = topOf(52);
  view.rerender(list(change(range(0, 100)), { scrollToIndex: 50 }));
  expect([topOf(50), topOf(52)]).toEqual([undefined, before]);
});

test("a list that is sorted anew at its start stays at its start", () => {
  const view = render(list(range(0, 100)));
  view.rerender(list(range(0, 100).reverse()));
  expect(tops()[0]).toEqual([99, 0]);
});

test("a first row that announces older rows gives way to them if its key changes", () => {
  const withLoader = (ids) =>
    list([`before ${ids[0]}`, ...ids], {}, (id) => (typeof id === "string" ? <Label text="Loading" /> : row(id)));
  const view = render(withLoader(range(0, 20)));
  const before = topOf(0);
  view.rerender(withLoader(range(-20, 20)));
  expect([topOf(0), screen.queryByText("Loading")]).toEqual([before, null]);
});

test("a row that grows by its own state grows upwards above the reader, and downwards below", async () => {
  const setters = new Map();
  function Growing({ id }) {
    const [height, setHeight] = useState(40);
    setters.set(id, setHeight);
    return <Label text={`Row ${id}`} style={{ height }} />;
  }
  render(list(range(0, 100), {}, (id) => <Growing id={id} />));
  await wheel(50);
  setters.get(1)(500);
  expect([topOf(1), topOf(2), topOf(3)]).toEqual([-470, 30, 70]);
  setters.get(2)(10);
  expect([topOf(2), topOf(3), tops().at(-1)]).toEqual([30, 40, [6, 160]]);
});

test("no frame is painted with a row in the wrong place", async () => {
  const setters = new Map();
  let paintedAt = [];
  let placeOfReadRow = () => {};
  function Nested({ id }) {
    const [height, setHeight] = useState(40);
    setters.set(id, setHeight);
    const draw = () => void paintedAt.push(placeOfReadRow());
    return (
      <VBoxView testId={`row ${id}`}>
        <VBoxView>
          <Canvas draw={draw} style={{ height }} />
        </VBoxView>
      </VBoxView>
    );
  }
  render(list(range(0, 100), {}, (id) => <Nested id={id} />));
  await wheel(50);
  const read = idOf(byId("row 2"));
  placeOfReadRow = () => native.rectInWindow(read).y;
  paintedAt = [];
  setters.get(1)(90);
  await waitFor(() => expect(paintedAt).not.toEqual([]));
  expect([byId("row 1").rect.y, new Set(paintedAt)]).toEqual([-60, new Set([30])]);
});

test("wrapped text and Markdown are measured again at a new width", async () => {
  const words = "some words ".repeat(12);
  const wrapped = (id) => (
    <VBoxView testId={`row ${id}`}>{id % 2 ? <Markdown text={words} /> : <Label wordWrap text={words} />}</VBoxView>
  );
  render(list(range(0, 100), { scrollToIndex: 50 }, wrapped));
  const rects = () => [50, 51].map((id) => byId(`row ${id}`).rect);
  const narrow = rects();
  await user.resize({ width: 700, height: 200 });
  const wide = rects();
  expect(wide.map(({ y }) => y)).toEqual([0, wide[0].height]);
  expect(wide.map(({ height }, index) => height < narrow[index].height)).toEqual([true, true]);
  await user.resize({ width: 300, height: 200 });
  expect(rects()).toEqual(narrow);
});

test("a row keeps its state and the focus when rows are added above it", async () => {
  const field = (id) => <TextInput testId={`field ${id}`} />;
  const view = render(list(range(0, 100), {}, field));
  await user.type(byId("field 2"), "kept");
  view.rerender(list([-2, -1, 0, 0.5, ...range(1, 100)], {}, field));
  expect(byId("field 2")).toMatchObject({ text: "kept", focused: true });
});

test("scrollToIndex shows a whole row, or the top of one that is higher than the view", () => {
  const ref = { current: null };
  const tall = (id) => <Label text={`Row ${id}`} style={{ height: id === 80 ? 500 : heightOf(id) }} />;
  render(list(range(0, 100), { ref }, tall));
  ref.current.scrollToIndex(40);
  expect(topOf(40)).toBe(200 - heightOf(40));
  ref.current.scrollToIndex(80);
  expect(tops()).toEqual([[80, 0]]);
});

test("the scroll bar shows only when the rows do not fit, whatever the estimate says", () => {
  const view = render(list(range(0, 5), { estimatedRowHeight: 1000 }));
  expect([tops().length, screen.queryByRole("scrollbar")]).toEqual([5, null]);
  view.rerender(list(range(0, 7), { estimatedRowHeight: 1 }));
  expect(screen.getByRole("scrollbar").visible).toBe(true);
});

test("each end is reported once as it comes into view, and again when it is another row", async () => {
  const handlers = { onReachStart: mock(), onReachEnd: mock() };
  const calls = () => tops() && Object.values(handlers).map((handler) => handler.mock.calls.length);
  const view = render(list([], handlers));
  expect(calls()).toEqual([0, 0]);
  view.rerender(list(range(0, 2), handlers));
  expect(calls()).toEqual([1, 1]);
  view.rerender(list(range(0, 3), handlers));
  expect(calls()).toEqual([1, 2]);
  view.rerender(list(range(0, 30), handlers));
  await wheel(5);
  view.rerender(list(range(-10, 30), handlers));
  expect(calls()).toEqual([1, 2]);
  await wheel(-5000);
  await wheel(5000);
  await wheel(-3);
  expect(calls()).toEqual([2, 3]);
});

test("a list that opens at its end does not report its start", () => {
  const onReachStart = mock();
  render(list(range(0, 8), { stickToEnd: true, estimatedRowHeight: 5, onReachStart }));
  expect([tops().at(-1)[0], onReachStart.mock.calls]).toEqual([7, []]);
});

test.each([
  ["a key that occurs twice", { rowKey: (index) => (index === 3 ? 1 : index) }, 'the key "1" more than once'],
  ["a rowKey that throws", { rowKey: (index) => (index === 2 ? null.id : index) }, "rowKey failed for row 2"],
  ["a key of NaN", { rowKey: (index) => (index === 2 ? Number.NaN : index) }, "for row 2 it returned NaN"],
  ["a key that is an object", { rowKey: () => ({}) }, "must return a string or a number"],
  ["random keys", { rowKey: () => Math.random() }, "another key each time"],
  ["both kinds of height", { rowHeight: 36 }, "but has both"],
])("%s is reported once, and the rows show and scroll", async (_what, props, message) => {
  const { errors } = renderWithErrors(list(range(0, 100), props));
  const before = topOf(0);
  await wheel(10);
  expect(tops().map(([id]) => id)).toEqual(range(0, 6));
  expect([topOf(0), errors]).toEqual([before - 10, [expect.stringContaining(message)]]);
});

test.each([
  [Number.NaN, "<VirtualList> estimatedRowHeight must be"],
  [undefined, "<VirtualList> needs either rowHeight or estimatedRowHeight"],
])("an estimate of %p is reported, and the app goes on", (estimatedRowHeight, message) => {
  const { view, errors } = renderWithErrors(list(range(0, 100), { estimatedRowHeight }));
  expect(errors).toEqual([expect.stringContaining(message)]);
  view.rerender(list(range(0, 100)));
  expect(tops()).toHaveLength(6);
});

test("rows that render nothing do not make the list mount them all", () => {
  const renderRow = mock(() => null);
  render(list([], { count: 1e6, rowKey: undefined, renderRow }));
  expect(Math.max(...renderRow.mock.calls.flat())).toBeLessThan(300);
});

function Feed(props) {
  const [first, setFirst] = useState(0);
  return list(range(first, 100), { onKeyDown: () => setFirst(first - 10), ...props });
}

test("time travel and a session bring back the place that the reader was at", async () => {
  const { api, errors } = await inspect(<Feed />);
  await wheel(400);
  const [past, entry] = [tops(), (await api.ids()).at(-1)];
  await user.click(byId("list"));
  await user.press("PageDown");
  const [present, session] = [tops(), JSON.parse(await api.exported())];
  await api.travel(entry);
  expect(tops()).toEqual(past);
  await api.travel(null);
  expect([tops(), errors]).toEqual([present, []]);
  await stopAll();
  render(<Feed />, { session });
  expect(tops()).toEqual(present);
});

test("a session that holds the position as a distance from the top still opens", async () => {
  const feed = <Feed estimatedRowHeight={undefined} rowHeight={50} />;
  const { api } = await inspect(feed);
  const session = JSON.parse(await api.exported());
  await stopAll();
  const place = session.places.findIndex(([, name]) => name === "VirtualList");
  for (const entry of session.entries)
    entry.states = entry.states.map((old) => (old[0] === place ? [place, 200, 510] : old));
  // In the first release, the first entry showed no rows.
  render(feed, { session: { ...session, version: 1, landmarks: [] } });
  await wheel(5);
  expect(topOf(11)).toBe(35 + (50 - heightOf(11)) / 2);
});
