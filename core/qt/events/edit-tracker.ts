// Decides, for one controlled prop of one input, whether an edit is rejected or not answered yet.
// docs/architecture.md gives the rules and their reasons.
import type { Props } from "../../reconciler/element";
import { native } from "../addon";
import type { Instance } from "../instance";
import { givenText } from "../prop-table";
import { addStartedTasks, StartedWork } from "./started-work";
import { indexOfAnswered, rememberEdit, type TakenBackEdit } from "./taken-back";

/** No edit waits longer for its answer. */
const LONGEST_WAIT_MS = 10_000;
/** How long an edit waits at least, in an input whose answers come by a way that cannot be seen. */
const UNSEEN_WAIT_MS = 1000;
/** A longer timer that starts along with a change of state is taken to hide a message, not to answer. */
const LONGEST_DELAY_BESIDE_STATE_MS = 1000;
/** Each of these lists is searched often, and a drag makes thousands of edits. */
const REMEMBERED = 64;

/** An edit whose handler has run, and whose updates are yet to be rendered. */
interface NewEdit {
  /** Earlier edits were unanswered when it was made. */
  readonly followsUnanswered: boolean;
  /** Work that earlier edits started was running when it was made. */
  readonly followsWork: boolean;
  setsState: boolean;
  returnsPromise: boolean;
  isAnswered: boolean;
}

/** The edits since the input last showed its prop. */
interface Edits {
  readonly propsBefore: Props;
  /** Those that no answer has matched yet, oldest first. */
  readonly unmatched: unknown[];
  last: unknown;
  lastMadeAt: number;
  newEdit: NewEdit | undefined;
  /** One of them started no work and counted on a running timer, as with a debounce that other inputs may share. */
  sharesTimer: boolean;
}

export class EditTracker {
  private edits: Edits | undefined;
  private given: unknown;
  private works: StartedWork[] = [];
  private readonly ownWorks = new WeakSet<StartedWork>();
  private endedAtLastCheck = 0;
  private takenBack: TakenBackEdit[] = [];
  /** When the last edit was made, if a value of the app's own has taken its place. */
  private overruledEditAt: number | undefined;
  /** Set during the commit that brings the answer to an edit that was taken back. */
  private propsBeforeRedo: Props | undefined;

  private hasAnsweredAtOnce = false;
  private hasAnsweredLate = false;
  /** It has answered at once while its earlier work was running, so that work is something else, such as saving. */
  private worksOnTheSide = false;
  /** How long its answers take by a way that cannot be seen. 0 stands for the rest of the event loop's turn. */
  private unseenWait: number | undefined;
  private isTurnOver = true;

  constructor(
    readonly input: Instance,
    readonly name: string,
  ) {}

  /** Whether the input shows an edit, which must not be overwritten yet. */
  get isWaiting(): boolean {
    return this.edits !== undefined && !this.edits.newEdit?.isAnswered;
  }

  get hasNewEdit(): boolean {
    return this.edits?.newEdit !== undefined;
  }

  /** The work of edits that the app has overruled is still running, and the next edit may count on it. */
  get hasOverruledWork(): boolean {
    if (this.overruledEditAt === undefined) return false;
    return performance.now() - this.overruledEditAt < LONGEST_WAIT_MS && this.isWorking(LONGEST_WAIT_MS);
  }

  get isControlled(): boolean {
    return this.readGiven() != null || this.input.controls(this.name);
  }

  get propsBeforeEdit(): Props | undefined {
    return this.edits?.propsBefore ?? this.propsBeforeRedo;
  }

  /** Records an edit, and returns the function through which to call its handler. */
  begin(value: unknown): (callHandler: () => unknown) => unknown {
    const { input } = this;
    if (!this.edits || this.works.length > REMEMBERED)
      this.works = this.works.filter((work) => work.isRunning(LONGEST_WAIT_MS));
    const followsUnanswered = this.edits?.newEdit?.followsUnanswered ?? this.edits !== undefined;
    const followsWork = this.isWorking(LONGEST_WAIT_MS);
    const newEdit = { followsUnanswered, followsWork, setsState: false, returnsPromise: false, isAnswered: false };
    this.given = this.readGiven();
    this.overruledEditAt = undefined;
    this.edits ??= { propsBefore: input.props, unmatched: [], last: value, lastMadeAt: 0, newEdit, sharesTimer: false };
    const edits = Object.assign(this.edits, { last: value, lastMadeAt: performance.now(), newEdit });
    if (edits.unmatched.push(value) > REMEMBERED) edits.unmatched.shift();
    return (callHandler) => {
      const { root } = input.node;
      const [work, updates] = [new StartedWork(), root.updates];
      this.adopt(work);
      const result = addStartedTasks(root.tasks, work, () => work.run(callHandler));
      work.add(result);
      newEdit.setsState = root.updates !== updates;
      newEdit.returnsPromise = result instanceof Promise && Bun.peek.status(result) === "pending";
      if (work.hasSentMessage && !this.hasAnsweredAtOnce) this.unseenWait ||= UNSEEN_WAIT_MS;
      edits.sharesTimer ||= followsUnanswered && !work.isRunning(LONGEST_WAIT_MS);
      return result;
    };
  }

  /** To be called when the input has new props, before they are written. */
  takeProps(isAfterInput: boolean): void {
    const [before, given, { edits }] = [this.given, this.readGiven(), this];
    this.given = given;
    this.propsBeforeRedo = undefined;
    if (given === before) return;
    if (!edits) {
      if (!isAfterInput) this.redoIfAnswered(before);
    } else if (edits.newEdit && !(edits.newEdit.followsUnanswered && this.hasAnsweredLate)) {
      edits.newEdit.isAnswered = true;
    } else if (this.isAnswer(edits, isAfterInput)) {
      this.hasAnsweredLate = true;
      // They are older than this edit, so a later value that resembles one of them is the app's own.
      this.takenBack = [];
      edits.unmatched.splice(0, indexOfAnswered(edits.unmatched, given) + 1);
      if (!edits.newEdit) StartedWork.current()?.skipCurrentCall();
    } else {
      this.overruledEditAt = edits.lastMadeAt;
      this.drop();
    }
  }

  /**
   * To be called when all updates are rendered. `effects` is what that render started, and `others` are the other
   * inputs with edits. Returns whether to go on waiting.
   */
  check(effects: StartedWork | undefined, others: Iterable<EditTracker>): boolean {
    const { edits } = this;
    if (!edits) return false;
    const { newEdit } = edits;
    edits.newEdit = undefined;
    if (newEdit?.isAnswered) {
      this.hasAnsweredAtOnce = true;
      this.worksOnTheSide ||= newEdit.followsWork && !newEdit.followsUnanswered;
      this.unseenWait = undefined;
      this.takenBack = [];
      return false;
    }
    if (newEdit) {
      if (effects) this.adopt(effects);
      if (!this.hasAnsweredAtOnce && !newEdit.setsState) this.shareTimers(others);
      if (this.unseenWait === 0) this.waitForTurn();
    }
    this.endedAtLastCheck = this.countEnded();
    if (performance.now() - edits.lastMadeAt > LONGEST_WAIT_MS) this.works = [];
    return this.awaitsUnseenAnswer(edits) || this.isWorking(newEdit ? this.longestDelayFor(newEdit) : LONGEST_WAIT_MS);
  }

  /** The user is in the middle of an edit that is not reported yet: with an input method, or in an editable label. */
  get isMidEdit(): boolean {
    const { id } = this.input;
    if (!native.inherits(id, "QLabel")) return native.isComposing(id) === true;
    return native.get<boolean>(id, "focus") && native.editedText(id) !== native.get(id, "text");
  }

  /** Stops waiting, and returns the props from before the edits. The caller then writes the prop. */
  end(): Props | undefined {
    const { edits, input } = this;
    this.edits = undefined;
    if (
      edits &&
      edits.unmatched.length > 0 &&
      edits.last !== this.given &&
      edits.propsBefore[this.name] === input.props[this.name]
    ) {
      this.takenBack = [...this.takenBack.slice(1 - REMEMBERED), rememberEdit(input, edits.last, edits.lastMadeAt)];
    }
    return edits?.propsBefore;
  }

  /** Forgets the edits, as something other than an answer takes their place. */
  drop(): void {
    this.edits = this.propsBeforeRedo = undefined;
    this.takenBack = [];
  }

  private readGiven(): unknown {
    const { input, name } = this;
    return name === input.definition.textProp ? givenText(input) : input.props[name];
  }

  private adopt(work: StartedWork): void {
    this.ownWorks.add(work);
    if (!this.works.includes(work)) this.works.push(work);
  }

  private shareTimers(others: Iterable<EditTracker>): void {
    for (const other of others) {
      if (other !== this && other.edits?.sharesTimer) for (const work of other.works) this.adopt(work);
    }
  }

  private isWorking(longestDelay: number): boolean {
    return this.works.some((work) => work.isRunning(longestDelay));
  }

  private countEnded(): number {
    return this.works.reduce((sum, work) => sum + work.countEnded(), 0);
  }

  private isInOwnWork(): boolean {
    const work = StartedWork.current();
    return work !== undefined && this.ownWorks.has(work);
  }

  /** A handler that answers at once may start other work, which must not keep a rejected key on the screen. */
  private longestDelayFor({ followsUnanswered, returnsPromise, setsState }: NewEdit): number {
    if (this.hasAnsweredLate || followsUnanswered || returnsPromise) return LONGEST_WAIT_MS;
    if (this.worksOnTheSide || (this.hasAnsweredAtOnce && setsState)) return -1;
    return setsState ? LONGEST_DELAY_BESIDE_STATE_MS : LONGEST_WAIT_MS;
  }

  private waitForTurn(): void {
    this.isTurnOver = false;
    setImmediate(() => {
      this.isTurnOver = true;
    });
  }

  private awaitsUnseenAnswer({ unmatched, lastMadeAt }: Edits): boolean {
    if (this.unseenWait === undefined || unmatched.length === 0) return false;
    return !this.isTurnOver || performance.now() - lastMadeAt < this.unseenWait;
  }

  /** Tells an answer to one of the edits, however it was transformed, from a value of the app's own. */
  private isAnswer(edits: Edits, isAfterInput: boolean): boolean {
    if (edits.newEdit || this.isInOwnWork() || indexOfAnswered(edits.unmatched, this.given) >= 0) return true;
    return !isAfterInput && (this.countEnded() > this.endedAtLastCheck || this.awaitsUnseenAnswer(edits));
  }

  private redoIfAnswered(before: unknown): void {
    const { input } = this;
    const topProps = input.node.root.top.current?.props;
    const recent = this.takenBack.filter(
      (edit) => edit.topProps === topProps && performance.now() - edit.madeAt < LONGEST_WAIT_MS,
    );
    const matched = indexOfAnswered(
      recent.map(({ value }) => value),
      this.given,
    );
    const answersLast = this.isInOwnWork() && (matched < 0 || recent.at(-1)?.isInSameTurn);
    const index = answersLast ? recent.length - 1 : matched;
    const edit = recent[index];
    this.takenBack = edit ? recent.slice(index + 1) : [];
    if (!edit) return;
    const wait = edit.isInSameTurn ? 0 : Math.max(UNSEEN_WAIT_MS, 2 * (performance.now() - edit.madeAt));
    this.unseenWait = Math.min(LONGEST_WAIT_MS, Math.max(this.unseenWait ?? 0, wait));
    this.hasAnsweredLate = true;
    this.propsBeforeRedo = { [this.name]: before };
    input.withoutSignals(edit.redo);
  }
}
