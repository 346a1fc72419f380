// Decides when the app's `highlight` is called, and which of its answers still hold.
import { native } from "../addon";
import type { InstanceWith } from "../instance";
import { type HighlightSpan, toHighlights } from "./spans";

export type Highlight = (text: string) => readonly HighlightSpan[] | PromiseLike<readonly HighlightSpan[]>;

/** A text of up to this many characters is highlighted at each edit, however long that takes. */
const SHORT_TEXT = 5000;
/** A longer one is too, while it takes less than this many milliseconds. Otherwise it waits for a pause in typing. */
const QUICK = 8;
const PAUSE = 300;
/** Errors are reported under this step, which no write of the prop clears. */
const STEP = "highlight()";

export class Highlighter {
  private given: { text?: string; highlight?: Highlight } = {};
  private timer: Timer | undefined;
  private isQueued = false;
  private isSlow = false;
  private lastLength = 0;
  private calls = 0;
  /** The number of the call whose answer shows. */
  private shownCall = 0;

  constructor(private readonly editor: InstanceWith<{ text?: string; highlight?: Highlight }>) {}

  onCommit(): void {
    const [before, { text, highlight }] = [this.given, this.editor.props];
    this.given = { text, highlight };
    // A function that is new at each render must not put the colours off for ever.
    if (text !== before.text || (highlight !== before.highlight && !(highlight && this.timer))) this.request();
  }

  /** Waits until the app has answered the edit, and Qt has finished it. */
  onEdit(): void {
    this.isQueued = true;
    queueMicrotask(() => this.isQueued && this.request());
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.isQueued = false;
  }

  request(): void {
    this.stop();
    if (!this.editor.props.highlight) {
      this.shownCall = ++this.calls;
      this.clear();
      return;
    }
    const text = this.isSlow ? undefined : this.text;
    if (text !== undefined && text.length <= Math.max(SHORT_TEXT, 2 * this.lastLength)) this.run(text);
    else this.timer = setTimeout(() => this.run(this.text), PAUSE);
  }

  /** Undefined once the editor has gone. */
  private get text(): string | undefined {
    return this.editor.destroyed ? undefined : native.editedText(this.editor.id);
  }

  private clear(): void {
    native.setHighlights(this.editor.id, new Uint8Array(), []);
  }

  private run(text: string | undefined): void {
    this.timer = undefined;
    const { highlight } = this.editor.props;
    if (text === undefined || !highlight) return;
    const [call, start] = [++this.calls, performance.now()];
    // Until it has answered, a long text counts as slow.
    this.isSlow = text.length > SHORT_TEXT;
    this.lastLength = text.length;
    const answer = (read: () => unknown, isLate: boolean): void => {
      if (call < this.shownCall || (isLate && this.text !== text)) return;
      this.shownCall = call;
      this.show(text, read);
      this.isSlow = text.length > SHORT_TEXT && performance.now() - start > QUICK;
    };
    const rethrow = (error: unknown) => (): never => {
      throw error;
    };
    try {
      const result = highlight(text);
      if (typeof Object(result).then !== "function") answer(() => result, false);
      else {
        Promise.resolve(result).then(
          (spans) => answer(() => spans, true),
          (error) => answer(rethrow(error), true),
        );
      }
    } catch (error) {
      answer(rethrow(error), false);
    }
  }

  private show(text: string, read: () => unknown): void {
    try {
      const { styles, colors, problem } = toHighlights(text, read());
      native.setHighlights(this.editor.id, styles, colors);
      if (problem) this.editor.failed(STEP, new Error(problem));
      else this.editor.succeeded(STEP);
    } catch (error) {
      this.clear();
      this.editor.failed(STEP, error);
    }
  }
}
