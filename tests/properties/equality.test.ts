import { expect, setDefaultTimeout, test } from "bun:test";
import * as fc from "fast-check";
import { isEqual } from "../../core/reconciler/equality";
import { check, PROPERTY_TIMEOUT } from "./settings";

setDefaultTimeout(PROPERTY_TIMEOUT);

// Few and small, so that two random values are often equal.
const { value } = fc.letrec((tie) => {
  const few = (item) => fc.array(item, { maxLength: 2 });
  const key = fc.constantFrom("a", "b", "constructor", "__proto__");
  return {
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(0, 1, Number.NaN, "", "0", 0n, null, undefined, false),
      fc.constantFrom(0, 1, Number.NaN).map((time) => new Date(time)),
      few(fc.nat(1)).map((items) => new Uint8Array(items)),
      few(fc.nat(1)).map((items) => new Float32Array(items)),
      // Members that are equal to each other.
      fc.tuple(fc.nat(1), fc.nat(1)).map(([a, b]) => new Set([[a], [b]])),
      few(tie("value")),
      few(tie("value")).map((items) => new Set(items)),
      few(fc.tuple(tie("value"), tie("value"))).map((entries) => new Map(entries)),
      few(fc.tuple(key, tie("value"))).map(Object.fromEntries),
    ),
  };
});

/** Another way to the same answer: equal values, and only those, are spelt alike. */
function spell(value: unknown): string {
  if (typeof value !== "object" || value === null) return `${typeof value} ${value}`;
  const kind = Object.getPrototypeOf(value).constructor.name;
  if (value instanceof Date) return `Date ${value.getTime()}`;
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return `${kind}[${Array.from(value, spell)}]`;
  return `${kind}{${kind === "Object" ? Object.entries(value).map(spell).sort() : [...value].map(spell)}}`;
}

function copyInReverse(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(copyInReverse);
  if (value instanceof Map || value instanceof Set) return new value.constructor([...value].map(copyInReverse));
  if (value instanceof Date || ArrayBuffer.isView(value)) return structuredClone(value);
  return Object.fromEntries(Object.entries(value).map(copyInReverse).reverse());
}

test("a value equals a copy whose objects have their fields in another order", () => {
  check(
    2000,
    fc.property(value, (a) => isEqual(a, copyInReverse(a))),
  );
});

test("two values are equal exactly if they are spelt alike", () => {
  let equal = 0;
  const property = fc.property(fc.array(value, { minLength: 8, maxLength: 8 }), (values) => {
    for (const a of values) {
      for (const b of values) {
        expect(isEqual(a, b)).toBe(spell(a) === spell(b));
        if (a !== b && isEqual(a, b)) equal++;
      }
    }
  });
  check(1000, property);
  expect(equal).toBeGreaterThan(100);
});

test("two points of a graph with cycles are equal exactly if no path from them shows a difference", () => {
  const SIZE = 6;
  const point = fc.record({
    label: fc.constantFrom(0, 0, 0, 1),
    links: fc.array(fc.nat(SIZE - 1), { minLength: 1, maxLength: 2 }),
  });
  const property = fc.property(fc.array(point, { minLength: SIZE, maxLength: SIZE }), (graph) => {
    const objects = graph.map(({ label }) => ({ label, links: [] }));
    for (const [i, { links }] of graph.entries()) objects[i].links = links.map((link) => objects[link]);
    // Points are told apart by their labels, then by their neighbours', and so on.
    let classes = graph.map(({ label }) => label);
    for (let round = 0; round < SIZE; round++) {
      const looks = graph.map(({ links }, i) => `${classes[i]}:${links.map((link) => classes[link])}`);
      classes = looks.map((look) => looks.indexOf(look));
    }
    for (let i = 1; i < SIZE; i++) expect(isEqual(objects[0], objects[i])).toBe(classes[0] === classes[i]);
  });
  check(1000, property);
});
