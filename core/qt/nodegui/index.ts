import type * as NodeGui from "@nodegui/nodegui";
import { installation } from "../../installation";
import { isDev } from "../../reconciler/mode";
import { native } from "../addon";
import type { Id } from "../addon/types";
import { createStandIn } from "./stand-in";

type Corrections = typeof import("./corrections");

let corrected: Corrections | undefined;

/** NodeGui deletes a widget that has no parent when its wrapper is collected, so these are held until the unmount. */
const wrappers = new Map<Id, NodeGui.QWidget>();

/** For the stand-ins that have yet to become wrappers: the widget, which may be gone by then, and its class. */
const pending = new WeakMap<object, { id: Id; className: string }>();
const standIns = new Set<WeakRef<object>>();
const forget = new FinalizationRegistry<WeakRef<object>>((reference) => standIns.delete(reference));

/** NodeGui's exports. Each class is loaded when its name is first read. */
export function loadNodeGui(): typeof NodeGui {
  if (corrected) return corrected.qt;
  const { isBuilt, beforeNodeGui } = installation();
  beforeNodeGui?.();
  // A built app has NodeGui in its executable, adapted already.
  if (!isBuilt) Bun.plugin((require("./plugin") as typeof import("./plugin")).nodeGuiPlugin);
  corrected = require("./corrections") as Corrections;
  // The app can now test them with `instanceof`, and can reach their widgets in other ways.
  for (const reference of standIns) {
    const standIn = reference.deref();
    const widget = standIn && pending.get(standIn);
    if (widget) corrected.turnIntoWrapper(standIn, widget.id, widget.className);
  }
  standIns.clear();
  return corrected.qt;
}

export function holdWrapper(id: Id, wrapper: NodeGui.QWidget): void {
  wrappers.set(id, wrapper);
}

export function releaseWrapper(id: Id): void {
  wrappers.delete(id);
}

/** The NodeGui object for one of our widgets. */
export function wrapWidget(id: Id): NodeGui.QWidget {
  const { wrapperCache } = loadNodeGui();
  if (!wrappers.has(id)) wrappers.set(id, wrapperCache.getWrapper(native.wrap(id)) as NodeGui.QWidget);
  return wrappers.get(id) as NodeGui.QWidget;
}

/** The same object, but this does not load NodeGui until the app needs it. The inspector needs the real class at once. */
export function wrapWidgetLazily(id: Id): NodeGui.QWidget {
  if (corrected || isDev()) return wrapWidget(id);
  if (!wrappers.has(id)) {
    const standIn = createStandIn(id, loadNodeGui);
    const reference = new WeakRef(standIn);
    pending.set(standIn, { id, className: native.wrapperClassOf(id) });
    standIns.add(reference);
    forget.register(standIn, reference);
    wrappers.set(id, standIn as NodeGui.QWidget);
  }
  return wrappers.get(id) as NodeGui.QWidget;
}
