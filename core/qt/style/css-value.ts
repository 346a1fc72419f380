// Splits a CSS value into its parts. What the parts mean is for the callers to say.
import type ValueParser from "postcss-value-parser";

/** A word, a quoted string or a whole function call. */
export interface Term {
  readonly text: string;
  /** Set if it is a function call, such as `light-dark(white, black)`. */
  readonly call?: { readonly name: string; readonly args: readonly ListItem[] };
}

/** What stands between two commas. */
export interface ListItem {
  readonly text: string;
  readonly terms: readonly Term[];
}

const MAX_NESTING = 100;
const ONE_WORD = /^[\w#.%-]+$/;

let valueParser: typeof ValueParser | undefined;

function toTerm(node: ValueParser.Node, source: string, depth: number): Term | undefined {
  if ("unclosed" in node || depth > MAX_NESTING) return undefined;
  const text = source.slice(node.sourceIndex, node.sourceEndIndex);
  if (node.type !== "function") return { text };
  const args = toList(node.nodes, source, depth + 1)?.filter(({ terms }) => terms.length > 0);
  return args && { text, call: { name: node.value, args } };
}

function toList(nodes: readonly ValueParser.Node[], source: string, depth: number): ListItem[] | undefined {
  const groups: ValueParser.Node[][] = [[]];
  for (const node of nodes) {
    if (node.type === "div" && node.value === ",") groups.push([]);
    else if (node.type !== "space") groups.at(-1)?.push(node);
  }
  const list: ListItem[] = [];
  for (const group of groups) {
    const terms = group.map((node) => toTerm(node, source, depth));
    if (!terms.every((term) => term !== undefined)) return undefined;
    list.push({ text: source.slice(group[0]?.sourceIndex, group.at(-1)?.sourceEndIndex ?? 0), terms });
  }
  return list;
}

/** The items of a list with commas. Undefined if the value is no string, or leaves a bracket or a quote open. */
export function parseList(value: unknown): readonly ListItem[] | undefined {
  if (typeof value !== "string") return undefined;
  const text = value.trim();
  // Loading the parser takes milliseconds, which an app that has only values like "red" and "4px" need not spend.
  if (ONE_WORD.test(text)) return [{ text, terms: [{ text }] }];
  valueParser ??= require("postcss-value-parser") as typeof ValueParser;
  return toList(valueParser(text).nodes, text, 0);
}

/** The terms of a value that has no commas outside its functions, such as "1px solid rgb(0, 0, 0)". */
export function parseTerms(value: unknown): readonly Term[] | undefined {
  const list = parseList(value);
  return list?.length === 1 ? list[0]?.terms : undefined;
}
