import type * as Qt from "@nodegui/nodegui";
import { show } from "../checks";
import { addon, correctClass, qt } from "./classes";

/** A model may answer with a plain value, or with nothing. */
export function toVariant(value: unknown): Qt.QVariant {
  if (value instanceof qt.QVariant) return value;
  const isPlain = ["string", "number", "boolean"].includes(typeof value) || Array.isArray(value);
  if (!isPlain && value != null && !(value instanceof qt.Component) && !qt.checkIfNativeElement(value)) {
    throw new TypeError(`a QVariant cannot hold ${show(value)}`);
  }
  return new qt.QVariant(value as string);
}

/**
 * NodeGui calls its conversion with `new`, to which Bun answers with an empty object. It also takes 0, "" and false for
 * no value at all.
 */
export function correctVariant(): void {
  correctClass("QVariant", (_, exports) => {
    const convert: (value: unknown) => Qt.NativeElement = Reflect.get(addon.QVariant as object, "convertToQVariant");
    exports.QVariant = new Proxy(exports.QVariant as typeof Qt.QVariant, {
      construct(target, [value], subclass) {
        const half = value instanceof qt.Component ? value.native : value;
        const isReady = half == null || half.wrapperType === "QVariantWrap";
        return Reflect.construct(target, [isReady ? half : convert.call(addon.QVariant, half)], subclass);
      },
    });
  });
}
