// NodeGui lets an app pass any Yoga node with any widget, and Yoga aborts on a wrong one. So each widget's own is used.
import * as qt from "@nodegui/nodegui";
import { native } from "../addon";
import { around, before } from "./methods";

/** Stands for any node, as it is a pointer that outlives its widget. */
const FLEX_NODE = Object.freeze({});

const nodeOf = (widget: qt.QWidget): unknown => widget.native?.getFlexNode();

function attach(layout: qt.FlexLayout): void {
  if (!native.attachFlexLayout(layout)) throw new Error("pass the FlexLayout to a widget's setLayout() first");
}

export function correctFlexLayout(): void {
  const prototype = qt.FlexLayout.prototype;
  around(qt.QWidget.prototype, "getFlexNode", () => FLEX_NODE);
  around(prototype, "setFlexNode", (self) => void native.attachFlexLayout(self));
  around(prototype, "addWidget", (self, [child]: [qt.QWidget]) => {
    attach(self);
    native.leaveFlexLayout(child);
    self.native?.addWidget(child.native, nodeOf(child));
  });
  around(prototype, "insertChildBefore", (self, [child, next]: [qt.QWidget, qt.QWidget]) => {
    attach(self);
    native.leaveFlexLayout(child);
    self.native?.insertChildBefore(child.native, nodeOf(next), nodeOf(child));
  });
  around(prototype, "removeWidget", (self, [child]: [qt.QWidget]) => {
    if (child.parent() !== self.parent()) return;
    native.leaveFlexLayout(child);
    self.invalidate();
  });
  const refuseNesting = (_: object, ...args: unknown[]): void => {
    if (args.some((each) => each instanceof qt.FlexLayout))
      throw new Error("give the FlexLayout a widget, and add that");
  };
  before(qt.QBoxLayout.prototype, "addLayout insertLayout", refuseNesting);
  before(qt.QGridLayout.prototype, "addLayout", refuseNesting);
}
