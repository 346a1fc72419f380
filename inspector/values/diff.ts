import { entriesOf, field, isElement, kindOf, pathStep, sizeOf } from "../../core/tooling";
import type { Difference } from "../protocol";
import { preview } from "./preview";
import { textChange } from "./text-change";

const DEEPEST = 12;
const COMPARISONS = 200_000;
const TEXT_CONTEXT = 40;
const TEXT_CHANGED = 400;
const ABSENT = Symbol("absent");

/** Finds where two values differ, within a bounded number of steps. */
class Comparison {
  readonly differences: Difference[] = [];
  cut = false;
  private budget = COMPARISONS;

  constructor(private readonly limit: number) {}

  compare(before: unknown, after: unknown, path: string, depth: number): void {
    if (Object.is(before, after) || this.isSpent()) return;
    const kind = kindOf(before);
    if (kind !== kindOf(after) || depth > DEEPEST) this.add(path, before, after);
    else if (kind === "array") this.compareItems(before as unknown[], after as unknown[], path, depth + 1);
    else if (kind === "object") this.compareFields(before as object, after as object, path, depth + 1);
    else if (kind === "map" || kind === "set") this.compareCollections(before, after, path, depth + 1);
    else if (isElement(before) && isElement(after) && before.type === after.type && before.key === after.key) {
      this.compareFields(before.props, after.props, path, depth + 1);
    } else if (kind !== "date" || preview(before) !== preview(after)) this.add(path, before, after);
  }

  private isSpent(): boolean {
    this.cut ||= this.budget-- <= 0;
    return this.cut;
  }

  private add(path: string, before: unknown, after: unknown): void {
    if (this.differences.length >= this.limit) {
      this.cut = true;
      return;
    }
    if (typeof before === "string" && typeof after === "string") {
      this.differences.push({ path, ...textChange(before, after, TEXT_CONTEXT, TEXT_CHANGED) });
      return;
    }
    const difference: Difference = { path };
    if (before !== ABSENT) difference.before = preview(before);
    if (after !== ABSENT) difference.after = preview(after);
    this.differences.push(difference);
  }

  /** Items that came or went are shown as such, and not as a change of all that follow them. */
  private compareItems(before: unknown[], after: unknown[], path: string, depth: number): void {
    let start = 0;
    let [oldEnd, newEnd] = [before.length, after.length];
    const same = (i: number, j: number): boolean => this.budget-- > 0 && Object.is(field(before, i), field(after, j));
    while (start < oldEnd && start < newEnd && same(start, start)) start++;
    while (start < oldEnd && start < newEnd && same(oldEnd - 1, newEnd - 1))
      [oldEnd, newEnd] = [oldEnd - 1, newEnd - 1];
    for (let i = start, j = start; (i < oldEnd || j < newEnd) && !this.isSpent(); ) {
      const surplus = oldEnd - i - (newEnd - j);
      if (i < oldEnd && j < newEnd && same(i, j)) [i, j] = [i + 1, j + 1];
      else if (surplus > 0) this.add(path + pathStep(i), field(before, i++), ABSENT);
      else if (surplus < 0) this.add(path + pathStep(j), ABSENT, field(after, j++));
      else this.compare(field(before, i++), field(after, j), path + pathStep(j++), depth);
    }
  }

  private compareFields(before: object, after: object, path: string, depth: number): void {
    const read = (holder: object, key: string): unknown => (Object.hasOwn(holder, key) ? field(holder, key) : ABSENT);
    for (const key of new Set([...Object.keys(before), ...Object.keys(after)])) {
      if (this.isSpent()) return;
      const [old, next] = [read(before, key), read(after, key)];
      if (!Object.is(old, next)) this.compare(old, next, path + pathStep(key), depth);
    }
  }

  private compareCollections(before: unknown, after: unknown, path: string, depth: number): void {
    if (sizeOf(before) + sizeOf(after) > this.budget) {
      this.add(path, before, after);
      return;
    }
    const [old, next] = [new Map(entriesOf(before)), new Map(entriesOf(after))];
    const read = (map: Map<unknown, unknown>, key: unknown): unknown => (map.has(key) ? map.get(key) : ABSENT);
    for (const key of new Set([...old.keys(), ...next.keys()])) {
      if (this.isSpent()) return;
      if (Object.is(read(old, key), read(next, key))) continue;
      const step = kindOf(before) === "map" ? `.get(${preview(key, 0)})` : "";
      this.compare(read(old, key), read(next, key), path + step, depth);
    }
  }
}

/** The differences between two values of the state called `name`. */
export function diff(
  name: string,
  before: unknown,
  after: unknown,
  limit: number,
): { differences: Difference[]; cut: boolean } {
  const comparison = new Comparison(limit);
  comparison.compare(before, after, name, 0);
  const { differences, cut } = comparison;
  if (differences.length === 0) differences.push({ path: name, before: preview(before), after: preview(after) });
  return { differences, cut };
}

/** Compares much as the reconciler does, but runs none of the app's code, and gives up on a huge value. */
export function looksEqual(a: unknown, b: unknown): boolean {
  const comparison = new Comparison(0);
  comparison.compare(a, b, "", 0);
  return !comparison.cut;
}
