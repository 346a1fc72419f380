// Reads the fields of an object type, each with its doc comment.
import { Node, type Type, type Symbol as TypeSymbol, ts } from "ts-morph";
import { type Printed, print, reachedFrom } from "./print";

export interface Docs {
  /** The comment without its tags. */
  readonly description: string;
  /** The text of `@default`. */
  readonly default: string | undefined;
  /** The text of `@deprecated`. */
  readonly deprecated: string | undefined;
}

export interface Field extends Docs {
  readonly name: string;
  readonly type: Printed;
  readonly isRequired: boolean;
  /** A field that a mapped type makes up has none. */
  readonly declaration: Node | undefined;
}

export function docsOf(declaration: Node | undefined): Docs {
  const holder = Node.isVariableDeclaration(declaration) ? declaration.getVariableStatement() : declaration;
  const comment = Node.isJSDocable(holder) ? holder.getJsDocs().at(-1) : undefined;
  const tag = (name: string): string | undefined => {
    const found = comment?.getTags().find((each) => each.getTagName() === name);
    return found && (found.getCommentText() ?? "").trim();
  };
  return {
    description: comment?.getDescription().trim() ?? "",
    default: tag("default"),
    deprecated: tag("deprecated"),
  };
}

/** The type as it was written, which keeps names such as `Color` that the compiler resolves away. */
function writtenType(declaration: Node | undefined): Printed | undefined {
  if (Node.isMethodSignature(declaration) || Node.isMethodDeclaration(declaration)) {
    const parameters = declaration.getParameters().map((each) => print(each));
    const result = print(declaration.getReturnTypeNodeOrThrow());
    const generics = declaration.getTypeParameters().map((each) => print(each).text);
    const list = parameters.map(({ text }) => text).join(", ");
    return {
      text: `${generics.length > 0 ? `<${generics.join(", ")}>` : ""}(${list}) => ${result.text}`,
      references: [...parameters, result].flatMap(({ references }) => references),
    };
  }
  const typeNode = Node.isTyped(declaration) ? declaration.getTypeNode() : undefined;
  return typeNode && print(typeNode);
}

function resolvedType(symbol: TypeSymbol, owner: Node): Printed {
  const text = symbol
    .getTypeAtLocation(owner)
    .getText(undefined, ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope)
    .replaceAll(" | undefined", "");
  return { text, references: [...reachedFrom([owner])] };
}

/** Declarations of one name that differ only in their types read better as one field. */
function mergeAlike(fields: Field[]): Field[] {
  const [first, ...others] = fields;
  if (!first || others.length === 0) return fields;
  if (others.some((each) => each.description !== first.description || each.default !== first.default)) return fields;
  const texts = [...new Set(fields.map(({ type }) => type.text))];
  if (texts.length > 1 && texts.some((text) => text.includes("=>"))) return fields;
  const text = texts.join(" | ").replace(/^(false \| true|true \| false)$/, "boolean");
  return [{ ...first, type: { text, references: fields.flatMap(({ type }) => type.references) } }];
}

/**
 * The fields of a type, with those that it inherits, as seen from the declaration `owner`. Where the members of a
 * union describe one name differently, each has a field.
 */
export function fieldsOf(type: Type, owner: Node): Field[] {
  const variants = type.isUnion() ? type.getUnionTypes() : [type];
  const fields = new Map<Node | TypeSymbol, Field>();
  for (const symbol of variants.flatMap((variant) => variant.getProperties())) {
    const name = symbol.getName();
    // Members under a symbol are the reconciler's.
    if (name.startsWith("__@")) continue;
    const [declaration] = symbol.getDeclarations();
    if (Node.isModifierable(declaration) && declaration.hasModifier("private")) continue;
    fields.set(declaration ?? symbol, {
      ...docsOf(declaration),
      name,
      declaration,
      type: writtenType(declaration) ?? resolvedType(symbol, owner),
      isRequired: variants.every((variant) => variant.getProperty(name)?.isOptional() === false),
    });
  }
  const byName = Map.groupBy(fields.values(), ({ name }) => name);
  return [...byName.values()].flatMap(mergeAlike);
}
