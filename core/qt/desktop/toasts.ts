// Decides which window shows each toast. core/native/toast.cpp draws and stacks them, and counts their time.
import { isPlainObject } from "../../reconciler/equality";
import { listenTo, native, startQt, stopListeningTo } from "../addon";
import type { Id } from "../addon/types";
import { aFunction, aString, assertValid, aText, check } from "../checks";
import { isOpen } from "../elements/window";
import { hosts, type Instance, type InstanceHost, instances } from "../instance";
import { callBack } from "./callbacks";
import type { ToastOptions } from "./types";

export interface ToastContent {
  title: string;
  text: string;
  action: { label: string; run: (host: InstanceHost | undefined) => void } | undefined;
  duration: number;
  /** It goes in a corner of the screen unless the user is working in one of the app's windows. */
  mustBeSeen: boolean;
}

const PLAIN_MS = 5000;
const WITH_ACTION_MS = 10_000;
/** The least time for which a toast shows after it has moved to another window. */
const AFTER_MOVE_MS = 2000;
const LONGEST_MS = 2 ** 31 - 1;
const MOST_TOASTS = 3;
/** No window has room for more, and Qt would lay all of it out. */
const MOST_CHARACTERS = 2000;

const open = new Set<Toast>();

const shorten = (text: string): string =>
  text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS).toWellFormed()}…` : text;

function windowFor({ mustBeSeen }: ToastContent): Instance | undefined {
  const active = instances.get(native.activeWindow());
  if (active && isOpen(active)) return active;
  return mustBeSeen ? undefined : [...hosts].flatMap((host) => [...host.windows]).find(isOpen);
}

class Toast {
  /** Its widget, which it does not have during time travel. */
  id: Id = 0;
  private window: Instance | undefined;
  private readonly host: InstanceHost | undefined;
  private readonly stopFollowing: (() => void) | undefined;
  private endsAt: number | undefined;

  constructor(readonly content: ToastContent) {
    this.host = windowFor(content)?.host ?? hosts.values().next().value;
    this.stopFollowing = this.host?.onFinish(() => this.follow());
    open.add(this);
    this.follow();
  }

  readonly dismiss = (): void => {
    this.hide();
    this.stopFollowing?.();
    open.delete(this);
  };

  /** A toast outlasts the window that showed it, such as a dialog that says "Saved" as it closes. */
  private follow(): void {
    if (this.host && !hosts.has(this.host)) this.dismiss();
    else if (this.host?.top?.root.travelling) this.hide();
    else if (!this.id || (this.window && !isOpen(this.window))) this.show();
  }

  private show(): void {
    const { title, text, action, duration } = this.content;
    const left = this.endsAt === undefined ? duration : Math.max(AFTER_MOVE_MS, this.endsAt - performance.now());
    this.endsAt = performance.now() + left;
    this.hide();
    this.window = windowFor(this.content);
    const time = left > LONGEST_MS ? 0 : Math.ceil(left);
    this.id = native.showToast(this.window?.id ?? 0, shorten(title), shorten(text), action?.label ?? "", time);
    listenTo(this.id, (name) => {
      this.dismiss();
      if (name === "action") action?.run(this.host);
    });
  }

  private hide(): void {
    if (!this.id) return;
    stopListeningTo(this.id);
    native.removeToast(this.id);
    this.id = 0;
  }
}

/** Returns the function that dismisses it. */
export function openToast(content: ToastContent): () => void {
  startQt();
  const repeats = ({ content: { title, text, action } }: Toast): boolean =>
    title === content.title && text === content.text && !action;
  [...open].find(repeats)?.dismiss();
  if (open.size >= MOST_TOASTS) {
    const all = [...open];
    (all.find((each) => each.content.duration !== Infinity) ?? all[0])?.dismiss();
  }
  return new Toast(content).dismiss;
}

const anObject = check("an object", isPlainObject);
const aDuration = check<number>("a number above 0", (value) => typeof value === "number" && value > 0);

export function showToast(text: string, options: ToastOptions): () => void {
  assertValid("toast's text", aText, text);
  assertValid("toast's options", anObject, options);
  const { action, duration = action ? WITH_ACTION_MS : PLAIN_MS } = options;
  assertValid("toast's duration", aDuration, duration);
  if (action) {
    assertValid("The label of toast's action", aString, action.label);
    assertValid("The onClick of toast's action", aFunction, action.onClick);
  }
  const run = (host: InstanceHost | undefined): void => void callBack(host, "toast action", action?.onClick);
  const button = action ? { label: action.label, run } : undefined;
  return openToast({ title: "", text: String(text), action: button, duration, mustBeSeen: false });
}

/** The widgets of the toasts that show. */
export function toastWidgets(): Id[] {
  return Array.from(open, ({ id }) => id).filter(Boolean);
}

export function dismissToasts(isDue: (widget: Id) => boolean = () => true): void {
  for (const toast of open) if (isDue(toast.id)) toast.dismiss();
}
