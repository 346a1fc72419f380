// Connects a mounted element to its Controller. This is the module that index.ts loads on first use.

import type { Key } from "../../reconciler/element";
import type { RawViewport } from "../addon/data-view-types";
import { anInteger, show } from "../checks";
import { flushAll } from "../events/edits";
import type { Instance, InstanceWith } from "../instance";
import { defineMemory } from "../memory";
import { aMenu, type Menu } from "../menu";
import { readTarget, type ScrollTarget, scrollInPresent } from "../scrolling";
import { inPresent } from "../view-state";
import { Controller } from "./controller";
import { leaveEditor } from "./editing";
import { onKey } from "./keyboard";
import { ListRows } from "./list-rows";
import { onPointer } from "./pointer";
import { Problems } from "./problems";
import { findKey, type Rows } from "./rows";
import { TableRows } from "./table-rows";
import type { AnyTableProps } from "./table-types";
import { TreeRows } from "./tree-rows";
import type { DataViewProps, ListProps, TreeProps } from "./types";

export { faultOfColumns } from "./columns";
export { isKey } from "./rows";

const viewMemory = defineMemory<{ view?: Controller; menuKey?: Key; menuColumn?: string[] }>({});

function createRows(instance: Instance, problems: Problems): Rows {
  const onChange = (): void => viewOf(instance).update();
  const { name } = instance.definition;
  if (name === "Table") return new TableRows(instance as InstanceWith<AnyTableProps>, problems, onChange);
  if (name === "Tree") return new TreeRows(instance as InstanceWith<TreeProps>, problems, onChange);
  return new ListRows(instance as InstanceWith<ListProps>, problems);
}

export function viewOf(instance: Instance): Controller {
  const memory = instance.memory(viewMemory);
  if (!memory.view) {
    const problems = new Problems(instance);
    memory.view = new Controller(
      instance as InstanceWith<DataViewProps<Key>>,
      createRows(instance, problems),
      problems,
    );
  }
  return memory.view;
}

const INPUT: Record<string, (view: Controller, detail: never) => unknown> = {
  key: onKey,
  pointer: onPointer,
  pressBesideRows: (view) => {
    view.isBesideRows = true;
  },
  editorBlur: leaveEditor,
  headerClick: (view, column: number) => {
    leaveEditor(view);
    view.rows.columns?.sortBy(column);
  },
  columnResize: (view, [column, width]: [number, number]) => view.rows.columns?.resize(column, width),
};

/** Takes what data_view.cpp tells. */
export function hear(instance: Instance, name: string, detail: never): unknown {
  if (instance.destroyed) return undefined;
  const view = viewOf(instance);
  if (name === "viewport") return view.setViewport(detail as RawViewport);
  if (instance.node.root.travelling) return undefined;
  view.onInput();
  return INPUT[name]?.(view, detail);
}

/** The menu for the row that was clicked. While the menu is open, it stays that row's, wherever the row goes. */
export function contextMenuOf(instance: Instance, isOpening: boolean): Menu | undefined {
  // The click may have changed the selection, which the menu is likely to speak of.
  if (isOpening) flushAll();
  const [memory, view, given] = [instance.memory(viewMemory), viewOf(instance), instance.props.contextMenu];
  if (view.editor || instance.destroyed) return undefined;
  if (typeof given !== "function") return given as Menu | undefined;
  const { rows, marks } = view;
  const position = marks.current?.position ?? 0;
  if (isOpening) memory.menuKey = view.isBesideRows ? undefined : rows.keyAt(position);
  if (isOpening) memory.menuColumn = rows.columns?.keys.slice(view.column, view.column + 1);
  const args = memory.menuKey === undefined ? undefined : rows.argumentsAt(findKey(rows, memory.menuKey, position));
  const menu = args && instance.compute("contextMenu", ...args, ...(memory.menuColumn ?? []));
  if (!menu || aMenu.accepts(menu)) return (menu as Menu | undefined) || undefined;
  instance.report(
    `contextMenu must return ${aMenu.expected}, but for the key ${show(memory.menuKey)} it ${aMenu.fault?.(menu)}.`,
  );
  return undefined;
}

/** What the element's ref has beyond the methods of its widget. */
export function methodsOf(instance: Instance): object {
  const view = viewOf(instance);
  const { rows } = view;
  // The caller may have just set the state that has the row.
  const catchUp = (): void => {
    flushAll();
    view.update();
  };
  const showRow = (position: number): boolean => {
    if (position < 0) return false;
    view.reveal(position);
    view.show();
    return true;
  };
  const showKey = (key: Key): boolean => {
    catchUp();
    if (showRow(findKey(rows, key, view.marks.top))) return true;
    rows.branches?.uncover(key);
    catchUp();
    return rows.branches !== undefined && showRow(findKey(rows, key, view.marks.top));
  };
  return {
    refresh: () => inPresent(instance, "refresh", () => view.update(true)),
    scrollTo: (given: ScrollTarget) => {
      const target = readTarget(given);
      scrollInPresent(instance, target, () => {
        catchUp();
        view.scrollTo(target);
      });
    },
    scrollToIndex: (index: number) => {
      const anIndex = anInteger(0);
      if (!anIndex.accepts(index))
        throw new RangeError(`scrollToIndex takes ${anIndex.expected}, but got ${show(index)}.`);
      inPresent(instance, "reveal", () => {
        catchUp();
        const last = Math.min(index, rows.count - 1);
        showRow(rows.positionOfIndex?.(last) ?? last);
      });
    },
    scrollToKey: (key: Key) => {
      let isFound = false;
      inPresent(instance, "reveal", () => {
        isFound = showKey(key);
      });
      return isFound;
    },
    ...(rows.branches && {
      reloadChildren: (key?: Key) => inPresent(instance, `reload ${show(key)}`, () => rows.branches?.reload(key)),
    }),
  };
}
