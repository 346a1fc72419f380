// The app changes while the user is in the middle of something.
import { expect } from "bun:test";
import * as E from "edifice";
import { render, screen, user } from "edifice/testing";
import { native } from "../../../core/qt/addon";
import { centreOf, mouse } from "../../../core/qt/input";
import { placeOf } from "../../../core/testing/match";
import { target } from "./support";

const menu = [{ label: "More", items: [{ label: "Item" }] }];
const pages = [<E.Label key="a">A</E.Label>, <E.Label key="b">B</E.Label>];

async function holdButton() {
  const point = centreOf(placeOf(target()));
  mouse("down", point);
  mouse("move", { ...point, x: point.x + 5 });
  return () => {
    mouse("move", { ...point, x: point.x + 20 });
    mouse("up", point);
  };
}

async function openSubmenu() {
  await user.rightClick(target());
  await user.click(screen.getByText("More"));
  await screen.findByText("Item");
}

/** For each: an element, and how the user gets into the middle of something. That may return how they go on. */
const situations = {
  "in mid-drag": [<E.Slider key="" testId="target" value={50} />, holdButton],
  "in mid-drag of a handle": [
    <E.SplitView key="" testId="target">
      {pages}
    </E.SplitView>,
    holdButton,
  ],
  "while it is held down": [<E.Button key="" testId="target" title="Held" />, holdButton],
  "in the middle of a selection": [<E.TextInputMultiline key="" testId="target" text="Some words" />, holdButton],
  "with the focus": [<E.TextInput key="" testId="target" />, () => user.type(target(), "a")],
  "in the middle of a composition": [
    <E.TextInput key="" testId="target" />,
    () => user.click(target()).then(() => native.sendComposition(native.focusWidget(), "ni", "")),
  ],
  "with its list open": [<E.Dropdown key="" testId="target" options={["a", "b"]} />, () => user.click(target())],
  "with its completer open": [
    <E.TextInput key="" testId="target" completer={["popup", ["ab", "ac"]]} />,
    () => user.type(target(), "a"),
  ],
  "with a submenu open": [<E.Label key="" testId="target" text="Menu" contextMenu={menu} />, openSubmenu],
  "with Qt's own menu open": [<E.TextInput key="" testId="target" />, () => user.rightClick(target())],
  "with its menu bar open": [
    <E.Window key="" sizeOpen={[300, 200]} menu={menu} />,
    () => user.click(screen.getByText("More")),
  ],
};

async function interrupt([element, begin], windowKey) {
  let clicks = 0;
  const app = (key, content) => (
    <E.Window key={key} sizeOpen={[300, 200]}>
      {content}
      <E.Button title="Other" onClick={() => clicks++} />
    </E.Window>
  );
  const view = render(app("first", element));
  const goOn = await begin();
  Bun.gc(true);
  view.rerender(app(windowKey, null));
  Bun.gc(true);
  goOn?.();
  expect(native.visibleWindows()).toHaveLength(1);
  await user.click(screen.getByText("Other"));
  expect(clicks).toBe(1);
}

export const interruptions = {
  ...Object.fromEntries(
    Object.entries(situations).flatMap(([name, situation]) => [
      [`an element unmounts ${name}`, () => interrupt(situation, "first")],
      [`an element's window goes ${name}`, () => interrupt(situation, "second")],
    ]),
  ),

  async "a menu changes while it is open"() {
    const chosen = [];
    const app = (...labels) => (
      <E.Window
        sizeOpen={[300, 200]}
        menu={[{ label: "File", items: labels.map((label) => ({ label, onSelect: () => chosen.push(label) })) }]}
      />
    );
    const view = render(app("One", "Two", "Three"));
    await user.click(screen.getByText("File"));
    await user.hover(screen.getByText("Three"));
    view.rerender(app("Four"));
    Bun.gc(true);
    await user.click(screen.getByText("Four"));
    expect(chosen).toEqual(["Four"]);
    await user.click(screen.getByText("File"));
    view.rerender(<E.Window />);
    expect(native.visibleWindows()).toHaveLength(1);
  },

  async "a dropdown loses its options while its list is open"() {
    const view = render(<E.Dropdown testId="target" options={["a", "b", "c"]} />);
    await user.click(target());
    view.rerender(<E.Dropdown testId="target" options={[]} />);
    await user.press("Enter");
    expect(target().value).toBe(-1);
  },

  async "a completer goes while its list is open"() {
    const view = render(<E.TextInput testId="target" completer={["popup", ["ab", "ac"]]} />);
    await user.type(target(), "a");
    view.rerender(<E.TextInput testId="target" />);
    await user.type(target(), "x");
    expect(target().value).toBe("ax");
  },

  async "a completer goes in answer to a key"() {
    function Search() {
      const [text, setText] = E.useState("");
      const completer = text.length < 2 ? ["popup", ["abc", "abd"]] : undefined;
      return <E.TextInput testId="target" text={text} onChange={setText} completer={completer} />;
    }
    render(<Search />);
    await user.type(target(), "abx");
    expect(target().value).toBe("abx");
  },
};
