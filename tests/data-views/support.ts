import { QApplication } from "edifice/qt";
import { screen, user, within } from "edifice/testing";

export { renderWithErrors } from "../qt/elements/support";

/** With rows of 20 pixels, a List or a Tree of this size has ten in view. */
export const SIZED = { style: { width: 400, height: 202 }, rowHeight: 20 };

export const files = [
  { id: "a", name: "notes 10", size: 30, done: false },
  { id: "b", name: "Notes 9", size: 4, done: true },
  { id: "c", name: "budget", size: 100, done: false },
];

export const numbered = (count, from = 0) =>
  Array.from({ length: count }, (_, index) => ({
    id: `k${from + index}`,
    name: `Row ${from + index}`,
    size: from + index,
  }));

export const byKey = (row) => row.id;
export const cell = (name) => screen.getByRole("cell", { name });
export const header = (name) => screen.getByRole("columnheader", { name });
export const names = (role, options) => screen.queryAllByRole(role, options).map((match) => match.name);
export const selected = (role = "row") => names(role, { selected: true });
export const column = (number = 0) =>
  screen.queryAllByRole("row").map((row) => within(row).getAllByRole("cell")[number].text);
export const editor = () => screen.queryByRole("textbox");
export const clipboardText = () => QApplication.clipboard().text();

export async function press(...keys) {
  for (const each of keys) await user.press(each);
}
