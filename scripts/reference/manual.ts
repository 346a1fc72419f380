// Generates the manual's share of the reference: the tables of props in its pages, and docs/api.md.
import { apiEntries } from "./api-entries";
import { apiPage, entryLinks } from "./api-page";
import { propTable } from "./markdown";
import { fillMarkers, type Marker, markerProblems, markersIn } from "./markers";
import { propLists, undocumentedProps } from "./prop-lists";
import type { EntryPoint } from "./surface";

export const API_PAGE = "api.md";

/** Elements can share a heading, so a table says whose it is, and one that would be repeated there is left out. */
function regionOf(name: string, tables: ReadonlyMap<string, string>, markers: readonly Marker[]): string {
  const table = tables.get(name) ?? "";
  if (name === "common" || name === "style") return table;
  const place = markers.find((marker) => marker.name === name)?.link;
  const first = markers.find((marker) => marker.link === place && tables.get(marker.name) === table);
  if (first && first.name !== name) return `\`${name}\` has the same props as \`${first.name}\`.`;
  return `\`${name}\` has these props of its own:\n\n${table}`;
}

/** Takes the hand-written pages by file name, and returns them with their tables filled, and the API page. */
export async function generateManual(
  entryPoints: readonly EntryPoint[],
  pages: ReadonlyMap<string, string>,
): Promise<Map<string, string>> {
  const lists = propLists(entryPoints);
  const markers = [...pages].flatMap(([page, text]) => markersIn(page, text));
  const names = lists.map(({ name }) => name);
  const problems = [...markerProblems(markers, names), ...undocumentedProps(lists)];
  if (problems.length > 0) throw new Error(problems.join("\n"));

  const entries = apiEntries(entryPoints, lists);
  const links = entryLinks(entries, API_PAGE);
  const tables = new Map(
    lists.map(({ name, fields }) => [name, propTable(name === "style" ? "Key" : "Prop", fields, links)]),
  );
  const filled = new Map(
    [...pages].map(([page, text]) => [page, fillMarkers(text, (name) => regionOf(name, tables, markers))]),
  );
  return filled.set(API_PAGE, await apiPage(entryPoints, entries, markers));
}
