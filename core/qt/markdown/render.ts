import { useRef } from "../../hooks/memo";
import { type Children, type Element, jsx } from "../../reconciler/element";
import { aText } from "../checks";
import { VBoxView } from "../elements/views";
import type { Block } from "./blocks";
import { type Parsed, parse } from "./parse";
import type { MarkdownComponents, MarkdownProps } from "./types";
import { MarkdownView } from "./view";

/** The same element for the same block, which the reconciler skips at once. */
const embeds = new WeakMap<Block, { component: unknown; element: Element }>();

/** In a view, so that each block has exactly one widget, whatever the component renders. */
function embedFor(block: Block, { code, image }: MarkdownComponents): Element {
  const component = (block.picture ? image : code) as NonNullable<typeof code | typeof image>;
  const known = embeds.get(block);
  if (known?.component === component) return known.element;
  const props = block.picture ?? { text: block.cells.map(({ text }) => text).join("\n"), language: block.language };
  const element = jsx(VBoxView, { children: jsx(component, { ...props }) });
  embeds.set(block, { component, element });
  return element;
}

/** The body of the `Markdown` component. */
export function useMarkdown(props: MarkdownProps): Children {
  const components = props.components ?? {};
  const options = {
    embedsCode: typeof components.code === "function",
    embedsPictures: typeof components.image === "function",
    streaming: props.streaming === true,
  };
  const last = useRef<(() => Parsed) | undefined>(undefined);
  const previous = last.current?.();
  const parsed = parse(aText.accepts(props.text) ? String(props.text) : "", options, previous);
  if (parsed !== previous) last.current = holding(parsed);
  const hasEmbeds = options.embedsCode || options.embedsPictures;
  const embedded = hasEmbeds ? parsed.blocks.filter((block) => block.isEmbedded) : [];
  const children = embedded.map((block) => embedFor(block, components));
  return jsx(MarkdownView, { ...props, parsed: last.current, children });
}

/** Made apart from the render, whose scope would keep each earlier result alive. */
function holding(parsed: Parsed): () => Parsed {
  return () => parsed;
}
