import {
  type AppError,
  type AttachedApp,
  appRoot,
  type Cause,
  type Commit,
  canBeSet,
  connectedStores,
  type InputEvent,
  type Node,
  nodeName,
  type Observer,
  onShow,
  present,
  type Session,
  type StoreStates,
  type Version,
  walk,
} from "../core/tooling";
import { withError } from "./describe/errors";
import { type Entry, History } from "./history";
import { slim } from "./history/slim";
import { MUTED_COMPONENTS } from "./limits";
import type { ErrorView, Input, LoadError, Status } from "./protocol";
import { sendInput } from "./qt/input";
import { Marks } from "./qt/marks";
import { isIgnoredInPast } from "./qt/past";
import { Recorder } from "./recording/recorder";
import { RequestError } from "./server/request-error";
import { readingsOnShow, strandedAmong } from "./stores/stranded";

/** An open page, as the inspection sees it. */
export interface Watcher {
  /** Something may have changed. It is called for every commit, and so must do next to nothing. */
  onChange(): void;
  onPick(node: number): void;
}

/** All that the inspector knows of one app and can do to it. The routes and the pages only call this. */
export class Inspection implements Observer {
  readonly history: History;
  readonly marks: Marks;
  readonly recorder: Recorder;
  errors: ErrorView[] = [];
  loadError: LoadError | null = null;
  /** The milliseconds that all commits so far have taken. */
  commitTime = 0;
  private readonly watchers = new Set<Watcher>();
  private readonly stopWatching: () => void;
  private lastInput: Promise<unknown> = Promise.resolve();

  constructor(
    readonly app: AttachedApp,
    private readonly givenName?: string,
  ) {
    app.views.start();
    this.history = new History(app, () => this.changed());
    this.marks = new Marks(app, (picked) => {
      if (picked) for (const watcher of this.watchers) watcher.onPick(picked.id);
      this.changed();
    });
    this.recorder = new Recorder(app, this.history, () => this.marks.picking);
    this.stopWatching = app.watch(this);
  }

  get name(): string {
    return this.givenName ?? nodeName(appRoot(this.app.top, present));
  }

  /** Leaves the app in the present, as it would be had there been no inspector. */
  stop(): void {
    this.stopWatching();
    this.history.storeLog.stop();
    this.history.clear();
    this.app.views.stop();
    this.marks.stop();
    this.recorder.stop();
  }

  beforeCommit(): void {
    this.history.views.close();
  }

  onCommit(whole: Commit): void {
    const commit = slim(whole);
    this.commitTime += commit.renderTime + commit.hostTime;
    this.history.record(commit);
    this.recorder.onCommit(commit);
    this.changed();
  }

  onRun(cause: Cause, result: unknown): void {
    this.history.activities.onRun(cause);
    this.recorder.causes.onRun(cause, result);
  }

  onError(error: AppError): void {
    this.errors = withError(this.errors, error);
    this.changed();
  }

  onTask(): void {
    this.changed();
  }

  onInput(event: InputEvent): boolean {
    this.history.activities.onInput(event);
    if (event.type !== "mouseMove" || event.mouse.buttons.length > 0) this.history.views.onInput();
    return isIgnoredInPast(this.app, event);
  }

  watch(watcher: Watcher): void {
    this.watchers.add(watcher);
  }

  unwatch(watcher: Watcher): void {
    this.watchers.delete(watcher);
    if (this.watchers.size === 0) this.marks.setPicking(false);
  }

  status(): Status {
    const { shown, muted, dropped, bytes } = this.history;
    return {
      current: shown?.id ?? null,
      muted: [...muted],
      dropped,
      bytes: Math.round(bytes),
      picking: this.marks.picking,
    };
  }

  shownNode(id: number): [Node, Version] {
    for (const found of walk(this.app.top, onShow)) if (found[0].id === id) return found;
    throw new RequestError(404, `The tree on show has no node ${id}.`);
  }

  entry(id: number): Entry {
    const entry = this.history.find(id);
    if (!entry) throw new RequestError(404, `The history has no entry ${id}.`);
    return entry;
  }

  travel(to: number | null): void {
    this.history.storeLog.settle();
    this.history.views.close();
    this.history.travel(to === null ? null : this.entry(to));
    this.changed();
  }

  /** The connected stores, as they were at the moment on show. */
  get stores(): StoreStates {
    return this.history.shown?.stores ?? connectedStores().states;
  }

  /** Says which values would not be set back if the app resumed from the entry on show. */
  notSetBack(): string[] {
    const { shown, storeLog } = this.history;
    return shown ? storeLog.unconnected.notSetBack(this.app, shown.stores) : [];
  }

  /** Returns what it could not set back. */
  resume(): string[] {
    const { shown } = this.history;
    if (!shown) return [];
    const stores = connectedStores();
    const [expected, readings] = [this.notSetBack(), readingsOnShow(this.app)];
    this.recorder.rewindTo(shown);
    const problems = stores.setBack(shown.stores);
    const { states } = stores;
    this.history.resume();
    this.changed();
    // Once an effect has changed a store, a value that differs proves nothing.
    return [...new Set([...problems, ...(stores.states === states ? strandedAmong(readings) : expected)])];
  }

  mute(component: string, muted: boolean): void {
    const names = this.history.muted;
    if (!muted) names.delete(component);
    else if (names.size < MUTED_COMPONENTS) names.add(component);
    else throw new RequestError(409, `No more than ${MUTED_COMPONENTS} components can be muted.`);
    this.changed();
  }

  /** Gives a state hook the value that `edit` makes of its latest one. */
  setState(id: number, index: number, edit: (state: unknown) => unknown): void {
    this.requirePresent("State cannot be edited");
    this.app.flush();
    const [node, { hooks, values }] = this.shownNode(id);
    const hook = hooks[index];
    if (!hook) throw new RequestError(404, `<${nodeName(node)}> has no hook ${index}.`);
    if (!canBeSet(hook))
      throw new RequestError(400, `Hook ${index} of <${nodeName(node)}> is a ${hook.kind}, which cannot be set.`);
    const value = edit(values[index]);
    this.recorder.startOver();
    if (this.app.setState(node, index, value)) return;
    const reason = this.errors.at(-1)?.message;
    this.app.setState(node, index, values[index]);
    throw new RequestError(422, `With that value a render threw, so the state stays as it was. ${reason}`);
  }

  /** Waits for a click in a native window, and has the pages select what was clicked. */
  pick(on: boolean): void {
    this.marks.setPicking(on);
    this.changed();
  }

  /** One at a time, so that the keys of two requests do not mix. */
  input(input: Input): Promise<void> {
    const done = this.lastInput.then(() => {
      this.requirePresent("The window takes no input");
      this.history.views.onInput();
      return sendInput(this.app, input, {
        find: (id) => this.shownNode(id)[0],
        onFocus: () => this.recorder.loseFocus(),
      });
    });
    this.lastInput = done.catch(() => {});
    return done;
  }

  /**
   * Replaces the history and the app's state, and returns what it could not set back. A session that does not fit
   * throws, and changes nothing.
   */
  importSession(session: Session): string[] {
    const { app, history } = this;
    app.sessions.checkFit(session);
    app.flush();
    history.clear();
    let stranded: string[] = [];
    app.sessions.replay(session, (entry, commit) => {
      history.recordImported(entry, commit);
      // Before the effects, which may change the stores.
      if (entry === session.entries.at(-1)) stranded = strandedAmong(readingsOnShow(app));
    });
    history.views.startOver();
    this.recorder.startOver();
    this.changed();
    return [...app.sessions.missingStores(session), ...stranded];
  }

  showError(error: LoadError | null): void {
    this.loadError = error;
    this.changed();
  }

  clearErrors(): void {
    this.errors = [];
    this.changed();
  }

  private requirePresent(what: string): void {
    if (this.history.shown)
      throw new RequestError(409, `${what} in the past. Go back to the present, or resume from here.`);
  }

  private changed(): void {
    for (const watcher of this.watchers) watcher.onChange();
  }
}
