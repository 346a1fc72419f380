import { native } from "../../core/qt/addon";
import type { Id } from "../../core/qt/addon/types";
import { type RawKey, toKey } from "../../core/qt/events/convert";
import { type Instance, instances } from "../../core/qt/instance";
import { textOfWidget, windowsOf } from "../../core/qt/probe";
import type { Root } from "../../core/reconciler/root";
import { roleAt } from "../../core/testing/match";
import { type Locator, locate, locateWindow } from "./locate";
import type { Script } from "./steps";

function chordOf(raw: RawKey): string {
  const { key, text, ctrlKey, altKey, metaKey, shiftKey } = toKey(raw);
  if (text && text !== " " && !ctrlKey && !altKey && !metaKey) return text;
  const held = [ctrlKey && "Ctrl", altKey && "Alt", metaKey && "Meta", shiftKey && "Shift"].filter(Boolean);
  return [...held, key === " " ? "Space" : key.length === 1 ? key.toUpperCase() : key].join("+");
}

function typingAppends(field: Id): boolean {
  const [end, caret] = [textOfWidget(field)?.length ?? 0, native.caretOf(field)];
  return end === 0 || (caret?.position === end && caret.anchor === end);
}

/** Turns keys into steps, and sees to it that the test's keys go to the same window, widget and caret. */
export class Keyboard {
  private field: { id: Id; target: Locator | undefined } | undefined;
  /** The window of the last step, and those that were open then. One that opens or closes may take the keys. */
  private windows = "";
  /** The widget that the last step went to. */
  private last: Id = 0;
  /** The app may have moved the focus since the last step was over. */
  private focusIsNew: boolean;

  /** With `focusIsKnown`, the test has the focus where the app has, without a step for it. */
  constructor(
    private readonly root: Root,
    private readonly script: Script,
    private focusIsKnown: boolean,
  ) {
    this.focusIsNew = focusIsKnown;
  }

  loseFocus(): void {
    this.focusIsKnown = false;
  }

  onWait(): void {
    this.focusIsNew = true;
  }

  onClick(target: Instance | undefined): void {
    this.enter(target ? native.windowOf(target.id) : native.activeWindow());
    this.field = undefined;
    this.wentTo(target?.id ?? 0);
    this.focusIsKnown ||= target !== undefined && native.get(target.id, "focusPolicy") !== "NoFocus";
  }

  key(target: Instance | undefined, raw: RawKey): void {
    const { text, ctrlKey, altKey, metaKey } = toKey(raw);
    // A completer's list takes the keys of the field that has the focus.
    const focused = target?.id ?? native.focusWidget();
    this.follow(target ? native.windowOf(target.id) : native.activeWindow());
    if (text && !ctrlKey && !altKey && !metaKey && this.fieldOf(focused)) {
      this.type(focused, text);
      return;
    }
    const holder = !this.focusIsKnown && instances.has(focused) && (this.fieldOf(focused) ?? locate({ id: focused }));
    if (holder) this.script.add({ action: "focus", target: holder, args: [] });
    this.focusIsKnown = true;
    this.press(chordOf(raw), focused);
  }

  shortcut(keys: string): void {
    this.follow(native.activeWindow());
    this.press(keys, native.focusWidget());
  }

  compose(target: Instance | undefined, text: string): void {
    this.follow(target ? native.windowOf(target.id) : native.activeWindow());
    this.type(target?.id ?? native.focusWidget(), text);
  }

  /** Returns whether the window, or the company that it is in, is another than at the last step. */
  private enter(window: Id): boolean {
    const before = this.windows;
    this.windows = [window, ...windowsOf(this.root).map(({ id }) => id)].join();
    return this.windows !== before;
  }

  /** The user switches windows through the window manager, of which the app hears nothing. */
  private follow(window: Id): void {
    if (!window || native.isPopup(window) || !this.enter(window)) return;
    const isDialog = !instances.has(window);
    if (!isDialog && windowsOf(this.root).length < 2) return;
    const target = locate({ id: window }, { thorough: isDialog }) ?? locateWindow(this.root, window);
    if (target) this.script.add({ action: isDialog ? "find" : "activate", target, args: [] });
    this.focusIsNew = true;
  }

  private wentTo(widget: Id): void {
    this.last = widget;
    this.focusIsNew = false;
  }

  private press(keys: string, focused: Id): void {
    this.field = undefined;
    this.wentTo(focused);
    // The test would have another clipboard.
    if (/^(Ctrl\+V|Meta\+V|Shift\+Insert)$/.test(keys)) this.script.startOver();
    else this.script.add({ action: "press", args: [keys] });
  }

  private type(id: Id, text: string): void {
    const target = this.fieldOf(id);
    // `user.type` would go to the end of a field that the app has focused, where `user.press` leaves the caret alone.
    const keepsCaret = this.focusIsKnown && this.focusIsNew && id !== this.last && !typingAppends(id);
    if (!target) this.script.startOver();
    else if (keepsCaret && /^\P{C}$/u.test(text)) this.script.add({ action: "press", args: [text] });
    else this.script.add({ action: "type", target, args: [text] });
    this.focusIsKnown = true;
    this.wentTo(id);
  }

  /** Looked up once for a run of keys. */
  private fieldOf(id: Id): Locator | undefined {
    if (!id) return undefined;
    if (this.field?.id !== id) this.field = { id, target: roleAt({ id }) === "textbox" ? locate({ id }) : undefined };
    return this.field.target;
  }
}
