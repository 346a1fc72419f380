// A Markdown text as the C++ layer takes it: a flat list of blocks, each of which names the quotes and items around it.

/** The same as `Mark` in core/native/markdown_text.h. */
export const MARK = { bold: 1, italic: 2, struck: 4, code: 8, linked: 16, muted: 32 } as const;

export interface Link {
  readonly start: number;
  readonly end: number;
  readonly href: string;
}

/** A paragraph, a heading, a line of code or a cell of a table. */
export interface Cell {
  readonly text: string;
  /** Threes of start, end and marks. */
  readonly runs?: readonly number[];
  /** In code, the colour of each run, or "" for that of the text. */
  readonly colors?: readonly string[];
  readonly links?: readonly Link[];
}

/** A quote or a list item. */
export interface Container {
  /** ">" for a quote. For an item it is "-", "[ ]", "[x]", or a number with its dot or bracket. */
  readonly marker: string;
  /** Whether this block is the first in it. */
  readonly opens: boolean;
}

/** What `components.image` gets. */
export interface MarkdownImageProps {
  /** The picture's address, which can be anything that the text's author wrote. */
  src: string;
  /** The text that describes the picture. */
  alt: string;
  /** The picture's title, if it has one. */
  title?: string;
  /** The address of the link that the picture stands in, if it stands in one. */
  href?: string;
}

export interface Block {
  readonly kind: "paragraph" | "heading" | "code" | "table" | "rule" | "picture";
  readonly containers: readonly Container[];
  /** The lines of code, or the cells of a table row by row. Other blocks have one. */
  readonly cells: readonly Cell[];
  /** Of a heading. */
  readonly level?: number;
  readonly language?: string;
  /** One for each column of a table. */
  readonly alignments?: readonly string[];
  readonly picture?: MarkdownImageProps;
  /** One of the app's components stands in its place. */
  readonly isEmbedded?: boolean;
}

/** What changes how a text is read. */
export interface ParseOptions {
  readonly embedsCode: boolean;
  readonly embedsPictures: boolean;
  readonly streaming: boolean;
}

/** How many quotes and list items may stand inside each other. */
export const MAX_NESTING = 20;
