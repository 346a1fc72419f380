import type { Children } from "../../reconciler/element";
import type { MarkdownProps } from "./types";

export type { MarkdownImageProps } from "./blocks";
export type { MarkdownCodeProps, MarkdownComponents, MarkdownProps } from "./types";

let loaded: typeof import("./render") | undefined;

/** Formatted text from Markdown, which can be selected, and stays quick while more of it streams in. */
export function Markdown(props: MarkdownProps): Children {
  // Not imported, so that an app without Markdown does not load the parser.
  loaded ??= require("./render") as typeof import("./render");
  return loaded.useMarkdown(props);
}
