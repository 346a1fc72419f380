// Edits that were taken back are remembered for a while, in case the app was only late in a way that cannot be seen.
import { native } from "../addon";
import type { Id } from "../addon/types";
import type { Instance } from "../instance";

/** Why the app's text differs from the editor's, as core/native/editors.cpp numbers it. */
export const TEXT_REASONS = { rejected: 0, rewritten: 1, replaced: 2 } as const;

export interface TakenBackEdit {
  readonly value: unknown;
  readonly madeAt: number;
  /** The props of the tree's top, by which a call of `render` is told from an answer. */
  readonly topProps: unknown;
  /** Whether the event loop is still in the turn in which it was taken back. */
  isInSameTurn: boolean;
  /** Puts the typed text and its caret back. */
  redo(): void;
}

function editorOf({ id }: Instance): Id {
  const holdsEditor = native.inherits(id, "QComboBox") || native.inherits(id, "QAbstractSpinBox");
  return holdsEditor ? native.part(id, "lineEdit") : id;
}

/** Writing the text anew would put a selection into the undo history, which the user's next undo would bring up. */
function redoInLine(editor: Id, text: string): void {
  if (!native.inherits(editor, "QLineEdit") || !native.get(editor, "redoAvailable")) return;
  native.call(editor, "redo");
  if (native.get(editor, "text") !== text) native.call(editor, "undo");
}

/** To be called while the input still shows the edit. */
export function rememberEdit(input: Instance, value: unknown, madeAt: number): TakenBackEdit {
  const editor = editorOf(input);
  const caret = native.caretOf(editor);
  // The value of a DateInput is a string too, but not the one that it shows.
  const isText = typeof value === "string" && !native.inherits(input.id, "QLineEdit");
  const text = caret && (isText ? value : native.get<string>(editor, "text"));
  const redo = (): void => {
    if (!caret || text === undefined) return;
    redoInLine(editor, text);
    native.replaceText(editor, text, TEXT_REASONS.rewritten);
    native.setCaret(editor, caret.anchor, caret.position);
  };
  const edit = { value, madeAt, topProps: input.node.root.top.current?.props, isInSameTurn: true, redo };
  setImmediate(() => {
    edit.isInSameTurn = false;
  });
  return edit;
}

const lettersOf = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, "").toUpperCase();

/** The first of the edited values that `answer` is, or else that it is apart from case, spaces and punctuation. */
export function indexOfAnswered(values: readonly unknown[], answer: unknown): number {
  const exact = values.indexOf(answer);
  if (exact >= 0 || answer == null) return exact;
  const letters = lettersOf(String(answer));
  return letters ? values.findIndex((value) => typeof value === "string" && lettersOf(value) === letters) : -1;
}
