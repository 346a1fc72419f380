import { isSpreadElement } from "../reconciler/children";
import { RefObject } from "../reconciler/effects";
import * as core from "../reconciler/element";
import { type Children, Element, type ElementType, type Key, type Props } from "../reconciler/element";
import { DomElement } from "./dom-element";

// Libraries that use the package react-is know an element by this field.
Object.defineProperty(Element.prototype, "$$typeof", { value: Symbol.for("react.transitional.element") });

/** Creates an element. The compiler turns a library's JSX into calls of this function. */
export function jsx(type: ElementType | string, props: Props, key?: Key | null): Element {
  const element = core.jsx(type as ElementType, props, key);
  return typeof type === "string" ? new DomElement(type, element.props, element.key) : element;
}

/** Creates an element that has several children written one after another. */
export function jsxs(type: ElementType | string, props: Props, key?: Key | null): Element {
  return typeof type === "string" || !Array.isArray(props.children)
    ? jsx(type, props, key)
    : core.jsxs(type, props, key);
}

/** What a library's JSX compiles to in development. */
export function jsxDEV(type: ElementType | string, props: Props, key?: Key | null, isStatic?: boolean): Element {
  return isStatic ? jsxs(type, props, key) : jsx(type, props, key);
}

function withChildren(props: object, children: Children[]): Props {
  const { __self, __source, ...rest } = props as Record<string, unknown>;
  if (children.length > 0) rest.children = children.length === 1 ? children[0] : children;
  return rest;
}

/** React's `createElement`. */
export function createElement(type: ElementType | string, props?: object | null, ...children: Children[]): Element {
  return jsx(type, withChildren(props ?? {}, children));
}

/** React's `isValidElement`. */
export function isValidElement(value: unknown): value is Element {
  return value instanceof Element || isSpreadElement(value);
}

/** React's `cloneElement`, which returns a copy of an element with other props or children. */
export function cloneElement(element: Element, props?: object | null, ...children: Children[]): Element {
  // React takes any object, and react-i18next counts on that.
  if (Object(element) !== element) throw new Error(`cloneElement needs an element, and got ${element}.`);
  const { ref, ...others } = (props ?? {}) as Props;
  const merged = { ...element.props, ...others, ...(ref === undefined ? {} : { ref }) };
  return jsx(element.type, withChildren(merged, children), element.key);
}

/** React's `createRef`. */
export function createRef<T>(): RefObject<T | null> {
  return new RefObject<T | null>(null);
}
