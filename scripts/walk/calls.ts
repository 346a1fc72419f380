// Makes one call of the walk, on a new object, and then deletes all that was involved.
import * as qt from "edifice/qt";
import { native } from "../../core/qt/addon";
import type { Case } from "./cases";
import { duringEvent, EVENTS } from "./events";
import { bare, type Class, exported, SAMPLES } from "./samples";

export type Outcome = "worked" | "threw";

function attempt(action: () => unknown): Outcome {
  try {
    action();
    return "worked";
  } catch {
    return "threw";
  }
}

/** The objects that have been constructed or wrapped since the last call. */
const involved: qt.QObject[] = [];
const store = qt.wrapperCache.store.bind(qt.wrapperCache);
qt.wrapperCache.store = (object): void => {
  involved.push(object);
  store(object);
};

function deleteInvolved(): void {
  for (const object of involved.splice(0)) {
    const belongsToQt = [qt.QApplication, qt.QClipboard, qt.QScreen, qt.QWindow].some((type) => object instanceof type);
    if (!belongsToQt) attempt(() => object.parent() || object.delete());
  }
  native.pump();
}

function topOf(object: unknown): qt.QObject | undefined {
  if (!(object instanceof qt.QObject) || !object.native) return undefined;
  return topOf(object.parent()) ?? object;
}

function paint(object: unknown): void {
  attempt(() => {
    const top = topOf(object);
    if (top instanceof qt.QWidget) top.show();
    if (object instanceof qt.QWidget) object.update();
  });
  native.pump();
}

function remove(object: unknown): void {
  if (object instanceof qt.QObject) attempt(() => object.delete());
}

function receiverFor({ className, state }: Case): object {
  const receiver = state === "bare" ? bare(className) : (SAMPLES[className] as () => object)();
  const isWindow = receiver instanceof qt.QDialog || receiver instanceof qt.QMenu;
  if (receiver instanceof qt.QWidget && state !== "bare" && (!isWindow || state === "parent deleted")) {
    const parent = new qt.QWidget();
    parent.resize(60, 60);
    receiver.setParent(parent);
  }
  if (state === "deleted") remove(receiver);
  if (state === "parent deleted") deleteInvolved();
  return receiver;
}

function invoke({ className, signature }: Case, receiver: object | undefined, args: unknown[]): unknown {
  const type = exported[className] as Class;
  if (signature.name === "constructor") return new type(...args);
  const target = receiver ?? type;
  return Reflect.get(target, signature.name).apply(target, args);
}

function callOnEvent(call: Case): Outcome {
  let outcome: Outcome = "threw";
  let use = (): unknown => undefined;
  const isLate = call.state === "deleted" || call.state === "parent deleted";
  duringEvent(call.className, (raw) => {
    const make = (): object => new (exported[call.className] as Class)(raw);
    attempt(() => {
      const event = call.state === "parent deleted" ? undefined : make();
      const args = call.args.map((each) => each.make(event));
      use = () => invoke(call, event ?? make(), args);
      if (!isLate) outcome = attempt(use);
    });
  });
  return isLate ? attempt(use) : outcome;
}

function callOnObject(call: Case): Outcome {
  const needsReceiver = !call.signature.isStatic && call.signature.name !== "constructor";
  let [receiver, args, result]: [object | undefined, unknown[], unknown] = [undefined, [], undefined];
  const outcome = attempt(() => {
    receiver = needsReceiver ? receiverFor(call) : undefined;
    args = call.args.map((each) => each.make(receiver));
    result = invoke(call, receiver, args);
  });
  if (outcome === "threw" || !call.isThorough) return outcome;
  const subject = receiver ?? result;
  if (call.signature.name !== "exec") attempt(() => invoke(call, receiver, args));
  paint(subject);
  const related = [...args, result].flat().filter((each) => each instanceof qt.QObject && each !== subject);
  for (const each of related) remove(each);
  if (related.length > 0) paint(subject);
  return outcome;
}

export function makeCall(call: Case): Outcome {
  const outcome = call.className in EVENTS ? callOnEvent(call) : callOnObject(call);
  deleteInvolved();
  return outcome;
}

/** Throws unless the class has a working sample. The sample is left for the process to end with. */
export function leaveSample(className: string): unknown {
  if (className in EVENTS) return duringEvent(className, () => {});
  const sample = (SAMPLES[className] as () => object)();
  paint(sample);
  // An open window would keep the process alive, and a modal one would take the next sample's events.
  for (const window of native.visibleWindows()) native.call(window, "hide");
  involved.length = 0;
  return sample;
}
