// Qt assumes that an index belongs to the model that it is used with, and follows the pointer inside it.
import { native } from "../addon";
import { baseNamed, correctEveryClass, qt } from "./classes";
import { checking, ownMethods, replaceMethod } from "./methods";

const USERS = ["QAbstractItemView", "QItemSelectionModel", "QComboBox", "QAbstractItemModel"];

/** A subclass overrides the other methods of a model, so only Qt's own are checked. */
const MODEL_METHODS = /^(begin|buddy|emitDataChanged|hasIndex)/;

function checkIndexes(user: object, ...args: unknown[]): void {
  for (const arg of args) {
    if (arg instanceof qt.QModelIndex && !native.indexIsFor(arg, user))
      throw new Error("the index is of another model");
  }
}

export function guardIndexes(): void {
  correctEveryClass((prototype) => {
    const user = USERS.find((name) => baseNamed(prototype, name));
    if (!user) return;
    for (const name of ownMethods(prototype)) {
      if (user !== "QAbstractItemModel" || MODEL_METHODS.test(name)) {
        replaceMethod(prototype, name, checking(checkIndexes));
      }
    }
  });
}
