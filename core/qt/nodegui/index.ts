import type * as NodeGui from "@nodegui/nodegui";
import { installation } from "../../installation";
import { native, startQt } from "../addon";
import type { Id } from "../addon/types";

let nodeGui: typeof NodeGui | undefined;

/** NodeGui's classes. They take about 120 ms and 19 MB, so they load only for a ref, a Canvas or `edifice/qt`. */
export function loadNodeGui(): typeof NodeGui {
  if (nodeGui) return nodeGui;
  startQt();
  const addon = native.defineNodeGui({});
  // Its own loader would look for a binary made for Qode.
  installation().seedNodeGui("utils/addon.js", { __esModule: true, default: addon });
  // This would wrap the global timers for Qode's event loop.
  installation().seedNodeGui("core/bootstrap.js", {});
  nodeGui = require("@nodegui/nodegui") as typeof NodeGui;
  (require("./corrections") as typeof import("./corrections")).correctNodeGui(nodeGui, addon);
  return nodeGui;
}

/** NodeGui deletes a widget that has no parent when its wrapper is collected, so these are held until the unmount. */
const wrappers = new Map<Id, NodeGui.QWidget>();

export function holdWrapper(id: Id, wrapper: NodeGui.QWidget): void {
  wrappers.set(id, wrapper);
}

export function releaseWrapper(id: Id): void {
  wrappers.delete(id);
}

/** The NodeGui object for one of our widgets. */
export function wrapWidget(id: Id): NodeGui.QWidget {
  if (!wrappers.has(id)) wrappers.set(id, loadNodeGui().wrapperCache.getWrapper(native.wrap(id)) as NodeGui.QWidget);
  return wrappers.get(id) as NodeGui.QWidget;
}
