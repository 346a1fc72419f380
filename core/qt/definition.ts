// A definition as the host reads it, without the types of its props. `defineElement` checks those.
// `Self` is the mounted element. It is a type parameter because an Instance holds its definition in turn.
import type { Props } from "../reconciler/element";
import type { Id } from "./addon/types";
import type { AnyCheck } from "./checks";
import type { Cursor } from "./cursors";
import type { Styling } from "./style/styling";

/** When a prop is written, besides when it changes. */
export interface PropTiming {
  /** Qt's own default is another, so ours is written to each new widget. */
  readonly differsFromQt?: boolean;
  /** The user can change it too. It is written last, and again once the app has answered an edit or rejected it. */
  readonly controlled?: boolean;
  /** `null` is one of its values, and so does not leave a controlled prop to the user. It is written as undefined. */
  readonly nullIsValue?: boolean;
}

export interface PropSpec<Self> extends PropTiming {
  readonly check: AnyCheck;
  /** What a missing, removed or invalid prop means. */
  readonly default?: unknown;
  /** Brings Qt in line. What it throws is reported under the element's and the prop's name. */
  readonly write?: (instance: Self, value: unknown, beforeEdit?: Props) => void;
}

/** The entry of a prop's old name, which keeps working. */
export interface RenamedProp<Name = string> {
  readonly renamedTo: Name;
  /** It has the default of its current name. */
  readonly default?: undefined;
}

/** One thing that Qt or the element keeps and no hook does. Time travel and sessions read it and write it back. */
export interface ViewPart<Self> {
  /** What a session may hold for it. Without a check, it is left out of sessions. */
  readonly check?: AnyCheck;
  /** False while a prop decides instead. */
  applies?(instance: Self): boolean;
  /** Returns plain data that nothing changes later. */
  read(instance: Self): unknown;
  /** No signal is heard meanwhile. Unless the part needs the layout, the element's `finish` follows. */
  write(instance: Self, value: never): void;
  /** It is written once Qt has laid out, as a scroll position must be. */
  readonly needsLayout?: boolean;
  /** Runs once a tool follows the element. For changes that none of the element's own signals announces. */
  watch?(instance: Self): void;
  /** Once this has been true, sessions hold nothing of the element. */
  isSecret?(instance: Self): boolean;
}

/** All that is special about one element. What elements share is in the host. */
export interface Definition<Self, Child = Self> {
  readonly name: string;
  /** A kind in core/native/widgets.cpp, or a function that makes the widget. Left out if there is none. */
  readonly widget?: string | ((instance: Self, props: Props) => Id);
  /** Left out for an element that takes neither style nor the other common props. */
  readonly styling?: Styling;
  readonly props?: Readonly<Record<string, PropSpec<Self> | RenamedProp>>;
  /** Qt signals by signature. They are ignored while props are written. */
  readonly signals?: Readonly<Record<string, (instance: Self, ...args: never[]) => void>>;
  /** Questions and news from the C++ layer by name, and "blur" and "palette". */
  readonly events?: Readonly<Record<string, (instance: Self, detail: never) => unknown>>;
  /** By default an element goes into its parent's layout. With either of these it takes no room there. */
  readonly placement?: "window" | "outsideLayout";
  /** The only element that it may stand in. */
  readonly parent?: string;
  /** Its children are text, in place of this prop. */
  readonly textProp?: string;
  /** Props beyond the table are expected. */
  readonly openProps?: boolean;
  /** Qt decides when it is clicked: by mouse or Space, and a "push" button by Enter too. */
  readonly button?: "push" | "toggle";
  /** The cursor that it has if its props ask for no other. */
  readonly cursor?: (instance: Self) => Cursor | undefined;
  /** Its menu, if that is not simply its `contextMenu` prop. It is asked as the menu opens, and again for the choice. */
  readonly contextMenu?: (instance: Self, isOpening: boolean) => unknown;
  /** What its ref has beyond the methods of its widget. */
  readonly methods?: (instance: Self) => object;
  /** What it keeps that no prop decides, in the order of writing. The names are those in session files. */
  readonly viewState?: Readonly<Record<string, ViewPart<Self>>>;
  /** Runs once, before any prop is written. */
  readonly setUp?: (instance: Self) => void;
  /** Places the children that take room. Left out for an element that holds none. */
  readonly arrange?: (instance: Self, children: Child[]) => void;
  /** Runs at the end of a commit that changed its props or children, when both are in place. */
  readonly finish?: (instance: Self) => void;
  readonly tearDown?: (instance: Self) => void;
}
