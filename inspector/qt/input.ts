import { setImmediate } from "node:timers/promises";
import { native } from "../../core/qt/addon";
import { showToWatchers } from "../../core/qt/events/dispatch";
import { activate, click, leave, mouse, press, settle, typeText, wheel } from "../../core/qt/input";
import type { Instance } from "../../core/qt/instance";
import type { Node } from "../../core/reconciler/node";
import type { Root } from "../../core/reconciler/root";
import { nodeName } from "../../core/session/places";
import type { Input } from "../protocol";
import { RequestError } from "../server/request-error";
import { requireWindow, visibleWindows } from "./pictures";
import { isVisible, widgetsOf } from "./widgets";

interface Caller {
  find(id: number): Node;
  /** The focus has been moved, with no click or key. */
  onFocus(): void;
}

function clickable(node: Node): Instance {
  const widget = widgetsOf(node).find(isVisible);
  if (!widget) throw new RequestError(409, `<${nodeName(node)}> has no widget that can be seen.`);
  return widget;
}

/** Returns whether the focus had to move. The caret is then at the end, as with `user.type`. */
function focus(node: Node): boolean {
  const takesKeys = (widget: Instance): boolean =>
    isVisible(widget) &&
    native.get<boolean>(widget.id, "enabled") &&
    native.get(widget.id, "focusPolicy") !== "NoFocus";
  const widget = widgetsOf(node, true).find(takesKeys);
  if (!widget) throw new RequestError(409, `<${nodeName(node)}> has no widget that can take the focus now.`);
  const window = native.windowOf(widget.id);
  activate(window);
  const active = native.activeWindow();
  if (active !== window && native.get(active, "modal"))
    throw new RequestError(409, "A dialog is open, and has the keys.");
  if (native.focusChild(window) === widget.id) return false;
  native.call(widget.id, "setFocus");
  native.moveCaretToEnd(widget.id);
  return true;
}

/** While the user is in the browser, none of the app's windows is active. */
function findWindowForKeys(root: Root): void {
  const windows = visibleWindows(root);
  if (windows[0] === undefined) throw new RequestError(409, "No window is open.");
  if (!windows.includes(native.activeWindow())) activate(windows[0]);
}

/** Gives Qt an input as if from the window system, and resolves once the app has taken it in. */
export async function sendInput(root: Root, input: Input, { find, onFocus }: Caller): Promise<void> {
  if (input.type !== "click" && input.type !== "type" && input.type !== "press") requireWindow(root, input.window);
  switch (input.type) {
    case "click":
      click(clickable(find(input.node)));
      break;
    case "type":
      if (input.node === undefined) findWindowForKeys(root);
      else if (focus(find(input.node))) onFocus();
      for (const character of input.text.replace(/\r\n?/g, "\n")) {
        typeText(character);
        // A long text must not hold up the app's timers.
        await setImmediate();
      }
      break;
    case "press":
      findWindowForKeys(root);
      try {
        press(input.key);
      } catch (error) {
        throw new RequestError(400, (error as Error).message);
      }
      break;
    case "mouse": {
      const held = (name: (typeof input.modifiers)[number]): boolean => input.modifiers.includes(name);
      const keys = { ctrlKey: held("Ctrl"), shiftKey: held("Shift"), altKey: held("Alt"), metaKey: held("Meta") };
      mouse(input.action === "double" ? "again" : input.action, input, { button: input.button, ...keys });
      break;
    }
    case "leave":
      leave(input.window);
      break;
    case "close":
      showToWatchers({ name: "closeButton", target: undefined, detail: input.window });
      native.call(input.window, "close");
      break;
    case "wheel":
      wheel(input, input.deltaX, input.deltaY);
  }
  await settle();
}
