// Makes NodeGui's classes work or throw, where they would crash. Nothing here may load a class before it is used.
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
import { addTreeView } from "./tree-view";
import { correctVariant } from "./variant";

export { objectFor, turnIntoWrapper } from "./adoption";
export { addon, correctModule, qt, withClassLoaded } from "./classes";
export { EventEmitter } from "./emitter";

addTreeView();
correctVariant();
correctMethods();
correctModels();
correctFlexLayout();
correctItems();
correctListeners();
guardIndexes();
guardOwnership();
guardPainting();
guardRanges();
refuseUnsafeMethods();
// This comes last, so that it explains the errors of all the others.
correctResults();
