// Gives each of Qt's items one JavaScript object, so that an item that Qt hands back is the one that the app put in.
import type * as Qt from "@nodegui/nodegui";
import { native } from "../addon";
import { correctClass, type InstanceOf, qt } from "./classes";

const ITEM_CLASSES = ["QListWidgetItem", "QStandardItem", "QTableWidgetItem", "QTreeWidgetItem"] as const;
const WRAPPER_TYPES = new Set(ITEM_CLASSES.map((name) => `${name}Wrap`));

export type Item = InstanceOf<(typeof ITEM_CLASSES)[number]>;

const FIRST_SWEEP = 256;

const byNumber = new Map<number, WeakRef<Item>>();
const collected = new FinalizationRegistry<number>(
  (number) => byNumber.get(number)?.deref() || byNumber.delete(number),
);

/** These may be in a view, where they must keep their class and their fields though the app has let go of them. */
const held = new Set<Item>();
let nextSweep = FIRST_SWEEP;

/** A tree item that is in no view is deleted with its top item, which must therefore live as long as it does. */
const parents = new WeakMap<Item, Item | undefined>();

export function isItem(value: object): value is Item {
  return value instanceof qt.Component && WRAPPER_TYPES.has(value.native?.wrapperType);
}

/** Lets go of the items that have been deleted, or have left their views. */
export function sweepItems(): void {
  for (const item of held) if (!native.isUsable(item.native) || !native.itemIsInView(item)) held.delete(item);
  nextSweep = Math.max(FIRST_SWEEP, 2 * held.size);
}

/** Call it when an item may have entered or left a view or a parent. */
export function noteOwner(item: Item): void {
  if (held.size >= nextSweep) sweepItems();
  if (native.itemIsInView(item)) held.add(item);
  else held.delete(item);
  if (item instanceof qt.QTreeWidgetItem) parents.set(item, item.parent());
}

/** NodeGui wraps even the lack of an item, which becomes null. */
export function toItem(item: Item): Item | null {
  if (!native.isUsable(item.native)) return null;
  return byNumber.get(native.itemNumber(item))?.deref() ?? item;
}

function register(item: Item): void {
  if (!native.isUsable(item.native)) return;
  const number = native.itemNumber(item);
  if (byNumber.get(number)?.deref()) return;
  byNumber.set(number, new WeakRef(item));
  collected.register(item, number);
  noteOwner(item);
}

export function registerItems(): void {
  for (const name of ITEM_CLASSES) {
    correctClass(name, (prototype) => {
      // Signals pass the native half.
      qt.registerNativeWrapper(`${name}Wrap`, (half) => toItem(Reflect.construct(qt[name], [half])));
      // The constructor cannot be replaced, but it sets this field.
      Object.defineProperty(prototype, "native", {
        set(this: Item, value: Qt.NativeElement) {
          Object.defineProperty(this, "native", { value, writable: true, enumerable: true });
          register(this);
        },
      });
    });
  }
}
