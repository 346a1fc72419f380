// Picks a day in the calendar of a DateInput, by the keys that a person would use.
import { native } from "../qt/addon";
import type { Id } from "../qt/addon/types";
import { isDate } from "../qt/fields/dates";
import * as input from "../qt/input";

const isOpen = (): boolean => native.get(native.activeWindow(), "objectName") === "edificeCalendar";
const partsOf = (date: string): number[] => date.split("-").map(Number);

/** For the year, the month and the day: the keys that go back and on. */
const KEYS = [
  ["Shift+PageUp", "Shift+PageDown"],
  ["PageUp", "PageDown"],
  ["ArrowLeft", "ArrowRight"],
] as const;

/** `open` tries to open the calendar, which that of a disabled or covered field does not. */
export function pickDay(field: Id, date: string | number, open: () => void): void {
  if (typeof date !== "string" || !isDate(date))
    throw new Error(`select takes a day such as "2026-12-21" for a DateInput, not ${JSON.stringify(date)}.`);
  const [first, last] = [native.get<string>(field, "edificeFirst"), native.get<string>(field, "edificeLast")];
  if (date < first || date > last) throw new Error(`The calendar goes from ${first} to ${last}, and has no ${date}.`);
  if (!isOpen()) open();
  if (!isOpen()) return;
  for (const [part, [back, on]] of KEYS.entries()) {
    const reached = partsOf(native.get(native.activeWindow(), "edificeValue"));
    const distance = (partsOf(date)[part] ?? 0) - (reached[part] ?? 0);
    for (let step = 0; step < Math.abs(distance); step++) input.press(distance < 0 ? back : on);
  }
  input.press("Enter");
}
