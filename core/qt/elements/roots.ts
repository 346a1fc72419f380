import { type Children, Element, type ElementType, Fragment, isText, jsx } from "../../reconciler/element";
import { type Definition, defineElement } from "../definition";
import { ownWindow } from "./window";

const OwnWindow = defineElement(ownWindow) as ElementType;

function inWindows(child: Children): Children {
  if (child instanceof Element && child.type === Fragment) {
    return jsx(Fragment, { children: inWindows(child.props.children as Children) }, child.key);
  }
  if (child instanceof Element) return jsx(OwnWindow, { children: child }, child.key);
  if (isText(child)) return jsx(OwnWindow, { children: child });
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

/** Its children stay without a parent, for the program that takes them to place. */
export const exportList: Definition = { name: "ExportList", placement: "apart", arrange: () => {} };

/** The root for `exportWidgets()`, which returns its children's widgets. */
export const ExportList = defineElement<ExportListProps>(exportList);
