import type { NativeElement } from "@nodegui/nodegui";

/** The constructor of the native halves of one class of NodeGui's objects. */
export type NativeClass = new (...args: unknown[]) => NativeElement;

/** Those constructors, by the name of their class. */
export type NativeClasses = Record<string, NativeClass>;

/**
 * The functions of core/native that core/qt/nodegui needs. Where one takes `unknown`, it takes a NodeGui object or its
 * native half, and throws if that is of the wrong class or has been deleted.
 */
export interface NodeGuiFunctions {
  // wrappers.cpp
  /** Whether a native half still holds something. It never throws. */
  isUsable(half: unknown): boolean;

  // ownership.cpp
  /** Whether `inner` is `outer`, or is somewhere inside it. */
  contains(outer: unknown, inner: unknown): boolean;
  isMadeByQt(object: unknown): boolean;
  /** Has a widget leave a layout, a view's cell or a tab when it is deleted. Other owners notice that by themselves. */
  leaveWhenDeleted(owner: unknown, widget: unknown): void;

  // listeners.cpp
  /** `emit` gets a signal's name and arguments, or what NodeGui's own emitter gets for an event. */
  listenToObject(object: unknown, name: string, afterDefault: boolean, emit: (name: string) => boolean): void;

  // wrapped_events.cpp
  eventHasItsClass(event: unknown): boolean;

  // wrapped_items.cpp
  /** No two items ever have the same number. */
  itemNumber(item: unknown): number;
  /** Whether it is in a view or a model, or has a parent. */
  itemHasOwner(item: unknown): boolean;
  itemIsInView(item: unknown): boolean;
  itemIsIn(item: unknown, view: unknown): boolean;
  /** How many of the items that JavaScript has seen still exist. */
  itemCount(): number;
  takeItem(listOrTable: unknown, row: number, column: number): NativeElement | null;
  takeChildItem(parent: unknown, index: number): NativeElement | null;

  // wrapped_indexes.cpp
  /** Whether an index is invalid, or is of that model or of the one that that view or selection uses. */
  indexIsFor(index: unknown, user: unknown): boolean;
  indexWidget(view: unknown, index: unknown): NativeElement | null;
  cellWidget(view: unknown, row: number, column: number): NativeElement | null;

  // script_model.cpp
  createModel(unused: null): NativeElement;
  createIndex(model: unknown, row: number, column: number, id: number): NativeElement;
  indexId(index: unknown): number;

  // wrapped_painters.cpp
  isBeingPainted(image: unknown): boolean;

  // flex_nodes.cpp
  /** Gives a FlexLayout the node of its widget, and returns whether it has a widget. */
  attachFlexLayout(layout: unknown): boolean;
  leaveFlexLayout(widget: unknown): void;
}
