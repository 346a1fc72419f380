import type { QCheckBox, QPushButton, QRadioButton } from "@nodegui/nodegui";
import { native } from "../addon";
import { arrangeInOrder } from "../arrange";
import { aBoolean, aText, oneOf } from "../checks";
import { defineElement, type ElementDefinition } from "../define-element";
import { emitEdit } from "../events/edits";
import { buttonClicked } from "../events/input-events";
import type { MouseEvent } from "../events/types";
import type { InstanceWith } from "../instance";
import { givenText, handlers, type PropTable, qtProperty, someTextChildren } from "../prop-table";
import { escapeMnemonics } from "../text";
import { uncontrolled } from "../view-state";
import type { CommonProps, TextChildren, ViewProps } from "./common-types";

/** What the elements share that Qt draws as a button with text. */
export interface CaptionProps {
  /** The text can stand between the tags instead of in a prop. It cannot contain elements. */
  children?: TextChildren;
  /**
   * When true, `&` marks the next letter of the text as a keyboard mnemonic, so that "&Save" answers to Alt+S.
   * @default false
   */
  mnemonic?: boolean;
}

function writeCaption(button: InstanceWith<CaptionProps>): void {
  const text = givenText(button);
  native.set(button.id, "text", button.props.mnemonic ? text : escapeMnemonics(text));
}

const caption = { check: aText, default: "", write: writeCaption };

const captionProps: PropTable<CaptionProps> = {
  children: { check: someTextChildren, write: writeCaption },
  mnemonic: { check: aBoolean, default: false, write: writeCaption },
};

/** Props of `Button`. */
export interface ButtonProps extends CommonProps<QPushButton>, CaptionProps {
  /** Sets the text on the button. Text between the tags takes its place. @default "" */
  title?: string | number;
  /**
   * Marks the main action of a window as "primary", or one that destroys something as "destructive". Under `useTheme`,
   * the button is then filled with the accent or with red. Without the theme, it looks like any other.
   * @default "normal"
   */
  variant?: "normal" | "primary" | "destructive";
}

function writeVariant(button: InstanceWith<ButtonProps>): void {
  native.set(button.id, "variant", button.prop("variant"));
  native.call(button.id, "update");
}

const clickSignals = { "clicked(bool)": buttonClicked };

export const pushButton: ElementDefinition<ButtonProps> = {
  name: "Button",
  widget: "PushButton",
  styling: { box: "sheet", aligns: "button", flatPadding: [4, 12], themePadding: [7, 14] },
  textProp: "title",
  button: "push",
  props: {
    title: caption,
    ...captionProps,
    variant: { check: oneOf(["normal", "primary", "destructive"]), default: "normal", write: writeVariant },
  },
  signals: clickSignals,
};

/** A push button with text. */
export const Button = defineElement<ButtonProps>(pushButton);

/** Props of `ButtonView`. */
export interface ButtonViewProps extends ViewProps<QPushButton> {
  /** Fires when the button is clicked, or pressed with Space or Enter. Unlike `onClick`, it does not bubble. */
  onTrigger?: (event: MouseEvent) => unknown;
}

/** A push button that holds a row of any elements. The mouse passes through them to the button. */
export const ButtonView = defineElement<ButtonViewProps>({
  name: "ButtonView",
  widget: "ButtonRow",
  styling: { box: "sheet", aligns: "layout", insetsChildren: true },
  button: "push",
  props: handlers("onTrigger"),
  signals: clickSignals,
  arrange: arrangeInOrder,
});

/** Props of `CheckBox`, `RadioButton` and `Switch`. */
export interface ToggleProps<Widget = QCheckBox> extends CommonProps<Widget>, CaptionProps {
  /** Sets the text beside the mark. Text between the tags takes its place. @default "" */
  text?: string | number;
  /**
   * Says whether it is checked. A click changes the mark only if `onChange` updates this prop. Without the prop, it
   * starts unchecked and keeps the user's choice.
   */
  checked?: boolean;
  /** Fires on a click or Space, with the state that the user asks for, which is the opposite of `checked`. */
  onChange?: (checked: boolean) => unknown;
}

const toggle = {
  styling: { box: "sheet" },
  textProp: "text",
  button: "toggle",
  props: {
    text: caption,
    ...captionProps,
    checked: { ...qtProperty("checked", aBoolean, false), controlled: true },
    ...handlers("onChange"),
  },
  viewState: { checked: uncontrolled("checked", aBoolean) },
  signals: {
    "clicked(bool)": (button: InstanceWith<Pick<ToggleProps, "onChange">>, checked: boolean) => {
      emitEdit(button, "onChange", checked);
      buttonClicked(button);
    },
  },
} satisfies Partial<ElementDefinition<ToggleProps<unknown>>>;

/** A box to tick. */
export const CheckBox = defineElement<ToggleProps>({ ...toggle, name: "CheckBox", widget: "CheckBox" });

/** A switch for a setting that takes effect at once. It works as a CheckBox does. */
export const Switch = defineElement<ToggleProps>({ ...toggle, name: "Switch", widget: "Switch" });

/** One of several choices. They form no group by themselves: derive each one's `checked` from one state. */
export const RadioButton = defineElement<ToggleProps<QRadioButton>>({
  ...toggle,
  name: "RadioButton",
  widget: "RadioButton",
});
