// NodeGui lets an app pass any Yoga node with any widget, and Yoga aborts on a wrong one. So each widget's own is used.
import type * as Qt from "@nodegui/nodegui";
import { native } from "../addon";
import { qt } from "./classes";
import { around, before } from "./methods";

/** Stands for any node, as it is a pointer that outlives its widget. */
const FLEX_NODE = Object.freeze({});

const nodeOf = (widget: Qt.QWidget): unknown => widget.native?.getFlexNode();

function attach(layout: Qt.FlexLayout): void {
  if (!native.attachFlexLayout(layout)) throw new Error("pass the FlexLayout to a widget's setLayout() first");
}

export function correctFlexLayout(): void {
  around("QWidget", "getFlexNode", () => FLEX_NODE);
  around("FlexLayout", "setFlexNode", (self) => void native.attachFlexLayout(self));
  around("FlexLayout", "addWidget", (self, [child]: [Qt.QWidget]) => {
    attach(self);
    native.leaveFlexLayout(child);
    self.native?.addWidget(child.native, nodeOf(child));
  });
  around("FlexLayout", "insertChildBefore", (self, [child, next]: [Qt.QWidget, Qt.QWidget]) => {
    attach(self);
    native.leaveFlexLayout(child);
    self.native?.insertChildBefore(child.native, nodeOf(next), nodeOf(child));
  });
  around("FlexLayout", "removeWidget", (self, [child]: [Qt.QWidget]) => {
    if (child.parent() !== self.parent()) return;
    native.leaveFlexLayout(child);
    self.invalidate();
  });
  const refuseNesting = (_: object, ...args: unknown[]): void => {
    if (args.some((each) => each instanceof qt.FlexLayout))
      throw new Error("give the FlexLayout a widget, and add that");
  };
  before("QBoxLayout", "addLayout insertLayout", refuseNesting);
  before("QGridLayout", "addLayout", refuseNesting);
}
