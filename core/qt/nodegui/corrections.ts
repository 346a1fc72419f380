// Makes NodeGui's classes work or throw, where they would crash. It is loaded just after them.
import * as qt from "@nodegui/nodegui";
import type { NativeClasses } from "../addon/nodegui-types";
import { correctFlexLayout } from "./flex-layout";
import { guardIndexes } from "./indexes";
import { correctItems } from "./items";
import { correctListeners } from "./listeners";
import { correctMethods } from "./method-corrections";
import { correctModels } from "./models";
import { guardOwnership } from "./ownership";
import { guardPainting } from "./painting";
import { guardRanges } from "./ranges";
import { refuseUnsafeMethods } from "./refusals";
import { correctResults } from "./results";
import { defineTreeView } from "./tree-view";
import { correctVariant } from "./variant";

/** Each class that is exported, and their bases. */
function allClasses(exports: object): Set<qt.Component> {
  const prototypes = new Set<qt.Component>();
  for (const value of Object.values(exports)) {
    for (let each = value?.prototype; each && each !== Object.prototype; each = Object.getPrototypeOf(each)) {
      if (each instanceof qt.Component || /Event$/.test(each.constructor.name)) prototypes.add(each);
    }
  }
  return prototypes;
}

export function correctNodeGui(exports: object, addon: NativeClasses): void {
  Object.assign(exports, { QTreeView: defineTreeView(addon) });
  const prototypes = [...allClasses(exports)];
  correctVariant(addon);
  correctMethods(addon);
  correctModels(addon);
  correctFlexLayout();
  correctItems();
  correctListeners(prototypes);
  guardIndexes(prototypes);
  guardOwnership(prototypes);
  guardPainting(addon);
  guardRanges(addon);
  refuseUnsafeMethods(addon);
  // This comes last, so that it explains the errors of all the others.
  correctResults(prototypes);
}
