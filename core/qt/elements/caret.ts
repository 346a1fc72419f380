// The caret of a text input. The user owns it, so unlike the text it is not controlled.

import { isEqual } from "../../reconciler/equality";
import { native } from "../addon";
import type { Id } from "../addon/types";
import { anInteger, check, pairOf } from "../checks";
import type { ViewPart } from "../definition";
import { emitReport, isLateEcho } from "../events/echoes";
import { flushAll } from "../events/edits";
import type { Instance, InstanceWith } from "../instance";
import { defineMemory } from "../memory";
import { handlers, type PropTable } from "../prop-table";

/** Where the caret of a text input is. */
export interface Caret {
  /** This is the caret's index in the text. */
  position: number;
  /** This is the other end of the selection. It equals `position` when nothing is selected. */
  anchor: number;
  /** This is the caret's line, counted from 1. A line that wraps counts as one. */
  line: number;
  /** This is the caret's column, counted from 1. */
  column: number;
}

export interface CaretProps {
  /**
   * Moves the caret to `position`, an index into the text, whenever this prop changes. With an `anchor`, the text
   * between the two is selected.
   */
  caret?: { position: number; anchor?: number };
  /**
   * Fires when the caret or the selection moves, whether the user or a new `text` moved it. It gets `{ position,
   * anchor, line, column }`, where lines and columns count from 1.
   */
  onCaretChange?: (caret: Caret) => unknown;
}

const caretMemory = defineMemory<{ asked?: CaretProps["caret"]; reported: Caret }>({
  reported: { position: 0, anchor: 0, line: 1, column: 1 },
});

const anIndex = anInteger(0);

const aCaret = check<NonNullable<CaretProps["caret"]>>("{ position, anchor? }, with whole numbers from 0", (value) => {
  const { position, anchor = 0 }: Record<string, unknown> = Object(value);
  return anIndex.accepts(position) && anIndex.accepts(anchor);
});

export const caretProps: PropTable<CaretProps> = { caret: { check: aCaret }, ...handlers("onCaretChange") };

/** The two ends of the selection, the caret's last. It comes after the focus, as losing that deselects. */
function caretPartOf(editorOf: (input: Instance) => Id): ViewPart<Instance> {
  return {
    check: pairOf(anIndex, anIndex),
    needsLayout: true,
    read: (input) => {
      const { anchor = 0, position = 0 } = native.caretOf(editorOf(input)) ?? {};
      return [anchor, position];
    },
    write: (input, [anchor, position]: [number, number]) => native.setCaret(editorOf(input), anchor, position),
  };
}

export const caretViewPart = caretPartOf(({ id }) => id);

/** For a spin box or a dropdown, whose field is a widget inside it. */
export const innerCaretViewPart = caretPartOf(({ id }) => native.part(id, "lineEdit"));

/** Waits for the app's answer to an edit, since a rejected key leaves the caret where it was. */
export function reportCaret(input: InstanceWith<CaretProps>): void {
  if (!input.props.onCaretChange) return;
  queueMicrotask(() => {
    flushAll();
    const [memory, caret] = [input.memory(caretMemory), native.caretOf(input.id)];
    if (!caret || input.node.root.travelling || isEqual(caret, memory.reported)) return;
    memory.reported = caret;
    emitReport(input, "onCaretChange", caret);
  });
}

/** For the end of a commit, when the text is in place. */
export function placeCaret(input: InstanceWith<CaretProps>): void {
  const [memory, caret] = [input.memory(caretMemory), input.props.caret];
  const isAt = (reported: unknown): boolean => (reported as Caret).position === caret?.position;
  if (caret && !isEqual(caret, memory.asked) && !isLateEcho(input, isAt)) {
    input.withoutSignals(() => native.setCaret(input.id, caret.anchor ?? caret.position, caret.position));
  }
  memory.asked = caret;
  reportCaret(input);
}
