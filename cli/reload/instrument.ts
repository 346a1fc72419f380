import MagicString from "magic-string";
import { type CallExpression, type Class, type Node, parseSync, visitorKeys } from "oxc-parser";
import type { SourcePosition } from "../../core/tooling";
import { languageOf } from "../files/source";

/** The global through which instrumented code reaches the reloader. */
export const RUNTIME = "$edifice";

/** What is known of a function once its body has been read. */
interface FunctionInfo {
  hookCalls: string[];
  /** Expressions for the hooks that it calls, whose own hooks count too. */
  hooks: Set<string>;
  hasJsx: boolean;
}

const FUNCTIONS = new Set(["FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression"]);
const TYPE_WRAPPERS = new Set(["TSAsExpression", "TSSatisfiesExpression", "TSNonNullExpression", "TSTypeAssertion"]);
const STATEMENT_LISTS = new Set(["Program", "BlockStatement", "ExportNamedDeclaration"]);
const STATELESS_HOOKS = new Set(["useMemo", "useCallback", "useContext", "useContextSelect", "useSyncExternalStore"]);
const INITIAL_STATE_ARGUMENT: Record<string, number> = { useState: 0, useReducer: 1 };
const PLAIN_REFERENCE = /^(?!this\b|super\b)[\p{ID_Continue}$.]+$/u;

function calleeName({ callee }: CallExpression): string {
  const last = callee.type === "MemberExpression" && !callee.computed ? callee.property : callee;
  return last.type === "Identifier" ? last.name : "";
}

/** The name that JavaScript gives an anonymous function in this place. */
function inferredName(parent: Node): string {
  if (parent.type === "ExportDefaultDeclaration") return "default";
  const target =
    (parent.type === "VariableDeclarator" && parent.id) ||
    ((parent.type === "Property" || parent.type === "PropertyDefinition") && !parent.computed && parent.key) ||
    ((parent.type === "AssignmentExpression" || parent.type === "AssignmentPattern") && parent.left);
  return target && target.type === "Identifier" ? target.name : "";
}

/**
 * Adds calls to a module: `begin` before its code, `scope` before each top-level statement that may make components,
 * `mark` on each component, custom hook and context, and `wait` in each top-level await. They go at the ends of
 * statements wherever possible, and never add a line, so that stack traces need no source map.
 */
class Instrumenter {
  readonly output: MagicString;
  private readonly ancestors: Node[] = [];
  private readonly functions: FunctionInfo[] = [];
  private statement = { isActive: false, awaits: false };

  private readonly lineStarts: number[];

  constructor(
    private readonly file: string,
    private readonly source: string,
  ) {
    this.output = new MagicString(source);
    this.lineStarts = [0, ...Array.from(source.matchAll(/\n/g), ({ index }) => index + 1)];
  }

  visitProgram(program: Node & { type: "Program" }): void {
    const { file } = this;
    const scope = (...args: string[]): string => `;${RUNTIME}.scope(${JSON.stringify(args).slice(1, -1)});`;
    const uses = new Map<string, number>();
    this.ancestors.push(program);
    const scopes = program.body.map((statement) => {
      this.statement = { isActive: false, awaits: false };
      this.visit(statement);
      // While a statement awaits, the app renders, and what it makes then does not belong to the statement.
      if (this.statement.awaits) return scope();
      if (!this.statement.isActive) return "";
      const name = this.declaredName(statement);
      uses.set(name, (uses.get(name) ?? 0) + 1);
      return scope(file, `${name}#${uses.get(name)}`);
    });
    const before = (index: number): number => program.body[index - 1]?.end ?? program.body[0]?.start ?? 0;
    const first = program.body.findIndex(({ type }) => type !== "ImportDeclaration");
    if (first >= 0) this.output.appendRight(before(first), `;${RUNTIME}.begin(${JSON.stringify(file)});`);
    scopes.forEach((call, index) => {
      this.output.appendRight(before(index), call);
    });
    if (scopes.some(Boolean)) this.output.append(`\n${scope()}`);
  }

  /** Source text, without what a formatter may change. */
  private normalizedText(node: Node | null | undefined): string {
    const text = node ? this.source.slice(node.start, node.end) : "";
    return text.replace(/\s+|,(?=\s*[\])}])|;/g, "").replaceAll("'", '"');
  }

  private positionOf({ start }: Node): SourcePosition {
    const index = this.lineStarts.findLastIndex((lineStart) => lineStart <= start);
    return { file: this.file, line: index + 1, column: start - (this.lineStarts[index] as number) + 1 };
  }

  private declaredName(node: Node): string {
    if (node.type === "ExportNamedDeclaration" && node.declaration) return this.declaredName(node.declaration);
    if (node.type === "ExportDefaultDeclaration") return this.declaredName(node.declaration) || "default";
    if (node.type === "FunctionDeclaration" || node.type === "ClassDeclaration") return node.id?.name ?? "";
    const target =
      (node.type === "VariableDeclaration" && node.declarations[0]?.id) ||
      (node.type === "ExpressionStatement" && node.expression.type === "AssignmentExpression" && node.expression.left);
    if (!target) return "";
    return target.type === "Identifier" ? target.name : this.normalizedText(target);
  }

  private visit(node: Node): void {
    const isClass = node.type === "ClassDeclaration" || node.type === "ClassExpression";
    const opens = isClass || FUNCTIONS.has(node.type);
    if (opens) this.functions.push({ hookCalls: [], hooks: new Set(), hasJsx: false });
    this.ancestors.push(node);
    for (const key of visitorKeys[node.type] ?? []) {
      for (const child of [(node as unknown as Record<string, Node | Node[] | null>)[key]].flat()) {
        if (child) this.visit(child);
      }
    }
    this.ancestors.pop();

    if (opens) {
      const info = this.functions.pop() as FunctionInfo;
      if (isClass) this.leaveClass(node);
      else this.leaveFunction(node, info);
    } else if (node.type === "JSXElement" || node.type === "JSXFragment") {
      for (const info of this.functions) info.hasJsx = true;
    } else if (node.type === "CallExpression") {
      this.leaveCall(node);
    } else if (this.functions.length === 0) {
      if (node.type === "NewExpression") this.statement.isActive = true;
      if (node.type === "AwaitExpression") {
        this.output.prependRight(node.argument.start, ` ${RUNTIME}.wait((`).appendLeft(node.argument.end, "))");
      }
      if (node.type === "AwaitExpression" || (node.type === "ForOfStatement" && node.await)) {
        this.statement.awaits = true;
      }
    }
  }

  /** The ancestors of the node being left, nearest first, without those that only speak of types. */
  private parents(): Node[] {
    return this.ancestors.filter(({ type }) => !TYPE_WRAPPERS.has(type)).reverse();
  }

  private leaveCall(call: CallExpression): void {
    const name = calleeName(call);
    const info = this.functions.at(-1);
    if (!info) this.statement.isActive = true;
    if (name === "createContext") this.mark(call, "context", []);
    if (!info || !/^use[A-Z0-9]/.test(name)) return;

    // The variable tells two calls of one hook apart, so that swapping them does not swap their state.
    const [parent] = this.parents();
    const pattern = parent?.type === "VariableDeclarator" && !STATELESS_HOOKS.has(name) ? parent.id : undefined;
    const variable = pattern?.type === "ArrayPattern" ? pattern.elements[0] : pattern;
    const initialState = this.normalizedText(call.arguments[INITIAL_STATE_ARGUMENT[name] ?? -1]);
    info.hookCalls.push(`${variable?.type === "Identifier" ? variable.name : ""}=${name}(${initialState})`);
    info.hooks.add(this.normalizedText(call.callee));
  }

  private leaveFunction(node: Node, { hookCalls, hooks, hasJsx }: FunctionInfo): void {
    const parent = this.parents()[0] as Node;
    if (parent.type === "MethodDefinition") return;
    if (parent.type === "Property" && (parent.method || parent.kind !== "init")) return;
    const name = ("id" in node && (node.id as { name: string } | null)?.name) || inferredName(parent);
    // Handlers and the callbacks of `map` are left alone: they are made on every render, and are no components.
    const mayBeComponent =
      this.functions.length === 0
        ? hasJsx || node.type === "FunctionDeclaration" || /^(\p{Lu}|default$)/u.test(name)
        : hasJsx && (/^\p{Lu}/u.test(name) || ["ReturnStatement", "ArrowFunctionExpression"].includes(parent.type));
    if (hookCalls.length > 0 || mayBeComponent) this.mark(node, hookCalls.join(" "), [...hooks]);
  }

  private leaveClass(node: Class): void {
    if (!node.superClass || node.declare) return;
    const initialState = node.body.body.flatMap((member) => {
      if (member.type === "PropertyDefinition")
        return this.normalizedText(member.key) === "state" ? this.normalizedText(member.value) : [];
      if (member.type !== "MethodDefinition" || member.kind !== "constructor") return [];
      const statements = member.value.body?.body.map((statement) => this.normalizedText(statement)) ?? [];
      return statements.filter((statement) => statement.startsWith("this.state="));
    });
    this.mark(node, `class ${initialState}`, [this.normalizedText(node.superClass)]);
  }

  private mark(node: Node, signature: string, hooks: string[]): void {
    if (this.functions.length === 0) this.statement.isActive = true;
    const [parent, declaration, list] = this.parents() as [Node, Node?, Node?];
    const isDeclaration = node.type === "FunctionDeclaration" || node.type === "ClassDeclaration";
    const declared = isDeclaration ? node.id?.name : undefined;
    const name = declared ?? inferredName(parent);
    const getters = hooks.filter((hook) => PLAIN_REFERENCE.test(hook)).map((hook) => `()=>${hook}`);
    const rest = `,${JSON.stringify(name)},${JSON.stringify(signature)},[${getters}],${JSON.stringify(this.positionOf(node))})`;

    const isVariable = parent.type === "VariableDeclarator" && name && STATEMENT_LISTS.has(list?.type ?? "");
    if (declared || isVariable) {
      this.output.appendRight((declared ? node : (declaration as Node)).end, `;${RUNTIME}.mark(${name}${rest};`);
    } else {
      const [open, close] = parent.type === "NewExpression" ? "()" : ["", isDeclaration ? ";" : ""];
      this.output.prependRight(node.start, `${open}${RUNTIME}.mark(`).appendLeft(node.end, `${rest}${close}`);
    }
  }
}

/** Source with a syntax error comes back as it is, for Bun to report. */
export function instrument(file: string, source: string): string {
  const { program, errors } = parseSync(file, source, { lang: languageOf(file), preserveParens: false });
  if (errors.length > 0) return source;
  const instrumenter = new Instrumenter(file, source);
  instrumenter.visitProgram(program);
  return instrumenter.output.toString();
}
