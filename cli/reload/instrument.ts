import MagicString from "magic-string";
import { type CallExpression, type Class, type MethodDefinition, type Node, parseSync, visitorKeys } from "oxc-parser";
import type { SourcePosition } from "../../core/tooling";
import { languageOf } from "../files/source";
import { ClassInstrumenter } from "./instrument-class";
import { calleeName, entryName, inferredName, normalizedText, quote, RUNTIME, statementName } from "./syntax";

/** What is known of a function once its body has been read. */
interface FunctionInfo {
  hookCalls: string[];
  /** Expressions for the hooks that it calls, whose own hooks count too. */
  hooks: Set<string>;
  hasJsx: boolean;
}

/** What tells whether a component's state suits its next version: its hook calls, and expressions for those hooks. */
interface Signature {
  calls: string;
  hooks: string[];
}

/** As long as `import.meta.hot`, so that no column moves. Bun would compile that expression to `undefined`. */
const HOT = "$edifice_hotApi";
const FUNCTIONS = new Set(["FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression"]);
const TYPE_WRAPPERS = new Set(["TSAsExpression", "TSSatisfiesExpression", "TSNonNullExpression", "TSTypeAssertion"]);
const STATEMENT_LISTS = new Set(["Program", "BlockStatement", "ExportNamedDeclaration"]);
const STATELESS_HOOKS = new Set(["useMemo", "useCallback", "useContext", "useContextSelect", "useSyncExternalStore"]);
const INITIAL_STATE_ARGUMENT: Record<string, number> = { useState: 0, useReducer: 1 };
const PLAIN_REFERENCE = /^(?!this\b|super\b)[\p{ID_Continue}$.]+$/u;

/**
 * Adds calls to a module: `begin` and `end` around its code, `scope` before each top-level statement that may make
 * components, `mark` on each component, class, custom hook and context, and `wait` in each top-level await. They go at
 * the ends of statements wherever possible, and never add a line, so that stack traces need no source map.
 */
class Instrumenter {
  readonly output: MagicString;
  private readonly ancestors: Node[] = [];
  private readonly functions: FunctionInfo[] = [];
  private readonly classes: ClassInstrumenter[] = [];
  private readonly classIds = new Set<string>();
  private readonly marked = new Map<Node, Signature>();
  /** The variables that the added code needs, with the expression for each. */
  private readonly variables = new Map<string, string>();
  /** Statements to add. They go in last, so that they land outside every call that wraps an expression. */
  private readonly additions: [offset: number, code: string][] = [];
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
      const name = statementName(this.source, statement);
      uses.set(name, (uses.get(name) ?? 0) + 1);
      return scope(file, `${name}#${uses.get(name)}`);
    });
    const before = (index: number): number => program.body[index - 1]?.end ?? program.body[0]?.start ?? 0;
    const first = program.body.findIndex(({ type }) => type !== "ImportDeclaration");
    const variables = [...this.variables].map(([name, value]) => `var ${name}=${RUNTIME}.${value};`).join("");
    if (first >= 0) this.additions.push([before(first), `;${RUNTIME}.begin(${quote(file)});${variables}`]);
    for (const [index, call] of scopes.entries()) this.additions.push([before(index), call]);
    for (const [offset, code] of this.additions) this.output.appendLeft(offset, code);
    if (scopes.some(Boolean)) this.output.append(`\n${scope()}`);
    if (first >= 0) this.output.append(`\n;${RUNTIME}.end(${quote(file)});`);
  }

  private text(node: Node | null | undefined): string {
    return normalizedText(this.source, node);
  }

  private positionOf({ start }: Node): SourcePosition {
    const index = this.lineStarts.findLastIndex((lineStart) => lineStart <= start);
    return { file: this.file, line: index + 1, column: start - (this.lineStarts[index] as number) + 1 };
  }

  private visit(node: Node): void {
    const isClass = node.type === "ClassDeclaration" || node.type === "ClassExpression";
    const opens = isClass || FUNCTIONS.has(node.type);
    if (opens) this.functions.push({ hookCalls: [], hooks: new Set(), hasJsx: false });
    if (isClass) this.enterClass(node);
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
    } else if (node.type === "MemberExpression") {
      if (node.property.type === "PrivateIdentifier") this.leavePrivateUse(node, node.property);
      if (node.object.type !== "MetaProperty" || this.text(node) !== "import.meta.hot") return;
      this.variables.set(HOT, `hot(${quote(this.file)})`);
      const lineBreaks = this.source.slice(node.start, node.end).replace(/[^\n]/g, "");
      this.output.update(node.start, node.end, lineBreaks ? `(${HOT}${lineBreaks})` : HOT);
    } else if (node.type === "BinaryExpression" && node.left.type === "PrivateIdentifier") {
      this.leavePrivateUse(node, node.left);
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
    else if (name === "lazy" && !info) this.mark(call, "lazy", []);
    else if (!info) this.markWrapper(call);
    if (name === "bind" && this.classes.length > 0) this.leaveBind(call);
    if (!info || !/^use[A-Z0-9]/.test(name)) return;

    // The variable tells two calls of one hook apart, so that swapping them does not swap their state.
    const [parent] = this.parents();
    const pattern = parent?.type === "VariableDeclarator" && !STATELESS_HOOKS.has(name) ? parent.id : undefined;
    const variable = pattern?.type === "ArrayPattern" ? pattern.elements[0] : pattern;
    const initialState = this.text(call.arguments[INITIAL_STATE_ARGUMENT[name] ?? -1]);
    info.hookCalls.push(`${variable?.type === "Identifier" ? variable.name : ""}=${name}(${initialState})`);
    info.hooks.add(this.text(call.callee));
  }

  /** A package's wrapper, such as `observer(Page)`, returns a component that no instrumented code has marked. */
  private markWrapper(call: CallExpression): void {
    const inline = call.arguments.flatMap((each) => this.marked.get(each) ?? []);
    const named = call.arguments.filter(({ type }) => type === "Identifier").map((each) => this.text(each));
    const hooks = [...named.filter((name) => /^\p{Lu}/u.test(name)), ...inline.flatMap((each) => each.hooks)];
    // Inside a chain, a call around this one would change what `?.` skips.
    const isUsed = !/^(ExpressionStatement|MemberExpression|Decorator)$/.test(this.parents()[0]?.type ?? "");
    if (inline.length + hooks.length === 0 || !isUsed) return;
    this.mark(call, inline.map(({ calls }) => `(${calls})`).join(""), hooks, "markWrapper");
  }

  private leaveBind({ callee }: CallExpression): void {
    const method = callee.type === "MemberExpression" ? callee.object : undefined;
    if (!method || !/^this\.[\w$]+$/.test(this.source.slice(method.start, method.end))) return;
    const name = this.text(method).slice("this.".length);
    this.output.update(method.start, method.end, `${RUNTIME}.method(this,${quote(name)})`);
  }

  private leavePrivateUse(use: Node, name: Node & { type: "PrivateIdentifier" }): void {
    this.classes.findLast(({ privateKeys }) => privateKeys.has(name.name))?.rewriteUse(use, name);
  }

  private leaveFunction(node: Node, info: FunctionInfo): void {
    const { hookCalls, hooks, hasJsx } = info;
    const parent = this.parents()[0] as Node;
    if (parent.type === "MethodDefinition") this.leaveMethod(parent, info);
    if (parent.type === "MethodDefinition" || (parent.type === "Property" && parent.kind !== "init")) return;
    const name = ("id" in node && (node.id as { name: string } | null)?.name) || inferredName(parent);
    // Handlers and the callbacks of `map` are left alone: they are made on every render, and are no components.
    const mayBeComponent =
      this.functions.length === 0
        ? hasJsx || node.type === "FunctionDeclaration" || /^(\p{Lu}|default$)/u.test(name)
        : hasJsx && (/^\p{Lu}/u.test(name) || this.isHandedOut(parent));
    if (hookCalls.length === 0 && !mayBeComponent) return;
    const isMethod = parent.type === "Property" && parent.method;
    // A method becomes a function expression, in which `super` is not allowed.
    if (isMethod && /^async|^\*|\bsuper[.[]/.test(this.source.slice(parent.start, parent.end))) return;
    if (isMethod) this.output.prependRight(node.start, "function");
    this.mark(node, hookCalls.join(" "), [...hooks]);
    if (isMethod) this.output.prependRight(node.start, ":");
  }

  /** Whether a function with this parent may be what a factory gives out. */
  private isHandedOut(parent: Node): boolean {
    if (parent.type === "ReturnStatement" || parent.type === "ArrowFunctionExpression") return true;
    const isWrapped = parent.type === "CallExpression" && parent.callee.type === "Identifier";
    const isEntry = parent.type === "Property" || parent.type === "ArrayExpression";
    return (isWrapped || isEntry) && this.functions.every(({ hookCalls }) => hookCalls.length === 0);
  }

  private leaveMethod(method: MethodDefinition, { hookCalls, hooks, hasJsx }: FunctionInfo): void {
    if (method.kind !== "method" || method.computed || method.key.type !== "Identifier") return;
    const { name } = method.key;
    if (hookCalls.length === 0 && !(hasJsx && (method.static || /^\p{Lu}/u.test(name)))) return;
    const rest = this.markArguments(name, hookCalls.join(" "), [...hooks], method);
    const holder = method.static ? "this" : "this.prototype";
    this.output.appendLeft(method.end, `static{${RUNTIME}.mark(${holder}.${name},${rest})}`);
  }

  private enterClass(node: Class): void {
    let id = `${this.file}\n${node.id?.name ?? inferredName(this.parents()[0] as Node)}`;
    while (this.classIds.has(id)) id += "'";
    // The class itself has just been counted among the functions.
    const isOutsideFunctions = this.functions.length === this.classes.length + 1;
    if (isOutsideFunctions) this.classIds.add(id);
    const declareKey = (name: string, classId: string, isField: boolean): string => {
      let variable = `$${name.replace(/[^\p{ID_Continue}$]/gu, "")}`;
      while (this.variables.has(variable) || this.source.includes(variable) || variable === RUNTIME) variable += "$";
      this.variables.set(variable, `key(${quote(name)},${quote(classId)},${isField})`);
      return variable;
    };
    const { source, output } = this;
    const isRewritten = isOutsideFunctions && !node.declare;
    this.classes.push(new ClassInstrumenter(node, isRewritten ? id : undefined, source, output, declareKey));
  }

  private leaveClass(node: Class): void {
    const instrumenter = this.classes.pop() as ClassInstrumenter;
    if (node.declare || this.ancestors.some((each) => "declare" in each && each.declare)) return;
    if (this.functions.length === 0) this.statement.isActive = true;
    const calls = node.superClass ? `class ${instrumenter.initialState()}` : "base class";
    const hooks = node.superClass ? [this.text(node.superClass)] : [];
    const rest = this.markArguments(node.id?.name ?? inferredName(this.parents()[0] as Node), calls, hooks, node);
    const version = `${quote(instrumenter.id ?? "")},${quote(instrumenter.rewriteMembers())}`;
    this.output.appendLeft(node.body.end - 1, `;static{${RUNTIME}.markClass(${version},this,${rest})}`);
    // A decorator may put another class in its place.
    if (node.superClass && node.decorators.length > 0) this.mark(node, calls, hooks);
  }

  /** The arguments of `mark` that follow the value. */
  private markArguments(name: string, calls: string, hooks: string[], node: Node): string {
    const getters = hooks.filter((hook) => PLAIN_REFERENCE.test(hook)).map((hook) => `()=>${hook}`);
    const path = [...this.ancestors, node];
    const entries = path.map((each, index) => entryName(this.source, each, path[index - 1]));
    return `${quote(name)},${quote(calls)},[${getters}],${quote(this.positionOf(node))},${quote(entries.filter(Boolean).join("/"))}`;
  }

  private mark(node: Node, calls: string, hooks: string[], marker = "mark"): void {
    this.marked.set(node, { calls, hooks });
    if (this.functions.length === 0) this.statement.isActive = true;
    const [parent, declaration, list] = this.parents() as [Node, Node?, Node?];
    const isDeclaration = node.type === "FunctionDeclaration" || node.type === "ClassDeclaration";
    const declared = isDeclaration ? node.id?.name : undefined;
    const name = declared ?? inferredName(parent);
    const rest = `,${this.markArguments(name, calls, hooks, node)})`;

    const isVariable = parent.type === "VariableDeclarator" && name && STATEMENT_LISTS.has(list?.type ?? "");
    if (declared || isVariable) {
      this.additions.push([(declared ? node : (declaration as Node)).end, `;${RUNTIME}.${marker}(${name}${rest};`]);
    } else {
      const [open, close] = parent.type === "NewExpression" ? "()" : ["", isDeclaration ? ";" : ""];
      this.output.prependRight(node.start, `${open}${RUNTIME}.${marker}(`).appendLeft(node.end, `${rest}${close}`);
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
