import { native } from "../qt/addon";
import type { MouseAction } from "../qt/addon/types";
import { showToWatchers } from "../qt/events/dispatch";
import * as input from "../qt/input";
import { createMatch } from "../testing/match";
import type { PointerOptions } from "../testing/user";
import type { Widget } from "./widget";

/** Sends input as the window system would, so that Qt itself decides which widget gets it. */
export class InputSender {
  /** Scrolls the widget into view, and clicks where a person would. */
  click(widget: Widget): void {
    input.click(input.clickPointOf(widget));
  }

  /** Uses the pointer on a widget or an item just as a test would, and resolves once the app has taken that in. */
  async point(
    action: "click" | "doubleClick" | "rightClick" | "hover",
    widget: Widget,
    options: PointerOptions,
  ): Promise<void> {
    const { user } = await import("../testing/user");
    await user[action](createMatch(widget), options);
  }

  mouse(action: MouseAction, point: input.Point, options: input.MouseOptions): void {
    input.mouse(action, point, options);
  }

  /** The deltas are pixels, positive to the right and downwards. */
  wheel(point: input.Point, deltaX: number, deltaY: number): void {
    input.wheel(point, deltaX, deltaY);
  }

  /** Moves the pointer out of a window. */
  leave(window: Widget): void {
    input.leave(window.id);
  }

  /** Makes keys go to a window, unless a menu or a dialog has them. */
  activate(window: Widget): void {
    input.activate(window.id);
  }

  /** Moves the focus to a widget, and its caret to the end. */
  focus(widget: Widget): void {
    native.call(widget.id, "setFocus");
    native.moveCaretToEnd(widget.id);
  }

  /** Types into whatever has the focus. */
  type(text: string): void {
    input.typeText(text);
  }

  /** Presses keys such as "Ctrl+S". Throws if they name no key. */
  press(keys: string): void {
    input.press(keys);
  }

  /** Presses a window's close button. */
  close(window: Widget): void {
    showToWatchers({ name: "closeButton", target: undefined, detail: window.id });
    native.call(window.id, "close");
  }

  /** Resolves once the app has taken in all input, and Qt shows the result. */
  settle(): Promise<void> {
    return input.settle();
  }
}
