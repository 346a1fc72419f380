import { expect, test } from "bun:test";
import { prefersSystem } from "../../core/qt/addon/bundled-libraries";

const original = { version: "6.0.30", size: 100, seconds: 5 };
const library = (name: string) => ({ name, file: name, original });

test.each([
  ["is missing", undefined, false],
  ["is the file that ours is a copy of", original, false],
  ["is older", { ...original, version: "6.0.9" }, false],
  ["is newer", { ...original, version: "6.0.100" }, true],
  ["is another build of the same version", { ...original, seconds: 6 }, true],
  ["has a shorter version", { ...original, version: "6" }, true],
])("where the system's library %s, it is preferred or not", (_, system, expected) => {
  expect(prefersSystem(library("libstdc++.so.6"), system)).toBe(expected);
});

test("GLib is the system's even if that is older, and Qt is never the system's", () => {
  expect(prefersSystem(library("libglib-2.0.so.0"), { ...original, version: "0.1" })).toBe(true);
  expect(prefersSystem({ name: "libQt6Core.so.6", file: "libQt6Core.so.6" }, { ...original, version: "9" })).toBe(
    false,
  );
});
