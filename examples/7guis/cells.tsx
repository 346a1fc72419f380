import {
  FixView,
  GridView,
  HBoxView,
  type JSX,
  type KeyEvent,
  Label,
  ScrollBar,
  type Style,
  TextInput,
  useCallback,
  useRef,
  useState,
  useTheme,
  Window,
} from "edifice";
import type { QWidget } from "edifice/qt";
import { LINE } from "../theme";
import { COLUMNS, cellName, columnName, ROWS } from "./formula";
import { type Cell, sheetOf, withCell } from "./sheet";

interface Place {
  column: number;
  row: number;
}

const [WIDTH, HEIGHT, GUTTER] = [96, 26, 40];

const ARROWS: Record<string, [columns: number, rows: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const SAMPLE = sheetOf({
  ...{ A0: "Item", B0: "Price", C0: "Count", D0: "Cost" },
  ...{ A1: "Apples", B1: "0.45", C1: "12", D1: "=B1*C1" },
  ...{ A2: "Bread", B2: "2.8", C2: "2", D2: "=B2*C2" },
  ...{ A3: "Coffee", B3: "7.25", C3: "1", D3: "=B3*C3" },
  ...{ A5: "Total", D5: "=SUM(D1:D3)" },
});

const box: Style = { width: WIDTH, height: HEIGHT, padding: "0 6px", borderRight: LINE, borderBottom: LINE };
const heading: Style = {
  ...box,
  padding: 0,
  align: "center",
  color: "palette(muted-text)",
  background: "palette(window)",
};
const outline: Style = { width: WIDTH, height: HEIGHT, border: "2px solid palette(accent)" };

const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(max, value));
const run = (from: number, count: number, end: number): number[] =>
  Array.from({ length: Math.min(count, end - from) }, (_, step) => from + step);

export default function Cells(): JSX.Element {
  useTheme();
  const [sheet, setSheet] = useState(SAMPLE);
  const [selected, setSelected] = useState<Place>({ column: 0, row: 0 });
  const [draft, setDraft] = useState<string | null>(null);
  // Only the cells in view have widgets: `fits` whole ones from `first`, and those that the edges cut.
  const [scrolled, setScrolled] = useState<Place>({ column: 0, row: 0 });
  const [fits, setFits] = useState<Place>({ column: 1, row: 1 });
  const grid = useRef<QWidget>(null);

  const limit = { column: COLUMNS - fits.column, row: ROWS - fits.row };
  const first = { column: clamp(scrolled.column, 0, limit.column), row: clamp(scrolled.row, 0, limit.row) };
  const [columns, rows] = [run(first.column, fits.column + 1, COLUMNS), run(first.row, fits.row + 1, ROWS)];
  const leftOf = (column: number): number => GUTTER + (column - first.column) * WIDTH;
  const topOf = (row: number): number => HEIGHT + (row - first.row) * HEIGHT;
  const name = cellName(selected.column, selected.row);
  const text = sheet.get(name)?.text ?? "";

  const select = (columnsOn: number, rowsOn: number): void => {
    const column = clamp(selected.column + columnsOn, 0, COLUMNS - 1);
    const row = clamp(selected.row + rowsOn, 0, ROWS - 1);
    setSelected({ column, row });
    setScrolled({
      column: clamp(first.column, column - fits.column + 1, column),
      row: clamp(first.row, row - fits.row + 1, row),
    });
  };
  const startEditing = (start: string): void => {
    select(0, 0);
    setDraft(start);
  };
  const onGridKey = ({ key, text: typed, ctrlKey }: KeyEvent): void => {
    // The editor's keys bubble up to here too.
    if (draft !== null) return;
    if (ARROWS[key]) select(...ARROWS[key]);
    else if (key === "Enter" || key === "F2") startEditing(text);
    else if (key === "Delete" || key === "Backspace") setSheet(withCell(sheet, name, ""));
    else if (!ctrlKey && /^\P{C}+$/u.test(typed)) startEditing(typed);
  };
  const finishEditing = (kept: string | null): void => {
    if (kept !== null) setSheet(withCell(sheet, name, kept.trim()));
    setDraft(null);
  };
  const onEditorKey = (event: KeyEvent): void => {
    if (!["Enter", "Tab", "Escape"].includes(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    // Losing the focus keeps the draft, which Escape then overrules.
    grid.current?.setFocus();
    if (event.key === "Escape") setSheet(sheet);
    else if (event.key === "Tab") select(1, 0);
    else select(0, 1);
  };
  const selectCell = useCallback((column: number, row: number) => setSelected({ column, row }), []);

  const isInView = columns.includes(selected.column) && rows.includes(selected.row);
  const overSelected = { left: leftOf(selected.column), top: topOf(selected.row) };
  return (
    <Window title="Cells" sizeOpen={[640, 400]}>
      <HBoxView style={{ padding: "8px 12px", gap: 12, borderBottom: LINE }}>
        <Label testId="selected" text={name} style={{ width: 32, fontWeight: "bold" }} />
        <Label testId="formula" text={draft ?? text} sizePolicy={["ignored", "fixed"]} style={{ flex: 1 }} />
      </HBoxView>
      <GridView layout="gv;h_" rowStretch={[1, 0]} columnStretch={[1, 0]} style={{ flex: 1 }}>
        <FixView
          key="g"
          ref={grid}
          testId="grid"
          focusOpen
          focusPolicy="strong"
          sizePolicy="ignored"
          style={{ background: "palette(base)" }}
          onKeyDown={onGridKey}
          onDoubleClick={({ x, y }) => x > GUTTER && y > HEIGHT && draft === null && startEditing(text)}
          onMouseWheel={({ deltaX, deltaY }) =>
            setScrolled({ column: first.column + Math.round(deltaX / 60), row: first.row + Math.round(deltaY / 20) })
          }
          onResize={({ size }) =>
            setFits({
              column: clamp(Math.floor((size.width - GUTTER) / WIDTH), 1, COLUMNS),
              row: clamp(Math.floor((size.height - HEIGHT) / HEIGHT), 1, ROWS),
            })
          }
        >
          {rows.flatMap((row) =>
            columns.map((column) => (
              <CellView
                key={cellName(column, row)}
                {...{ column, row, left: leftOf(column), top: topOf(row) }}
                cell={sheet.get(cellName(column, row))}
                isSelected={cellName(column, row) === name}
                onSelect={selectCell}
              />
            )),
          )}
          {draft !== null && (
            <TextInput
              testId="editor"
              focusOpen
              text={draft}
              onChange={setDraft}
              onKeyDown={onEditorKey}
              onBlur={({ reason }) => reason !== "popup" && finishEditing(draft)}
              style={[
                outline,
                isInView ? overSelected : { top: -HEIGHT },
                { background: "palette(base)", padding: "0 2px" },
              ]}
            />
          )}
          <Label style={[heading, { width: GUTTER }]} />
          {columns.map((column) => (
            <Label key={columnName(column)} text={columnName(column)} style={[heading, { left: leftOf(column) }]} />
          ))}
          {rows.map((row) => (
            <Label key={row} text={row} style={[heading, { width: GUTTER, top: topOf(row) }]} />
          ))}
        </FixView>
        <ScrollBar
          key="v"
          value={first.row}
          maxValue={limit.row}
          pageStep={fits.row}
          onChange={(row) => setScrolled({ ...first, row })}
        />
        <ScrollBar
          key="h"
          orientation="horizontal"
          value={first.column}
          maxValue={limit.column}
          pageStep={fits.column}
          onChange={(column) => setScrolled({ ...first, column })}
        />
      </GridView>
    </Window>
  );
}

interface CellViewProps extends Place {
  left: number;
  top: number;
  cell: Cell | undefined;
  isSelected: boolean;
  onSelect: (column: number, row: number) => void;
}

/** Its props are compared by value, so an edit renders only the cells that it changed. */
function CellView({ column, row, left, top, cell, isSelected, onSelect }: CellViewProps): JSX.Element {
  const value = cell?.value ?? "";
  return (
    <Label
      testId={cellName(column, row)}
      text={typeof value === "number" ? Number(value.toPrecision(9)) : value}
      onMouseDown={() => onSelect(column, row)}
      style={[
        box,
        { left, top, align: typeof value === "number" ? "right" : "left" },
        cell?.failed && { color: "palette(danger)" },
        isSelected && [
          outline,
          {
            background: "palette(accent-soft)",
            padding: "0 4px",
            borderRight: outline.border,
            borderBottom: outline.border,
          },
        ],
      ]}
    />
  );
}
