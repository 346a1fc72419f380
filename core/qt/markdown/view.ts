// The element behind `Markdown`, which sends Qt only the blocks that have changed.

import { isEqual } from "../../reconciler/equality";
import { native } from "../addon";
import type { ScrolledBox } from "../addon/types";
import { arrangeInOrder } from "../arrange";
import { aBoolean, aFunction, aNumber, anInteger, aText, check, listOf, pairOf } from "../checks";
import { defineElement } from "../define-element";
import { setOwnFocusPolicy } from "../elements/common-props";
import type { ViewProps } from "../elements/common-types";
import type { InstanceWith } from "../instance";
import { defineMemory } from "../memory";
import { handlers } from "../prop-table";
import { type Block, MAX_NESTING } from "./blocks";
import { createColorer } from "./highlight";
import type { Parsed } from "./parse";
import type { MarkdownComponents, MarkdownProps } from "./types";

interface MarkdownViewProps extends MarkdownProps, Pick<ViewProps, "children"> {
  /** A function, so that neither the reconciler nor the inspector walks through all the blocks. */
  parsed: () => Parsed;
}

interface Shown {
  parsed?: Parsed;
  /** The blocks as Qt has them, with their colours. */
  blocks: readonly Block[];
  firstTabStop: number;
  /** The `highlight` that `colorer` calls. */
  highlight?: MarkdownProps["highlight"];
  colorer?: (block: Block) => Block;
}

const shownMemory = defineMemory<Shown>({ blocks: [], firstTabStop: -1 });

const someComponents = check<MarkdownComponents>(
  "{ code?, image? }, each a component",
  (value) =>
    typeof value === "object" &&
    Object.entries(value ?? {}).every(
      ([name, component]) => ["code", "image"].includes(name) && (component == null || typeof component === "function"),
    ),
);

function sharedLength<Item>(before: readonly Item[], after: readonly Item[]): number {
  const shorter = Math.min(before.length, after.length);
  let length = 0;
  while (length < shorter && (before[length] === after[length] || isSame(before[length], after[length]))) length++;
  return length;
}

/** Blocks with many cells mostly differ at their ends, where `isEqual` would come last. */
function isSame(before: unknown, after: unknown): boolean {
  const [old, next] = [before, after] as Partial<Block>[];
  return (
    isEqual(old?.cells?.at(-1), next?.cells?.at(-1)) && old?.cells?.length === next?.cells?.length && isEqual(old, next)
  );
}

function sharedCells(before: Block | undefined, after: Block | undefined): number {
  const isSameBox = before && after && isEqual({ ...before, cells: [] }, { ...after, cells: [] });
  return isSameBox ? sharedLength(before.cells, after.cells) : 0;
}

function isTabStop({ kind, cells, isEmbedded }: Block): boolean {
  return !isEmbedded && (kind === "code" || kind === "table" || cells.some(({ links }) => links?.length));
}

function withColors(view: InstanceWith<MarkdownViewProps>, blocks: readonly Block[]): readonly Block[] {
  const [memory, { highlight }] = [view.memory(shownMemory), view.props];
  if (highlight !== memory.highlight) memory.colorer = highlight && createColorer(view, highlight);
  memory.highlight = highlight;
  return memory.colorer ? blocks.map(memory.colorer) : blocks;
}

/** A colour such as light-dark() depends on the palette. */
function colorAgain(view: InstanceWith<MarkdownViewProps>): void {
  if (!view.props.highlight) return;
  view.memory(shownMemory).highlight = undefined;
  writeBlocks(view);
}

function writeBlocks(view: InstanceWith<MarkdownViewProps>): void {
  const [memory, parsed] = [view.memory(shownMemory), view.props.parsed?.()];
  const [before, after] = [memory.blocks, withColors(view, parsed?.blocks ?? [])];
  const oldText = memory.parsed?.text ?? "";
  memory.parsed = parsed;
  memory.blocks = after;
  const kept = sharedLength(before, after);
  if (kept === before.length && kept === after.length) return;
  const keptCells = sharedCells(before[kept], after[kept]);
  const added = after.slice(kept);
  const sent = added.map(({ picture: _, ...block }, index) => ({
    ...block,
    cells: block.cells.slice(index === 0 ? keptCells : 0),
  }));
  native.spliceMarkdown(view.id, kept, keptCells, sent, parsed?.text.slice(0, oldText.length) === oldText);

  if (memory.firstTabStop >= 0 && memory.firstTabStop < kept) return;
  const found = added.findIndex(isTabStop);
  if (found >= 0 !== memory.firstTabStop >= 0) setOwnFocusPolicy(view, found >= 0 ? "strong" : "click");
  memory.firstTabStop = found < 0 ? -1 : kept + found;
}

function reportNesting(view: InstanceWith<MarkdownViewProps>): void {
  if (!view.memory(shownMemory).parsed?.isTooDeep) return;
  throw new Error(
    `text has more than ${MAX_NESTING} lists and quotes inside each other. Deeper ones show as plain text.`,
  );
}

/** It has the component's own props too, so that they are checked and reported like any element's. */
export const MarkdownView = defineElement<MarkdownViewProps>({
  name: "Markdown",
  widget: "Markdown",
  styling: { box: "label" },
  props: {
    text: { check: aText, default: "" },
    streaming: { check: aBoolean, default: false },
    highlight: { check: aFunction, write: writeBlocks },
    components: { check: someComponents },
    parsed: { check: aFunction, write: writeBlocks },
    ...handlers("onLinkClick"),
  },
  events: { linkClick: (view, href: string) => view.emit("onLinkClick", href), palette: colorAgain },
  viewState: {
    boxes: {
      check: listOf(pairOf(anInteger(0), aNumber)),
      read: ({ id }) => native.markdownScrolls(id),
      write: ({ id }, boxes: readonly ScrolledBox[]) => native.setMarkdownScrolls(id, boxes),
    },
  },
  arrange: arrangeInOrder,
  finish: reportNesting,
});
