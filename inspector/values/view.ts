import { isElement, type Kind, kindOf } from "../../core/tooling";
import type { ValueView } from "../protocol";
import { holdsEditable, whyNoDraft } from "./edit";
import { partsOf } from "./parts";
import { labelOf, preview } from "./preview";

const VALUES_PER_NODE = 5000;

function whyNoParts(kind: Kind): string | undefined {
  if (holdsEditable(kind)) return undefined;
  return kind === "string"
    ? "This is a piece of a text, which is edited as a whole."
    : "An edit copies what holds the value, and only plain objects, arrays, Maps and Sets can be copied.";
}

/** Describes values, and the parts of those that the user has opened. */
export class ValueViewer {
  private budget = VALUES_PER_NODE;

  constructor(private readonly open: Readonly<Record<string, number>>) {}

  /** `readOnly` says why neither the value nor its parts can be edited. */
  view(value: unknown, path: string, label: string, readOnly?: string): ValueView {
    const kind = kindOf(value);
    const wanted = Object.hasOwn(this.open, path) ? this.open[path] : undefined;
    const { size, first } = partsOf(value, Math.min(wanted ?? 0, this.budget), kind);
    this.budget -= first.length;
    const view: ValueView = { path, label, kind: isElement(value) ? "element" : kind, text: preview(value), size };
    view.readOnly = readOnly ?? whyNoDraft(value);
    if (wanted === undefined || size === 0) return view;
    const partsReadOnly = readOnly ?? whyNoParts(kind);
    view.parts = first.map(([key, part], index) => {
      const partLabel = kind === "map" ? preview(key, 1) : labelOf(key);
      return this.view(part, `${path}/${index}`, partLabel, partsReadOnly);
    });
    return view;
  }
}
