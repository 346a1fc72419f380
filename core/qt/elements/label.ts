import type { QLabel } from "@nodegui/nodegui";
import { native } from "../addon";
import { aBoolean, aString, aText, oneOf } from "../checks";
import { defineElement } from "../define-element";
import { emitEditOf, isAwaitingAnswer } from "../events/edits";
import type { InstanceWith } from "../instance";
import { defineMemory } from "../memory";
import { costlyHandler, givenText, handlers, qtEnum, qtProperty, someTextChildren } from "../prop-table";
import { ALIGN } from "../style/values";
import { setOwnFocusPolicy } from "./common-props";
import type { CommonProps, TextChildren } from "./common-types";
import { writeCursor } from "./cursor";

/** Props of `Label`. */
export interface LabelProps extends CommonProps<QLabel> {
  /** Sets the text to show. Text between the tags takes its place. @default "" */
  text?: string | number;
  /** The text can stand between the tags instead of in `text`. It cannot contain elements. */
  children?: TextChildren;
  /** Says how the text is read: as plain text, as Markdown, or with "rich" as Qt's subset of HTML. @default "plain" */
  textFormat?: "plain" | "rich" | "markdown";
  /**
   * When true, text that is too long for one line wraps between words. A word that is longer than a line is broken.
   * @default false
   */
  wordWrap?: boolean;
  /**
   * Shortens text that does not fit by putting "…" at its start, middle or end, instead of widening the label. It
   * applies to plain text that does not wrap.
   * @default "none"
   */
  elide?: keyof typeof ELISIONS;
  /** When true, the user can select the text with the mouse and the keyboard. @default false */
  selectable?: boolean;
  /** When true, a clicked link opens in the system's default application. @default false */
  linkOpen?: boolean;
  /** Fires with the address of a link that the user clicks. It does not fire when `linkOpen` is set. */
  onLinkClick?: (href: string) => unknown;
  /** When true, the user can edit the text in place. @default false */
  editable?: boolean;
  /**
   * Fires with the new text when the focus leaves an editable label that the user has changed. With this handler, the
   * edit is undone unless you update `text`.
   */
  onEditFinish?: (text: string) => unknown;
}

const [SELECTABLE, LINKS, EDITABLE] = [0x3, 0x4, 0x10];
const ELISIONS = { start: 0, end: 1, middle: 2, none: 3 } as const;

const linkMemory = defineMemory({ hearsLinks: false });

function writeText(label: InstanceWith<LabelProps>): void {
  if (!isAwaitingAnswer(label)) native.set(label.id, "text", givenText(label));
}

/** Qt colours links as it reads the markup. */
function recolourLinks(label: InstanceWith<LabelProps>): void {
  if (label.prop("textFormat") === "plain" || isAwaitingAnswer(label)) return;
  native.set(label.id, "text", "");
  writeText(label);
}

/** Not for every label, as most have no links. */
function listenToLinks(label: InstanceWith<LabelProps>): void {
  const memory = label.memory(linkMemory);
  if (!memory.hearsLinks) native.connect(label.id, "linkActivated(QString)");
  memory.hearsLinks = true;
}

function writeInteraction(label: InstanceWith<LabelProps>): void {
  const { selectable, editable } = label.props;
  const flags = LINKS | (selectable || editable ? SELECTABLE : 0) | (editable ? EDITABLE : 0);
  native.set(label.id, "textInteractionFlags", flags);
  // Qt has just changed the focus policy, and would keep Tab from an editable label.
  setOwnFocusPolicy(label, editable ? "strong" : selectable ? "click" : "none");
  writeCursor(label);
}

function finishEdit(label: InstanceWith<LabelProps>): void {
  if (!label.props.editable || !label.props.onEditFinish) return;
  const text = native.editedText(label.id);
  if (text === undefined || text === native.get(label.id, "text")) return;
  // Qt does not count the edit as a change of text, and would skip a write of the old one.
  native.set(label.id, "text", text);
  emitEditOf(label, "text", "onEditFinish", text);
}

function writeEditedText(label: InstanceWith<LabelProps>, text: string): void {
  // As in `finishEdit`, Qt must first hear of the edit. The label's own text then brings back its markup.
  native.set(label.id, "text", native.editedText(label.id) ?? "");
  writeText(label);
  if (native.editedText(label.id) !== text) native.set(label.id, "text", text);
}

/** Text. A bare string in a view becomes one. */
export const Label = defineElement<LabelProps>({
  name: "Label",
  widget: "Label",
  styling: { box: "label", aligns: "content", alignment: ALIGN.left | ALIGN.vcenter },
  textProp: "text",
  props: {
    text: { check: aText, default: "", write: writeText },
    children: { check: someTextChildren, write: writeText },
    textFormat: qtEnum("textFormat", { plain: "PlainText", rich: "RichText", markdown: "MarkdownText" }, "plain"),
    wordWrap: qtProperty("wordWrap", aBoolean, false),
    elide: {
      check: oneOf(ELISIONS),
      default: "none",
      write: ({ id }, where) => native.setElision(id, ELISIONS[where]),
    },
    onLinkClick: costlyHandler(listenToLinks),
    linkOpen: qtProperty("openExternalLinks", aBoolean, false),
    selectable: { check: aBoolean, default: false, write: writeInteraction },
    editable: { check: aBoolean, default: false, write: writeInteraction },
    ...handlers("onEditFinish"),
  },
  viewState: {
    text: {
      check: aString,
      applies: ({ props }) => props.editable === true && !props.onEditFinish,
      read: ({ id }) => native.editedText(id) ?? native.get(id, "text"),
      write: writeEditedText,
    },
  },
  events: {
    blur: finishEdit,
    palette: recolourLinks,
    "linkActivated(QString)": (label, [href]: [string]) => label.emit("onLinkClick", href),
  },
  cursor: ({ props }) => (props.selectable || props.editable ? "text" : undefined),
});
