import { native } from "../addon";
import type { Instance } from "../instance";
import { defineMemory } from "../memory";
import { chooseMenuItem, type Menu, toNativeMenu } from "../menu";
import { bubble, contains, deliver, pathFrom } from "./bubble";
import {
  type Fields,
  type RawKey,
  type RawMouse,
  type RawPointer,
  type RawWheel,
  toKey,
  toMouse,
  toWheel,
} from "./convert";
import { drag, dragLeave } from "./drop";
import type { KeyEvent, MouseEvent } from "./types";

/** How `draggable` elements hear of input. Those that return true have taken it. */
interface DragGestures {
  /** `target` is undefined for a press that must start no drag. */
  mouseDown(target: Instance | undefined, mouse: Fields<MouseEvent>): void;
  mouseMove(mouse: Fields<MouseEvent>): boolean;
  /** Gets the keys that no handler has prevented. */
  keyOnElement(target: Instance, key: Fields<KeyEvent>): boolean;
  /** While a drag is under way, it has all keys. */
  takesKey(key: Fields<KeyEvent>): boolean;
}

let dragGestures: DragGestures | undefined;
let pressed: Instance | undefined;
/** The release that Qt is handling, which a button may turn into a click. */
let release: Fields<MouseEvent> | undefined;

export function setDragGestures(gestures: DragGestures): void {
  dragGestures = gestures;
}

export function endInput(): void {
  release = undefined;
}

/** For a button's `clicked` signal. One that the keyboard caused is placed at the button's centre. */
export function buttonClicked(button: Instance): void {
  if (button.destroyed) return;
  const { x, y, width, height } = native.rectInWindow(button.id);
  const centre = { windowX: x + (width >> 1), windowY: y + (height >> 1), screenX: 0, screenY: 0 };
  const fields = release ?? toMouse({ ...centre, modifiers: 0, button: 0, buttons: 0 });
  deliver([button], "onTrigger", fields);
  bubble(button, "onClick", fields);
}

function mouseDown(target: Instance, raw: RawMouse): boolean {
  const fields = toMouse(raw);
  if (fields.button === "left") pressed = target;
  const prevented = bubble(target, "onMouseDown", fields);
  dragGestures?.mouseDown(fields.button === "left" && !prevented ? target : undefined, fields);
  return prevented;
}

function mouseMove(target: Instance, raw: RawMouse): boolean {
  const fields = toMouse(raw);
  if (!dragGestures?.mouseMove(fields)) return bubble(target, "onMouseMove", fields);
  // The release will end the drag, and is no click.
  pressed = undefined;
  return true;
}

function mouseUp(target: Instance, raw: RawMouse): boolean {
  const fields = toMouse(raw);
  const prevented = bubble(target, "onMouseUp", fields);
  if (fields.button !== "left") return prevented;
  // Qt has seen the press, and would wait for this release for ever.
  for (const held of prevented ? ["down", "sliderDown"] : [])
    if (native.get(target.id, held)) native.set(target.id, held, false);
  release = fields;
  if (pressed === target && !target.definition.button) {
    const under = [...pathFrom(target)].filter((instance) => instance.props.onClick && contains(instance, fields));
    deliver(under, "onClick", fields);
  }
  pressed = undefined;
  return prevented;
}

function keyDown(target: Instance, raw: RawKey): boolean {
  const fields = toKey(raw);
  if (dragGestures?.takesKey(fields) || bubble(target, "onKeyDown", fields)) return true;
  if (dragGestures?.keyOnElement(target, fields)) return true;
  // Outside a dialog Qt leaves Enter to the window.
  if (target.definition.button !== "push" || fields.key !== "Enter") return false;
  if (!fields.autoRepeat) native.call(target.id, "click");
  return true;
}

const menuMemory = defineMemory<{ shown?: Menu }>({});

function contextMenuOf(owner: Instance, isOpening = false): Menu | undefined {
  const { contextMenu } = owner.definition;
  return (contextMenu ? contextMenu(owner, isOpening) : owner.props.contextMenu) as Menu | undefined;
}

export function chooseContextMenuItem(owner: Instance, path: number[]): void {
  chooseMenuItem(owner, owner.memory(menuMemory).shown, contextMenuOf(owner), path);
}

function contextMenu(target: Instance, raw: RawPointer): boolean {
  if (bubble(target, "onContextMenu", toMouse({ ...raw, button: 2, buttons: 0 }))) return true;
  const menus = Iterator.from(pathFrom(target)).map((each) => [each, contextMenuOf(each, true)] as const);
  const [owner, menu] = menus.find(([, given]) => given) ?? [];
  if (!owner || !menu) return false;
  // A text field keeps its own menu, unless the app gave that very field one.
  const isField = native.part(target.id, "lineEdit") || native.accessible(target.id)?.role === "EditableText";
  if (owner !== target && isField && !target.definition.arrange) return false;
  owner.memory(menuMemory).shown = menu;
  if (menu.some(Boolean)) native.popUpMenu(owner.id, toNativeMenu(menu), raw.screenX, raw.screenY);
  return true;
}

/** What the user does to an enabled element. True keeps the event from Qt, and a drag is answered with its effect. */
export const inputEvents: Record<string, (target: Instance, raw: never) => boolean | string | undefined> = {
  mouseDown,
  mouseUp,
  mouseMove,
  keyDown,
  contextMenu,
  doubleClick: (target, raw: RawMouse) => {
    const prevented = mouseDown(target, raw);
    return (toMouse(raw).button === "left" && bubble(target, "onDoubleClick", toMouse(raw))) || prevented;
  },
  wheel: (target, raw: RawWheel) => bubble(target, "onMouseWheel", toWheel(raw)),
  keyUp: (target, raw: RawKey) => bubble(target, "onKeyUp", toKey(raw)),
  inputMethod: () => false,
  dragEnter: drag("onDragEnter"),
  dragMove: drag("onDragMove"),
  drop: drag("onDrop"),
  dragLeave,
};
