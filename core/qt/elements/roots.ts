import { type Children, Element, Fragment, isText, jsx } from "../../reconciler/element";
import { defineElement } from "../define-element";
import { ImplicitWindow } from "./window";

function inWindows(child: Children): Children {
  if (child instanceof Element && child.type === Fragment) {
    return jsx(Fragment, { children: inWindows(child.props.children as Children) }, child.key);
  }
  if (child instanceof Element) return jsx(ImplicitWindow, { children: child }, child.key);
  if (isText(child)) return jsx(ImplicitWindow, { children: child });
  return typeof child === "object" && child !== null && Symbol.iterator in child ? Array.from(child, inWindows) : child;
}

/** Props of `WindowManager`. */
export interface WindowManagerProps {
  /** Each of these gets a window of its own, unless it is a window already. */
  children?: Children;
}

/** Props of `ExportList`. */
export interface ExportListProps {
  /** These are the elements whose widgets `exportWidgets()` returns. */
  children?: Children;
}

/** Gives each child a window of its own, unless it is one. */
export function WindowManager({ children }: WindowManagerProps): Children {
  return inWindows(children);
}

/** The root for `exportWidgets()`, which returns its children's widgets. */
export const ExportList = defineElement<ExportListProps>({
  name: "ExportList",
  placement: "outsideLayout",
  // Its children stay without a parent, for the program that takes them to place.
  arrange: () => {},
});
