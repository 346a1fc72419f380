import { expect, setDefaultTimeout, test } from "bun:test";
import { cleanup, render, screen, user } from "edifice/testing";
import * as fc from "fast-check";
import { native } from "../../core/qt/addon";
import { drain } from "../../core/qt/input";
import { instances } from "../../core/qt/instance";
import { wrapWidget } from "../../core/qt/nodegui";
import { idOf } from "../qt/elements/support";
import { textSize } from "../support/text-height";
import { ROW_HEIGHT, toWindow, windows } from "./random-layouts";
import { check, PROPERTY_TIMEOUT } from "./settings";

setDefaultTimeout(PROPERTY_TIMEOUT);

const SCREEN_HEIGHT = 800;
const OVERLAPPING = ["FixView", "FixScrollView", "StackedView"];

const sizes = fc.record({ width: fc.integer({ min: 1, max: 790 }), height: fc.integer({ min: 1, max: 600 }) });
const steps = fc.oneof(
  fc.record({ resize: sizes }),
  fc.record({ stage: fc.nat(2) }),
  fc.record({ drag: fc.nat(3), by: fc.integer({ min: -300, max: 300 }) }),
);

function overlap(a, b) {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return { x, y, width: Math.max(0, width), height: Math.max(0, height) };
}

/** The wrapped labels on show, each with the part of it that the user can see or scroll to. */
function* labelsIn(id, clip, inRow = false, covers = []) {
  const rect = native.rectInWindow(id);
  const instance = instances.get(id);
  const visible = overlap(rect, clip ?? rect);
  if (instance?.props.wordWrap || instance?.definition.name === "Markdown")
    yield { instance, rect, visible, inRow, covers };
  const scrolls = instance?.definition.name === "Viewport" || native.get(id, "objectName") === "qt_scrollarea_viewport";
  const children = native.childWidgets(id).filter((child) => native.get(child, "visible"));
  const elements = children.filter((child) => instances.has(child));
  const mayOverlap = elements.some((child) => OVERLAPPING.includes(instances.get(child).parent?.definition.name));
  for (const child of children) {
    const siblings = mayOverlap || !instances.has(child) ? [] : elements.filter((other) => other !== child);
    const around = scrolls ? [] : [...covers, ...siblings.map((other) => native.rectInWindow(other))];
    yield* labelsIn(child, scrolls ? undefined : visible, inRow || instance?.definition.name === "Viewport", around);
  }
}

/** What is wrong with the text in the window. */
function faults(window, counts) {
  const found = [];
  const fillsScreen = native.rectInWindow(window).height >= SCREEN_HEIGHT - 4;
  for (const { instance, rect, visible, inRow, covers } of labelsIn(window)) {
    const { text, textFormat, style } = instance.props;
    const insets = 2 * ((style.padding ?? 0) + (style.margin ?? 0) + (style.borderWidth ?? 0));
    const widget = wrapWidget(instance.id);
    // A Markdown element sets its text in its own way, so only its room is checked here.
    const size = textFormat
      ? textSize(text, textFormat, widget.font(), rect.width - insets)
      : { width: 0, height: widget.heightForWidth(rect.width) - insets };
    const limit = (style.maxHeight ?? Number.POSITIVE_INFINITY) + 2 * (style.margin ?? 0);
    const needed = { width: size.width + insets, height: Math.min(limit, size.height + insets) };
    const isCovered = covers.some((other) => overlap(other, rect).width * overlap(other, rect).height > 0);
    const isWhole = visible.height >= needed.height && visible.width >= needed.width && !isCovered;
    const isAllSeen = visible.height === rect.height && visible.width === rect.width;
    counts.labels++;
    if (isWhole && isAllSeen) continue;
    // These are the two cases in which the manual says that text is cut off.
    if (fillsScreen || (inRow && needed.height > ROW_HEIGHT)) counts.excused++;
    else found.push({ text, rect, visible, needed, isCovered });
  }
  return found;
}

async function dragHandle(index, by) {
  const handles = screen.queryAllByRole("separator").filter((handle) => {
    const { x, y, width, height } = native.visibleRect(idOf(handle));
    return Bun.deepEquals({ x, y, width, height }, handle.rect) && width * height > 0;
  });
  // Another child of a stack may lie over the handle.
  if (handles.length > 0) await user.drag(handles[index % handles.length], { x: by, y: by }).catch(() => {});
}

test("wrapped text is whole in any layout, at any size of the window, as text and children come and go", async () => {
  const counts = { labels: 0, excused: 0 };
  await check(
    250,
    fc.asyncProperty(windows, fc.array(steps, { minLength: 2, maxLength: 5 }), async (model, actions) => {
      try {
        const view = render(toWindow(model, 0));
        const window = idOf(screen.getByTestId("window"));
        for (const action of [{}, ...actions]) {
          if (action.resize) await user.resize(screen.getByTestId("window"), action.resize);
          if ("stage" in action) view.rerender(toWindow(model, action.stage));
          if ("drag" in action) await dragHandle(action.drag, action.by);
          drain();
          expect(faults(window, counts)).toEqual([]);
          drain();
          // Layouts that kept asking each other for room would never come to rest.
          expect(native.pump()).toBe(false);
        }
      } finally {
        await cleanup();
      }
    }),
  );
  expect(counts.labels).toBeGreaterThan(800);
  expect(counts.excused / counts.labels).toBeLessThan(0.05);
});

test("text is whole, and the layouts rest, beside a VirtualList that only just needs its scroll bar", async () => {
  const text = { kind: "Label", words: 11, longWord: true, format: "Markdown element", style: { flex: 1 } };
  const children = [
    { kind: "TabView", style: { padding: 3, flex: 1 }, children: [text] },
    { kind: "VBoxView", style: { flex: 1, padding: 5 }, children: [] },
    { kind: "VirtualList", row: { kind: "Label", words: 1, format: "plain", style: {} } },
  ];
  const row = { kind: "ButtonView", style: { padding: 3, flex: 1, alignSelf: "left" }, children };
  render(toWindow({ style: { padding: 11 }, children: [row] }, 0));
  const window = screen.getByTestId("window");
  await user.resize(window, { width: 625, height: 1 });
  drain();
  expect(faults(idOf(window), { labels: 0, excused: 0 })).toEqual([]);
  drain();
  expect(native.pump()).toBe(false);
});

test("text is whole after a click on the handle of a SplitView that its panes cannot fill", async () => {
  const tall = { kind: "Label", words: 9, format: "Markdown element", style: { flex: 1, align: "left", fontSize: 17 } };
  const limits = { left: 5, width: 110, maxHeight: 80, fontSize: 9 };
  const panes = [
    { kind: "Button", style: { height: 30 } },
    { kind: "Label", words: 1, longWord: true, format: "plain", style: limits },
  ];
  const children = [tall, { kind: "SplitColumn", style: { margin: 2, borderWidth: 1 }, children: panes }];
  const row = { kind: "HBoxView", limit: "width", style: { padding: 3, margin: 2, align: "left" }, children };
  render(toWindow({ style: {}, children: [row] }, 0));
  await user.drag(screen.getByRole("separator"), { x: 0, y: 0 });
  drain();
  expect(faults(idOf(screen.getByTestId("window")), { labels: 0, excused: 0 })).toEqual([]);
});
