// Plays a scenario on real React, whose host is plain objects. It does to their props what Qt would do.
import createReconciler from "react-reconciler";
import { createReactRoot, type HostNode, visibleNodes } from "../../../support/react-root";
import { line } from "./lines";
import type { Stage } from "./scenario";

let focused: HostNode | undefined;

function focus(node: HostNode) {
  const before = focused;
  focused = node;
  if (before !== node && visibleNodes(top).includes(before)) before.props.onBlur?.({});
}

const { top, inBatch } = createReactRoot(createReconciler, {
  publicInstance: (node) => ({ focus: () => focus(node) }),
});

const cellsOf = ({ columns }, row) => columns.map(({ key, format = String }) => format(row[key], row));

function linesOf({ type, props }: HostNode): string[] {
  if (type === "text") return [props.text];
  if (type === "Table") {
    return props.rows.map((row) => line.row(cellsOf(props, row), props.selection?.includes(props.rowKey(row))));
  }
  return line[type] ? [line[type](props)] : [];
}

/** What a click on each text would call. */
function targetsIn({ type, props }: HostNode): [string, () => unknown][] {
  if (type === "Button") return [[props.title, () => props.onClick?.({})]];
  if (type === "CheckBox") return [[props.text, () => props.onChange?.(!props.checked)]];
  if (type !== "Table") return [];
  const sortBy = (key) => {
    const direction = props.sort?.key === key && props.sort.direction === "ascending" ? "descending" : "ascending";
    props.onSort({ key, direction });
  };
  return [
    ...props.columns.map(({ key, title }) => [title, () => sortBy(key)]),
    ...props.rows.map((row) => [cellsOf(props, row)[0], () => props.onSelect([props.rowKey(row)])]),
  ];
}

function use(node: HostNode | undefined, name: string, action: (node: HostNode) => unknown) {
  if (!node) throw new Error(`There is no "${name}" among: ${stage.shown().join(", ")}`);
  if (node.props.enabled === false) return;
  inBatch(() => focus(node));
  inBatch(() => action(node));
}

export const stage: Stage = {
  mount: (app) => inBatch((show) => show(app)),
  unmount: async () => inBatch((show) => show(null)),
  async click(text) {
    const target = (node) => targetsIn(node).find(([words]) => words === text)?.[1];
    use(visibleNodes(top).find(target), text, (node) => target(node)());
  },
  async key(testId, character) {
    const field = visibleNodes(top).find(({ props }) => props.testId === testId);
    use(field, testId, ({ props }) => props.onChange(character === null ? "" : (props.text ?? "") + character));
  },
  focusedField: () => focused?.props.testId,
  shown: () => visibleNodes(top).flatMap(linesOf),
};
