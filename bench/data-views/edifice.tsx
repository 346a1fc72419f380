// For each count of rows on standard input, this prints the time of each step and then "done". With --paged, the rows
// come from `getRow`, and the steps are only to open and to scroll.
import assert from "node:assert/strict";
import { type DataViewWidget, type JSX, type SetState, Table, type TableColumn, Tree, useState, Window } from "edifice";
import { native, startQt } from "../../core/qt/addon";
import type { DataItem } from "../../core/qt/addon/data-view-types";
import type { Id } from "../../core/qt/addon/types";
import { drain, mouse } from "../../core/qt/input";
import { instanceAt, windowsOf } from "../../core/qt/probe";
import { setDev } from "../../core/reconciler/mode";
import type { Root } from "../../core/reconciler/root";
import { elapsed } from "../measure";
import { mount } from "../scaling";

interface File {
  id: number;
  name: string;
  size: number;
}

const [ROW_HEIGHT, PAGES, CHANGED_ROWS] = [22, 20, 100];

const columns: TableColumn<File>[] = [
  { key: "id", width: 190 },
  { key: "name", width: 190, sortable: true },
  { key: "size", width: 190, sortable: true, format: (size) => `${size} kB` },
];
const shared = { columns, rowKey: (file: File) => file.id, rowHeight: ROW_HEIGHT };

const fileAt = (id: number): File => ({
  id,
  name: `File ${(id * 611_953) % 1_000_003}`,
  size: (id * 387_419) % 999_983,
});

function time(step: string, repeats: number, work: () => void): void {
  const total = elapsed(() => {
    for (let repeat = 0; repeat < repeats; repeat++) {
      work();
      drain();
    }
  });
  console.log(step, total / repeats);
}

function open(content: JSX.Element): Root {
  return mount(<Window sizeOpen={[600, 800]}>{content}</Window>);
}

function viewIn(root: Root): Id {
  const [window] = windowsOf(root);
  return (window && instanceAt(window, 100, 100)?.id) ?? 0;
}

const nameOf = (view: Id, item: DataItem | undefined): string => native.dataItem(view, item?.item ?? -1)?.name ?? "";
const topText = (view: Id, column: number): string =>
  nameOf(view, native.dataItems(view)[columns.length]?.children[column]);

/** Times only the release or the press that does the work, as the baseline gets no click at all. */
function timeClick(step: string, view: Id, x: number, acts: "down" | "up"): void {
  const point = { window: native.windowOf(view), x, y: 10 };
  for (const action of ["move", "down", "up"] as const) {
    if (action === acts) time(step, 1, () => mouse(action, point));
    else mouse(action, point);
  }
}

function openAndScroll(content: JSX.Element, start: number): Root {
  let root!: Root;
  time("open", 1, () => {
    root = open(content);
  });
  const bar = native.part(viewIn(root), "verticalScrollBar");
  const page = native.get<number>(bar, "pageStep");
  native.set(bar, "value", start);
  drain();
  time("scroll", PAGES, () => native.set(bar, "value", native.get<number>(bar, "value") + page));
  assert.equal(topText(viewIn(root), 0), String(PAGES * page));
  native.set(bar, "value", 0);
  drain();
  return root;
}

function change(rows: File[]): void {
  for (let row = 0; row < CHANGED_ROWS; row++) {
    const { id, name, size } = rows[row] as File;
    rows[row] = { id, name: `${name}!`, size: size + 1 };
  }
}

function runTable(files: File[]): void {
  const ref: { current: DataViewWidget | null } = { current: null };
  let setRows!: SetState<File[]>;
  function Files(): JSX.Element {
    const [rows, set] = useState(files);
    setRows = set;
    return <Table {...shared} rows={rows} ref={ref} />;
  }
  const root = openAndScroll(<Files />, 0);
  const view = viewIn(root);
  let rows = files;
  time("change", 1, () => {
    rows = files.slice();
    change(rows);
    setRows(rows);
  });
  assert.equal(topText(view, 2), "1 kB");
  time("changeInPlace", 1, () => {
    change(rows);
    ref.current?.refresh();
  });
  assert.equal(topText(view, 2), "2 kB");
  const second = (column: number): string => nameOf(view, native.dataItems(view)[columns.length + 1]?.children[column]);
  timeClick("sortNumbers", view, 450, "up");
  assert(Number.parseInt(second(2), 10) < 100);
  timeClick("sortText", view, 250, "up");
  assert.match(second(1), /^File \d\d?$/);
  root.unmount();
}

function runTree(files: File[]): void {
  const children = files.map(({ id, name }) => ({ key: id, label: name }));
  const root = open(<Tree nodes={[{ key: -1, label: "Folder", children }]} rowHeight={ROW_HEIGHT} />);
  const view = viewIn(root);
  native.activate(native.windowOf(view));
  timeClick("expand", view, 10, "down");
  assert.equal(nameOf(view, native.dataItems(view)[1]), "File 0");
  root.unmount();
}

// As under `edifice run`.
setDev(false);
startQt({ headless: true });
for await (const line of console) {
  const count = Number(line);
  if (!count) break;
  if (process.argv.includes("--paged")) {
    // The same texts for any count, as longer ones take longer to paint. The last pages are where 32 bits would run out.
    const start = count - 1000;
    const getRow = (index: number): File => ({ ...fileAt(index % 1000), id: index });
    const paged: TableColumn<File>[] = [{ key: "id", width: 190, format: (id) => id % 1000 }, ...columns.slice(1)];
    openAndScroll(<Table {...shared} columns={paged} rowCount={count} getRow={getRow} />, start).unmount();
  } else {
    const files = Array.from({ length: count }, (_, id) => fileAt(id));
    // The garbage of making the data, and of the round before, is no cost of the steps.
    Bun.gc(true);
    runTable(files);
    runTree(files);
  }
  drain();
  console.log("done");
}
