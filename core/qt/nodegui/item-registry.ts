// Gives each of Qt's items one JavaScript object, so that an item that Qt hands back is the one that the app put in.
import * as qt from "@nodegui/nodegui";
import { native } from "../addon";

const ITEM_CLASSES = {
  QListWidgetItemWrap: qt.QListWidgetItem,
  QStandardItemWrap: qt.QStandardItem,
  QTableWidgetItemWrap: qt.QTableWidgetItem,
  QTreeWidgetItemWrap: qt.QTreeWidgetItem,
} as const;

export type Item = InstanceType<(typeof ITEM_CLASSES)[keyof typeof ITEM_CLASSES]>;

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
  return value instanceof qt.Component && Object.hasOwn(ITEM_CLASSES, value.native?.wrapperType);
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
  for (const [wrapperType, type] of Object.entries(ITEM_CLASSES)) {
    // Signals pass the native half.
    qt.registerNativeWrapper(wrapperType, (half) => toItem(Reflect.construct(type, [half])));
    // The constructor cannot be replaced, but it sets this field.
    Object.defineProperty(type.prototype, "native", {
      set(this: Item, value: qt.NativeElement) {
        Object.defineProperty(this, "native", { value, writable: true, enumerable: true });
        register(this);
      },
    });
  }
}
