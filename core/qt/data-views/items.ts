// What the items of a List and the nodes of a Tree have in common.
import type { Key } from "../../reconciler/element";
import type { DecoratedCell, NativeCell } from "../addon/data-view-types";
import { show } from "../checks";
import { emitEdit } from "../events/edits";
import type { InstanceWith } from "../instance";
import { DECORATIONS, decorate, shownText, textOfValue } from "./cells";
import type { Problems } from "./problems";
import { type CellEdit, isKey } from "./rows";
import type { ListItem } from "./types";

type Item = string | ListItem | undefined;
type Owner = InstanceWith<Partial<Record<"onCheck" | "onRename", (item: never, value: never) => unknown>>>;

export function keyOfItem(item: Item): Key | undefined {
  const key = typeof item === "string" ? item : item?.key;
  return isKey(key) ? key : undefined;
}

export function labelOfItem(item: Item): string {
  return typeof item === "string" ? item : textOfValue(item?.label);
}

export function drawItem(problems: Problems, prop: "items" | "nodes", item: Item): NativeCell {
  const text = shownText(labelOfItem(item));
  if (typeof item === "string") return text;
  if (!item || !isKey(item.key)) {
    problems.report("key", `${prop} has an entry with no key: ${show(item)}.`);
    return text;
  }
  if (item.label == null) problems.report("label", `${prop} has no label for the key ${show(item.key)}.`);
  if (item.checked == null && !item.icon && !item.color && !item.background) return text;
  const cell: DecoratedCell = item.checked == null ? { text } : { text, checked: Boolean(item.checked) };
  for (const name of DECORATIONS) {
    try {
      decorate(cell, name, item[name]);
    } catch (error) {
      problems.report(name, `${name} of the key ${show(item.key)}: ${(error as Error).message}`, error);
    }
  }
  return cell;
}

export function editItem(owner: Owner, item: Item): CellEdit | undefined {
  if (!owner.props.onRename || keyOfItem(item) === undefined) return undefined;
  const text = labelOfItem(item);
  return {
    text,
    name: shownText(text),
    read: (label) => () => emitEdit(owner, "onRename", item as never, label as never),
  };
}

export function toggleItem(owner: Owner, item: Item): (() => void) | undefined {
  if (typeof item !== "object" || item?.checked == null) return undefined;
  return () => emitEdit(owner, "onCheck", item as never, !item.checked as never);
}
