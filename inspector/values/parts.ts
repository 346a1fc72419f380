import { entriesOf, field, isElement, type Kind, kindOf, sizeOf } from "../../core/tooling";

/** A long string opens into pieces of this length. */
export const PIECE = 200;

export interface Parts {
  size: number;
  /** A property's name, an item's position, or a Map's key, each with its value. */
  first: [key: unknown, value: unknown][];
}

const NO_PARTS: Parts = { size: 0, first: [] };

function numbered(size: number, limit: number, at: (index: number) => unknown): Parts {
  return { size, first: Array.from({ length: Math.min(size, limit) }, (_, index) => [index, at(index)]) };
}

function named(holder: unknown, keys: (string | symbol)[], limit: number): Parts {
  return { size: keys.length, first: keys.slice(0, limit).map((key) => [key, field(holder, key)]) };
}

const typedArrayPrototype: object = Object.getPrototypeOf(Uint8Array.prototype);

function numbersOf(bytes: unknown): unknown {
  return bytes instanceof ArrayBuffer && bytes.byteLength > 0 ? new Uint8Array(bytes) : bytes;
}

/** Looks into a value without running any of the app's code. */
export function partsOf(value: unknown, limit: number, kind: Kind = kindOf(value)): Parts {
  switch (kind) {
    case "string": {
      const text = value as string;
      if (text.length <= PIECE) return NO_PARTS;
      return numbered(Math.ceil(text.length / PIECE), limit, (i) => text.slice(i * PIECE, (i + 1) * PIECE));
    }
    case "array":
      return numbered((value as unknown[]).length, limit, (index) => field(value, index));
    case "bytes": {
      const numbers = numbersOf(value);
      const isTyped = Reflect.get(typedArrayPrototype, Symbol.toStringTag, numbers) !== undefined;
      const length = isTyped ? Reflect.get(typedArrayPrototype, "length", numbers) : 0;
      return numbered(length, limit, (index) => field(numbers, index));
    }
    case "map":
    case "set": {
      const entries = entriesOf(value).take(limit).toArray();
      return { size: sizeOf(value), first: kind === "map" ? entries : entries.map(([item], i) => [i, item]) };
    }
    case "error":
      return named(value, [...new Set(["message", ...Object.keys(value as object)])], limit);
    case "object":
    case "instance": {
      const holder = isElement(value) ? value.props : (value as object);
      return named(holder, [...Object.keys(holder), ...Object.getOwnPropertySymbols(holder)], limit);
    }
    default:
      return NO_PARTS;
  }
}
