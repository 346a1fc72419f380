// The user's edits to controlled inputs, from the call of the handler until the input shows its prop again.
import type { TaskHook } from "../../hooks/async";
import type { Props } from "../../reconciler/element";
import type { Hook, Node } from "../../reconciler/node";
import { flushEveryRoot } from "../../reconciler/scheduler";
import type { ArgumentsOf, Instance, InstanceWith } from "../instance";
import { defineMemory } from "../memory";
import { EditTracker } from "./edit-tracker";
import { addStartedTasks, StartedWork, startWatchingWork, stopWatchingWork } from "./started-work";

/** Nothing tells of a timer that is cleared, so waiting edits are checked this often. */
const CHECK_EVERY_MS = 10;

const editMemory = defineMemory<{ trackers: readonly EditTracker[] }>({ trackers: [] });

/** Those that have edits, each with the function that stops it hearing of time travel. */
const edited = new Map<EditTracker, () => void>();
/** Those without edits whose work is still watched, as a throttle may start its next timer from it. */
const overruled = new Set<EditTracker>();
let checkTimer: Timer | undefined;
let isAfterInput = false;
let unanswered = 0;

/** How many edits so far were not answered at once. */
export function countUnanswered(): number {
  return unanswered;
}

/** Tells the input's trackers of new props. Returns them, or undefined if the user has never edited it. */
export function takeAnswers(input: Instance): readonly EditTracker[] | undefined {
  const trackers = input.recall(editMemory)?.trackers;
  for (const tracker of trackers ?? []) {
    if (input.node.root.travelling) tracker.drop();
    else tracker.takeProps(isAfterInput);
  }
  return trackers;
}

/** Whether writing this prop now would overwrite an edit that waits for its answer. */
export function isAwaitingAnswer(input: Instance, name?: string): boolean {
  if (edited.size === 0) return false;
  const trackers = input.recall(editMemory)?.trackers ?? [];
  return trackers.some((tracker) => tracker.isWaiting && (name === undefined || tracker.name === name));
}

function release(tracker: EditTracker): void {
  edited.get(tracker)?.();
  edited.delete(tracker);
}

export function forgetEdits(input: Instance): void {
  for (const tracker of input.recall(editMemory)?.trackers ?? []) {
    release(tracker);
    overruled.delete(tracker);
  }
}

function showProp(tracker: EditTracker, beforeEdit: Props | undefined): void {
  const { input, name } = tracker;
  release(tracker);
  // One controlled prop of a dropdown moves the other, so both are written when neither waits.
  if (isAwaitingAnswer(input)) return;
  if (input.schema.controlled.length > 0) input.writeControlled(beforeEdit);
  else input.withoutSignals(() => input.write(name));
}

function* hooksAbove({ node }: Instance, kind: string): Generator<[Hook, Node]> {
  for (let above: Node | null = node; above; above = above.parent) {
    for (const hook of above.current?.hooks ?? []) if (hook.kind === kind) yield [hook, above];
  }
}

/** A store may have changed already, and only tell its subscribers late. */
function readStoresAgain(input: Instance): void {
  for (const [, node] of hooksAbove(input, "useSyncExternalStore")) node.root.invalidate(node);
}

/** `useAsync` starts its next task only when the one that it has aborted has returned. */
function addQueuedTasks(input: Instance, work: StartedWork): void {
  for (const [hook] of hooksAbove(input, "useAsync")) {
    const { group } = hook as TaskHook;
    const isRestarting = group.tasks.some(({ state, settled }) => state === "aborted" && !settled);
    if (isRestarting) work.addPart(() => group.unsettledCount > 0);
  }
}

/** Renders the updates that new edits have made, and returns the work that this started, as effects do. */
function renderNewEdits(trackers: readonly EditTracker[]): StartedWork {
  const work = new StartedWork();
  const flush = (): void => {
    flushEveryRoot();
    const waiting = trackers.filter((tracker) => tracker.isWaiting && tracker.isControlled);
    for (const { input } of waiting) readStoresAgain(input);
    if (waiting.length > 0) flushEveryRoot();
    for (const { input } of waiting) addQueuedTasks(input, work);
    if (waiting.some((tracker) => tracker.isWaiting)) unanswered++;
  };
  addStartedTasks(trackers[0]?.input.node.root.tasks ?? new Set(), work, () => work.run(flush));
  return work;
}

function checkEdits(effects: StartedWork | undefined): void {
  let isAnyWaiting = false;
  for (const tracker of edited.keys()) {
    if (tracker.hasOverruledWork) overruled.add(tracker);
    const wasAnsweredAtOnce = !tracker.isWaiting;
    if (tracker.check(effects, edited.keys())) isAnyWaiting = true;
    else if (wasAnsweredAtOnce || !tracker.isMidEdit) showProp(tracker, tracker.end());
  }
  for (const tracker of overruled) if (!tracker.hasOverruledWork) overruled.delete(tracker);
  const checksAgain = isAnyWaiting || overruled.size > 0;
  clearTimeout(checkTimer);
  // The timer must not count as the work of an edit that is being answered.
  checkTimer = checksAgain ? new StartedWork().run(() => setTimeout(flushAll, CHECK_EVERY_MS).unref()) : undefined;
}

/** Renders what is waiting, and then takes back the edits that the app has not accepted and is not about to. */
export function flushAll(): void {
  const withNewEdits = edited.size > 0 ? [...edited.keys()].filter((tracker) => tracker.hasNewEdit) : [];
  let effects: StartedWork | undefined;
  if (withNewEdits.length > 0) effects = renderNewEdits(withNewEdits);
  else flushEveryRoot();
  if (edited.size + overruled.size > 0) checkEdits(effects);
  if (edited.size + overruled.size === 0) stopWatchingWork();
}

/** The same at the end of a key press or a click. What its handlers set is no answer to an earlier edit. */
export function flushAfterInput(): void {
  isAfterInput = true;
  try {
    flushAll();
  } finally {
    isAfterInput = false;
  }
}

function trackerOf(input: Instance, name: string): EditTracker {
  const memory = input.memory(editMemory);
  const known = memory.trackers.find((tracker) => tracker.name === name);
  if (known) return known;
  const tracker = new EditTracker(input, name);
  memory.trackers = [...memory.trackers, tracker];
  return tracker;
}

/** The past shows its own values, also in an input whose props were the same then. */
function endIfTravelling(tracker: EditTracker): void {
  if (!tracker.input.node.root.travelling) return;
  tracker.drop();
  showProp(tracker, undefined);
}

/** Tells the app of the user's change to the prop `name`, for an element that has several that the user can change. */
export function emitEditOf<P, Name extends keyof P & string>(
  input: InstanceWith<P>,
  name: keyof P & string,
  handler: Name,
  ...args: ArgumentsOf<P[Name]>
): void {
  if (input.destroyed) return;
  const tracker = trackerOf(input, name);
  // Not every edit comes with input: a held spin button repeats on a timer.
  if (!tracker.hasNewEdit) queueMicrotask(flushAll);
  if (!edited.has(tracker))
    edited.set(
      tracker,
      input.host.onFinish(() => endIfTravelling(tracker)),
    );
  const watch = tracker.begin(args[0]);
  const call = input.props[handler];
  if (typeof call !== "function" || input.node.root.travelling) return;
  startWatchingWork();
  input.call(input.givenName(handler), () => watch(() => call(...args)), args);
}

/** Tells the app of the user's change to the element's controlled prop. */
export function emitEdit<P, Name extends keyof P & string>(
  input: InstanceWith<P>,
  handler: Name,
  ...args: ArgumentsOf<P[Name]>
): void {
  emitEditOf(input, input.schema.controlled[0] as keyof P & string, handler, ...args);
}
