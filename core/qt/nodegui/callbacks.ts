// What listeners and models share: both are the app's code, called from inside Qt.
import type * as Qt from "@nodegui/nodegui";
import { native } from "../addon";
import { instances } from "../instance";

/** Qt's own frames lie between those of JavaScript, and nothing would stop them from overflowing the stack. */
const DEEPEST_NESTING = 100;

let nesting = 0;

export function guardCallback<Result>(callback: () => Result): Result {
  if (nesting >= DEEPEST_NESTING) throw new RangeError("Qt and the app's code are calling each other without end");
  nesting++;
  try {
    return callback();
  } finally {
    nesting--;
  }
}

/** Inside an element, an error is one of that app like any handler's. Elsewhere it is printed. */
export function reportFrom(object: Qt.QObject | undefined, error: unknown): void {
  const id = object && native.isUsable(object.native) && native.elementAround(object.native?.__external_qobject__());
  const around = id && instances.get(id);
  if (around) around.node.root.report(error, "handler", around.node);
  else console.error(error);
}
