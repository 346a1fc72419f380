import { native } from "../addon";
import { aBoolean, aFunction, anInteger, either, oneOf } from "../checks";
import { defineElement, definitionOf, type ElementDefinition } from "../define-element";
import { TextInputMultiline, type TextInputMultilineProps } from "../elements/text-inputs";
import type { InstanceWith } from "../instance";
import { defineMemory } from "../memory";
import { type PropTable, qtProperty } from "../prop-table";
import type { Highlighter } from "./highlighter";
import type { HighlightSpan } from "./spans";

export type { HighlightSpan };

/** Props of `CodeEditor`. */
export interface CodeEditorProps extends TextInputMultilineProps {
  /**
   * Returns the parts of a text that are coloured, bold or italic, or a promise of them. It is called again when the
   * text changes, and when it is a new function.
   */
  highlight?: (text: string) => readonly HighlightSpan[] | PromiseLike<readonly HighlightSpan[]>;
  /** Sets one level of indentation, as a number of spaces from 1 to 16, or as "tab". @default 2 */
  indent?: number | "tab";
  /** When true, each line has its number beside it. @default true */
  lineNumbers?: boolean;
  /** When true, a long line wraps instead of scrolling sideways. @default false */
  wordWrap?: boolean;
}

type Editor = InstanceWith<CodeEditorProps>;

const highlighterMemory = defineMemory<{ highlighter?: Highlighter }>({});

/** Undefined as long as the editor has never had a `highlight`. */
function highlighterOf(editor: Editor): Highlighter | undefined {
  const memory = editor.memory(highlighterMemory);
  if (editor.props.highlight && !memory.highlighter) {
    // Not imported, so that an app without an editor does not load it.
    const { Highlighter } = require("./highlighter") as typeof import("./highlighter");
    memory.highlighter = new Highlighter(editor);
  }
  return memory.highlighter;
}

const multiline = definitionOf(TextInputMultiline) as unknown as ElementDefinition<TextInputMultilineProps>;

const ownProps: PropTable<CodeEditorProps, Exclude<keyof CodeEditorProps, keyof TextInputMultilineProps>> = {
  highlight: { check: aFunction },
  indent: {
    check: either(anInteger(1, 16), oneOf(["tab"])),
    default: 2,
    write: ({ id }, indent) => native.setIndent(id, indent === "tab" ? "\t" : " ".repeat(indent)),
  },
  lineNumbers: { check: aBoolean, default: true, write: ({ id }, shown) => native.showLineNumbers(id, shown) },
  wordWrap: qtProperty("lineWrapMode", aBoolean, false, (wraps) => (wraps ? "WidgetWidth" : "NoWrap")),
};

/** A `TextInputMultiline` for code, with a fixed-pitch font, line numbers, indentation and colours. */
export const CodeEditor = defineElement<CodeEditorProps>({
  ...multiline,
  name: "CodeEditor",
  widget: "CodeEditor",
  props: { ...multiline.props, ...ownProps } as PropTable<CodeEditorProps>,
  signals: {
    ...multiline.signals,
    "textChanged()": (editor) => {
      multiline.signals?.["textChanged()"]?.(editor);
      highlighterOf(editor)?.onEdit();
    },
  },
  // A colour such as light-dark() depends on the palette.
  events: { ...multiline.events, palette: (editor) => highlighterOf(editor)?.request() },
  finish: (editor) => {
    multiline.finish?.(editor);
    highlighterOf(editor)?.onCommit();
  },
  tearDown: (editor) => {
    multiline.tearDown?.(editor);
    highlighterOf(editor)?.stop();
  },
});
