import { expect, test } from "bun:test";
import { Label, List, TextInputMultiline, VirtualList, VScrollView, Window } from "edifice";
import { render, screen } from "edifice/testing";
import { native } from "../../../core/qt/addon";
import { drain } from "../../../core/qt/input";
import { idOf } from "../elements/support";

const lines = (count) => Array.from({ length: count }, (_, index) => `Line ${index}`);
const row = (index) => <Label key={index} text="A row" />;

// If the bar changed what a view asks for, the room that it then gets could make the bar go again.
test.each([
  ["VirtualList", (count) => <VirtualList testId="it" count={count} rowHeight={20} renderRow={row} />],
  [
    "measured VirtualList",
    (count) => <VirtualList testId="it" count={count} estimatedRowHeight={20} renderRow={row} />,
  ],
  ["VScrollView", (count) => <VScrollView testId="it">{lines(count).map(row)}</VScrollView>],
  ["List", (count) => <List testId="it" items={lines(count)} />],
  ["TextInputMultiline", (count) => <TextInputMultiline testId="it" text={lines(count).join("\n")} />],
])("a %s asks for the same room with its scroll bar as without", (_name, element) => {
  const app = (count) => <Window style={{ width: 300, height: 200 }}>{element(count)}</Window>;
  const hasBar = (id) =>
    native.get(id, "visible") && (native.inherits(id, "QScrollBar") || native.childWidgets(id).some(hasBar));
  const read = () => {
    drain();
    const id = idOf(screen.getByTestId("it"));
    return { hasBar: hasBar(id), hint: native.get(id, "sizeHint"), least: native.get(id, "minimumSizeHint") };
  };
  const view = render(app(1));
  const short = read();
  expect(short.hasBar).toBe(false);
  view.rerender(app(50));
  expect(read()).toEqual({ ...short, hasBar: true });
});
