import type { AttachedApp, KeyInput, Widget } from "../../core/tooling";
import { type Locator, locate, locateWindow } from "./locate";
import type { Script } from "./steps";

function chordOf({ key, text, ctrlKey, altKey, metaKey, shiftKey }: KeyInput): string {
  if (text && text !== " " && !ctrlKey && !altKey && !metaKey) return text;
  const held = [ctrlKey && "Ctrl", altKey && "Alt", metaKey && "Meta", shiftKey && "Shift"].filter(Boolean);
  return [...held, key === " " ? "Space" : key.length === 1 ? key.toUpperCase() : key].join("+");
}

function typingAppends(field: Widget): boolean {
  const [end, caret] = [field.text?.length ?? 0, field.caret];
  return end === 0 || (caret?.position === end && caret.anchor === end);
}

/** Turns keys into steps, and sees to it that the test's keys go to the same window, widget and caret. */
export class Keyboard {
  private field: { id: number; target: Locator | undefined } | undefined;
  /** The window of the last step, and those that were open then. One that opens or closes may take the keys. */
  private windows = "";
  /** The widget that the last step went to. */
  private last: Widget | undefined;
  /** The app may have moved the focus since the last step was over. */
  private focusIsNew: boolean;

  /** With `focusIsKnown`, the test has the focus where the app has, without a step for it. */
  constructor(
    private readonly app: AttachedApp,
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

  onClick(target: Widget | undefined): void {
    this.enter(target?.window ?? this.app.widgets.activeWindow);
    this.field = undefined;
    this.wentTo(target);
    this.focusIsKnown ||= target?.takesFocus === true;
  }

  key(target: Widget | undefined, key: KeyInput): void {
    const { text, ctrlKey, altKey, metaKey } = key;
    // A completer's list takes the keys of the field that has the focus.
    const focused = target ?? this.app.widgets.focused;
    this.follow(target);
    if (text && !ctrlKey && !altKey && !metaKey && this.fieldOf(focused)) {
      this.type(focused, text);
      return;
    }
    const holder = !this.focusIsKnown && focused?.element && (this.fieldOf(focused) ?? locate(this.app, focused));
    if (holder) this.script.add({ action: "focus", target: holder, args: [] });
    this.focusIsKnown = true;
    this.press(chordOf(key), focused);
  }

  shortcut(keys: string): void {
    this.follow(undefined);
    this.press(keys, this.app.widgets.focused);
  }

  compose(target: Widget | undefined, text: string): void {
    this.follow(target);
    this.type(target ?? this.app.widgets.focused, text);
  }

  /** Returns whether the window, or the set of open windows, is another than at the last step. */
  private enter(window: Widget | undefined): boolean {
    const before = this.windows;
    this.windows = [window, ...this.app.widgets.windows()].map((each) => each?.id).join();
    return this.windows !== before;
  }

  /** The user switches windows through the window manager, of which the app hears nothing. */
  private follow(keysTarget: Widget | undefined): void {
    const { app } = this;
    const window = keysTarget?.window ?? app.widgets.activeWindow;
    if (!window || window.isPopup || !this.enter(window)) return;
    const isDialog = !window.element;
    if (!isDialog && app.widgets.windows().length < 2) return;
    const target = locate(app, window, { thorough: isDialog }) ?? locateWindow(app, window);
    if (target) this.script.add({ action: isDialog ? "find" : "activate", target, args: [] });
    this.focusIsNew = true;
  }

  private wentTo(widget: Widget | undefined): void {
    this.last = widget;
    this.focusIsNew = false;
  }

  private press(keys: string, focused: Widget | undefined): void {
    this.field = undefined;
    this.wentTo(focused);
    // The test would have another clipboard.
    if (/^(Ctrl\+V|Meta\+V|Shift\+Insert)$/.test(keys)) this.script.startOver();
    else this.script.add({ action: "press", args: [keys] });
  }

  private type(field: Widget | undefined, text: string): void {
    const target = this.fieldOf(field);
    const isNewlyFocused = field && this.focusIsKnown && this.focusIsNew && field.id !== this.last?.id;
    // `user.type` would go to the end of a field that the app has focused, where `user.press` leaves the caret alone.
    const keepsCaret = isNewlyFocused && !typingAppends(field);
    if (!target) this.script.startOver();
    else if (keepsCaret && /^\P{C}$/u.test(text)) this.script.add({ action: "press", args: [text] });
    else this.script.add({ action: "type", target, args: [text] });
    this.focusIsKnown = true;
    this.wentTo(field);
  }

  /** Looked up once for a run of keys. */
  private fieldOf(widget: Widget | undefined): Locator | undefined {
    if (!widget) return undefined;
    if (this.field?.id !== widget.id) {
      this.field = { id: widget.id, target: widget.role === "textbox" ? locate(this.app, widget) : undefined };
    }
    return this.field.target;
  }
}
