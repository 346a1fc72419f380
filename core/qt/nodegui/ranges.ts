// Numbers that Qt uses as an index into an array, without a check of its own.
import { show } from "../checks";
import { type ClassName, type InstanceOf, qt } from "./classes";
import { aroundConstructor, before } from "./methods";

export function checkRange(what: string, value: unknown, least: number, most: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
  const allowed = most < least ? "there is none" : `it must be a whole number from ${least} to ${most}`;
  throw new RangeError(`${what} is ${show(value)}, but ${allowed}`);
}

const [LEAST_INT, MOST_INT] = [-(2 ** 31), 2 ** 31 - 1];
const lastGlobalColor = (): number => qt.GlobalColor.transparent;
const MONDAY = 1;
/** Qt has room for this many attributes, which is more than any version uses. */
const LAST_ATTRIBUTE = 159;

/** An argument of another type belongs to another overload, or is refused by NodeGui. A fraction is cut off. */
function checkArgument(args: unknown[], position: number, least: number, most: number): void {
  const value = args[position];
  if (typeof value === "number") checkRange(`argument ${position + 1}`, Math.trunc(value) || 0, least, most);
}

function limit<Name extends ClassName>(
  type: Name,
  names: string,
  position: number,
  least: number,
  most: number | ((self: InstanceOf<Name>) => number),
): void {
  before(type, names, (self, ...args) =>
    checkArgument(args, position, least, typeof most === "number" ? most : most(self)),
  );
}

function limitLayouts(): void {
  const grid = "QGridLayout";
  const inserting = "insertWidget insertLayout insertSpacing insertStretch";
  limit("QBoxLayout", inserting, 0, LEAST_INT, (self) => self.count());
  for (const position of [1, 2]) limit(grid, "addWidget addLayout", position, 0, MOST_INT);
  limit(grid, "setRowStretch setColumnStretch setRowMinimumHeight setColumnMinimumWidth", 0, 0, MOST_INT);
  limit(grid, "rowStretch rowMinimumHeight", 0, 0, (self) => self.rowCount() - 1);
  limit(grid, "columnStretch columnMinimumWidth", 0, 0, (self) => self.columnCount() - 1);
}

function limitEnums(): void {
  limit("QBrush", "setColor", 0, 0, lastGlobalColor);
  limit("QPen", "setColor", 0, 0, lastGlobalColor);
  limit("QImage", "fill", 0, 0, lastGlobalColor);
  limit("QCalendarWidget", "setFirstDayOfWeek", 0, MONDAY, () => qt.DayOfWeek.Sunday);
  limit("QFontDatabase", "families", 0, 0, () => qt.WritingSystem.Nko);
  limit("QPalette", "color", 0, 0, MOST_INT);
  limit("QPalette", "color", 1, 0, () => qt.ColorRole.PlaceholderText);
  limit("QWidget", "setAttribute testAttribute", 0, 0, LAST_ATTRIBUTE);
}

export function guardRanges(): void {
  limitLayouts();
  limitEnums();
  limit("QImage", "color", 0, 0, (self) => self.colorCount() - 1);
  limit("QPainterPath", "setElementPositionAt", 0, 0, (self) => self.elementCount() - 1);
  // Qt takes the steps one by one, even at the end of the text.
  limit("QLineEdit", "cursorBackward cursorForward", 1, -(2 ** 20), 2 ** 20);
  for (const name of ["QBrush", "QColor"] as const) {
    aroundConstructor(name, (args, construct) => {
      const isNumber = typeof args[0] === "number" && (name === "QBrush" || args.length === 1);
      if (isNumber) checkArgument(args, 0, 0, lastGlobalColor());
      return construct(args);
    });
  }
  aroundConstructor("QTableWidget", (args, construct) => {
    for (const position of [0, 1]) checkArgument(args, position, 0, MOST_INT);
    return construct(args);
  });
}
