import { setImmediate } from "node:timers/promises";
import { type AttachedApp, type Node, nodeName, type Widget } from "../../core/tooling";
import type { Input } from "../protocol";
import { RequestError } from "../server/request-error";
import { requireWindow, visibleWindows } from "./pictures";
import { visibleWidgetsOf } from "./widgets";

interface Caller {
  find(id: number): Node;
  /** The focus has been moved, with no click or key. */
  onFocus(): void;
}

function clickable(app: AttachedApp, node: Node): Widget {
  const [widget] = visibleWidgetsOf(app, node);
  if (!widget) throw new RequestError(409, `<${nodeName(node)}> has no widget that can be seen.`);
  return widget;
}

function focus(app: AttachedApp, node: Node): boolean {
  const widget = visibleWidgetsOf(app, node, true).find((each) => each.enabled && each.takesFocus);
  if (!widget) throw new RequestError(409, `<${nodeName(node)}> has no widget that can take the focus now.`);
  return focusWidget(app, widget);
}

/** Returns whether the focus had to move. The caret is then at the end, as with `user.type`. */
export function focusWidget(app: AttachedApp, widget: Widget): boolean {
  const { window } = widget;
  app.input.activate(window);
  const active = app.widgets.activeWindow;
  if (active?.id !== window.id && active?.isModal) throw new RequestError(409, "A dialog is open, and has the keys.");
  if (window.focusedChild?.id === widget.id) return false;
  app.input.focus(widget);
  return true;
}

/** While the user is in the browser, none of the app's windows is active. */
function findWindowForKeys(app: AttachedApp): void {
  const windows = visibleWindows(app);
  if (!windows[0]) throw new RequestError(409, "No window is open.");
  if (!windows.some(({ id }) => id === app.widgets.activeWindow?.id)) app.input.activate(windows[0]);
}

/** Gives Qt an input as if from the window system, and resolves once the app has taken it in. */
export async function sendInput(app: AttachedApp, input: Input, { find, onFocus }: Caller): Promise<void> {
  switch (input.type) {
    case "click":
      app.input.click(clickable(app, find(input.node)));
      break;
    case "type":
      if (input.node === undefined) findWindowForKeys(app);
      else if (focus(app, find(input.node))) onFocus();
      for (const character of input.text.replace(/\r\n?/g, "\n")) {
        app.input.type(character);
        // A long text must not hold up the app's timers.
        await setImmediate();
      }
      break;
    case "press":
      findWindowForKeys(app);
      try {
        app.input.press(input.key);
      } catch (error) {
        throw new RequestError(400, (error as Error).message);
      }
      break;
    case "mouse": {
      requireWindow(app, input.window);
      const held = (name: (typeof input.modifiers)[number]): boolean => input.modifiers.includes(name);
      const keys = { ctrlKey: held("Ctrl"), shiftKey: held("Shift"), altKey: held("Alt"), metaKey: held("Meta") };
      app.input.mouse(input.action === "double" ? "again" : input.action, input, { button: input.button, ...keys });
      break;
    }
    case "leave":
      app.input.leave(requireWindow(app, input.window));
      break;
    case "close":
      app.input.close(requireWindow(app, input.window));
      break;
    case "wheel":
      requireWindow(app, input.window);
      app.input.wheel(input, input.deltaX, input.deltaY);
  }
  await app.input.settle();
}
