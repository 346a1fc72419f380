import type MagicString from "magic-string";
import type { Class, ClassElement, Node, PropertyDefinition } from "oxc-parser";
import { normalizedText, quote, RUNTIME } from "./syntax";

/** The parts of a syntax tree that make no difference to what the code does. */
const INERT =
  /^(start|end|raw|type(Annotation|Arguments|Parameters)|returnType|accessibility|readonly|definite|override)$/;

function digest(value: unknown): string {
  const replacer = (key: string, each: unknown): unknown =>
    INERT.test(key) ? undefined : typeof each === "bigint" ? `${each}n` : each;
  return Bun.hash(JSON.stringify(value, replacer)).toString(36);
}

function privateName(member: ClassElement): string | undefined {
  return "key" in member && member.key.type === "PrivateIdentifier" ? member.key.name : undefined;
}

function isDecorated(node: Node): boolean {
  return "decorators" in node && (node.decorators?.length ?? 0) > 0;
}

/** Gives the variable that holds the symbol with this id. */
export type DeclareKey = (name: string, id: string, isField: boolean) => string;

/**
 * Rewrites one class so that its next version can run on the instances of this one. JavaScript ties `#private` members
 * to one evaluation of a class, and an arrow function in a field to the code that made it. Both become members whose
 * keys are symbols that outlast a reload. `class-members.ts` is the other half.
 */
export class ClassInstrumenter {
  /** For each private name, the variable that holds its symbol. It has none if the name stays as it is. */
  readonly privateKeys = new Map<string, string | undefined>();

  /** A class inside a function has no `id`, because each call makes a class whose private members are its own. */
  constructor(
    private readonly node: Class,
    readonly id: string | undefined,
    private readonly source: string,
    private readonly output: MagicString,
    private readonly declareKey: DeclareKey,
  ) {
    for (const member of node.body.body) {
      const name = privateName(member);
      if (name === undefined || this.privateKeys.has(name)) continue;
      const isField = member.type === "PropertyDefinition";
      const canRewrite = id !== undefined && member.type !== "AccessorProperty" && !isDecorated(member);
      this.privateKeys.set(name, canRewrite ? declareKey(`#${name}`, id, isField) : undefined);
    }
  }

  /** Rewrites `object.#name` or `#name in object`. */
  rewriteUse(use: Node, name: Node & { type: "PrivateIdentifier" }): void {
    const key = this.privateKeys.get(name.name);
    if (!key) return;
    if (use.type === "MemberExpression") {
      const dot = this.source.lastIndexOf(".", name.start);
      if (!use.optional) this.output.update(dot, dot + 1, "");
      this.output.update(name.start, name.end, `[${key}]`);
    } else {
      const operator = this.source.indexOf("in", name.end);
      this.output.update(name.start, name.end, `${RUNTIME}.hasPrivate(${key}`).update(operator, operator + 2, ",");
      this.output.appendLeft(use.end, ")");
    }
  }

  /**
   * Rewrites the members, and returns the class's shape: a digest of the code that sets up an instance. It is empty if
   * the instances have storage that no other version of the class can reach.
   */
  rewriteMembers(): string {
    const shape: unknown[] = [this.node.superClass];
    let isSealed = false;
    for (const member of this.node.body.body) {
      const name = privateName(member);
      const key = name === undefined ? undefined : this.privateKeys.get(name);
      if (member.type === "MethodDefinition") {
        if (member.kind === "constructor") shape.push(member.value);
        if (key) this.output.update(member.key.start, member.key.end, `[${key}]`).prependRight(member.start, ";");
      } else if (member.type === "PropertyDefinition" && !member.declare) {
        const isArrow = this.rewriteArrow(member);
        if (!member.static) shape.push(member.key, member.decorators, isArrow || member.value);
        // The symbols are named after the class, so they change when it is renamed or moved.
        if (!member.static && (isArrow || key)) shape.push(this.id);
        const copy = `#${RUNTIME}${name}=${RUNTIME}.initPrivate(this,${key},this.#${name});`;
        if (key) this.output.appendLeft(member.end, `;${member.static ? "static " : ""}${copy}`);
      }
      const isHidden = member.type === "AccessorProperty" || (name !== undefined && !key);
      if (isHidden && "static" in member && !member.static) isSealed = true;
    }
    return isSealed ? "" : digest(shape);
  }

  /** What gives a component class its first state. */
  initialState(): string[] {
    const text = (node: Node | null): string => normalizedText(this.source, node);
    return this.node.body.body.flatMap((member) => {
      if (member.type === "PropertyDefinition") return text(member.key) === "state" ? text(member.value) : [];
      if (member.type !== "MethodDefinition" || member.kind !== "constructor") return [];
      return (member.value.body?.body.map(text) ?? []).filter((statement) => statement.startsWith("this.state="));
    });
  }

  /** Moves the arrow function into a method that makes it, which a reload replaces like any other method. */
  private rewriteArrow(field: PropertyDefinition): boolean {
    const { value } = field;
    if (this.id === undefined || value?.type !== "ArrowFunctionExpression") return false;
    if (field.static || field.computed || isDecorated(field)) return false;
    const name = normalizedText(this.source, field.key);
    const isInParentheses = !/=\s*$/.test(this.source.slice(field.key.end, value.start));
    // A component or a hook has to stay the very function that was marked.
    if (isInParentheses || /^#?(use)?\p{Lu}/u.test(name)) return false;
    const key = this.declareKey(`${name}=>`, this.id, false);
    this.output.prependRight(value.start, `${RUNTIME}.arrow(this,${key},${quote(name)});[${key}](){return `);
    this.output.appendLeft(value.end, "}");
    return true;
  }
}
