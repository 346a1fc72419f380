import type { AttachedApp, InputEvent, MouseInput, WheelInput, Widget } from "../../core/tooling";
import { Keyboard } from "./keyboard";
import { type Locator, locate, locateWindow } from "./locate";
import { type Aim, aimAt, aimInWindow, choiceAt, clickOnMenuItem, toastAt, widgetAt } from "./pointer";
import type { Script, Step } from "./steps";

const DRAG_PIXELS = 4;

/** Turns presses, releases and keys into what a person would say that they did. It lasts for one script. */
export class Gestures {
  private readonly sizes = new Map<number, string>();
  private pressed: { step: Step; at: MouseInput; aim: Aim; offset: { x: number; y: number } } | undefined;
  private readonly keyboard: Keyboard;
  private lastWheel: Step | undefined;
  private lastDevice: "mouse" | "keys" | undefined;
  /** A menu or a list that the mouse has opened. It becomes steps only once it has closed with a choice. */
  private popUp: { dropdown?: Locator; opener?: Step; seen?: boolean; choice?: Step[] } | undefined;

  /** The toasts that showed before the script began, which a test would not have. */
  private readonly earlierToasts: number[];
  /** Whether the last drop came from a drag that the script repeats. */
  hasRecordedDrop = false;

  /** With `focusIsKnown`, the test has the focus where the app has, without a step for it. */
  constructor(
    private readonly app: AttachedApp,
    private readonly script: Script,
    focusIsKnown: boolean,
  ) {
    this.keyboard = new Keyboard(app, script, focusIsKnown);
    this.earlierToasts = app.widgets.toasts().map(({ id }) => id);
  }

  loseFocus(): void {
    this.keyboard.loseFocus();
  }

  /** Turns a menu or a list that has closed into its steps. */
  finish(): void {
    const { popUp } = this;
    if (!popUp) return;
    const isOpen = this.app.widgets.activeWindow?.isPopup;
    if (popUp.opener && popUp.seen && !popUp.choice && !isOpen) this.script.remove(popUp.opener);
    if (isOpen) return;
    for (const step of popUp.choice ?? []) this.script.add(step);
    this.popUp = undefined;
  }

  hear(event: InputEvent): void {
    if (event.type === "drop") this.hasRecordedDrop = false;
    else if (event.type === "dragEnd") this.dragEnd(event);
    else if (event.type === "tray") this.tray(event.index, event.labels);
    else if (event.type === "notification") this.script.startOver();
    else this.hearDevice(event);
  }

  private dragEnd({ byKeys, releasedAt }: InputEvent & { type: "dragEnd" }): void {
    this.hasRecordedDrop = byKeys || (releasedAt !== undefined && this.pressed !== undefined);
    if (!this.hasRecordedDrop) this.script.startOver();
    // It was a drag and no click, even if it has come back to where it began.
    else if (releasedAt && !byKeys) this.release(releasedAt, -1);
    this.pressed = undefined;
  }

  private tray(index: number, labels: string[]): void {
    if (index < 0) {
      this.script.startOver();
      return;
    }
    this.finish();
    this.script.catchUp();
    this.script.add({ action: "tray", args: [index, labels.length > 0 ? "openMenu" : "click"] });
    for (const label of labels) this.script.add(clickOnMenuItem(label));
  }

  private hearDevice(event: InputEvent): void {
    const { type, target } = event;
    const isKey = type === "keyDown" || type === "shortcut" || type === "inputMethod";
    // An input method also speaks up when the focus moves.
    if (type === "inputMethod" && event.text === "") return;
    if (type === "keyDown" && event.key.isModifier) return;
    if (this.app.widgets.activeWindow?.isPopup && !(isKey && this.lastDevice === "keys")) {
      this.hearInPopUp(event);
      return;
    }
    if (type === "mouseUp") {
      this.release(event.mouse);
      return;
    }
    this.finish();
    const waited = this.script.catchUp();
    if (waited) this.keyboard.onWait();
    if (type !== "wheel" || waited) this.lastWheel = undefined;
    if (type === "keyDown") this.keyboard.key(target, event.key);
    else if (type === "shortcut") this.keyboard.shortcut(event.keys);
    else if (type === "inputMethod") this.keyboard.compose(target, event.text);
    else if (type === "closeButton") this.close(event.window);
    else if (type === "wheel") this.wheel(target, event.wheel);
    else if (type === "mouseDown" || type === "doubleClick")
      this.mouseDown(target, event.mouse, type === "doubleClick");
    if (type !== "wheel") this.lastDevice = isKey ? "keys" : "mouse";
  }

  private hearInPopUp(event: InputEvent): void {
    const { popUp } = this;
    const leaves = event.type === "keyDown" && event.key.key === "Escape";
    if (event.type === "wheel") return;
    if (!popUp || (!leaves && !("mouse" in event))) {
      this.script.startOver();
      return;
    }
    popUp.seen = true;
    popUp.choice = event.type === "mouseUp" ? choiceAt(this.app, event.mouse, popUp.dropdown) : undefined;
  }

  private add(action: Step["action"], { target, options, sized }: Aim, ...args: unknown[]): Step {
    const window = sized && locateWindow(this.app, sized);
    const size = sized?.size;
    if (sized && window && size && this.sizes.get(sized.id) !== JSON.stringify(size)) {
      this.sizes.set(sized.id, JSON.stringify(size));
      this.script.add({ action: "resize", target: window, args: [{ width: size.width, height: size.height }] });
    }
    const step = { action, target, args: Object.keys(options).length > 0 ? [...args, options] : args };
    this.script.add(step);
    return step;
  }

  private mouseDown(target: Widget | undefined, at: MouseInput, again: boolean): void {
    const { button } = at;
    const earlier = this.pressed;
    this.pressed = undefined;
    this.keyboard.onClick(target);
    if (again && button === "left" && earlier?.step.action === "click") {
      earlier.step.action = "doubleClick";
      return;
    }
    const hit = widgetAt(this.app, target, at);
    if (hit?.inherits("QMenuBar")) {
      this.popUp = {};
      return;
    }
    const aim = hit && aimAt(this.app, hit, at);
    const isOnEarlierToast = this.earlierToasts.includes(toastAt(this.app, target, at)?.id ?? 0);
    if (!hit || !aim || isOnEarlierToast || (button !== "left" && button !== "right")) {
      this.script.startOver();
      return;
    }
    if (target) this.hover(target, at);
    const { name, props } = target?.element ?? {};
    if ((name === "Dropdown" || name === "DateInput") && aim.target.args[0] !== "window") {
      this.popUp = { dropdown: aim.target };
      if (name === "Dropdown" && !props?.editable) return;
    }
    // A drag is recorded by its distance, which reaches the same element only in a window of the same size.
    const mayDrag = target?.withAncestors().some(({ element }) => element?.props.draggable);
    const step = this.add(button === "left" ? "click" : "rightClick", mayDrag ? { ...aim, sized: hit.window } : aim);
    if (button === "right" || name === "ToolBar") this.popUp = {};
    if (this.popUp) this.popUp.opener = step;
    const { x = 0, y = 0 } = hit.rect ?? {};
    this.pressed = { step, at, aim, offset: { x: at.windowX - x, y: at.windowY - y } };
  }

  /** What shows only under the pointer cannot be found until the test has moved there. */
  private hover(target: Widget, at: MouseInput): void {
    if (!this.script.cameByHover(target)) return;
    const holder = target
      .withAncestors()
      .find((around) => around.element?.props.onMouseEnter && !this.script.cameByHover(around));
    const locator = holder && locate(this.app, holder);
    const aim = locator ? { target: locator, options: {} } : aimInWindow(this.app, target.window, at);
    if (aim) this.add("hover", aim);
  }

  private release(at: Pick<MouseInput, "windowX" | "windowY">, clickPixels = DRAG_PIXELS): void {
    if (this.pressed?.step.action !== "click") return;
    const { step, at: start, aim, offset } = this.pressed;
    const by = { x: at.windowX - start.windowX, y: at.windowY - start.windowY };
    if (Math.hypot(by.x, by.y) <= clickPixels) return;
    Object.assign(step, { action: "drag", args: [by, { ...offset, ...aim.options }] });
  }

  private wheel(target: Widget | undefined, at: WheelInput): void {
    const aim = target && aimInWindow(this.app, target.window, at);
    if (!aim) return;
    const { deltaX, deltaY } = at;
    const last = this.lastWheel?.args[0] as Record<string, number> | undefined;
    // Turns that only scroll add up. An app that hears of each may count them.
    const scrollsOnly = !target.withAncestors().some(({ element }) => element?.props.onMouseWheel);
    // One turn scrolls by at most a page, so a sum must stay well below that.
    const fits = Math.abs((last?.deltaY ?? 0) + deltaY) <= (target.scroller?.size.height ?? Infinity) / 2;
    if (
      last &&
      scrollsOnly &&
      fits &&
      last.x === at.windowX &&
      last.y === at.windowY &&
      deltaY * (last.deltaY ?? 0) > 0
    ) {
      Object.assign(last, { deltaX: (last.deltaX ?? 0) + deltaX, deltaY: (last.deltaY ?? 0) + deltaY });
      return;
    }
    this.lastWheel = this.add("wheel", { ...aim, options: { ...aim.options, deltaX, deltaY } });
  }

  private close(window: Widget): void {
    const target = locateWindow(this.app, window) ?? locate(this.app, window, { thorough: true });
    if (target) this.script.add({ action: "close", target, args: [] });
    else this.script.startOver();
  }
}
