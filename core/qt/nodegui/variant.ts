import * as qt from "@nodegui/nodegui";
import type { NativeClasses } from "../addon/nodegui-types";
import { show } from "../checks";

/** A model may answer with a plain value, or with nothing. */
export function toVariant(value: unknown): qt.QVariant {
  if (value instanceof qt.QVariant) return value;
  const isPlain = ["string", "number", "boolean"].includes(typeof value) || Array.isArray(value);
  if (!isPlain && value != null && !(value instanceof qt.Component) && !qt.checkIfNativeElement(value)) {
    throw new TypeError(`a QVariant cannot hold ${show(value)}`);
  }
  return new (variantModule().QVariant)(value as string);
}

function variantModule(): { QVariant: typeof qt.QVariant } {
  return require("@nodegui/nodegui/dist/lib/QtCore/QVariant");
}

/**
 * NodeGui calls its conversion with `new`, to which Bun answers with an empty object. It also takes 0, "" and false for
 * no value at all.
 */
export function correctVariant(addon: NativeClasses): void {
  const convert: (value: unknown) => qt.NativeElement = Reflect.get(addon.QVariant as object, "convertToQVariant");
  variantModule().QVariant = new Proxy(qt.QVariant, {
    construct(target, [value], subclass) {
      const half = value instanceof qt.Component ? value.native : value;
      const isReady = half == null || half.wrapperType === "QVariantWrap";
      return Reflect.construct(target, [isReady ? half : convert.call(addon.QVariant, half)], subclass);
    },
  });
}
