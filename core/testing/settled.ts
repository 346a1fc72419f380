import { native } from "../qt/addon";
import type { Id } from "../qt/addon/types";
import { drain, settle } from "../qt/input";
import { throwAppErrors } from "./app-errors";

let focused: Id = 0;

/** A field that has the focus only because its window opened has no caret that the test put there. */
export function focusAfterAction(): Id {
  return focused;
}

/** Makes an action wait for the UI before and after, and fail if the app has. */
export function settled<Args extends unknown[], Result = void>(
  action: (...args: Args) => Result | Promise<Result>,
): (...args: Args) => Promise<Result> {
  return async (...args) => {
    drain();
    const acting = action(...args);
    const result = acting instanceof Promise ? await acting : acting;
    await settle();
    focused = native.focusWidget();
    throwAppErrors();
    return result;
  };
}
