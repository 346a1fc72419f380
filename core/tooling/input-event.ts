import { type Fields, type RawKey, type RawMouse, type RawWheel, toKey, toMouse, toWheel } from "../qt/events/convert";
import type { InputRecord } from "../qt/events/dispatch";
import type { KeyEvent, MouseEvent, WheelEvent } from "../qt/events/types";
import { Widget } from "./widget";

export type MouseInput = Fields<MouseEvent>;
export type WheelInput = Fields<WheelEvent>;
/** `isModifier` is set for Shift, Ctrl, Caps Lock and the like, pressed by themselves. */
export type KeyInput = Fields<KeyEvent> & { isModifier: boolean };

/** The user's input on its way to an element. There is no `target` in a menu, a pop-up list or a dialog. */
export type InputEvent = { target: Widget | undefined } & (
  | { type: "mouseDown" | "mouseUp" | "mouseMove" | "doubleClick"; mouse: MouseInput }
  | { type: "wheel"; wheel: WheelInput }
  | { type: "keyDown"; key: KeyInput }
  | { type: "shortcut"; keys: string }
  | { type: "inputMethod"; text: string }
  | { type: "closeButton"; window: Widget }
  | { type: "drop" | "notification" }
  /** The end of an element's drag. `releasedAt` is set if the same move of the pointer would repeat it. */
  | { type: "dragEnd"; byKeys: boolean; releasedAt?: { windowX: number; windowY: number } }
  /** A click on an icon in the tray, or with labels a choice in its menu. The index is -1 where there is no tray. */
  | { type: "tray"; index: number; labels: string[] }
  | { type: "other" }
);

const MODIFIER_CODES = [0x1000020, 0x1000021, 0x1000022, 0x1000023, 0x1000024, 0x1000025, 0x1001103];

export function toInputEvent({ name: type, target: instance, detail }: InputRecord): InputEvent {
  const target = instance && new Widget(instance.id);
  switch (type) {
    case "mouseDown":
    case "mouseUp":
    case "mouseMove":
    case "doubleClick":
      return { type, target, mouse: toMouse(detail as RawMouse) };
    case "wheel":
      return { type, target, wheel: toWheel(detail as RawWheel) };
    case "keyDown": {
      const raw = detail as RawKey;
      return { type, target, key: { ...toKey(raw), isModifier: MODIFIER_CODES.includes(raw.code) } };
    }
    case "shortcut":
      return { type, target, keys: detail as string };
    case "inputMethod":
      return { type, target, text: detail as string };
    case "closeButton":
      return { type, target, window: new Widget(detail as number) };
    case "drop":
    case "notification":
      return { type, target };
    case "dragEnd":
    case "tray":
      return { type, target, ...(detail as object) } as InputEvent;
    default:
      return { type: "other", target };
  }
}
