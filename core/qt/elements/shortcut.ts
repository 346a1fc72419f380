import { native } from "../addon";
import type { Id } from "../addon/types";
import { aBoolean, aString } from "../checks";
import { defineElement } from "../define-element";
import { pathFrom } from "../events/bubble";
import { listen, unlisten } from "../events/dispatch";
import type { InstanceWith } from "../instance";
import { aKeySequence, toQtKeys } from "../keys";
import { defineMemory } from "../memory";
import { handlers } from "../prop-table";
import { isOpen } from "./window";

/** Props of `Shortcut`. */
export interface ShortcutProps {
  /** Names the keys to listen for, such as "Ctrl+S", "F5" or the sequence "Ctrl+K, Ctrl+C". */
  keys: string;
  /** Fires when the user presses the keys. */
  onTrigger?: () => unknown;
  /** When false, the keys do nothing. @default true */
  enabled?: boolean;
  /** Gives the shortcut a name that the inspector shows. */
  testId?: string;
}

const shortcutMemory = defineMemory<{ owner: Id; stopReattaching?: () => void }>({ owner: 0 });

// Qt sends the second signal in turn to shortcuts that have the same keys.
const SIGNALS = ["activated()", "activatedAmbiguously()"];

/** Its Qt object needs a widget to belong to, which is known only once the tree stands. */
function attach(shortcut: InstanceWith<ShortcutProps>): void {
  const around = [...pathFrom(shortcut)].slice(1).find(({ id }) => id !== 0);
  const owner = around ?? [...shortcut.host.windows].find(isOpen);
  const memory = shortcut.memory(shortcutMemory);
  // Outside any window it borrows one, and needs another when that closes.
  if (!around) memory.stopReattaching ??= shortcut.host.onFinish(() => attach(shortcut));
  if (owner && owner.id !== memory.owner) {
    unlisten(shortcut);
    native.destroy(shortcut.id);
    memory.owner = owner.id;
    shortcut.id = native.createShortcut(owner.id);
    listen(shortcut);
    for (const signal of SIGNALS) native.connect(shortcut.id, signal);
    native.set(shortcut.id, "context", around ? "WindowShortcut" : "ApplicationShortcut");
  }
  native.set(shortcut.id, "key", toQtKeys(shortcut.prop("keys")));
  native.set(shortcut.id, "enabled", shortcut.prop("enabled") && !shortcut.parked);
}

/** Keys that work anywhere in the window, while the view that holds this is visible and enabled. */
export const Shortcut = defineElement<ShortcutProps>({
  name: "Shortcut",
  placement: "outsideLayout",
  props: {
    keys: { check: aKeySequence, default: "" },
    enabled: { check: aBoolean, default: true },
    testId: { check: aString },
    ...handlers("onTrigger"),
  },
  events: Object.fromEntries(
    SIGNALS.map((signal) => [signal, (shortcut: InstanceWith<ShortcutProps>) => shortcut.emit("onTrigger")]),
  ),
  finish: attach,
  tearDown: (shortcut) => shortcut.memory(shortcutMemory).stopReattaching?.(),
});
