import { existsSync, statSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import MagicString from "magic-string";
import { type CallExpression, type NewExpression, type Node, parseSync, Visitor } from "oxc-parser";
import { isInside } from "../files/project";
import { languageOf } from "../files/source";

/** Stands for the part of a path that is known only at run time. */
const UNKNOWN = "\0";
/** Starts a path that comes from `import.meta`. Any other, such as "/etc/hosts", is on the user's machine. */
const OWN = "/\u0001";
const FOLDER_NAMES = new Set(["dir", "dirname", "__dirname"]);
const FILE_NAMES = new Set(["url", "path", "filename", "__filename"]);
const PATH_PROPS = new Set(["src", "icon"]);
const STARTS_MODULE = new Set(["runSubprocess", "Worker"]);

const pathsModule = join(import.meta.dir, "runtime/paths.ts");

function isImportMeta(node: Node): boolean {
  return node.type === "MetaProperty" && node.meta.name === "import";
}

function lastName(node: Node): string {
  const last = node.type === "MemberExpression" && !node.computed ? node.property : node;
  return last.type === "Identifier" ? last.name : "";
}

/** Works out the text that an expression gives, as far as that is plain from the source. */
function evaluator(file: string, constants: Map<string, string>): (node: Node) => string {
  const place = (name: string): string =>
    FOLDER_NAMES.has(name) ? dirname(file) : FILE_NAMES.has(name) ? file : UNKNOWN;
  const call = ({ callee, arguments: nodes }: CallExpression | NewExpression): string => {
    const name = lastName(callee);
    const args = nodes.map(evaluate);
    const [first = UNKNOWN, second = UNKNOWN] = args;
    if (callee.type === "MemberExpression" && isImportMeta(callee.object)) return resolve(dirname(file), first);
    if (name === "URL") return args.length === 1 ? first : join(second.endsWith("/") ? second : dirname(second), first);
    if (name === "join" || name === "resolve") return join(...args);
    if (name === "dirname") return dirname(first);
    return name === "fileURLToPath" || name === "pathToFileURL" ? first : UNKNOWN;
  };
  const evaluate = (node: Node): string => {
    switch (node.type) {
      case "Literal":
        return typeof node.value === "string" ? node.value : UNKNOWN;
      case "Identifier":
        return constants.get(node.name) ?? (node.name.startsWith("__") ? place(node.name) : UNKNOWN);
      case "MemberExpression":
        if (isImportMeta(node.object)) return place(lastName(node));
        return ["href", "pathname"].includes(lastName(node)) ? evaluate(node.object) : UNKNOWN;
      case "TemplateLiteral":
        return node.quasis
          .map(({ value }, i) => value.cooked + (node.expressions[i] ? evaluate(node.expressions[i]) : ""))
          .join("");
      case "BinaryExpression":
        return node.operator === "+" ? evaluate(node.left) + evaluate(node.right) : UNKNOWN;
      case "CallExpression":
      case "NewExpression":
        return call(node);
      default:
        return UNKNOWN;
    }
  };
  return evaluate;
}

/** Code for where a file of the app is at run time. The module that it stands in needs `PATHS_IMPORT`. */
export function importMetaCode(file: string, root: string): string {
  return `$importMetaOf(${JSON.stringify(relative(root, file))})`;
}

export const PATHS_IMPORT = `\n;import { importMetaOf as $importMetaOf } from ${JSON.stringify(pathsModule)};`;

/**
 * Points a module's `import.meta` paths into the built folder, whose `resources` stands for `root`, and lists the files and
 * folders that the module reaches from them.
 */
export function relocate(file: string, source: string, root: string): { source: string; paths: Set<string> } {
  const paths = new Set<string>();
  const { program, errors } = parseSync(file, source, { lang: languageOf(file), preserveParens: false });
  if (errors.length > 0) return { source, paths };
  const output = new MagicString(source);
  const constants = new Map<string, string>();
  const evaluate = evaluator(OWN + file, constants);
  const declared = new Set<string>();

  const note = (node: Node): void => {
    const text = evaluate(node);
    const known = text.includes(UNKNOWN) ? dirname(text.slice(0, text.indexOf(UNKNOWN) + 1)) : text;
    if (!known.startsWith(`${OWN}/`)) return;
    const path = resolve(known.slice(OWN.length));
    // A folder that holds the module itself would be the whole project.
    if (!isInside(file, path) && existsSync(path)) paths.add(path);
  };
  const noteCall = (node: CallExpression | NewExpression): void => {
    const [first] = node.arguments;
    if (STARTS_MODULE.has(lastName(node.callee)) && first && evaluate(first) === OWN + file) paths.add(file);
    note(node);
  };

  const topLevel = program.body.map((node) => (node.type === "ExportNamedDeclaration" && node.declaration) || node);
  for (const { id, init } of topLevel.flatMap((node) =>
    node.type === "VariableDeclaration" ? node.declarations : [],
  )) {
    if (id.type !== "Identifier" || !init) continue;
    declared.add(id.name);
    constants.set(id.name, evaluate(init));
  }

  new Visitor({
    CallExpression: noteCall,
    NewExpression: noteCall,
    TemplateLiteral: note,
    BinaryExpression: note,
    MemberExpression(node) {
      const name = lastName(node);
      if (!isImportMeta(node.object) || !(FOLDER_NAMES.has(name) || FILE_NAMES.has(name) || name === "resolve")) return;
      output.update(node.object.start, node.object.end, importMetaCode(file, root));
    },
    JSXAttribute({ name, value }) {
      if (name.type !== "JSXIdentifier" || !PATH_PROPS.has(name.name) || !value) return;
      const text = evaluate(value.type === "JSXExpressionContainer" ? value.expression : value);
      if (text.includes(UNKNOWN) || text.startsWith("/") || !existsSync(text) || !statSync(text).isFile()) return;
      paths.add(resolve(text));
      output.overwrite(value.start, value.end, `{${importMetaCode(resolve(text), root)}.path}`);
    },
  }).visit(program);

  const globals = Object.entries({ __dirname: "dir", __filename: "path" })
    .filter(([name]) => source.includes(name) && !declared.has(name))
    .map(([name, property]) => `const ${name} = ${importMetaCode(file, root)}.${property};`);
  output.prependLeft(program.body[0]?.start ?? 0, globals.join(""));
  return { source: output.hasChanged() ? output.toString() + PATHS_IMPORT : source, paths };
}
