// React's types reach a program only if it imports React or one of its libraries. In any other program the global
// `React` is missing, these types drop out, and JSX is checked as strictly as if this file did not exist.
// biome-ignore-all lint/suspicious/noTsIgnore: whether there is an error depends on the app

// @ts-ignore
type MaybeNode = React.ReactNode;
// @ts-ignore
// biome-ignore lint/suspicious/noExplicitAny: React's own elements have this type of tag
type MaybeComponent = React.JSXElementConstructor<any>;
type WithReact<Type, Otherwise> = [unknown] extends [MaybeNode] ? Otherwise : Type;

/** What React's components return, so that an element can hold it. */
export type ReactNode = WithReact<MaybeNode, never>;

/** A component of a React library, so that it can stand as a tag. */
export type ReactComponent = WithReact<MaybeComponent, never>;

/** What an element's tag must be for a React library to take the element. */
export type ReactTag = WithReact<MaybeComponent, unknown>;
