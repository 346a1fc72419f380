import { isElement, kindOf } from "../../core/tooling";
import { partsOf } from "./parts";
import { labelOf, preview, shorten } from "./preview";

const DEEPEST = 32;
const CHARACTERS_PER_VALUE = 100;

/**
 * A value as JSON for scripts, made of at most `budget` values. What JSON lacks becomes its description, but a Map
 * or a Set keeps its contents. `exact` says that nothing was changed or left out.
 */
export function toPlain(app: unknown, budget: number): { value: unknown; exact: boolean } {
  const ancestors = new Set<unknown>();
  let exact = true;
  const inexact = <T>(stand: T): T => {
    exact = false;
    return stand;
  };

  const convert = (value: unknown): unknown => {
    const kind = kindOf(value);
    budget--;
    if (kind === "null" || kind === "boolean" || Number.isFinite(value)) return value;
    if (typeof value === "string") {
      const room = Math.max(budget, 1) * CHARACTERS_PER_VALUE;
      budget -= Math.floor(value.length / CHARACTERS_PER_VALUE);
      return value.length <= room ? value : inexact(shorten(value, room));
    }
    if (kind === "undefined") return inexact(undefined);
    if (ancestors.has(value)) return inexact("[Circular]");
    const opens = ["array", "object", "map", "set", "instance"].includes(kind) && !isElement(value);
    if (!opens || budget <= 0 || ancestors.size >= DEEPEST) return inexact(preview(value, opens ? 0 : 2));

    ancestors.add(value);
    const { size, first } = partsOf(value, budget, kind);
    const pairs: [unknown, unknown][] = [];
    for (const [key, part] of first) {
      if (budget <= 0) break;
      pairs.push([kind === "map" ? convert(key) : key, convert(part)]);
    }
    if (pairs.length < size) pairs.push(inexact(["…", `… ${size - pairs.length} more`]));
    ancestors.delete(value);

    if (kind === "map") return inexact({ type: "Map", entries: pairs });
    if (kind === "set") return inexact({ type: "Set", values: pairs.map(([, part]) => part) });
    if (kind === "array") return pairs.map(([, part]) => part);
    const keyOf = (key: unknown): string =>
      typeof key === "string" && key.length < 1000 ? key : inexact(labelOf(key));
    const object = Object.fromEntries(pairs.map(([key, part]) => [keyOf(key), part]));
    return kind === "object" ? object : inexact(object);
  };
  return { value: convert(app), exact };
}
