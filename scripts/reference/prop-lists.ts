// Finds what has a table of props: each element, the common props and the style keys.
import type { Node, Type } from "ts-morph";
import { type Field, fieldsOf } from "./fields";
import { type EntryPoint, isType } from "./surface";

export interface PropList {
  /** The name in its marker: an element's, or "common", or "style". */
  readonly name: string;
  /** The element, or the type that holds the common props or the style keys. */
  readonly declaration: Node;
  /** The declarations of the named types that its props consist of. */
  readonly types: readonly Node[];
  /** For an element, these leave out the common props. */
  readonly fields: readonly Field[];
}

/** `Fragment` and `ErrorBoundary` are tags too, but they belong to the component model and put nothing on screen. */
const ELEMENT_FOLDERS = /\/core\/(qt|plot)\//;

function namedTypesOf(type: Type): Node[] {
  const symbol = type.getAliasSymbol() ?? type.getSymbol();
  return symbol?.getDeclarations() ?? type.getIntersectionTypes().flatMap(namedTypesOf);
}

export function propLists(entryPoints: readonly EntryPoint[]): PropList[] {
  const exports = entryPoints.flatMap(({ exports }) => exports);
  const listOfType = (name: string, typeName: string): PropList => {
    const declaration = exports.find((each) => each.name === typeName)?.declarations[0];
    if (!declaration) throw new Error(`No entry point exports ${typeName}, from which the table "${name}" is made.`);
    return { name, declaration, types: [declaration], fields: fieldsOf(declaration.getType(), declaration) };
  };
  const common = listOfType("common", "CommonProps");
  const commonDeclarations = new Set(common.fields.map(({ declaration }) => declaration));
  const elements = exports.flatMap(({ name, declarations: [declaration] }): PropList[] => {
    if (!declaration || !/^[A-Z]/.test(name) || isType(declaration)) return [];
    if (!ELEMENT_FOLDERS.test(declaration.getSourceFile().getFilePath())) return [];
    const props = declaration.getType().getCallSignatures()[0]?.getParameters()[0]?.getTypeAtLocation(declaration);
    if (!props) return [];
    const fields = fieldsOf(props, declaration).filter((field) => !commonDeclarations.has(field.declaration));
    return [{ name, declaration, types: namedTypesOf(props), fields }];
  });
  return [common, listOfType("style", "Style"), ...elements];
}

/** A complaint for each prop that has no doc comment. An old name needs only its `@deprecated`. */
export function undocumentedProps(lists: readonly PropList[]): string[] {
  return lists.flatMap(({ name: list, fields }) =>
    fields
      .filter(({ description, deprecated }) => !description && !deprecated)
      .map(({ name }) => `The prop \`${name}\` of ${list} has no doc comment. Write one above it, in its type.`),
  );
}
