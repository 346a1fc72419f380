import { native } from "../../core/qt/addon";
import type { Id, Size } from "../../core/qt/addon/types";
import { pathFrom } from "../../core/qt/events/bubble";
import { type RawKey, type RawMouse, type RawWheel, toMouse, toWheel } from "../../core/qt/events/convert";
import type { InputRecord } from "../../core/qt/events/dispatch";
import type { Instance } from "../../core/qt/instance";
import type { Root } from "../../core/reconciler/root";
import { Keyboard } from "./keyboard";
import { type Locator, locate, locateWindow } from "./locate";
import { type Aim, aimAt, aimInWindow, choiceAt, placeAt } from "./pointer";
import type { Script, Step } from "./steps";

const DRAG_PIXELS = 4;
const MODIFIER_CODES = [0x1000020, 0x1000021, 0x1000022, 0x1000023, 0x1000024, 0x1000025, 0x1001103];

/** Turns presses, releases and keys into what a person would say that they did. It lasts for one script. */
export class Gestures {
  private readonly sizes = new Map<Id, string>();
  private pressed: { step: Step; at: RawMouse; aim: Aim; offset: { x: number; y: number } } | undefined;
  private readonly keyboard: Keyboard;
  private lastWheel: Step | undefined;
  private lastDevice: "mouse" | "keys" | undefined;
  /** A menu or a list that the mouse has opened. It becomes steps only once it has closed with a choice. */
  private popUp: { dropdown?: Locator; opener?: Step; seen?: boolean; choice?: Step[] } | undefined;

  /** With `focusIsKnown`, the test has the focus where the app has, without a step for it. */
  constructor(
    private readonly root: Root,
    private readonly script: Script,
    focusIsKnown: boolean,
  ) {
    this.keyboard = new Keyboard(root, script, focusIsKnown);
  }

  loseFocus(): void {
    this.keyboard.loseFocus();
  }

  /** Turns a menu or a list that has closed into its steps. */
  finish(): void {
    const { popUp } = this;
    if (!popUp) return;
    const isOpen = native.isPopup(native.activeWindow());
    if (popUp.opener && popUp.seen && !popUp.choice && !isOpen) this.script.remove(popUp.opener);
    if (isOpen) return;
    for (const step of popUp.choice ?? []) this.script.add(step);
    this.popUp = undefined;
  }

  hear({ name, target, detail }: InputRecord): void {
    const isKey = name === "keyDown" || name === "shortcut" || name === "inputMethod";
    // An input method also speaks up when the focus moves.
    if (name === "inputMethod" && detail === "") return;
    if (name === "keyDown" && MODIFIER_CODES.includes((detail as RawKey).code)) return;
    if (native.isPopup(native.activeWindow()) && !(isKey && this.lastDevice === "keys")) {
      this.hearInPopUp(name, detail);
      return;
    }
    if (name === "mouseUp") {
      this.release(detail as RawMouse);
      return;
    }
    this.finish();
    const waited = this.script.catchUp();
    if (waited) this.keyboard.onWait();
    if (name !== "wheel" || waited) this.lastWheel = undefined;
    if (name === "keyDown") this.keyboard.key(target, detail as RawKey);
    else if (name === "shortcut") this.keyboard.shortcut(detail as string);
    else if (name === "inputMethod") this.keyboard.compose(target, detail as string);
    else if (name === "closeButton") this.close(detail as Id);
    else if (name === "wheel") this.wheel(target, detail as RawWheel);
    else this.mouseDown(target, detail as RawMouse, name === "doubleClick");
    if (name !== "wheel") this.lastDevice = isKey ? "keys" : "mouse";
  }

  private hearInPopUp(name: string, detail: unknown): void {
    const { popUp } = this;
    const leaves = name === "keyDown" && (detail as RawKey).name === "Esc";
    if (name === "wheel") return;
    if (!popUp || (!leaves && !/^(mouse|double)/.test(name))) {
      this.script.startOver();
      return;
    }
    popUp.seen = true;
    popUp.choice = name === "mouseUp" ? choiceAt(detail as RawMouse, popUp.dropdown) : undefined;
  }

  private add(action: Step["action"], { target, options, sized }: Aim, ...args: unknown[]): Step {
    const window = sized && locateWindow(this.root, sized);
    const size = sized && native.get<Size>(sized, "size");
    if (sized && window && size && this.sizes.get(sized) !== JSON.stringify(size)) {
      this.sizes.set(sized, JSON.stringify(size));
      this.script.add({ action: "resize", target: window, args: [{ width: size.width, height: size.height }] });
    }
    const step = { action, target, args: Object.keys(options).length > 0 ? [...args, options] : args };
    this.script.add(step);
    return step;
  }

  private mouseDown(target: Instance | undefined, at: RawMouse, again: boolean): void {
    const { button } = toMouse(at);
    const earlier = this.pressed;
    this.pressed = undefined;
    this.keyboard.onClick(target);
    if (again && button === "left" && earlier?.step.action === "click") {
      earlier.step.action = "doubleClick";
      return;
    }
    const place = placeAt(target, at);
    if (place && native.inherits(place.id, "QMenuBar")) {
      this.popUp = {};
      return;
    }
    const aim = place && aimAt(this.root, place, at);
    if (!place || !aim || (button !== "left" && button !== "right")) {
      this.script.startOver();
      return;
    }
    if (target) this.hover(target, at);
    if (target?.definition.name === "Dropdown" && aim.target.args[0] !== "window") {
      this.popUp = { dropdown: aim.target };
      if (!target.props.editable) return;
    }
    const step = this.add(button === "left" ? "click" : "rightClick", aim);
    if (button === "right") this.popUp = {};
    if (this.popUp) this.popUp.opener = step;
    const { x, y } = native.rectInWindow(place.id);
    this.pressed = { step, at, aim, offset: { x: at.windowX - x, y: at.windowY - y } };
  }

  /** What shows only under the pointer cannot be found until the test has moved there. */
  private hover(target: Instance, at: RawMouse): void {
    if (!this.script.cameByHover(target)) return;
    const holder = [...pathFrom(target)].find(
      (around) => around.props.onMouseEnter && !this.script.cameByHover(around),
    );
    const locator = holder && locate({ id: holder.id });
    const aim = locator ? { target: locator, options: {} } : aimInWindow(this.root, native.windowOf(target.id), at);
    if (aim) this.add("hover", aim);
  }

  private release(at: RawMouse): void {
    if (this.pressed?.step.action !== "click") return;
    const { step, at: start, aim, offset } = this.pressed;
    const by = { x: at.windowX - start.windowX, y: at.windowY - start.windowY };
    if (Math.hypot(by.x, by.y) <= DRAG_PIXELS) return;
    Object.assign(step, { action: "drag", args: [by, { ...offset, ...aim.options }] });
  }

  private wheel(target: Instance | undefined, at: RawWheel): void {
    const aim = target && aimInWindow(this.root, native.windowOf(target.id), at);
    if (!aim) return;
    const { deltaX, deltaY } = toWheel(at);
    const last = this.lastWheel?.args[0] as Record<string, number> | undefined;
    // Turns that only scroll add up. An app that hears of each may count them.
    const scrollsOnly = ![...pathFrom(target)].some(({ props }) => props.onMouseWheel);
    if (last && scrollsOnly && last.x === at.windowX && last.y === at.windowY && deltaY * (last.deltaY ?? 0) > 0) {
      Object.assign(last, { deltaX: (last.deltaX ?? 0) + deltaX, deltaY: (last.deltaY ?? 0) + deltaY });
      return;
    }
    this.lastWheel = this.add("wheel", { ...aim, options: { ...aim.options, deltaX, deltaY } });
  }

  private close(window: Id): void {
    const target = locateWindow(this.root, window) ?? locate({ id: window }, { thorough: true });
    if (target) this.script.add({ action: "close", target, args: [] });
    else this.script.startOver();
  }
}
