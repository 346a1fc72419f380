import { afterEach, expect, test } from "bun:test";
import { join } from "node:path";
import { flattenStyle } from "../../../core/qt/style/flatten";
import { checkout, cleanUp, createProject, runCommand } from "../../support/cli";

afterEach(cleanUp);

test("commas and spaces inside brackets and quotes do not split a value", () => {
  const { base, errors } = flattenStyle({
    fontFamily: 'Noto Sans, "Smith, Jones"',
    borderTop: "rgb(255 0 0 / 100%) 2px dashed",
    background: "linear-gradient(to right, rgb(0, 0, 255) 20%, red)",
  });
  expect(errors).toEqual([]);
  expect(base).toMatchObject({
    fontFamily: ["Noto Sans", "Smith, Jones"],
    borderTopColor: "#ffff0000",
    borderTopWidth: 2,
    background: expect.stringContaining("stop:0.2000 #ff0000ff,stop:1.0000 #ffff0000)"),
  });
});

test.each([
  ["an open bracket", "background", "linear-gradient(red, rgb(0, 0, 0)"],
  ["an open quote", "fontFamily", '"Noto Sans'],
  ["a second colour", "color", "rgb(0, 0, 0) rgb(1, 1, 1)"],
  ["no length", "padding", " "],
  ["very deep brackets", "background", `linear-gradient(${"(".repeat(100_000)}${")".repeat(100_000)})`],
])("a value with %s is refused by name", (_fault, key, value) => {
  expect(flattenStyle({ [key]: value }).errors).toEqual([expect.stringMatching(`^style.${key} must be`)]);
});

test("the parser is loaded only once a value has several parts", async () => {
  const project = createProject({
    "load.ts": `
      import { flattenStyle } from ${JSON.stringify(join(checkout, "core/qt/style/flatten"))};
      const isLoaded = () => Object.keys(require.cache).some((path) => path.includes("postcss-value-parser"));
      flattenStyle({ background: "#f00", color: "red", padding: "4px", border: 0, fontFamily: "Serif" });
      const before = isLoaded();
      flattenStyle({ border: "1px solid red" });
      console.log(JSON.stringify([before, isLoaded()]));`,
  });
  const { output } = await runCommand([process.execPath, "load.ts"], { cwd: project.folder });
  expect(output.trim()).toBe("[false,true]");
});
