// Decides which entries the API reference has, and what each of them shows.
import { Node } from "ts-morph";
import { type Field, fieldsOf } from "./fields";
import { anchorOf, namedIn } from "./markdown";
import { compareText, type Printed, print } from "./print";
import type { PropList } from "./prop-lists";
import { type EntryPoint, isType, nameOf, valuesFirst } from "./surface";

export interface Entry {
  readonly heading: string;
  readonly declarations: readonly Node[];
  /** Its declarations in full, unless tables say more. */
  readonly signatures: readonly Printed[];
  /** The types that it extends, if their fields are listed elsewhere. */
  readonly bases: readonly Printed[];
  /** If it has `tables` too, only their names are shown. */
  readonly fields: readonly Field[];
  /** The tables of props that describe it, which it links to and does not repeat. */
  readonly tables: readonly PropList[];
}

export interface Entries {
  /** Every entry, under each of its declarations. */
  readonly byDeclaration: ReadonlyMap<Node, Entry>;
  /** Those for the types that signatures and tables name, but that no entry point exports. */
  readonly unexported: readonly Entry[];
}

function hasFields(declaration: Node): boolean {
  if (Node.isInterfaceDeclaration(declaration) || Node.isClassDeclaration(declaration)) return true;
  const type = Node.isTypeAliasDeclaration(declaration) ? declaration.getTypeNode() : undefined;
  // The properties of `keyof Row & string` are the methods of a string, which are no fields.
  if (!Node.isIntersectionTypeNode(type) || type.getTypeNodes().some((part) => part.getType().isString())) return false;
  return declaration.getType().getProperties().length > 0;
}

function contentOf(
  declarations: readonly Node[],
  lists: readonly PropList[],
  exported: ReadonlySet<Node>,
): Omit<Entry, "heading"> {
  const [first] = declarations;
  const tables = lists.filter(({ declaration, types }) => declaration === first || types.some((it) => it === first));
  const empty = { declarations, tables, signatures: [], bases: [], fields: [] };
  if (first && isType(first) && tables.length > 0) return empty;
  if (!first || !hasFields(first)) return { ...empty, signatures: declarations.map((each) => print(each)) };

  // The fields of an unexported base are shown as the type's own, since a reader cannot use that base's name.
  const bases = (Node.isInterfaceDeclaration(first) ? first.getExtends() : []).filter((base) =>
    print(base).references.every((each) => exported.has(each)),
  );
  const inherited = new Set(bases.flatMap((base) => fieldsOf(base.getType(), first)).map((it) => it.declaration));
  const fields = fieldsOf(first.getType(), first).filter(({ declaration }) => !inherited.has(declaration));
  // A part of a longer table, as `PaintStyle` is of the style keys, is not repeated either.
  const isPartOf = (list: PropList): boolean =>
    fields.length > 0 && fields.every(({ declaration }) => list.fields.some((it) => it.declaration === declaration));
  return { ...empty, bases: bases.map((base) => print(base)), fields, tables: lists.filter(isPartOf) };
}

export function apiEntries(entryPoints: readonly EntryPoint[], lists: readonly PropList[]): Entries {
  const exports = entryPoints.flatMap(({ exports }) => exports);
  const exported = new Set(exports.flatMap(({ declarations }) => declarations));
  const byDeclaration = new Map<Node, Entry>();
  const anchors = new Set(exports.flatMap(({ group }) => (group ? anchorOf(group) : [])));
  const add = (name: string, declarations: readonly Node[]): void => {
    if (declarations.some((each) => byDeclaration.has(each))) return;
    // Anchors ignore case, so `user` and `User` need different headings.
    const heading = [name, `${name} (type)`].find((each) => !anchors.has(anchorOf(each)));
    if (!heading) throw new Error(`Several types in the public API are named ${name}. Rename one of them.`);
    anchors.add(anchorOf(heading));
    const entry = { heading, ...contentOf(declarations, lists, exported) };
    for (const each of declarations) byDeclaration.set(each, entry);
  };
  for (const { name, declarations } of valuesFirst(exports)) add(name, declarations);

  const addNamedIn = (texts: readonly Printed[]): void => {
    for (const declaration of texts.flatMap(namedIn)) add(nameOf(declaration), [declaration]);
  };
  addNamedIn(lists.flatMap(({ fields }) => fields.map(({ type }) => type)));
  // The loop also visits the entries that it adds.
  for (const { signatures, fields } of byDeclaration.values())
    addNamedIn([...signatures, ...fields.map((it) => it.type)]);

  const unexported = [...byDeclaration].flatMap(([declaration, entry]) => (exported.has(declaration) ? [] : entry));
  return { byDeclaration, unexported: unexported.sort((a, b) => compareText(a.heading, b.heading)) };
}
