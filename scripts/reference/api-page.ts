// Writes docs/api.md, the reference of every export.
import { type ModuleDeclaration, Node } from "ts-morph";
import type { Entries, Entry } from "./api-entries";
import { docsOf, fieldsOf } from "./fields";
import { anchorOf, describe, fenced, fieldTable, inlineType, type LinkTo, namedIn, table } from "./markdown";
import type { Marker } from "./markers";
import { formatBlocks, print } from "./print";
import { type EntryPoint, type Export, isType, isValue, valuesFirst } from "./surface";

const INTRODUCTION = `# API reference

This page lists everything that Edifice exports, by the module that you import it from. Each element links to its table
of props. A name that ends in \`?\` is optional. Classes whose names start with Q, such as \`QWidget\`, come from
[\`edifice/qt\`](#edificeqt).

\`bun run reference\` generates the page from the types and doc comments in the source, so make any change there.`;

const UNEXPORTED = "Types that are not exported";
const TABLE_NAMES: Record<string, string> = { common: "the common props", style: "the style keys" };
const listFormat = new Intl.ListFormat("en-GB");

interface Page {
  readonly entries: Entries;
  readonly markers: readonly Marker[];
  readonly linkTo: LinkTo;
}

/** Makes links to the entries, for use on this page or, with its `path`, on another. */
export function entryLinks({ byDeclaration }: Entries, path = ""): LinkTo {
  return (declaration) => {
    const entry = byDeclaration.get(declaration);
    return entry && `${path}#${anchorOf(entry.heading)}`;
  };
}

function linkToEntry({ heading }: Entry): string {
  return `[\`${heading.replace(" (type)", "")}\`](#${anchorOf(heading)})`;
}

function tablesSentence({ tables, declarations, fields }: Entry, { markers }: Page): string {
  const links = tables.map(({ name }) => {
    const link = markers.find((marker) => marker.name === name)?.link;
    return `[${TABLE_NAMES[name] ?? name}](${link})`;
  });
  if (links.length === 0) return "";
  const names = listFormat.format(fields.map(({ name }) => `\`${name}\``));
  if (names) return `Its fields are ${names}. They are described under ${listFormat.format(links)}.`;
  const isElement = !declarations.some(isType);
  return `${isElement ? "Its props" : "Its fields"} are listed under ${listFormat.format(links)}.`;
}

/** The first line of a class or a generic interface, whose table would otherwise leave its type parameters unexplained. */
function headOf(declaration: Node | undefined): string {
  if (!Node.isInterfaceDeclaration(declaration) && !Node.isClassDeclaration(declaration)) return "";
  const parameters = declaration.getTypeParameters().map((each) => print(each).text);
  if (parameters.length === 0 && !Node.isClassDeclaration(declaration)) return "";
  const keywords = /^.*?(class|interface)/.exec(print(declaration).text)?.[0];
  return `\`${keywords} ${declaration.getName()}${parameters.length > 0 ? `<${parameters.join(", ")}>` : ""}\``;
}

function entrySection(entry: Entry, level: string, page: Page): string[] {
  const { heading, declarations, signatures, bases, fields, tables } = entry;
  const named = new Set(signatures.flatMap(namedIn).flatMap((each) => page.entries.byDeclaration.get(each) ?? []));
  named.delete(entry);
  const baseLinks = bases.map((base) => inlineType(base, page.linkTo));
  return [
    `${level} ${heading}`,
    signatures.length > 0
      ? fenced("typescript", signatures.map(({ text }) => text).join("\n"))
      : headOf(declarations[0]),
    ...declarations.map((each) => describe(docsOf(each))),
    tablesSentence(entry, page),
    bases.length > 0 ? `It extends ${listFormat.format(baseLinks)}.` : "",
    fields.length > 0 && tables.length === 0 ? fieldTable(fields, page.linkTo) : "",
    named.size > 0 && tables.length === 0 ? `See also ${listFormat.format([...named].map(linkToEntry))}.` : "",
  ];
}

function augmentationSection(module: ModuleDeclaration, specifier: string, page: Page): string[] {
  const name = module.getName().replace(/["']/g, "");
  return module
    .getInterfaces()
    .flatMap((extended) => [
      `### ${extended.getName()} of ${name}`,
      `Importing \`${specifier}\` adds the following to \`${extended.getName()}\` of \`${name}\`.`,
      fieldTable(fieldsOf(extended.getType(), extended), page.linkTo),
    ]);
}

function entriesOf(exports: readonly Export[], { entries }: Page): Entry[] {
  return exports.flatMap(({ declarations: [first] }) => (first && entries.byDeclaration.get(first)) ?? []);
}

/** `shown` holds the entries of earlier entry points, and gets those of this one. */
function entryPointSection(entryPoint: EntryPoint, shown: Set<Entry>, page: Page): string[] {
  const { specifier, exports, reexports, augmentations } = entryPoint;
  const repeated = entriesOf(exports, page).filter((entry) => shown.has(entry));
  const groups = [...Map.groupBy(exports, ({ group }) => group)].flatMap(([group, members]) => {
    const entries = entriesOf(valuesFirst(members), page).filter((entry) => !shown.has(entry));
    for (const entry of entries) shown.add(entry);
    return [
      group ? `### ${group}` : "",
      ...entries.flatMap((entry) => entrySection(entry, group ? "####" : "###", page)),
    ];
  });
  return [
    `## ${specifier}`,
    ...reexports.map(({ name, version }) => `This module exports all of \`${name}\` ${version}, which documents it.`),
    repeated.length > 0 ? `It exports ${listFormat.format(repeated.map(linkToEntry))}, and the following.` : "",
    ...groups,
    ...augmentations.flatMap((module) => augmentationSection(module, specifier, page)),
  ];
}

/** Types are left out: a reader comes to them from the function or element that takes them. */
function contents(entryPoints: readonly EntryPoint[], page: Page): string {
  const rows = entryPoints.flatMap(({ specifier, exports, reexports }) => {
    const module = `[\`${specifier}\`](#${anchorOf(specifier)})`;
    const groups = [...Map.groupBy(exports, ({ group }) => group)].map(([group, members]) => {
      const values = members.filter(isValue);
      const links = entriesOf(values.length > 0 ? values : members, page).map(linkToEntry);
      return [group ? `${module}: [${group}](#${anchorOf(group)})` : module, links.join(", ")];
    });
    return [...groups, ...reexports.map(({ name }) => [module, `All of \`${name}\``])];
  });
  return table(["Module", "Main exports"], rows);
}

export function apiPage(
  entryPoints: readonly EntryPoint[],
  entries: Entries,
  markers: readonly Marker[],
): Promise<string> {
  const page = { entries, markers, linkTo: entryLinks(entries) };
  // Only the compiler imports the JSX runtimes, so they come last.
  const ordered = entryPoints.toSorted((a, b) => Number(/jsx/.test(a.specifier)) - Number(/jsx/.test(b.specifier)));
  const shown = new Set<Entry>();
  const parts = [
    INTRODUCTION,
    contents(ordered, page),
    ...ordered.flatMap((entryPoint) => entryPointSection(entryPoint, shown, page)),
    `## ${UNEXPORTED}`,
    "The signatures and tables name these types, but you cannot import them.",
    ...entries.unexported.flatMap((entry) => entrySection(entry, "###", page)),
  ];
  return formatBlocks(`${parts.filter(Boolean).join("\n\n")}\n`, 100);
}
