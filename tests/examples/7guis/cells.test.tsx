import { expect, test } from "bun:test";
import { render, screen, user } from "edifice/testing";
import Cells from "../../../examples/7guis/cells";
import { COLUMNS, cellName, ROWS } from "../../../examples/7guis/formula";
import { sheetOf, withCell } from "../../../examples/7guis/sheet";

const cell = (name) => screen.getByTestId(name);
const shown = (...names) => names.map((name) => cell(name).text);

async function edit(name, text) {
  await user.doubleClick(cell(name));
  await user.clear(cell("editor"));
  await user.type(cell("editor"), text);
}

test("a change reaches every cell that depends on it", async () => {
  render(<Cells />);
  expect(shown("D1", "D5")).toEqual(["5.4", "18.25"]);
  await edit("C1", "20\n");
  expect(shown("D1", "D5", "selected")).toEqual(["9", "21.85", "C2"]);
  await user.click(cell("D5"));
  expect(cell("formula").text).toBe("=SUM(D1:D3)");
});

test("a cycle shows in its cells and their readers, until it is broken", async () => {
  render(<Cells />);
  await edit("B1", "=D1\n");
  expect(shown("B1", "D1", "D5", "D2")).toEqual(["#CYCLE", "#CYCLE", "#CYCLE", "5.6"]);
  await edit("D1", "3\n");
  expect(shown("B1", "D5")).toEqual(["3", "15.85"]);
});

test("Escape drops an edit, and a click elsewhere keeps it", async () => {
  render(<Cells />);
  await edit("A1", "Pears");
  await user.press("Escape");
  expect(shown("A1")).toEqual(["Apples"]);
  await edit("A1", "Plums");
  await user.click(cell("F7"));
  expect(shown("A1", "F7", "selected")).toEqual(["Plums", "", "F7"]);
});

test("it works by keyboard alone", async () => {
  render(<Cells />);
  for (const key of ["ArrowDown", "Delete", "ArrowRight", "2", "5", "Tab", "=", "b", "1", "Enter"])
    await user.press(key);
  expect(shown("A1", "B1", "C1", "D1")).toEqual(["", "25", "25", "625"]);
});

test("the wheel and the scroll bars reach Z99", async () => {
  render(<Cells />);
  await user.wheel(cell("grid"), { deltaY: 60 });
  expect([screen.queryByTestId("A2"), cell("A3").text]).toEqual([null, "Coffee"]);
  for (const bar of screen.getAllByRole("scrollbar"))
    await user.drag(bar, bar.rect.width > bar.rect.height ? { x: bar.rect.width } : { y: bar.rect.height });
  await edit("Z99", "=D5*2\n");
  expect(shown("Z99")).toEqual(["36.5"]);
});

test.each([
  ["=1+2*3", 7],
  ["=(1+2)*3", 9],
  ["=10-4-3", 3],
  ["=-2^2", -4],
  ["=2^3^2", 512],
  ["=1.5e2 / a0", 75],
  ["=A9+1", 1],
  ["=sum(A2:A0, 10)", 16],
  ["=AVERAGE(A0:A9)", 3],
  ["=MAX(A0:A1)-MIN(A0:A1)+COUNT(A0:B9)", 4],
  ["=1/0", "#DIV/0"],
  ["=A2+1", "#VALUE"],
  ["=A100", "#REF"],
  ["=C5", "#CYCLE"],
  ["=9^999", "#NUMBER"],
  ["=process.exit(1)", "#NAME"],
  ["=1 2", "#SYNTAX"],
  ["=(1", "#SYNTAX"],
  ["=A0:A1", "#SYNTAX"],
  ["=", "#SYNTAX"],
])("%s gives %p", (formula, value) => {
  expect(sheetOf({ A0: "2", A1: "4", A2: "text", C5: formula }).get("C5").value).toBe(value);
});

test("brackets without end are refused", () => {
  expect(sheetOf({ A0: `=${"(".repeat(100_000)}` }).get("A0").value).toBe("#LENGTH");
});

test("a chain through every cell is followed to its end, and cells off the path are left as they are", () => {
  const names = Array.from({ length: COLUMNS * ROWS }, (_, index) =>
    cellName(index % COLUMNS, Math.floor(index / COLUMNS)),
  );
  const chain = new Map(
    names.slice(1).map((name, index) => [name, { text: `=${names[index]}+1`, references: [names[index]], value: "" }]),
  );
  const sheet = withCell(chain, "A0", "1");
  expect(sheet.get("Z99").value).toBe(2600);
  expect(withCell(sheet, "A50", "0").get("Z49")).toBe(sheet.get("Z49"));
});
