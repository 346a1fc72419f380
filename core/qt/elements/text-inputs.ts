import type { QLineEdit, QTextEdit } from "@nodegui/nodegui";
import type { Props } from "../../reconciler/element";
import { native } from "../addon";
import type { Id } from "../addon/types";
import { aBoolean, aString, aText, listOf, oneOf, pairOf } from "../checks";
import { defineElement } from "../define-element";
import { emitEdit } from "../events/edits";
import { TEXT_REASONS } from "../events/taken-back";
import type { InstanceWith } from "../instance";
import { defineMemory } from "../memory";
import { handlers, type PropEntry, type PropTable, qtProperty } from "../prop-table";
import type { Scrollable, ScrollableRef, ScrollProps } from "../scrolling";
import { barScrolling } from "../scrolling/bars";
import type { Styling } from "../style/styling";
import { ALIGN } from "../style/values";
import { uncontrolled } from "../view-state";
import { type Append, findAppend } from "./appended-text";
import { type CaretProps, caretProps, caretViewPart, placeCaret, reportCaret } from "./caret";
import type { CommonProps } from "./common-types";

const COMPLETION_MODES = { popup: 0, unfilteredPopup: 1, inline: 2 } as const;

/** What the two text inputs share. */
export interface TextEditingProps extends CaretProps {
  /**
   * Sets the text in the field. An edit is undone unless `onChange` updates this prop. Without the prop, the field
   * keeps what the user types.
   */
  text?: string;
  /** This hint is shown while the field is empty. @default "" */
  placeholderText?: string;
  /** When true, the user can select and copy the text, but cannot change it. @default false */
  readOnly?: boolean;
  /** Fires with the new text at each edit by the user. */
  onChange?: (text: string) => unknown;
}

/** Props of `TextInput`. */
export interface TextInputProps extends CommonProps<QLineEdit>, TextEditingProps {
  /** When true, the field shows a dot in place of each character. @default false */
  password?: boolean;
  /**
   * Offers suggestions as the user types, given as `[mode, suggestions]`. The mode "popup" lists those that match,
   * "unfilteredPopup" lists them all, and "inline" completes the text in the field.
   */
  completer?: readonly [mode: keyof typeof COMPLETION_MODES, suggestions: readonly string[]];
  /** Fires with the text when the user presses Enter. */
  onSubmit?: (text: string) => unknown;
  /** Fires when the user presses Enter, or when the focus leaves the field after an edit. */
  onEditFinish?: () => unknown;
}

function reasonFor(text: string | undefined, beforeEdit: Props | undefined): number {
  if (!beforeEdit) return TEXT_REASONS.replaced;
  return beforeEdit.text === text ? TEXT_REASONS.rejected : TEXT_REASONS.rewritten;
}

/** The controlled `text` of an element whose editor is the widget that `editorOf` finds. */
export function controlledText<P extends { text?: string }>(
  editorOf: (input: InstanceWith<P>) => Id,
  prepare: (text: string, input: InstanceWith<P>) => string = (text) => text,
): PropEntry<P, string> {
  const write = (input: InstanceWith<P>, text: string, beforeEdit?: Props): void =>
    native.replaceText(editorOf(input), prepare(String(text), input), reasonFor(input.props.text, beforeEdit));
  return { check: aText, default: "", controlled: true, write };
}

/** Qt would cut a line editor's text at 32,767 characters. */
export function allowLongText(editor: Id): void {
  native.set(editor, "maxLength", 2 ** 30);
}

const editingProps: PropTable<Omit<TextEditingProps, "text">> = {
  placeholderText: qtProperty("placeholderText", aString, ""),
  readOnly: qtProperty("readOnly", aBoolean, false),
  ...caretProps,
  ...handlers("onChange"),
};

const lineMemory = defineMemory({ unfinished: false });

function reportLine(input: InstanceWith<TextInputProps>, text: string): void {
  input.memory(lineMemory).unfinished = true;
  emitEdit(input, "onChange", text);
}

function submit(input: InstanceWith<TextInputProps>): void {
  input.memory(lineMemory).unfinished = true;
  input.emit("onSubmit", native.get(input.id, "text"));
}

/** Qt takes the app's own writes for edits too. */
function finishEdit(input: InstanceWith<TextInputProps>): void {
  const memory = input.memory(lineMemory);
  if (!memory.unfinished || input.node.root.travelling) return;
  memory.unfinished = false;
  input.emit("onEditFinish");
}

export const lineEditStyling: Styling = {
  box: "sheet",
  aligns: "content",
  alignment: ALIGN.left | ALIGN.vcenter,
  flatPadding: [3, 4],
  themePadding: [6, 8],
};

/** One line of text. */
export const TextInput = defineElement<TextInputProps>({
  name: "TextInput",
  widget: "LineEdit",
  styling: lineEditStyling,
  props: {
    ...editingProps,
    text: controlledText(({ id }) => id),
    password: qtProperty("echoMode", aBoolean, false, (hidden) => (hidden ? "Password" : "Normal")),
    completer: {
      check: pairOf(oneOf(COMPLETION_MODES), listOf(aString)),
      write: ({ id }, completer) =>
        native.setCompleter(id, completer ? COMPLETION_MODES[completer[0]] : -1, completer?.[1] ?? []),
    },
    ...handlers("onSubmit", "onEditFinish"),
  },
  viewState: {
    text: { ...uncontrolled("text", aString), isSecret: ({ props }) => props.password === true },
    caret: caretViewPart,
  },
  signals: {
    "textChanged(QString)": reportLine,
    "returnPressed()": submit,
    "editingFinished()": finishEdit,
    "cursorPositionChanged(int,int)": reportCaret,
    "selectionChanged()": reportCaret,
  },
  finish: placeCaret,
  cursor: () => "text",
  setUp: ({ id }) => {
    allowLongText(id);
    native.watchComposition(id);
  },
});

/** What the `ref` of a TextInputMultiline or a CodeEditor receives. */
export interface TextInputMultilineWidget extends QTextEdit, Scrollable {}

/** Props of `TextInputMultiline`. */
export interface TextInputMultilineProps extends Omit<CommonProps, "ref">, TextEditingProps, ScrollProps {
  /** Receives the NodeGui widget, which also has `scrollTo`. */
  ref?: ScrollableRef<QTextEdit>;
}

const scrolling = barScrolling("vertical");

/** `known` is what the editor holds, with the line breaks that it was given. */
const multilineMemory = defineMemory({ known: "", dropsLines: false });

const withLineFeeds = (text: string): string => text.replace(/\r\n?|[\u2028\u2029]/g, "\n");

function reportLines(input: InstanceWith<TextInputMultilineProps>): void {
  const text = native.editedText(input.id) ?? "";
  const memory = input.memory(multilineMemory);
  // Qt also signals a change of font, and each step of an input method.
  if (text === withLineFeeds(memory.known)) return;
  memory.known = text;
  emitEdit(input, "onChange", text);
}

function appendFor(input: InstanceWith<TextInputMultilineProps>, old: string, text: string): Append | undefined {
  const [memory, append] = [input.memory(multilineMemory), findAppend(old, text)];
  // The caret of someone who is writing has to follow a change inside the last line.
  if (!input.prop("readOnly")) return append?.replaced ? undefined : append;
  memory.dropsLines ||= Boolean(append?.dropped);
  // A burst of lines can push out all that such a log held, and its reader still follows it.
  return append ?? (memory.dropsLines ? { dropped: old, replaced: "", added: text } : undefined);
}

function writeLines(input: InstanceWith<TextInputMultilineProps>, given: string, beforeEdit?: Props): void {
  const [memory, text] = [input.memory(multilineMemory), String(given)];
  const old = memory.known;
  memory.known = text;
  if (text === old && !beforeEdit) return;
  const append = beforeEdit ? undefined : appendFor(input, old, text);
  if (append) {
    const { dropped, replaced, added } = append;
    native.appendText(input.id, withLineFeeds(dropped).length, withLineFeeds(replaced).length, withLineFeeds(added));
  } else {
    native.replaceText(input.id, withLineFeeds(text), reasonFor(input.props.text, beforeEdit));
  }
}

/** Plain text of many lines. Line breaks come back as "\n". */
export const TextInputMultiline = defineElement<TextInputMultilineProps>({
  ...scrolling,
  name: "TextInputMultiline",
  widget: "TextEdit",
  styling: { box: "sheet" },
  props: {
    ...editingProps,
    ...scrolling.props,
    text: { check: aText, default: "", controlled: true, write: writeLines },
  },
  viewState: {
    text: uncontrolled("text", aString, (input) => input.memory(multilineMemory).known),
    caret: caretViewPart,
    ...scrolling.viewState,
  },
  signals: { "textChanged()": reportLines, "cursorPositionChanged()": reportCaret, "selectionChanged()": reportCaret },
  finish: placeCaret,
  setUp: ({ id }) => {
    native.set(id, "acceptRichText", false);
    native.watchComposition(id);
  },
});
