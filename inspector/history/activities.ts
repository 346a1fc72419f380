import { type Cause, currentWork, type InputEvent } from "../../core/tooling";
import type { Activity } from "../protocol";

/** The handlers that each key, each notch of the wheel or each pixel of a drag calls. */
const REPEATED = /^on(Change|Edit|ValueChanged|Select|KeyDown|MouseWheel|MouseMove|DragMove|ColumnResize)$/;
/** The handlers that report scrolling, which may also be the app's own doing. */
const SCROLLED = /^on(Scroll(Vertical|Horizontal)|VisibleRangeChange)$/;
/** The handlers that report the side effects of something else. */
const PASSIVE = /^on(Mouse(Move|Enter|Leave)|Drag\w+|KeyUp|(Caret|AtEnd)Change|Resize|(Range|Reach)\w+|Load|Error)$/;
const TYPING_KEYS = /^(.|Backspace|Delete|Enter)$/u;
const MOVING_KEYS = /^(Arrow\w+|Page\w+|Home|End)$/;
/** For this long after the user's input, a change of the scroll position counts as the user's. */
const SCROLL_DELAY_MS = 500;

/** Tells what the user did on purpose from the steps of a gesture, and both from what the app does by itself. */
export class Activities {
  private gesture: { activity: Activity; time: number; key?: string } | undefined;
  private isPressed = false;
  /** A timer or a stream that a handler has started has that handler's cause again and again. */
  private readonly heard = new WeakSet<Cause>();
  private readonly handlersOfTasks = new WeakMap<Cause, Cause>();

  onInput(event: InputEvent): void {
    const { type } = event;
    if (type === "other" || (type === "mouseMove" && !this.isPressed)) return;
    if (type === "mouseDown" || type === "mouseUp") this.isPressed = type === "mouseDown";
    const activity = activityOfInput(event);
    this.gesture = activity && { activity, time: Date.now(), key: type === "keyDown" ? event.key.key : undefined };
  }

  onRun(cause: Cause): void {
    const outer = cause.kind === "task" ? (currentWork() as Cause | undefined) : undefined;
    if (outer?.kind === "event") this.handlersOfTasks.set(cause, outer);
  }

  /**
   * Says what a commit is part of, where no activity means a single act such as a click. A task's first update gets the
   * cause of the handler that started it, unless that handler has an entry already.
   */
  explain(given: Cause): { cause: Cause; activity: Activity | undefined } {
    const task = given.kind === "store" ? (given.detail as Cause | undefined) : given;
    const handler = task && this.handlersOfTasks.get(task);
    const cause = handler && !this.heard.has(handler) ? handler : given;
    if (cause.kind === "inspector" || cause.kind === "render") return { cause, activity: undefined };
    if (cause.kind !== "event" || this.heard.has(cause)) return { cause, activity: "updates" };
    this.heard.add(cause);
    return { cause, activity: this.activityOfHandler(cause) };
  }

  private activityOfHandler({ name = "", detail }: Cause): Activity | undefined {
    const { gesture } = this;
    if (SCROLLED.test(name)) {
      const isUsers = gesture && gesture.activity !== "typing" && Date.now() - gesture.time < SCROLL_DELAY_MS;
      return isUsers ? "scrolling" : "updates";
    }
    // Ticking a box with the space bar and sending a message with Enter are not typing.
    const isAct = typeof detail === "boolean" || (gesture?.key === "Enter" && name !== "onChange" && name !== "onEdit");
    if (gesture && REPEATED.test(name) && !isAct) {
      if (gesture.activity === "dragging" || !name.endsWith("Move")) return gesture.activity;
    }
    return PASSIVE.test(name) ? "updates" : undefined;
  }
}

function activityOfInput(event: InputEvent): Activity | undefined {
  if (event.type === "wheel") return "scrolling";
  if (event.type === "mouseMove") return "dragging";
  if (event.type === "inputMethod") return "typing";
  if (event.type !== "keyDown" || event.key.ctrlKey || event.key.metaKey) return undefined;
  if (TYPING_KEYS.test(event.key.key)) return "typing";
  return MOVING_KEYS.test(event.key.key) ? "keys" : undefined;
}
