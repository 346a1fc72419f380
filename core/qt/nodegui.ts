import type { EventEmitter } from "node:events";
import type * as NodeGui from "@nodegui/nodegui";
import { installation } from "../installation";
import { native, startQt } from "./addon";
import type { Id } from "./addon/types";
import { instances } from "./instance";

let nodeGui: typeof NodeGui | undefined;

/** NodeGui only prints what a listener throws. Inside an element, it is an error of that app like any handler's. */
function reportListenersErrors(prototype: NodeGui.QObject): void {
  const add = prototype.addEventListener;
  const guarded = new WeakSet<EventEmitter>();
  prototype.addEventListener = function (this: NodeGui.QObject, ...args: unknown[]): void {
    Reflect.apply(add, this, args);
    const { emitter } = this as unknown as { emitter: EventEmitter };
    if (guarded.has(emitter)) return;
    guarded.add(emitter);
    const emit = emitter.emit;
    emitter.emit = (name, ...details): boolean => {
      try {
        return emit.call(emitter, name, ...details);
      } catch (error) {
        const around = this.native && instances.get(native.elementAround(this.native.__external_qobject__()));
        if (!around) throw error;
        around.node.root.report(error, "handler", around.node);
        return true;
      }
    };
  };
}

/** NodeGui's classes. They take about 120 ms and 19 MB, so they load only for a ref, a Canvas or `edifice/qt`. */
export function loadNodeGui(): typeof NodeGui {
  if (nodeGui) return nodeGui;
  startQt();
  // Its own loader would look for a binary made for Qode.
  installation().seedNodeGui("utils/addon.js", { __esModule: true, default: native.defineNodeGui({}) });
  // This would wrap the global timers for Qode's event loop.
  installation().seedNodeGui("core/bootstrap.js", {});
  nodeGui = require("@nodegui/nodegui") as typeof NodeGui;
  // Its own deletes at once, which crashes Qt when a handler of that very widget calls it.
  nodeGui.QObject.prototype.delete = function (this: NodeGui.QObject): void {
    if (this.native) native.dispose(this.native.__external_qobject__());
  };
  // It has this method's C++, and leaves it out of the class.
  nodeGui.QTextEdit.prototype.undo = function (this: NodeGui.QTextEdit): void {
    if (this.native) native.invoke(this.native.__external_qobject__(), "undo");
  };
  reportListenersErrors(nodeGui.QObject.prototype);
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
