import {
  type AttachedApp,
  type Commit,
  type InputEvent,
  isSessionError,
  type Node,
  type Session,
  settingReadBy,
  type Widget,
} from "../../core/tooling";
import type { Entry, History } from "../history";
import { snapshot } from "../history/export-session";
import { RECORDED_STEPS } from "../limits";
import { RequestError } from "../server/request-error";
import { Causes } from "./causes";
import { countOfWindows, expectationsSince } from "./expectations";
import { Gestures } from "./gestures";
import { locateWindow } from "./locate";
import type { Script, Step } from "./steps";
import { testSource } from "./test-source";
import { Waits, waitForSource } from "./waits";

const HEARD = ["mouseDown", "mouseUp", "doubleClick", "wheel", "keyDown", "shortcut", "inputMethod", "closeButton"];
/** These come in the middle of a gesture or from outside the app, so a test cannot start with one. */
const HEARD_LATER = ["drop", "dragEnd", "notification"];

/** The desktop may draw a tray's menu itself, so only the choice is recorded, and not the input that leads to it. */
const belongsToTray = (window: Widget | undefined): boolean =>
  window !== undefined && (window.element?.name === "Tray" || (window.isPopup && belongsToTray(window.owner)));

/** Where a test starts: after this entry, and at the app's own start or else in a saved state. */
interface Start {
  entry: number;
  session?: Session;
}

const closesWindow = (steps: { step: Step }[]): boolean => steps.some(({ step }) => step.action === "close");

/**
 * Remembers the user's clicks and keys as the steps of a test. After anything that a test cannot do, such as a
 * reload or an edit of state, the test starts afresh from a session, which is taken at the next input.
 */
export class Recorder implements Script {
  private readonly waits: Waits;
  readonly causes: Causes = new Causes(() => this.waits.onHandlerEnd());
  private start: Start | undefined;
  /** Each with the newest entry at its time. */
  private steps: { step: Step; entry: number }[] = [];
  private readonly stopHearing: () => void;
  private gestures: Gestures;
  private readonly mountedByHover = new WeakSet<Node>();
  private readonly settingsRead = new WeakSet<object>();

  constructor(
    private readonly app: AttachedApp,
    private readonly history: History,
    private readonly isPicking: () => boolean,
  ) {
    this.waits = new Waits(app);
    this.start = app.top.current ? undefined : { entry: 0 };
    this.gestures = new Gestures(app, this, true);
    this.stopHearing = app.watch({ onInput: this.hear });
  }

  stop(): void {
    this.stopHearing();
    this.startOver();
  }

  add(step: Step): void {
    if (this.steps.length >= RECORDED_STEPS) this.startOver();
    if (this.start) this.steps.push({ step, entry: this.newestEntry() });
  }

  remove(step: Step): void {
    if (this.steps.at(-1)?.step === step) this.steps.pop();
  }

  startOver(): void {
    this.start = undefined;
    this.steps = [];
  }

  catchUp(): boolean {
    const wait = this.waits.take();
    if (wait) this.add(wait);
    return wait !== undefined;
  }

  loseFocus(): void {
    this.gestures.loseFocus();
  }

  cameByHover({ element }: Widget): boolean {
    return element !== undefined && this.mountedByHover.has(element.node);
  }

  /** Forgets the steps that came after an entry. */
  rewindTo({ id }: Entry): void {
    this.gestures.finish();
    if (!this.start || this.start.entry > id) this.startOver();
    this.steps = this.steps.filter(({ entry }) => entry < id);
    this.waits.clear();
    this.gestures = new Gestures(this.app, this, false);
  }

  onCommit(commit: Commit): void {
    const { kind, name } = commit.cause;
    this.waits.onCommit(commit, this.causes.onCommit(commit));
    if (kind === "reload" || (kind === "render" && this.history.codeVersion > 1)) this.startOver();
    if (this.readsNewSetting(commit)) this.startOver();
    // These come with no click or key.
    if (name === "onDrop" && !this.gestures.hasRecordedDrop) this.startOver();
    if (name === "onClose" && !closesWindow(this.steps)) this.startOver();
    if (name !== "onMouseEnter" && name !== "onMouseLeave") return;
    for (const { node, before } of commit.changes) if (!before) this.mountedByHover.add(node);
  }

  /** A test of the steps up to the moment on show. */
  testSource(): string {
    const { app, history } = this;
    app.widgets.update();
    this.gestures.finish();
    const end = history.shown?.id ?? Infinity;
    if (history.shown && (this.start?.entry ?? Infinity) > end) {
      throw new RequestError(
        409,
        "The recording starts after this entry. Go back to the present, or resume from here.",
      );
    }
    const { entry, session } = this.start ?? { entry: this.newestEntry(), session: snapshot(app) };
    const steps = this.steps.filter((each) => each.entry < end);
    const checks = new Set(expectationsSince(app, history, this.causes, entry));
    // A window that its user has closed is still mounted.
    if (closesWindow(steps)) checks.add(countOfWindows(app));
    return testSource(
      app,
      session,
      steps.map(({ step }) => step),
      waitForSource([...checks], this.waits.delay),
    );
  }

  /** A test starts with nothing stored, so such a value can reach it only in a session. */
  private readsNewSetting({ changes }: Commit): boolean {
    let isAnyNew = false;
    for (const { after } of changes) {
      for (const hook of after?.hooks ?? []) {
        const setting = settingReadBy(hook);
        if (!setting || this.settingsRead.has(setting)) continue;
        this.settingsRead.add(setting);
        isAnyNew = true;
      }
    }
    return isAnyNew;
  }

  private newestEntry(): number {
    return this.history.entries.at(-1)?.id ?? 0;
  }

  private readonly hear = (input: InputEvent): void => {
    const { app } = this;
    if (app.travelling || this.isPicking()) return;
    if (HEARD_LATER.includes(input.type) && this.start) this.gestures.hear(input);
    if (input.type !== "tray" && (!HEARD.includes(input.type) || belongsToTray(app.widgets.activeWindow))) return;
    try {
      if (this.start || this.begin(input)) this.gestures.hear(input);
      this.waits.restartClock();
    } catch (error) {
      // State that is too large for a session must not cost the app its input.
      this.startOver();
      if (!isSessionError(error)) throw error;
    }
  };

  /** A test cannot start in the middle of a click, or with a menu or a dialog open. */
  private begin({ type, target }: InputEvent): boolean {
    const { activeWindow } = this.app.widgets;
    const isInWindow = !activeWindow?.isPopup && locateWindow(this.app, target?.window ?? activeWindow) !== undefined;
    if (type === "mouseUp" || (type !== "tray" && !isInWindow)) return false;
    this.start = { entry: this.newestEntry(), session: snapshot(this.app) };
    this.waits.clear();
    this.gestures = new Gestures(this.app, this, false);
    return true;
  }
}
