import type { CallExpression, Node } from "oxc-parser";

/** The global through which instrumented code reaches the reloader. */
export const RUNTIME = "$edifice";

/** A value as JavaScript source. */
export const quote: (value: unknown) => string = JSON.stringify;

export function calleeName({ callee }: CallExpression): string {
  const last = callee.type === "MemberExpression" && !callee.computed ? callee.property : callee;
  return last.type === "Identifier" ? last.name : "";
}

/** The name that JavaScript gives an anonymous function in this place. */
export function inferredName(parent: Node): string {
  if (parent.type === "ExportDefaultDeclaration") return "default";
  const target =
    (parent.type === "VariableDeclarator" && parent.id) ||
    ((parent.type === "Property" || parent.type === "PropertyDefinition") && !parent.computed && parent.key) ||
    ((parent.type === "AssignmentExpression" || parent.type === "AssignmentPattern") && parent.left);
  return target && target.type === "Identifier" ? target.name : "";
}

/** Source text, without what a formatter may change. */
export function normalizedText(source: string, node: Node | null | undefined): string {
  const text = node ? source.slice(node.start, node.end) : "";
  return text.replace(/\s+|,(?=\s*[\])}])|;/g, "").replaceAll("'", '"');
}

function firstString(nodes: readonly (Node | null)[]): string {
  const found = nodes.find((node) => node?.type === "Literal" && typeof node.value === "string");
  return found?.type === "Literal" ? String(found.value) : "";
}

/** The name of a top-level statement, by which it is found again after an edit. */
export function statementName(source: string, node: Node): string {
  if (node.type === "ExportNamedDeclaration" && node.declaration) return statementName(source, node.declaration);
  if (node.type === "ExportDefaultDeclaration") return statementName(source, node.declaration) || "default";
  if (node.type === "FunctionDeclaration" || node.type === "ClassDeclaration" || node.type === "TSModuleDeclaration") {
    return normalizedText(source, node.id);
  }
  if (node.type === "ExpressionStatement" && node.expression.type === "CallExpression") {
    return `${calleeName(node.expression)}(${firstString(node.expression.arguments)})`;
  }
  const target =
    (node.type === "VariableDeclaration" && node.declarations[0]?.id) ||
    (node.type === "ExpressionStatement" && node.expression.type === "AssignmentExpression" && node.expression.left);
  if (!target) return "";
  return target.type === "Identifier" ? target.name : normalizedText(source, target);
}

/**
 * What tells one entry of a table from the others, such as its key or its `path`. Without it, the entries would be
 * known by their order, and a page that is added to a list would take over the state of the next.
 */
export function entryName(source: string, node: Node, parent: Node | undefined): string {
  if (node.type === "Property" || node.type === "PropertyDefinition") return normalizedText(source, node.key);
  if (parent?.type !== "ArrayExpression") return "";
  if (node.type === "ArrayExpression") return firstString(node.elements);
  if (node.type === "CallExpression") return firstString(node.arguments);
  if (node.type !== "ObjectExpression") return "";
  return firstString(node.properties.map((each) => (each.type === "Property" ? each.value : null)));
}
