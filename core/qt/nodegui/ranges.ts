// Numbers that Qt uses as an index into an array, without a check of its own.
import * as qt from "@nodegui/nodegui";
import type { NativeClasses } from "../addon/nodegui-types";
import { show } from "../checks";
import { aroundConstructor, before } from "./methods";

export function checkRange(what: string, value: unknown, least: number, most: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
  const allowed = most < least ? "there is none" : `it must be a whole number from ${least} to ${most}`;
  throw new RangeError(`${what} is ${show(value)}, but ${allowed}`);
}

const [LEAST_INT, MOST_INT] = [-(2 ** 31), 2 ** 31 - 1];
const LAST_GLOBAL_COLOR = qt.GlobalColor.transparent;
/** Qt has room for this many attributes, which is more than any version uses. */
const LAST_ATTRIBUTE = 159;

/** An argument of another type belongs to another overload, or is refused by NodeGui. A fraction is cut off. */
function checkArgument(args: unknown[], position: number, least: number, most: number): void {
  const value = args[position];
  if (typeof value === "number") checkRange(`argument ${position + 1}`, Math.trunc(value) || 0, least, most);
}

function limit<Self extends object>(
  prototype: Self,
  names: string,
  position: number,
  least: number,
  most: number | ((self: Self) => number),
): void {
  before(prototype, names, (self, ...args) =>
    checkArgument(args, position, least, typeof most === "number" ? most : most(self)),
  );
}

function limitLayouts(): void {
  const grid = qt.QGridLayout.prototype;
  const inserting = "insertWidget insertLayout insertSpacing insertStretch";
  limit(qt.QBoxLayout.prototype, inserting, 0, LEAST_INT, (self) => self.count());
  for (const position of [1, 2]) limit(grid, "addWidget addLayout", position, 0, MOST_INT);
  limit(grid, "setRowStretch setColumnStretch setRowMinimumHeight setColumnMinimumWidth", 0, 0, MOST_INT);
  limit(grid, "rowStretch rowMinimumHeight", 0, 0, (self) => self.rowCount() - 1);
  limit(grid, "columnStretch columnMinimumWidth", 0, 0, (self) => self.columnCount() - 1);
}

function limitEnums(): void {
  limit(qt.QBrush.prototype, "setColor", 0, 0, LAST_GLOBAL_COLOR);
  limit(qt.QPen.prototype, "setColor", 0, 0, LAST_GLOBAL_COLOR);
  limit(qt.QImage.prototype, "fill", 0, 0, LAST_GLOBAL_COLOR);
  limit(qt.QCalendarWidget.prototype, "setFirstDayOfWeek", 0, qt.DayOfWeek.Monday, qt.DayOfWeek.Sunday);
  limit(qt.QFontDatabase.prototype, "families", 0, 0, qt.WritingSystem.Nko);
  limit(qt.QPalette.prototype, "color", 0, 0, MOST_INT);
  limit(qt.QPalette.prototype, "color", 1, 0, qt.ColorRole.PlaceholderText);
  limit(qt.QWidget.prototype, "setAttribute testAttribute", 0, 0, LAST_ATTRIBUTE);
}

export function guardRanges(addon: NativeClasses): void {
  limitLayouts();
  limitEnums();
  limit(qt.QImage.prototype, "color", 0, 0, (self) => self.colorCount() - 1);
  limit(qt.QPainterPath.prototype, "setElementPositionAt", 0, 0, (self) => self.elementCount() - 1);
  // Qt takes the steps one by one, even at the end of the text.
  limit(qt.QLineEdit.prototype, "cursorBackward cursorForward", 1, -(2 ** 20), 2 ** 20);
  for (const name of ["QBrush", "QColor"]) {
    aroundConstructor(addon, name, (args, construct) => {
      if (name === "QBrush" || args.length === 1) checkArgument(args, 0, 0, LAST_GLOBAL_COLOR);
      return construct();
    });
  }
  aroundConstructor(addon, "QTableWidget", (args, construct) => {
    for (const position of [0, 1]) checkArgument(args, position, 0, MOST_INT);
    return construct();
  });
}
