// The caret of a text input. The user owns it, so unlike the text it is not controlled.
import { isEqual } from "../../reconciler/equality";
import { native } from "../addon";
import { anInteger, check } from "../checks";
import { handlers, type PropTable } from "../definition";
import { flushAll } from "../events/edits";
import type { Instance } from "../instance";

/** Where the caret of a text input is. */
export interface Caret {
  /** An index into the text. */
  position: number;
  /** The other end of the selection, or the same as `position`. */
  anchor: number;
  /** Counted from 1, as is `column`. A line that wraps is one line. */
  line: number;
  column: number;
}

export interface CaretProps {
  /** Moves the caret whenever this changes. With an `anchor`, what lies between is selected. */
  caret?: { position: number; anchor?: number };
  /** The caret or the selection has moved, by the user's doing or with a new text. */
  onCaretChange?: (caret: Caret) => unknown;
}

interface CaretMemory {
  asked: CaretProps["caret"];
  reported: Caret;
}

const START: Caret = { position: 0, anchor: 0, line: 1, column: 1 };
const anIndex = anInteger(0);

const aCaret = check("{ position, anchor? }, with whole numbers from 0", (value) => {
  const { position, anchor = 0 } = value as Partial<Caret>;
  return anIndex.accepts(position) && anIndex.accepts(anchor);
});

export const caretProps: PropTable = { caret: { check: aCaret }, ...handlers("onCaretChange") };

/** Waits for the app's answer to an edit, since a rejected key leaves the caret where it was. */
export function reportCaret(input: Instance): void {
  if (!input.props.onCaretChange) return;
  queueMicrotask(() => {
    flushAll();
    const [memory, caret] = [input.memory<CaretMemory>(), native.caretOf(input.id)];
    if (!caret || input.node.root.travelling || isEqual(caret, memory.reported ?? START)) return;
    memory.reported = caret;
    input.emit("onCaretChange", caret);
  });
}

/** For the end of a commit, when the text is in place. */
export function placeCaret(input: Instance): void {
  const [memory, caret] = [input.memory<CaretMemory>(), input.prop<CaretProps["caret"]>("caret")];
  if (caret && !isEqual(caret, memory.asked)) {
    input.quietly(() => native.setCaret(input.id, caret.anchor ?? caret.position, caret.position));
  }
  memory.asked = caret;
  reportCaret(input);
}
