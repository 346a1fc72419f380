import type { QComboBox } from "@nodegui/nodegui";
import type { FunctionComponent } from "../../reconciler/element";
import { native } from "../addon";
import { aBoolean, anInteger, aString, aText, either, listOf } from "../checks";
import { defineElement } from "../define-element";
import { emitEditOf } from "../events/edits";
import { TEXT_REASONS } from "../events/taken-back";
import type { InstanceWith } from "../instance";
import { handlers } from "../prop-table";
import { uncontrolled } from "../view-state";
import { innerCaretViewPart } from "./caret";
import type { CommonProps } from "./common-types";
import { type MouseScrollProps, mouseScrollProps } from "./ranges";
import { allowLongText, controlledText } from "./text-inputs";

interface AnyDropdownProps extends CommonProps<QComboBox>, MouseScrollProps {
  /** Lists the texts that the user can choose from. @default [] */
  options?: readonly string[];
  /** This hint is shown while nothing is chosen or typed. @default "" */
  placeholderText?: string;
}

interface ClosedDropdownProps extends AnyDropdownProps {
  /**
   * When true, the user can also type a text, and options are identified by their text instead of their index.
   * @default false
   */
  editable?: false;
  /**
   * Sets the index of the chosen option, or -1 for none. Without it, the dropdown keeps the user's choice, and starts
   * at the first option unless it has a placeholder.
   */
  selection?: number;
  /** Fires when the user chooses another option, with that option's index. */
  onSelect?: (index: number) => unknown;
}

interface EditableDropdownProps extends AnyDropdownProps {
  /**
   * When true, the user can also type a text, and options are identified by their text instead of their index.
   * @default false
   */
  editable: true;
  /** In an editable dropdown, this names the chosen option by its text. */
  selection?: string;
  /** Sets the text in the field of an editable dropdown. Without it, the field keeps what the user types. */
  text?: string;
  /** Fires with the new text when the field of an editable dropdown changes, by typing or by a choice. */
  onChange?: (text: string) => unknown;
  /** In an editable dropdown, this fires with the text of any option that the user chooses, even the same one again. */
  onSelect?: (text: string) => unknown;
}

/** Props of `Dropdown`. */
export type DropdownProps = ClosedDropdownProps | EditableDropdownProps;

/** One definition serves both kinds, so it sees each prop with the types that it has in either. */
interface MergedProps extends AnyDropdownProps, Pick<EditableDropdownProps, "text" | "onChange"> {
  editable?: boolean;
  selection?: DropdownProps["selection"];
  onSelect?: DropdownProps["onSelect"];
}

const optionsOf = (dropdown: InstanceWith<MergedProps>): string[] => dropdown.prop("options").map(String);
const editorOf = ({ id }: InstanceWith<MergedProps>): number => native.part(id, "lineEdit");

function writeSelection(dropdown: InstanceWith<MergedProps>, given: number | string | undefined): void {
  const selection = given ?? (native.get(dropdown.id, "placeholderText") ? -1 : 0);
  const options = optionsOf(dropdown);
  const index = typeof selection === "string" ? options.indexOf(selection) : selection;
  const shown = index < options.length ? index : -1;
  // Writing the same index again would reset the text that is being typed.
  if (native.get(dropdown.id, "currentIndex") !== shown) native.set(dropdown.id, "currentIndex", shown);
  if (shown !== index && options.length > 0)
    throw new Error(`it is ${index}, but the last option is ${options.length - 1}.`);
}

/** One step for three props, as Qt's first choice would otherwise depend on their order. */
function writeList(dropdown: InstanceWith<MergedProps>): void {
  const { id } = dropdown;
  const placeholder = dropdown.prop("placeholderText");
  const wasEditable = native.get(id, "editable");
  native.set(id, "editable", dropdown.prop("editable"));
  // Only once, as it moves the caret.
  if (!wasEditable) allowLongText(editorOf(dropdown));
  // Only with a placeholder does Qt leave the first option unchosen, and so what is being typed alone.
  native.set(id, "placeholderText", placeholder || (dropdown.props.editable ? " " : ""));
  native.set(editorOf(dropdown), "placeholderText", placeholder);
  native.setOptions(id, optionsOf(dropdown));
}

function textOrChoice(text: string, dropdown: InstanceWith<MergedProps>): string {
  return dropdown.props.text == null
    ? (optionsOf(dropdown)[native.get<number>(dropdown.id, "currentIndex")] ?? "")
    : text;
}

/** A list that drops down, from which the user picks one. */
export const Dropdown: FunctionComponent<DropdownProps> = defineElement<MergedProps>({
  name: "Dropdown",
  widget: "ComboBox",
  styling: { box: "sheet", flatPadding: [3, 6], themePadding: [6, 9], arrows: "drop" },
  props: {
    ...mouseScrollProps,
    options: { check: listOf(aText), default: [], write: writeList },
    editable: { check: aBoolean, default: false, write: writeList },
    placeholderText: { check: aString, default: "", write: writeList },
    selection: { check: either(anInteger(-1), aString), controlled: true, write: writeSelection },
    text: controlledText(editorOf, textOrChoice),
    ...handlers("onSelect", "onChange"),
  },
  viewState: {
    selection: uncontrolled("selection", anInteger(-1), "currentIndex"),
    text: {
      check: aString,
      applies: (dropdown) => dropdown.prop("editable") && !dropdown.controls("text"),
      read: ({ id }) => native.get(id, "currentText"),
      write: (dropdown, text: string) => native.replaceText(editorOf(dropdown), text, TEXT_REASONS.replaced),
    },
    caret: { ...innerCaretViewPart, applies: (dropdown) => dropdown.prop("editable") },
  },
  signals: {
    "currentIndexChanged(int)": (dropdown, index: number) => {
      if (!dropdown.props.editable) emitEditOf(dropdown, "selection", "onSelect", index);
    },
    "textActivated(QString)": (dropdown, text: string) => {
      if (dropdown.props.editable) emitEditOf(dropdown, "selection", "onSelect", text);
    },
    "editTextChanged(QString)": (dropdown, text: string) => emitEditOf(dropdown, "text", "onChange", text),
  },
  setUp: ({ id }) => {
    native.watchComposition(id);
    native.set(id, "insertPolicy", "NoInsert");
    // By default its width would be that of the options which it had when it first showed.
    native.set(id, "sizeAdjustPolicy", "AdjustToContents");
  },
});
