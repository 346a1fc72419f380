// Works out the text that an expression gives, as far as that is plain from the source.
import { dirname, join, resolve } from "node:path";
import type { CallExpression, NewExpression, Node } from "oxc-parser";

/** Stands for the part of a text that is known only at run time. */
export const UNKNOWN = "\0";
/** Starts a path that comes from `import.meta`. Any other, such as "/etc/hosts", is on the user's machine. */
const OWN = "/\u0001";
const FOLDER_NAMES = new Set(["dir", "dirname", "__dirname"]);
const FILE_NAMES = new Set(["url", "path", "filename", "__filename"]);

export function isImportMeta(node: Node): boolean {
  return node.type === "MetaProperty" && node.meta.name === "import";
}

export function lastName(node: Node): string {
  const last = node.type === "MemberExpression" && !node.computed ? node.property : node;
  return last.type === "Identifier" ? last.name : "";
}

/** The path that a text names, if it comes from the module's own place. It may hold `UNKNOWN`. */
export function ownPath(text: string): string | undefined {
  return text.startsWith(`${OWN}/`) ? resolve(text.slice(OWN.length)) : undefined;
}

/** The file that a path names, or else the folder that holds all that it may name. */
export function knownPart(path: string): string {
  return path.includes(UNKNOWN) ? dirname(path.slice(0, path.indexOf(UNKNOWN) + 1)) : path;
}

export class KnownText {
  private readonly constants = new Map<string, string>();
  private readonly file: string;

  constructor(file: string) {
    this.file = OWN + file;
  }

  /** Scopes are not followed, so a local name counts only if it holds a path of the module's own. */
  declare(pattern: Node, value: Node, isTopLevel: boolean): void {
    if (pattern.type === "ObjectPattern" && isImportMeta(value)) {
      for (const property of pattern.properties) {
        if (property.type === "Property") this.constants.set(lastName(property.value), this.place(property.key));
      }
    }
    if (pattern.type !== "Identifier") return;
    const text = this.of(value);
    if (isTopLevel || ownPath(text)) this.constants.set(pattern.name, text);
  }

  of(node: Node): string {
    switch (node.type) {
      case "Literal":
        return typeof node.value === "string" ? node.value : UNKNOWN;
      case "Identifier":
        return this.constants.get(node.name) ?? (node.name.startsWith("__") ? this.place(node) : UNKNOWN);
      case "MemberExpression":
        if (isImportMeta(node.object)) return this.place(node);
        return ["href", "pathname"].includes(lastName(node)) ? this.of(node.object) : UNKNOWN;
      case "TemplateLiteral":
        return node.quasis
          .map(({ value }, i) => value.cooked + (node.expressions[i] ? this.of(node.expressions[i]) : ""))
          .join("");
      case "BinaryExpression":
        return node.operator === "+" ? this.of(node.left) + this.of(node.right) : UNKNOWN;
      case "TSAsExpression":
      case "TSNonNullExpression":
        return this.of(node.expression);
      case "CallExpression":
      case "NewExpression":
        return this.ofCall(node);
      default:
        return UNKNOWN;
    }
  }

  private place(node: Node): string {
    const name = lastName(node);
    return FOLDER_NAMES.has(name) ? dirname(this.file) : FILE_NAMES.has(name) ? this.file : UNKNOWN;
  }

  private ofCall({ callee, arguments: nodes }: CallExpression | NewExpression): string {
    const name = lastName(callee);
    const args = nodes.map((node) => this.of(node));
    const [first = UNKNOWN, second = UNKNOWN] = args;
    const owner = callee.type === "MemberExpression" ? callee.object : undefined;
    if (owner && (isImportMeta(owner) || lastName(owner) === "require")) {
      return name.startsWith("resolve") && first.startsWith(".") ? resolve(dirname(this.file), first) : UNKNOWN;
    }
    if (owner && name === "toString") return this.of(owner);
    if (name === "URL") return args.length === 1 ? first : join(second.endsWith("/") ? second : dirname(second), first);
    if (name === "join" || name === "resolve") return join(...args);
    if (name === "dirname") return dirname(first);
    return name === "fileURLToPath" || name === "pathToFileURL" ? first : UNKNOWN;
  }
}
