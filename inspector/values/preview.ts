import { classNameOf, field, isElement, kindOf, textField } from "../../core/tooling";
import { PIECE, partsOf } from "./parts";

const PARTS_SHOWN = 5;
const LARGEST_BIGINT = 10n ** 200n;

export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  const splitsCharacter = (text.codePointAt(length - 1) ?? 0) > 0xffff;
  return `${text.slice(0, splitsCharacter ? length - 1 : length)}…`;
}

/** A property's name or a Map's key, as it reads before a colon. */
export function labelOf(key: unknown): string {
  return typeof key === "string" ? shorten(key, 60) : preview(key, 0);
}

/** A value on one line. `depth` is how many levels of it are spelt out. */
export function preview(value: unknown, depth = 2): string {
  const kind = kindOf(value);
  switch (kind) {
    case "string":
      return JSON.stringify(shorten(value as string, depth >= 2 ? PIECE : 40));
    case "number":
      return Object.is(value, -0) ? "-0" : String(value);
    case "bigint":
      return (value as bigint) < LARGEST_BIGINT && (value as bigint) > -LARGEST_BIGINT ? `${value}n` : "BigInt(…)";
    case "undefined":
    case "null":
    case "boolean":
    case "symbol":
      return shorten(String(value), PIECE);
    case "function":
      return `ƒ ${shorten(textField(value, "name"), 60)}()`;
    case "proxy":
      return "Proxy";
    case "getter":
      return "(getter)";
    case "date": {
      const time = Date.prototype.getTime.call(value);
      return Number.isNaN(time) ? "Invalid Date" : new Date(time).toISOString();
    }
    case "regexp":
      return shorten(`/${Reflect.get(RegExp.prototype, "source", value)}/`, PIECE);
    case "error":
      return shorten(`${textField(value, "name") || classNameOf(value)}: ${textField(value, "message")}`, PIECE);
  }
  if (isElement(value)) return `<${shorten(elementName(value.type), 60)} />`;

  const { size, first } = partsOf(value, depth > 0 ? PARTS_SHOWN : 0, kind);
  const isList = kind === "array" || kind === "bytes";
  const name = kind === "object" ? "" : shorten(classNameOf(value), 60);
  const title = kind === "object" || kind === "instance" ? name : `${name}(${size})`;
  if (depth === 0 && size > 0) return kind === "object" ? "{…}" : title;
  const parts = first.map(([key, part]) => {
    const text = preview(part, depth - 1);
    if (isList || kind === "set") return text;
    return kind === "map" ? `${preview(key, 0)} => ${text}` : `${labelOf(key)}: ${text}`;
  });
  if (size > first.length) parts.push("…");
  const body = isList ? `[${parts.join(", ")}]` : `{${parts.join(", ")}}`;
  const needsTitle = kind === "array" ? size > first.length : title !== "";
  return shorten(needsTitle ? `${title} ${body}` : body, PIECE);
}

function elementName(type: unknown): string {
  if (kindOf(type) !== "function") return "?";
  return textField(type, field(type, "displayName") ? "displayName" : "name") || "Anonymous";
}
