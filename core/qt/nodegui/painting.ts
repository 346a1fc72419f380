// A painter writes straight into the memory of its image. core/native/wrapped_painters.cpp ends those left active.
import * as qt from "@nodegui/nodegui";
import { native } from "../addon";
import type { NativeClasses } from "../addon/nodegui-types";
import { around, aroundConstructor, before } from "./methods";

/** Keeps what a painter paints on from being collected. Both are native halves. */
const devices = new WeakMap<object, unknown>();

function checkIsNotPainted(image: unknown): void {
  if (image instanceof qt.QImage && native.isBeingPainted(image)) throw new Error("end() the image's QPainter first");
}

export function guardPainting(addon: NativeClasses): void {
  aroundConstructor(addon, "QPainter", ([, device], construct) => {
    const painter = construct();
    devices.set(painter, device);
    return painter;
  });
  around(qt.QPainter.prototype, "begin", (self, [device]: [qt.Component], original) => {
    const hasBegun = original(device);
    if (hasBegun && self.native) devices.set(self.native, device.native);
    return hasBegun;
  });
  // Each of these can give the image other memory.
  before(qt.QImage.prototype, "convertTo load loadFromData reinterpretAsFormat setAlphaChannel", checkIsNotPainted);
  before(qt.QImage.prototype, "swap", (self, other) => [self, other].forEach(checkIsNotPainted));
}
