// Rewrites a module so that it finds in a built app what it found beside itself in the project.
import { type Node, type Program, parseSync, Visitor } from "oxc-parser";
import { languageOf } from "../../files/source";
import { findAssets, redirectImportMeta } from "./asset-paths";
import { redirectModuleLoads } from "./module-loads";
import { helperModule, type PlaceOf, Relocation } from "./relocation";

export { helperModule, type PlaceOf, type Relocation, RUNTIME_FOLDER } from "./relocation";

const GLOBALS = { __dirname: "dir", __filename: "path" };

export interface Relocated {
  /** The new source. It is left out if the module does not depend on its place. */
  source?: string;
  found: Relocation;
  isEsModule: boolean;
}

function declaratorsIn(program: Program): { id: Node; init: Node | null }[] {
  const statements = program.body.map((node) => (node.type === "ExportNamedDeclaration" && node.declaration) || node);
  return statements.flatMap((node) => (node.type === "VariableDeclaration" ? node.declarations : []));
}

/** The names that a module mentions, those that it binds anywhere, and those that it binds at its top level. */
function namesIn(program: Program): Record<"used" | "declared" | "topLevel", Set<string>> {
  const [used, declared, topLevel] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const bind = (names: Set<string>, node?: Node | null): void => {
    if (node?.type === "Identifier") names.add(node.name);
    if (node?.type === "ObjectPattern") for (const each of node.properties) bind(names, each.value as Node);
  };
  const bindFunction = (node: { id: Node | null; params: Node[] }): void => {
    for (const each of [node.id, ...node.params]) bind(declared, each);
  };
  new Visitor({
    Identifier: ({ name }) => void used.add(name),
    VariableDeclarator: ({ id }) => bind(declared, id),
    FunctionDeclaration: bindFunction,
    FunctionExpression: bindFunction,
    ArrowFunctionExpression: bindFunction,
    ImportSpecifier: ({ local }) => bind(topLevel, local),
    ImportDefaultSpecifier: ({ local }) => bind(topLevel, local),
  }).visit(program);
  for (const { id } of declaratorsIn(program)) bind(topLevel, id);
  return { used, declared: declared.union(topLevel), topLevel };
}

/** No line moves. A module that does not parse is left for Bun to report. */
export function relocate(file: string, source: string, placeOf: PlaceOf, isAppFile: boolean): Relocated {
  const parsed = parseSync(file, source, { lang: languageOf(file), sourceType: "unambiguous", preserveParens: false });
  const { program } = parsed;
  const isEsModule = parsed.module.hasModuleSyntax;
  const found = new Relocation(file, source, placeOf);
  if (program.body.length === 0) return { found, isEsModule };

  const { used, declared, topLevel } = namesIn(program);
  for (const { id, init } of declaratorsIn(program)) if (init) found.text.declare(id, init, true);
  const prologue = Object.entries(GLOBALS)
    .filter(([name]) => used.has(name) && !topLevel.has(name))
    .map(([name, property]) => `const ${name} = ${found.call("importMetaOf")}.${property};`);
  const visitors = [redirectImportMeta(found), redirectModuleLoads(found, declared, prologue)];
  for (const visitor of isAppFile ? [...visitors, findAssets(found)] : visitors) {
    new Visitor({
      ...visitor,
      "VariableDeclarator:exit": ({ id, init }) => void (init && found.text.declare(id, init, false)),
    }).visit(program);
  }
  if (found.helpers.size === 0) return { found, isEsModule };

  const imports = [...found.helpers].map((name) =>
    isEsModule
      ? `import { ${name} as $${name} } from ${helperModule(name)};`
      : `const $${name} = require(${helperModule(name)}).${name};`,
  );
  // "use strict" must stay the first statement.
  const start = program.body.find((node) => !("directive" in node && node.directive))?.start ?? 0;
  found.output.appendLeft(start, [";", ...(isEsModule ? [] : imports), ...prologue].join(""));
  if (isEsModule) found.output.append(`\n;${imports.join("")}`);
  return { source: found.output.toString(), found, isEsModule };
}
