// Whatever happens to the rows of a VirtualList, they tile its view, and the one that is being read stays still.
import { expect, test } from "bun:test";
import { Label, VirtualList, Window } from "edifice";
import { render, screen, user } from "edifice/testing";
import * as fc from "fast-check";
import { check, PROPERTY_TIMEOUT } from "./settings";

const VIEW = 200;
const aHeight = fc.oneof({ arbitrary: fc.integer({ min: 8, max: 90 }), weight: 8 }, fc.integer({ min: 150, max: 500 }));
/** A place counted from the row that is being read, so that most changes fall in or near the view. */
const aPlace = fc.oneof(fc.integer({ min: -4, max: 6 }), fc.constantFrom(-1000, 1000));
const anEdit = fc.oneof(
  fc.record({ at: aPlace, added: fc.array(aHeight, { minLength: 1, maxLength: 30, size: "max" }) }),
  fc.record({ at: aPlace, removed: fc.integer({ min: 1, max: 5 }) }),
  fc.record({ at: aPlace, height: aHeight }),
);
const aStep = fc.oneof(
  { arbitrary: anEdit, weight: 2 },
  fc.record({ wheel: fc.oneof(fc.integer({ min: -150, max: 150 }), fc.constantFrom(-20_000, -700, 700, 20_000)) }),
);
const aCase = fc.record({
  heights: fc.array(aHeight, { minLength: 1, maxLength: 40, size: "max" }),
  estimatedRowHeight: fc.constantFrom(5, 40, 300),
  stickToEnd: fc.boolean(),
  steps: fc.array(aStep, { minLength: 4, maxLength: 12, size: "max" }),
});

const total = (rows) => rows.reduce((sum, { height }) => sum + height, 0);
const endOf = (rows) => Math.max(0, total(rows) - VIEW);
const topsOf = (rows, offset) => rows.map((_, index) => total(rows.slice(0, index)) - offset);

/** What a view that knew every height would show at this distance from the top. */
function expected(rows, offset) {
  const tops = topsOf(rows, offset);
  return rows
    .map(({ id, height }, index) => ({ id, y: tops[index], height }))
    .filter(({ y, height }) => y < VIEW && y + height > 0);
}

const shown = () =>
  screen.queryAllByTestId("row").map(({ text, rect }) => ({ id: Number(text), y: rect.y, height: rect.height }));

function offsetOf(rows) {
  const [first] = shown();
  return first ? topsOf(rows, first.y)[rows.findIndex(({ id }) => id === first.id)] : 0;
}

test(
  "after any changes and scrolling, the view is where a list that knew all heights would have it",
  () =>
    check(
      60,
      fc.asyncProperty(aCase, async ({ heights, steps, ...props }) => {
        let lastId = 0;
        const newRows = (heights) => heights.map((height) => ({ id: ++lastId, height }));
        const list = (rows) => (
          <Window sizeOpen={[200, VIEW]}>
            <VirtualList
              testId="list"
              count={rows.length}
              rowKey={(index) => rows[index].id}
              renderRow={(index) => <Label testId="row" text={rows[index].id} style={{ height: rows[index].height }} />}
              {...props}
            />
          </Window>
        );
        let rows = newRows(heights);
        let offset = props.stickToEnd ? endOf(rows) : 0;
        const view = render(list(rows));
        try {
          expect(shown()).toEqual(expected(rows, offset));
          for (const step of steps) {
            if ("wheel" in step) {
              await user.wheel(screen.getByTestId("list"), { deltaY: step.wheel });
              // A long way passes rows that are only estimated, so any position that tiles the view will do.
              const isExact = Math.abs(step.wheel) < VIEW;
              offset = isExact ? offset + step.wheel : offsetOf(rows);
            } else {
              const before = expected(rows, offset);
              const read = before.find(({ y }) => y >= 0 && y <= VIEW / 2) ?? before[0];
              const follows = props.stickToEnd && offset === endOf(rows);
              const near = rows.findIndex(({ id }) => id === read?.id) + step.at;
              const at = Math.max(0, Math.min(near, step.added ? rows.length : rows.length - 1));
              if (step.height) rows = rows.map((row, index) => (index === at ? { ...row, height: step.height } : row));
              else rows = rows.toSpliced(at, step.removed ?? 0, ...newRows(step.added ?? []));
              view.rerender(list(rows));
              // If the row that was being read has gone, the next one in view stays, or else the one before.
              const place = before.indexOf(read);
              const staying = [...before.slice(place), ...before.slice(0, place).reverse()].find((one) =>
                rows.some(({ id }) => id === one.id),
              );
              if (follows) offset = Infinity;
              else if (staying) offset = topsOf(rows, staying.y)[rows.findIndex(({ id }) => id === staying.id)];
              else offset = before.length > 0 ? offsetOf(rows) : 0;
            }
            offset = Math.max(0, Math.min(offset, endOf(rows)));
            expect(shown()).toEqual(expected(rows, offset));
          }
        } finally {
          view.unmount();
        }
      }),
    ),
  PROPERTY_TIMEOUT,
);
