// A painter writes straight into the memory of its image. core/native/wrapped_painters.cpp ends those left active.
import type * as Qt from "@nodegui/nodegui";
import { native } from "../addon";
import { qt } from "./classes";
import { around, aroundConstructor, before } from "./methods";

/** Keeps what a painter paints on from being collected. Both are native halves. */
const devices = new WeakMap<object, unknown>();

function checkIsNotPainted(image: unknown): void {
  if (image instanceof qt.QImage && native.isBeingPainted(image)) throw new Error("end() the image's QPainter first");
}

export function guardPainting(): void {
  aroundConstructor("QPainter", (args, construct) => {
    const painter = construct(args);
    devices.set(painter, args[1]);
    return painter;
  });
  around("QPainter", "begin", (self, [device]: [Qt.Component], original) => {
    const hasBegun = original(device);
    if (hasBegun && self.native) devices.set(self.native, device.native);
    return hasBegun;
  });
  // Each of these can give the image other memory.
  before("QImage", "convertTo load loadFromData reinterpretAsFormat setAlphaChannel", checkIsNotPainted);
  before("QImage", "swap", (self, other) => [self, other].forEach(checkIsNotPainted));
}
