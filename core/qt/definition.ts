import { type FunctionComponent, type HostType, type Props, specialTag } from "../reconciler/element";
import { native } from "./addon";
import type { Id } from "./addon/types";
import { aFunction, aText, type Check, check, oneOf } from "./checks";
import type { Cursor } from "./elements/cursor";
import type { Instance } from "./instance";
import { joinText } from "./text";

export interface PropSpec {
  readonly check: Check;
  /** What a missing, removed or invalid prop means. */
  readonly default?: unknown;
  /** Brings Qt in line. What it throws is reported under the element's and the prop's name. */
  write?(instance: Instance, value: never, beforeEdit?: Props): void;
  /** Qt's own default is another, so ours is written to each new widget. */
  readonly differsFromQt?: boolean;
  /** The user can change it too. It is written last, and again after each edit, which takes back a rejected one. */
  readonly controlled?: boolean;
}

/** The entry of a prop's old name, which keeps working. */
export interface RenamedProp {
  readonly renamedTo: string;
}

export type PropTable = Readonly<Record<string, PropSpec | RenamedProp>>;

/** How an element takes its `style`. */
export interface Styling {
  /**
   * "stamp" paints the box under the widget, which is quick and leaves its children alone. "label" also sets
   * font and colour. "sheet" is for widgets that Qt's style draws.
   */
  readonly box: "stamp" | "label" | "sheet";
  /** What `align` acts on. With "layout", padding and gap go to the layout too. */
  readonly aligns?: "layout" | "content" | "button";
  /** Qt's alignment flags for the axes that `align` leaves out. */
  readonly alignment?: number;
  /** Qt lays its children out over the margin and the border of its sheet, unless they are kept off. */
  readonly flush?: boolean;
  /** The `x` and `y` of its events count from inside its padding. */
  readonly countsFromContent?: boolean;
  /** The arrows that go with the native frame, and so have to be drawn anew. */
  readonly arrows?: "drop" | "step";
  /** It has a title, for which only the native frame leaves room. */
  readonly titled?: boolean;
  /** The padding that stands in for the native frame's, once a style replaces that frame. */
  readonly flatPadding?: readonly [vertical: number, horizontal: number];
}

/** All that is special about one element. What elements share is in the host. */
export interface Definition {
  readonly name: string;
  /** A kind in core/native/widgets.cpp, or a function that makes the widget. Left out if there is none. */
  readonly widget?: string | ((instance: Instance, props: Props) => Id);
  /** Left out for an element that takes neither style nor the other common props. */
  readonly styling?: Styling;
  readonly props?: PropTable;
  /** Qt signals by signature. They are ignored while props are written. */
  readonly signals?: Readonly<Record<string, (instance: Instance, ...args: never[]) => void>>;
  /** Questions and news from the C++ layer by name, and "blur" and "palette". */
  readonly events?: Readonly<Record<string, (instance: Instance, detail: never) => unknown>>;
  /** By default an element goes into its parent's layout. A window does not, and "apart" takes no room either. */
  readonly placement?: "window" | "apart";
  /** The only element that it may stand in. */
  readonly parent?: string;
  /** Its children are text, in place of this prop. */
  readonly textProp?: string;
  /** Props beyond the table are expected. */
  readonly openProps?: boolean;
  /** Qt decides when it is clicked: by mouse or Space, and a "push" button by Enter too. */
  readonly button?: "push" | "toggle";
  /** The cursor that it has if its props ask for no other. */
  cursor?(instance: Instance): Cursor | undefined;
  /** Runs once, before any prop is written. */
  setUp?(instance: Instance): void;
  /** Places the children that take room. Left out for an element that holds none. */
  arrange?(instance: Instance, children: Instance[]): void;
  /** Runs at the end of a commit that changed its props or children, when both are in place. */
  finish?(instance: Instance): void;
  tearDown?(instance: Instance): void;
}

export interface ElementTag extends HostType {
  readonly definition: Definition;
}

/** Makes the JSX tag for a definition. */
export function defineElement<P>(definition: Definition): FunctionComponent<P> {
  const holdsText = definition.textProp !== undefined;
  return Object.assign(specialTag<P, "host">(definition.name, "host"), { holdsText, definition });
}

/** A prop that is one Qt property. */
export function qtProperty<Value>(
  property: string,
  check: Check,
  fallback: Value,
  convert: (value: Value) => unknown = (value) => value,
): PropSpec {
  return { check, default: fallback, write: ({ id }, value: Value) => native.set(id, property, convert(value)) };
}

/** Props that hold handlers. */
export function handlers(...names: string[]): PropTable {
  return Object.fromEntries(names.map((name) => [name, { check: aFunction }]));
}

/** A prop that is one Qt enum, under names of our own. */
export function qtEnum<Name extends string>(
  property: string,
  names: Record<Name, string>,
  fallback: NoInfer<Name>,
): PropSpec {
  return qtProperty<Name>(property, oneOf(names), fallback, (name) => names[name]);
}

/** A handler that costs something, which `turn` switches on while there is one. */
export function costlyHandler(name: string, turn: (instance: Instance, on: boolean) => void): PropTable {
  const write = (instance: Instance, handler: unknown): void => {
    const memory = instance.memory<Record<string, boolean>>();
    const on = handler !== undefined;
    if (on !== (memory[name] ?? false)) turn(instance, on);
    memory[name] = on;
  };
  return { [name]: { check: aFunction, write } };
}

const textChildren = check("text, not elements", (children) => joinText(children) !== undefined);

/** The text of an element that takes it as children or as the prop `name`. */
export function givenText(instance: Instance, name: string): string {
  return joinText(instance.props.children) || String(instance.props[name] ?? "");
}

/** Text as the prop `name` or as children. */
export function textProps(name: string, write: (instance: Instance) => void): PropTable {
  return { [name]: { check: aText, default: "", write }, children: { check: textChildren, write } };
}
