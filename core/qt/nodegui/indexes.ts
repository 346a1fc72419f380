// Qt assumes that an index belongs to the model that it is used with, and follows the pointer inside it.
import * as qt from "@nodegui/nodegui";
import { native } from "../addon";
import { before, ownMethods } from "./methods";

const USERS = [qt.QAbstractItemView, qt.QItemSelectionModel, qt.QComboBox, qt.QAbstractItemModel];

/** A subclass overrides the other methods of a model, so only Qt's own are checked. */
const MODEL_METHODS = /^(begin|buddy|emitDataChanged|hasIndex)/;

function checkIndexes(user: object, ...args: unknown[]): void {
  for (const arg of args) {
    if (arg instanceof qt.QModelIndex && !native.indexIsFor(arg, user))
      throw new Error("the index is of another model");
  }
}

export function guardIndexes(prototypes: object[]): void {
  for (const prototype of prototypes) {
    const user = USERS.find((type) => prototype === type.prototype || prototype instanceof type);
    if (!user) continue;
    for (const name of ownMethods(prototype)) {
      if (user !== qt.QAbstractItemModel || MODEL_METHODS.test(name)) before(prototype, name, checkIndexes);
    }
  }
}
