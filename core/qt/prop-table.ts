// The table of an element's props: the types that tie it to the props' interface, and the entries that recur.
import type { Children, Props } from "../reconciler/element";
import { native } from "./addon";
import { type AnyFunction, aFunction, type Check, check, oneOf, type Text } from "./checks";
import type { PropTiming, RenamedProp } from "./definition";
import type { CommonProps, TextChildren } from "./elements/common-types";
import type { Instance, InstanceWith } from "./instance";
import { defineMemory } from "./memory";
import { joinText } from "./text";

/**
 * The checks that fit a prop's type. Besides the exact one there are two looser ones: a function's signature cannot be
 * seen at run time, and text may be given as a number, so a `write` of text passes it through `String`.
 */
export type CheckFor<Value> =
  | Check<Value>
  | ([Value] extends [AnyFunction] ? Check<AnyFunction> : never)
  | ([Value, string] extends [Text, Value] ? Check<Text> : never)
  | ([Value, string[]] extends [readonly Text[], Value] ? Check<readonly Text[]> : never);

type Write<P, Value> = (instance: InstanceWith<P>, value: Value, beforeEdit?: Props) => void;

interface EntryWithDefault<P, Value> extends PropTiming {
  readonly check: CheckFor<Value>;
  readonly default: Value;
  readonly write?: Write<P, Value>;
}

interface EntryWithoutDefault<P, Value> extends PropTiming {
  readonly check: CheckFor<Value>;
  readonly default?: undefined;
  /** Gets undefined when the prop is removed. */
  readonly write?: Write<P, Value | undefined>;
}

/** The entry for a prop of type `Value`, on an element whose props are `P`. `PropSpec` explains its fields. */
export type PropEntry<P, Value> = EntryWithDefault<P, Value> | EntryWithoutDefault<P, Value>;

/** The other props of `P` that take whatever this one does. */
type Replacements<P, Old extends keyof P> = {
  [Name in keyof P]-?: NonNullable<P[Old]> extends P[Name] ? Exclude<Name, Old> : never;
}[keyof P];

export type TakesStyle<P> = "style" extends keyof P ? true : false;
export type HoldsElements<P> = "children" extends keyof P ? (Children extends P["children"] ? true : false) : false;

/** The props that need an entry. The host has those of the common props, and `arrange` takes child elements. */
export type OwnNames<P> = Exclude<
  keyof P,
  (TakesStyle<P> extends true ? keyof CommonProps : never) | (HoldsElements<P> extends true ? "children" : never)
>;

declare const NAMES: unique symbol;

/** TypeScript lets surplus keys through a spread. So a table's type also lists its names, in a field that is never set. */
interface Named<Name> {
  readonly [NAMES]?: Name;
}

/** One entry for each of the props, and no other. */
export type PropTable<P, Names extends keyof P = OwnNames<P>> = Named<Names> & {
  readonly [Name in Names]-?: PropEntry<P, NonNullable<P[Name]>> | RenamedProp<Replacements<P, Name>>;
};

interface QtPropertyEntry<Value, Default> {
  readonly check: Check<Value>;
  readonly default: Default;
  readonly write: (instance: Instance, value: Value) => void;
}

/** A prop that is one Qt property. */
export function qtProperty<Value, Default extends Value>(
  property: string,
  check: Check<Value>,
  fallback: Default,
  convert: (value: Value) => unknown = (value) => value,
): QtPropertyEntry<NoInfer<Value>, Default> {
  return { check, default: fallback, write: ({ id }, value) => native.set(id, property, convert(value)) };
}

/** A prop that is one Qt enum, under names of our own. */
export function qtEnum<Name extends string>(
  property: string,
  names: Record<Name, string>,
  fallback: NoInfer<Name>,
): QtPropertyEntry<NoInfer<Name>, NoInfer<Name>> {
  return qtProperty<Name, Name>(property, oneOf(names), fallback, (name) => names[name]);
}

type HandlerTable<Name extends string> = Named<Name> & Record<Name, { readonly check: Check<AnyFunction> }>;

/** Props that hold handlers. */
export function handlers<Name extends string>(...names: Name[]): HandlerTable<NoInfer<Name>> {
  return Object.fromEntries(names.map((name) => [name, { check: aFunction }])) as HandlerTable<Name>;
}

export interface HandlerEntry<P> {
  readonly check: Check<AnyFunction>;
  readonly write: Write<P, unknown>;
}

/** A handler whose events cost something to report. `setEnabled` turns them on while the app has the handler. */
export function costlyHandler<P>(setEnabled: (instance: InstanceWith<P>, on: boolean) => void): HandlerEntry<P> {
  const handlerMemory = defineMemory({ on: false });
  const write = (instance: InstanceWith<P>, handler: unknown): void => {
    const memory = instance.memory(handlerMemory);
    const on = handler !== undefined;
    if (on !== memory.on) setEnabled(instance, on);
    memory.on = on;
  };
  return { check: aFunction, write };
}

export const someTextChildren = check<NonNullable<TextChildren>>(
  "text, not elements",
  (children) => joinText(children) !== undefined,
);

/** The text of an element that takes it either as children or as its `textProp`. */
export function givenText({ props, definition }: Instance): string {
  return joinText(props.children) || String(props[definition.textProp ?? ""] ?? "");
}
