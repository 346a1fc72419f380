// Reads the parameters of NodeGui's constructors and methods from its type declarations.
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { parseSync, Visitor } from "oxc-parser";

export interface Signature {
  /** A method's name, or "constructor". */
  name: string;
  isStatic: boolean;
  /** For each parameter, the alternatives of its type as they are written. */
  parameters: string[][];
}

export interface Declarations {
  /** The signatures that each class declares itself. */
  classes: Record<string, Signature[]>;
  /** The values of each enum. */
  enums: Record<string, unknown[]>;
}

/** Edifice's additions, whose types are in its own source. */
const ADDED: [owner: string, name: string, ...parameters: string[]][] = [
  ["QAbstractItemModel", "createIndex", "number", "number", "number"],
  ["QModelIndex", "internalId"],
  ["QTreeView", "constructor", "QWidget"],
  ["QTreeView", "header"],
  ["QTreeView", "isExpanded", "QModelIndex"],
  ["QTreeView", "setExpanded", "QModelIndex", "boolean"],
  ["QTreeView", "setHeaderHidden", "boolean"],
  ["QTreeWidgetItem", "takeChild", "number"],
];

function alternativesOf(parameter: string): string[] {
  const type = parameter.slice(parameter.indexOf(":") + 1).trim();
  if (type.includes("=>") || type.includes("[SignalType]")) return ["Function"];
  if (type.startsWith("{")) return ["object"];
  return type
    .replace(/<[^>]*>/g, "")
    .replace(/^\[(\w+)\]$/, "$1[]")
    .split("|")
    .map((each) => each.trim());
}

export function readDeclarations(): Declarations {
  const { classes, enums }: Declarations = { classes: {}, enums: {} };
  const folder = dirname(require.resolve("@nodegui/nodegui"));
  for (const file of new Bun.Glob("lib/**/*.d.ts").scanSync({ cwd: folder, absolute: true })) {
    const text = readFileSync(file, "utf8");
    new Visitor({
      ClassDeclaration({ id, body }) {
        classes[id?.name ?? ""] = body.body.flatMap((member) => {
          if (member.type !== "MethodDefinition" && member.type !== "TSAbstractMethodDefinition") return [];
          if (member.key.type !== "Identifier" || member.accessibility === "private") return [];
          const parameters = member.value.params.map(({ start, end }) => alternativesOf(text.slice(start, end)));
          return [{ name: member.key.name, isStatic: member.static, parameters }];
        });
      },
      TSEnumDeclaration({ id, body }) {
        const values = body.members.map(({ initializer }) => text.slice(initializer?.start, initializer?.end));
        enums[id.name] = values.map((value) => JSON.parse(value));
      },
    }).visit(parseSync(file, text).program);
  }
  for (const [owner, name, ...types] of ADDED) {
    classes[owner] = [...(classes[owner] ?? []), { name, isStatic: false, parameters: types.map((type) => [type]) }];
  }
  return { classes, enums };
}
