import type { FunctionComponent } from "../../reconciler/element";
import type { HighlightSpan } from "../code-editor/spans";
import type { CommonProps } from "../elements/common-types";
import type { MarkdownImageProps } from "./blocks";

/** What `components.code` gets. */
export interface MarkdownCodeProps {
  /** The code, without its fence and without a line break at its end. */
  text: string;
  /** The first word after the opening fence, such as "ts". It is empty if there is none. */
  language: string;
}

/** The components that stand in for parts of a `Markdown`. */
export interface MarkdownComponents {
  /** Shows each block of code, in place of the built-in box. */
  code?: FunctionComponent<MarkdownCodeProps>;
  /** Shows each picture in a paragraph, on a line of its own. Without it, a picture shows as its alt text. */
  image?: FunctionComponent<MarkdownImageProps>;
}

/** Props of `Markdown`. */
export interface MarkdownProps extends CommonProps {
  /** Sets the Markdown to show. @default "" */
  text?: string;
  /**
   * Says that more text is on its way. Emphasis, code and links that are still open at the end then show without their
   * marks.
   * @default false
   */
  streaming?: boolean;
  /**
   * Returns the parts of a block of code that are coloured, bold or italic. `language` is the first word after the
   * opening fence, or "".
   */
  highlight?: (code: string, language: string) => readonly HighlightSpan[];
  /** Gives your own components for blocks of code and for pictures, as `{ code, image }`. */
  components?: MarkdownComponents;
  /** Fires with the address of a link that the user clicks, or presses Enter on. Nothing else happens to a link. */
  onLinkClick?: (href: string) => unknown;
}
