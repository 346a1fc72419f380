// Prints declarations and types without what is no part of the API: comments, file paths and private members.
import { join } from "node:path";
import { $ } from "bun";
import { Node, ts } from "ts-morph";
import { checkout, isOwn } from "./surface";

export interface Printed {
  readonly text: string;
  /** The declarations of Edifice that the text names. */
  readonly references: readonly Node[];
}

const printer = ts.createPrinter({ removeComments: true });
const { factory } = ts;

export function compareText(a: string, b: string): number {
  return a.localeCompare(b, "en");
}

/** The members of a union of strings that is read off a constant, as `keyof typeof CURSORS` is. */
function stringsOf(node: Node): string[] | undefined {
  if (!Node.isTypeOperatorTypeNode(node) && !Node.isIndexedAccessTypeNode(node)) return undefined;
  if (!node.getFirstDescendantByKind(ts.SyntaxKind.TypeQuery)) return undefined;
  const members = node.getType().getUnionTypes();
  if (members.length === 0 || !members.every((member) => member.isStringLiteral())) return undefined;
  return members.map((member) => String(member.getLiteralValue())).sort(compareText);
}

function isPrivate(node: Node): boolean {
  return Node.isModifierable(node) && node.hasModifier("private");
}

/** The top-level declarations that an identifier stands for, which leaves out parameters and members. */
function declarationsOf(identifier: Node): Node[] {
  const symbol = identifier.getSymbol();
  return ((symbol?.getAliasedSymbol() ?? symbol)?.getDeclarations() ?? []).filter(
    (each) =>
      isOwn(each) &&
      each !== identifier.getParent() &&
      (Node.isVariableDeclaration(each) || Node.isSourceFile(each.getParent())),
  );
}

/** What stands in for a node in print, if it is not printed as it was written. */
function replacementOf(node: Node, visit: ts.Visitor): ts.Node | undefined {
  const strings = stringsOf(node);
  if (strings) {
    return factory.createUnionTypeNode(
      strings.map((each) => factory.createLiteralTypeNode(factory.createStringLiteral(each))),
    );
  }
  const raw = node.compilerNode;
  // Those strings join a union that they stand in, without brackets.
  if (ts.isUnionTypeNode(raw)) {
    const members = ts.visitNodes(raw.types, visit, ts.isTypeNode);
    return factory.createUnionTypeNode(members.flatMap((each) => (ts.isUnionTypeNode(each) ? each.types : each)));
  }
  if (ts.isImportTypeNode(raw) && raw.qualifier) {
    visit(raw.qualifier);
    return factory.createTypeReferenceNode(raw.qualifier, ts.visitNodes(raw.typeArguments, visit, ts.isTypeNode));
  }
  // How a function takes a parameter apart is its own business.
  if (ts.isObjectBindingPattern(raw) && ts.isParameter(raw.parent)) {
    const isProps = /^(\w+Props\b|\{\s*children\b)/.test(raw.parent.type?.getText() ?? "");
    return factory.createIdentifier(isProps ? "props" : "options");
  }
  return undefined;
}

/** Members by name. The sort is stable, so overloads keep their order, which has a meaning. */
function withSortedMembers(node: ts.Node): ts.Node {
  const sorted = <Member extends ts.NamedDeclaration>(members: readonly Member[]): Member[] =>
    members.toSorted((a, b) => compareText(keyOf(a), keyOf(b)));
  const keyOf = (member: ts.NamedDeclaration): string =>
    (ts.getOriginalNode(member) as ts.NamedDeclaration).name?.getText() ?? "";
  if (ts.isTypeLiteralNode(node)) return factory.createTypeLiteralNode(sorted(node.members));
  if (!ts.isInterfaceDeclaration(node) && !ts.isClassDeclaration(node)) return node;
  const { modifiers, typeParameters, heritageClauses } = node;
  return ts.isInterfaceDeclaration(node)
    ? factory.createInterfaceDeclaration(modifiers, node.name, typeParameters, heritageClauses, sorted(node.members))
    : factory.createClassDeclaration(modifiers, node.name, typeParameters, heritageClauses, sorted(node.members));
}

/** Prints a declaration, a member or a type. */
export function print(root: Node, { sortMembers = false } = {}): Printed {
  const wrappers = new Map(
    [root, ...root.forEachDescendantAsArray()].map((node) => [node.compilerNode as ts.Node, node]),
  );
  const references = new Set<Node>();
  const visit = (raw: ts.Node): ts.Node | undefined => {
    const node = wrappers.get(raw);
    if (!node) return raw;
    if (raw.kind === ts.SyntaxKind.ExportKeyword || raw.kind === ts.SyntaxKind.DeclareKeyword) return undefined;
    if (isPrivate(node)) return undefined;
    if (Node.isIdentifier(node)) for (const each of declarationsOf(node)) references.add(each);
    const result = replacementOf(node, visit) ?? ts.visitEachChild(raw, visit, undefined);
    return sortMembers ? withSortedMembers(result) : result;
  };
  const result = visit(root.compilerNode) ?? root.compilerNode;
  const text = printer.printNode(ts.EmitHint.Unspecified, result, root.getSourceFile().compilerNode);
  return { text: Node.isVariableDeclaration(root) ? `const ${text};` : text, references: [...references] };
}

/** The given declarations, and all that they name, directly or through others. */
export function reachedFrom(declarations: readonly Node[]): Set<Node> {
  const reached = new Set(declarations);
  for (const each of reached) for (const next of print(each).references) reached.add(next);
  return reached;
}

/** Lays out the `typescript` blocks of a page with the project's formatter, which wraps long signatures. */
export async function formatBlocks(page: string, lineWidth: number): Promise<string> {
  const block = /(?<=^```typescript\n).*?(?=\n```$)/gms;
  const separator = "// The next block.";
  const input = Buffer.from((page.match(block) ?? []).join(`\n${separator}\n`));
  const biome = [process.execPath, join(checkout, "node_modules/.bin/biome")];
  const output = await $`${biome} format --stdin-file-path=blocks.d.ts --line-width=${lineWidth} < ${input}`
    .cwd(checkout)
    .text();
  const formatted = output.split(separator);
  return page.replace(block, () => formatted.shift()?.trim() ?? "");
}
