import { type Change, entriesOf, field, kindOf, sizeOf } from "../../core/tooling";

// Rough sizes in JavaScriptCore. A change stands for a version, its props, its elements and their closures.
export const CHANGE_BYTES = 400;
const OBJECT_BYTES = 48;
const SLOT_BYTES = 8;
const ENTRY_BYTES = 40;

const SAMPLES = 12;
const OBJECTS_PER_VALUE = 400;
const DEEPEST = 12;
const WORTH_REMEMBERING = 4096;

/**
 * Estimates the memory that keeping a commit costs. What a value shares with the one it replaces is free, and
 * of many new things only a sample is looked at, so the estimate costs far less than the commit.
 */
export class SizeEstimator {
  /** Large objects that have been paid for, such as state that is also passed down as a prop. */
  private readonly counted = new WeakSet<object>();
  private budget = 0;

  estimate(changes: readonly Change[]): number {
    let bytes = changes.length * CHANGE_BYTES;
    const stride = Math.ceil(changes.length / SAMPLES);
    for (let i = changes.length - 1; i >= 0; i--) {
      const { node, before, after } = changes[i] as Change;
      if (!after) continue;
      if (after.children !== before?.children) bytes += after.children.length * SLOT_BYTES;
      const sampled = i % stride === 0;
      for (let hook = 0; hook < after.values.length; hook++) {
        const value = after.values[hook];
        if (value === before?.values[hook]) continue;
        const { holdsState, kind } = after.hooks[hook] ?? {};
        if (!holdsState && kind !== "useMemo") continue;
        if (before && holdsState) bytes += this.estimateValue(value, before.values[hook]);
        else if (sampled) bytes += stride * this.estimateValue(value, before?.values[hook]);
      }
      if (!sampled) continue;
      for (const name in after.props) {
        const value = after.props[name];
        if (name === "style" || (name === "children" && typeof value !== "string" && !node.isComponent)) continue;
        bytes += stride * this.estimateValue(value, before?.props[name]);
      }
    }
    return bytes;
  }

  /** What keeping a value costs beside the one that it replaces. */
  estimateValue(value: unknown, old: unknown): number {
    this.budget = OBJECTS_PER_VALUE;
    return this.value(value, old, 0);
  }

  private value(value: unknown, old: unknown, depth: number): number {
    if (typeof value === "string") return value === old ? 0 : value.length;
    if (typeof value !== "object" || value === null || value === old || this.counted.has(value)) return 0;
    if (depth > DEEPEST || this.budget-- <= 0) return OBJECT_BYTES;
    const kind = kindOf(value);
    const twin = kindOf(old) === kind ? old : undefined;
    let bytes = OBJECT_BYTES;
    if (kind === "bytes") bytes += (value as ArrayBuffer).byteLength;
    else if (kind === "array") bytes += this.items(value as unknown[], (twin ?? []) as unknown[], depth + 1);
    else if (kind === "map" || kind === "set") bytes += this.collection(value, twin, depth + 1);
    else if (kind === "object" || kind === "instance") bytes += this.fields(value, twin, depth + 1);
    if (bytes >= WORTH_REMEMBERING) this.counted.add(value);
    return bytes;
  }

  private items(items: unknown[], old: unknown[], depth: number): number {
    // A longer one may be sparse, and then going through it would take far longer than making it did.
    if (items.length > 2 ** 24) return items.length * SLOT_BYTES;
    let start = 0;
    let end = items.length;
    const shift = old.length - end;
    const shorter = Math.min(end, old.length);
    while (start < shorter && items[start] === old[start]) start++;
    while (end > start && end + shift > start && items[end - 1] === old[end - 1 + shift]) end--;
    const itemBytes = (offset: number): number => {
      const item = field(items, start + offset);
      const moved = typeof item === "object" && old.includes(item, start);
      return moved ? 0 : this.value(item, field(old, start + offset), depth);
    };
    return items.length * SLOT_BYTES + sample(end - start, itemBytes);
  }

  private fields(value: object, old: unknown, depth: number): number {
    const keys = Object.keys(value);
    const changed = old ? keys.filter((key) => field(value, key) !== field(old, key)) : keys;
    const fieldBytes = (index: number): number => {
      const key = changed[index] as string;
      return this.value(field(value, key), old && field(old, key), depth);
    };
    return keys.length * SLOT_BYTES * 2 + sample(changed.length, fieldBytes, SAMPLES * 4);
  }

  private collection(value: object, old: unknown, depth: number): number {
    const changed: [unknown, unknown][] = [];
    const oldItem = (key: unknown): unknown => {
      if (kindOf(old) === "map") return Map.prototype.get.call(old, key);
      return old && Set.prototype.has.call(old, key) ? key : undefined;
    };
    for (const [key, item] of entriesOf(value)) {
      const before = oldItem(key);
      if (item !== before) changed.push([item, before]);
    }
    const entryBytes = (index: number): number => this.value(changed[index]?.[0], changed[index]?.[1], depth);
    return sizeOf(value) * ENTRY_BYTES + sample(changed.length, entryBytes);
  }
}

function sample(count: number, bytesAt: (index: number) => number, samples = SAMPLES): number {
  const taken = Math.min(count, samples);
  let bytes = 0;
  for (let i = 0; i < taken; i++) bytes += bytesAt(Math.floor((i * count) / taken));
  return taken === 0 ? 0 : (bytes * count) / taken;
}
