// A model announces a change with a pair of calls, such as beginInsertRows and endInsertRows. Qt checks neither.
import type * as Qt from "@nodegui/nodegui";
import { around } from "./methods";
import { checkRange } from "./ranges";

type Model = Qt.QAbstractItemModel;
type Span = [parent: Qt.QModelIndex, first: number, last: number, toParent: Qt.QModelIndex, to: number];

/** The change that each model has begun, such as "InsertRows". */
const begun = new WeakMap<Model, string>();

function checkSpan(model: Model, change: string, [parent, first, last, toParent, to]: Span): void {
  const count = (index: Qt.QModelIndex): number =>
    change.endsWith("Rows") ? model.rowCount(index) : model.columnCount(index);
  // A model may have changed its data already, so the count can be the old one or the new one.
  checkRange("first", first, 0, change.startsWith("Insert") ? count(parent) : 2 ** 31 - 2);
  checkRange("last", last, first, change.startsWith("Move") ? count(parent) - 1 : 2 ** 31 - 2);
  if (change.startsWith("Move")) checkRange("the destination", to, 0, count(toParent));
}

export function guardModelChanges(): void {
  const changes = ["Insert", "Move", "Remove"].flatMap((verb) => [`${verb}Rows`, `${verb}Columns`]);
  for (const change of [...changes, "ResetModel"]) {
    around("QAbstractItemModel", `begin${change}`, (model, args: Span, original) => {
      if (begun.has(model)) throw new Error(`call end${begun.get(model)}() first`);
      if (change !== "ResetModel") checkSpan(model, change, args);
      const result = original(...args);
      // A move that Qt refuses has no end.
      if (result !== false) begun.set(model, change);
      return result;
    });
    around("QAbstractItemModel", `end${change}`, (model, _, original) => {
      if (begun.get(model) !== change) throw new Error(`call begin${change}() first`);
      begun.delete(model);
      original();
    });
  }
}
