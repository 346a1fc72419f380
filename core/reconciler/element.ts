import { CONTENTS, equals, isEqual } from "./equality";
import type { ReactNode, ReactTag } from "./react-types";
import { traceFirstStep } from "./trace";

/** The props of an element, by name. */
export type Props = Readonly<Record<string, unknown>>;

/**
 * The value of a `key` prop. It identifies a child among its siblings, so that the child keeps its state and its widget
 * when it moves.
 */
export type Key = string | number | bigint;

/** Anything that a component can return, or that an element can hold. */
export type Children = Element | string | number | bigint | boolean | null | undefined | Iterable<Children> | ReactNode;

/** A component: a function that takes props and returns what should be on screen. */
export type FunctionComponent<P = object> = (props: P) => Children;

/** Anything that can stand as a JSX tag. */
export type ElementType = FunctionComponent<never> | (new (props: never) => { render(): Children });

/** Marks the tags that the reconciler treats specially. Any other tag is a component. */
export const ROLE: unique symbol = Symbol("role");
export type Role = "component" | "host" | "fragment" | "provider" | "boundary" | "suspense";

/** A tag that stands for something in the host, such as a widget. */
export interface HostType {
  readonly name: string;
  readonly [ROLE]: "host";
  /** Its children are its text, which the host reads from the props. */
  readonly holdsText: boolean;
}

export function roleOf(type: ElementType): Role {
  return (type as { [ROLE]?: Role })[ROLE] ?? "component";
}

export function nameOf(type: ElementType): string {
  return (type as { displayName?: string }).displayName || type.name || "Anonymous";
}

/** Makes a tag that the reconciler handles itself, and never calls. */
export function specialTag<P, R extends Role>(name: string, role: R): FunctionComponent<P> & { [ROLE]: R } {
  const tag = (): never => {
    throw new Error(`${name} is a tag, not a function to call. Write <${name} />.`);
  };
  return Object.assign(Object.defineProperty(tag, "name", { value: name }), { [ROLE]: role });
}

/** Groups children without adding a widget. `<>…</>` is short for it, but only `<Fragment>` can take a `key`. */
export const Fragment: FunctionComponent<{ children?: Children }> = specialTag("Fragment", "fragment");

/** The value of a JSX expression. It describes what to render, and is not a widget itself. */
export class Element {
  declare readonly type: ElementType & ReactTag;
  declare readonly props: Props;
  declare readonly key: string | null;

  constructor(type: ElementType, props: Props, key: string | null) {
    this.type = type as ElementType & ReactTag;
    this.props = props;
    this.key = key;
  }

  [equals](other: Element): boolean {
    return this.type === other.type && this.key === other.key && this.props.ref === other.props.ref;
  }

  get [CONTENTS](): Props {
    return this.props;
  }
}

/** Whether the props are the very same values, as those of most rows of a list are. It runs none of the app's code. */
export function identicalProps(a: Props, b: Props): boolean {
  let unmatched = 0;
  for (const name in a) {
    const value = a[name];
    if (value !== b[name] || (value === undefined && !(name in b))) return false;
    unmatched++;
  }
  for (const _ in b) unmatched--;
  return unmatched === 0;
}

export function sameProps(a: Props, b: Props): boolean {
  if (a === b) return true;
  // Two empty refs are equal by value, and yet each is to be filled.
  if (a.ref !== b.ref) return false;
  let unmatched = 0;
  for (const name in a) {
    if (!(name in b) || !isEqual(a[name], b[name])) return false;
    unmatched++;
  }
  for (const _ in b) unmatched--;
  return unmatched === 0;
}

export function isText(child: unknown): child is string | number | bigint {
  return typeof child === "string" || typeof child === "number" || typeof child === "bigint";
}

/** Creates an element. The compiler turns JSX into calls of this function, so an app does not call it. */
export function jsx(type: ElementType, props: Props, key?: Key | null): Element {
  traceFirstStep();
  if ("key" in props) {
    const { key: spreadKey, ...rest } = props;
    return jsx(type, rest, (spreadKey as Key | undefined) ?? key);
  }
  return new Element(type, props, key == null ? null : String(key));
}

/**
 * Creates an element that has several children written one after another. Text that stands side by side is joined, so
 * `Count: {n}` becomes one Label and not two.
 */
export function jsxs(type: ElementType, props: Props, key?: Key | null): Element {
  const children = props.children as unknown[];
  for (let i = children.length - 1; i > 0; i--) {
    if (isText(children[i]) && isText(children[i - 1])) {
      // The hole keeps later siblings at their positions, and so keeps their state.
      children[i - 1] = `${children[i - 1]}${children[i]}`;
      children[i] = null;
    }
  }
  return jsx(type, props, key);
}

/** Creates an element without JSX. `createElement(Label, { text: "Hi" })` is the same as `<Label text="Hi" />`. */
export function createElement(type: ElementType, props?: object | null, ...children: Children[]): Element {
  if (children.length > 1) return jsxs(type, { ...props, children });
  return jsx(type, children.length === 1 ? { ...props, children: children[0] } : { ...props });
}
