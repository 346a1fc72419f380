import { expect, test } from "bun:test";
import * as qt from "edifice/qt";
import { classesToWalk } from "../../../scripts/walk/classes";
import { walk } from "../../../scripts/walk/run";

// `bun run walk` makes all the calls. These are the ones that depend most on who owns an object.
const QUICK = /\.(constructor\((|QAction|deleted \w+)\)$|delete\(\)$|setParent\(its)|^Q\w+Item\.\w+\(\) when/;

test("each class can be made, deleted and left to the exit, without a crash", async () => {
  const classes = classesToWalk();
  const { methods, worked, threw, failures } = await walk([classes], QUICK.source);
  expect(failures).toEqual([]);
  expect(classes.length).toBeGreaterThan(120);
  expect(methods).toContain("QLabel.delete");
  expect(Math.min(worked, threw)).toBeGreaterThan(100);
}, 120_000);

test("a class that the walk does not know is noticed", () => {
  expect(() => classesToWalk({ ...qt, QNovelty: class {} })).toThrow("has no sample of QNovelty");
});
