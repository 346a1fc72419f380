// The rows workload written with Table. `edifice run` loads this file.
import assert from "node:assert/strict";
import { type JSX, type SetState, Table, type TableColumn, useState, Window } from "edifice";
import { native } from "../../core/qt/addon";
import type { Id } from "../../core/qt/addon/types";
import { createApp, rootOf } from "../../core/qt/app";
import { instances } from "../../core/qt/instance";
import { type Item, SELECTED_COLOR, STYLED_COLOR, type State } from "./steps";
import { colorAt } from "./widget-rows";
import { type List, type Reader, serveRounds } from "./workload";

type Row = Item & { remove?: never };

const ROW_HEIGHT = 22;

function Rows({ styled, control }: { styled: boolean; control: (set: SetState<State>) => void }): JSX.Element {
  const [{ items, selected }, setState] = useState<State>({ items: [] });
  control(setState);
  const background = (_: unknown, { id }: Row): string | false =>
    id === selected ? SELECTED_COLOR : styled && STYLED_COLOR;
  const columns: TableColumn<Row>[] = [
    { key: "id", background, color: styled ? "#555555" : undefined },
    { key: "text", background, color: styled ? "#112233" : undefined },
    { key: "remove", background, color: styled ? "#dd3333" : undefined, format: () => "Remove" },
  ];
  return (
    <Window sizeOpen={[600, 800]}>
      <Table
        columns={columns}
        rows={items as Row[]}
        rowKey={({ id }) => id}
        rowHeight={ROW_HEIGHT}
        onActivate={({ id }) => console.log(id)}
      />
    </Window>
  );
}

const table = (): Id => [...instances.values()].find(({ definition }) => definition.name === "Table")?.id ?? 0;
const bar = (): Id => native.part(table(), "verticalScrollBar");

/** Qt has only the rows in view, and the scroll bar counts the others. */
function verify({ items }: State): void {
  const [view, top] = [table(), native.get<number>(bar(), "value")];
  const shown = native.dataItems(view).filter(({ children }) => children.length > 0);
  const texts = shown.map(({ children }) => children.map(({ item }) => native.dataItem(view, item)?.name));
  const expected = items
    .slice(top, top + Math.max(shown.length, 30))
    .map(({ id, text }) => [String(id), text, "Remove"]);
  assert.deepEqual(texts, expected);
  if (items.length > 0)
    assert.equal(native.get<number>(bar(), "maximum") + native.get<number>(bar(), "pageStep"), items.length);
}

const reader: Reader = {
  verify,
  // The header is about as high as a row.
  colorOf: (index) => colorAt(table(), 150, (index + 1.5) * ROW_HEIGHT),
  settleIn: () => {
    native.set(bar(), "value", 14);
    return () => assert.equal(native.get(bar(), "value"), 14);
  },
};

await serveRounds(
  (styled) => {
    const root = rootOf(createApp(null));
    const list: List = { setState: () => {}, unmount: () => root.unmount() };
    root.render(<Rows styled={styled} control={(setState) => Object.assign(list, { setState })} />);
    return list;
  },
  { reader },
);
