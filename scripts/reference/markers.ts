// Finds and fills the regions of hand-written pages that stand between `<!-- props: Name -->` and `<!-- /props -->`.
import { anchorOf } from "./markdown";

export interface Marker {
  readonly name: string;
  /** The page's file name and the heading that the table stands under, as a link from another page of the manual. */
  readonly link: string;
}

const OPENING = /^<!-- props: (.*?) -->/gm;
/** It never reaches over another marker, so a forgotten end cannot cost the prose that follows it. */
const REGION = /^<!-- props: ([^\n]*?) -->(?:(?!<!-- props: ).)*?<!-- \/props -->/gms;

export function markersIn(page: string, text: string): Marker[] {
  const closed = new Set([...text.matchAll(REGION)].map(({ index }) => index));
  return [...text.matchAll(OPENING)].map(({ 0: opening, 1: name = "", index }) => {
    if (!closed.has(index)) throw new Error(`In docs/${page}, ${opening} has no <!-- /props --> after it.`);
    const before = text.slice(0, index).replace(/^```.*?^```/gms, "");
    const heading = [...before.matchAll(/^#+ (.*)/gm)].at(-1)?.[1];
    return { name, link: heading ? `${page}#${anchorOf(heading)}` : page };
  });
}

/** A complaint for each name that has no marker, and for each marker that has no such name. */
export function markerProblems(markers: readonly Marker[], names: readonly string[]): string[] {
  const missing = names.filter((name) => !markers.some((marker) => marker.name === name));
  const unknown = markers.filter(({ name }) => !names.includes(name));
  return [
    ...missing.map(
      (name) => `No page in docs has a table for ${name}. Add <!-- props: ${name} --> and <!-- /props -->.`,
    ),
    ...unknown.map(({ name, link }) => `The marker at docs/${link} names ${name}, which is not an element.`),
  ];
}

export function fillMarkers(text: string, contentOf: (name: string) => string): string {
  return text.replace(REGION, (_, name: string) => `<!-- props: ${name} -->\n\n${contentOf(name)}\n\n<!-- /props -->`);
}
