// What everything that scrolls has in common: stickToEnd, onAtEndChange and scrollTo.
import { describe, expect, test } from "bun:test";
import {
  CodeEditor,
  FixScrollView,
  HScrollView,
  Label,
  List,
  ScrollView,
  Table,
  TabView,
  TextInputMultiline,
  Tree,
  useEffect,
  useRef,
  useState,
  VirtualList,
  VScrollView,
  Window,
} from "edifice";
import { render, screen, user } from "edifice/testing";
import { native } from "../../../core/qt/addon";
import { drain } from "../../../core/qt/input";
import { byId, idOf } from "../elements/support";

const names = (count) => Array.from({ length: count }, (_, index) => `Row ${index}`);
const labels = (count, style = () => ({})) =>
  names(count).map((name, i) => <Label key={name} text={name} style={{ width: 60, height: 20, ...style(i) }} />);
const row = (index) => <Label text={`Row ${index}`} style={{ height: 20 }} />;

const ofBar = (name) => () => {
  drain();
  const bar = native.part(idOf(byId("it")), name);
  return { at: native.get(bar, "value"), isAtEnd: native.get(bar, "value") === native.get(bar, "maximum") };
};
/** For the elements that have only the rows in view. */
const ofRows = (count) => {
  const rows = screen.getAllByText(/^Row/);
  const last = rows.at(-1);
  const isAtEnd = last.text === `Row ${count - 1}` && last.rect.y + 20 <= byId("it").rect.y + byId("it").rect.height;
  return { at: Number(rows[0].text.slice(4)) * 20, isAtEnd };
};

const down = ofBar("verticalScrollBar");
const KINDS = {
  VScrollView: [(n, props) => <VScrollView {...props}>{labels(n)}</VScrollView>, down],
  ScrollView: [
    (n, props) => (
      <ScrollView layout="column" {...props}>
        {labels(n)}
      </ScrollView>
    ),
    down,
  ],
  FixScrollView: [(n, props) => <FixScrollView {...props}>{labels(n, (i) => ({ top: i * 20 }))}</FixScrollView>, down],
  HScrollView: [(n, props) => <HScrollView {...props}>{labels(n)}</HScrollView>, ofBar("horizontalScrollBar"), "left"],
  TextInputMultiline: [(n, props) => <TextInputMultiline readOnly text={names(n).join("\n")} {...props} />, down],
  CodeEditor: [(n, props) => <CodeEditor text={names(n).join("\n")} {...props} />, down],
  VirtualList: [(n, props) => <VirtualList count={n} rowHeight={20} renderRow={row} {...props} />, ofRows],
  "measured VirtualList": [
    (n, props) => <VirtualList count={n} estimatedRowHeight={20} renderRow={row} {...props} />,
    ofRows,
  ],
  List: [(n, props) => <List items={names(n)} rowHeight={20} {...props} />, ofRows],
  Tree: [(n, props) => <Tree nodes={names(n).map((key) => ({ key, label: key }))} rowHeight={20} {...props} />, ofRows],
  Table: [
    (n, props) => (
      <Table columns={[{ key: "name" }]} rows={names(n).map((name) => ({ name }))} rowHeight={20} {...props} />
    ),
    ofRows,
  ],
};

describe.each(Object.keys(KINDS))("%s", (kind) => {
  const [element, read, side = "top"] = KINDS[kind];
  const scene = (count, props) => <Window sizeOpen={[300, 200]}>{element(count, { testId: "it", ...props })}</Window>;
  const wheel = (by) => user.wheel(byId("it"), side === "top" ? { deltaY: by } : { deltaX: by });

  test("with stickToEnd, follows new content only while the reader is at the end", async () => {
    const heard = [];
    const at = (count) => scene(count, { stickToEnd: true, onAtEndChange: (isAtEnd) => heard.push(isAtEnd) });
    const view = render(at(40));
    expect(read(40).isAtEnd).toBe(true);
    view.rerender(at(50));
    expect(read(50).isAtEnd).toBe(true);
    await user.resize({ width: 250, height: 150 });
    expect([read(50).isAtEnd, heard]).toEqual([true, []]);

    await wheel(-60);
    const reading = read(50).at;
    view.rerender(at(52));
    expect([read(52), heard]).toEqual([{ at: reading, isAtEnd: false }, [false]]);

    for (let turns = 0; turns < 4; turns++) await wheel(120);
    view.rerender(at(60));
    expect([read(60).isAtEnd, heard]).toEqual([true, [false, true]]);
  });

  test("with stickToEnd, follows content that starts short or is replaced", () => {
    const view = render(scene(0, { stickToEnd: true }));
    for (const count of [2, 40, 3, 30]) {
      view.rerender(scene(count, { stickToEnd: true }));
      expect([count, read(count).isAtEnd]).toEqual([count, true]);
    }
  });

  test("with stickToEnd on a hidden page, is at its end when it is shown", async () => {
    const page = (count) => (
      <Window sizeOpen={[300, 200]}>
        <TabView testId="tabs" labels={["a", "b"]}>
          <Label text="first" />
          {element(count, { testId: "it", stickToEnd: true })}
        </TabView>
      </Window>
    );
    const view = render(page(20));
    for (const count of [30, 40]) {
      await user.select(byId("tabs"), "a");
      view.rerender(page(count));
      await user.select(byId("tabs"), "b");
      expect(read(count).isAtEnd).toBe(true);
    }
  });

  test("scrollTo goes to a position, stops at the ends, and refuses what is no number", () => {
    const ref = { current: null };
    const heard = [];
    render(scene(40, { ref, onAtEndChange: (isAtEnd) => heard.push(isAtEnd) }));
    expect([read(40).at, heard]).toEqual([0, [false]]);
    ref.current.scrollTo({ [side]: 100 });
    expect(read(40).at).toBe(100);
    ref.current.scrollTo({ [side === "top" ? "left" : "top"]: 0 });
    expect(read(40).at).toBe(100);
    ref.current.scrollTo({ [side]: Infinity });
    expect([read(40).isAtEnd, heard]).toEqual([true, [false, true]]);
    ref.current.scrollTo({ [side]: -Infinity });
    for (const bad of [{ top: Number.NaN }, { left: "1" }, {}, 5, null]) {
      expect(() => ref.current.scrollTo(bad)).toThrow("scrollTo takes { top, left }");
    }
    expect(read(40).at).toBe(0);
  });

  test("scrollTo works as the element mounts, and on content that the same handler has just added", async () => {
    function App() {
      const [count, setCount] = useState(40);
      const ref = useRef(null);
      useEffect(() => ref.current.scrollTo({ [side]: 100 }), []);
      const onKeyDown = () => {
        setCount(60);
        ref.current.scrollTo({ [side]: Infinity });
      };
      return scene(count, { ref, onKeyDown, focusPolicy: "strong" });
    }
    render(<App />);
    expect(read(40).at).toBe(100);
    byId("it").widget.setFocus();
    await user.press("F6");
    expect(read(60).isAtEnd).toBe(true);
  });
});

test.each(["VScrollView", "VirtualList", "measured VirtualList", "List"])(
  "without stickToEnd, a %s that is at its end stays where it is",
  (kind) => {
    const [element, read] = KINDS[kind];
    const ref = { current: null };
    const at = (count) => <Window sizeOpen={[300, 200]}>{element(count, { testId: "it", ref })}</Window>;
    const view = render(at(40));
    ref.current.scrollTo({ top: Infinity });
    const before = read(40).at;
    view.rerender(at(50));
    expect(read(50)).toEqual({ at: before, isAtEnd: false });
  },
);

test.each([
  ["Table", (props) => <Table columns={[{ key: "name", width: 900 }]} rows={[{ name: "a" }]} {...props} />],
  ["CodeEditor", (props) => <CodeEditor text={"wide ".repeat(100)} {...props} />],
  ["VScrollView", (props) => <VScrollView {...props}>{labels(1, () => ({ width: 900 }))}</VScrollView>],
])("scrollTo moves a %s sideways", (_kind, element) => {
  const ref = { current: null };
  render(<Window sizeOpen={[300, 200]}>{element({ testId: "it", ref })}</Window>);
  ref.current.scrollTo({ left: 120 });
  expect(ofBar("horizontalScrollBar")().at).toBe(120);
});

test("a view follows wrapped text that grows in a component of its own", () => {
  let setText: (text: string) => void;
  function Answer() {
    const [text, set] = useState("");
    setText = set;
    return <Label testId="answer" wordWrap text={text} />;
  }
  render(
    <Window sizeOpen={[300, 200]}>
      <VScrollView stickToEnd={true} onAtEndChange={() => expect.unreachable()}>
        <Answer />
      </VScrollView>
    </Window>,
  );
  for (const words of [200, 220, 400]) {
    setText("word ".repeat(words));
    const { y, height } = byId("answer").rect;
    expect([y < 0, y + height]).toEqual([true, 200]);
  }
});
