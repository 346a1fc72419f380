// What goes into each cached bundle. A module that is in one must never be loaded from source beside it, so a bundle
// hands out the exports of all its modules, and leaves every other import to Bun.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, sep } from "node:path";
import type { BuildConfig, BunPlugin } from "bun";
import { nodeGuiPlugin, sourcesHash } from "../../../core/tooling";
import { type BundleName, edificeFolder } from "./index";

export interface BundlePlan {
  config: BuildConfig;
  /** The files whose change must end the bundle's use. */
  inputs: string[];
}

const START_MODULES = [
  "cli/command-line/main.ts",
  "cli/commands/run.ts",
  "core/jsx-runtime.ts",
  "core/jsx-dev-runtime.ts",
];

/** The classes of the common elements' refs, and those for painting. A bundle of all would take longer to load. */
const NODEGUI_MODULES = Object.entries({
  core: "Component EventWidget WrapperCache YogaWidget",
  utils: "addon helpers",
  QtEnums: "index AlignmentFlag BrushStyle FocusReason GlobalColor PenStyle",
  QtCore: "QObject QPoint QPointF QRect QRectF QSize QVariant",
  QtGui: "QBrush QColor QFont QFontMetricsF QPen",
  QtWidgets:
    "QAbstractButton QAbstractScrollArea QFrame QLabel QLineEdit QPainter QPainterPath QPushButton QScrollArea QTextEdit QWidget",
}).flatMap(([folder, names]) => names.split(" ").map((name) => `${folder}/${name}`));

const quoted = JSON.stringify;
const own = (path: string): string => join(edificeFolder, path);
const ENTRY = own("cli/launch/code-cache/entry.js");

function filesIn(folder: string): string[] {
  return [folder, ...readdirSync(folder).map((name) => join(folder, name))];
}

/** The TypeScript modules that these import, however indirectly. What they load later does not count. */
function importedBy(roots: string[], isWanted: (file: string) => boolean): string[] {
  const transpiler = new Bun.Transpiler({ loader: "ts" });
  const files = new Set(roots);
  for (const file of files) {
    for (const { path, kind } of transpiler.scan(readFileSync(file)).imports) {
      if (kind !== "import-statement" || !path.startsWith(".")) continue;
      const imported = Bun.resolveSync(path, dirname(file));
      if (imported.endsWith(".ts") && isWanted(imported)) files.add(imported);
    }
  }
  return [...files];
}

/** Bundles only these files: the first where they are imported, and the others where they are required too. */
function onlyFiles(imported: string[], required: string[] = []): BunPlugin {
  return {
    name: "edifice cached modules",
    setup(build) {
      build.onResolve({ filter: /./ }, ({ path, importer, kind }) => {
        if (kind.startsWith("entry-point") || path === ENTRY) return undefined;
        const file = Bun.resolveSync(path, dirname(importer));
        const isBundled = required.includes(file) || (kind === "import-statement" && imported.includes(file));
        return { path: file, external: !isBundled };
      });
    },
  };
}

/** Named imports cost nothing until they are handed out, where `import *` would build each module's table at once. */
function entryFor(modules: string[]): string {
  const tables = modules.map((file, index) => {
    const names = Object.keys(require(file));
    return {
      imports: `import { ${names.map((name) => `${name} as ${name}$${index}`)} } from ${quoted(file)};`,
      branch: `case ${index}: return { ${names.map((name) => `${name}: ${name}$${index}`)} };`,
    };
  });
  return `${tables.map(({ imports }) => imports).join("\n")}
export const modules = ${quoted(modules)};
export function load(index) { switch (index) { ${tables.map(({ branch }) => branch).join("\n")} } }`;
}

const LOCATOR = own("core/qt/addon/locate.ts");

function planPreload(): BundlePlan {
  const modules = importedBy([LOCATOR], () => true);
  const files = { [ENTRY]: `${entryFor(modules)}\nimport { preloadQt } from ${quoted(LOCATOR)}; preloadQt();` };
  const plugins = [onlyFiles([...modules, own("package.json")])];
  return {
    config: { entrypoints: [ENTRY], files, plugins, define: { EDIFICE_SOURCES_HASH: quoted(sourcesHash()) } },
    inputs: [...modules, ...filesIn(own("core/native"))],
  };
}

function planStart(): BundlePlan {
  const preloaded = importedBy([LOCATOR], () => true);
  const modules = importedBy(START_MODULES.map(own), (file) => !preloaded.includes(file));
  // The first style needs this. It holds no state, so an app that imports it too can have a copy of its own.
  const parser = filesIn(dirname(Bun.resolveSync("postcss-value-parser", edificeFolder)));
  const plugins = [onlyFiles([...modules, own("package.json")], parser)];
  return {
    config: { entrypoints: [ENTRY], files: { [ENTRY]: entryFor(modules) }, plugins },
    inputs: [...modules, ...preloaded, ...parser],
  };
}

function planNodeGui(): BundlePlan {
  const folder = own("core/qt/nodegui") + sep;
  const modules = importedBy([`${folder}corrections.ts`], (file) => file.startsWith(folder));
  const index = Bun.resolveSync("@nodegui/nodegui", edificeFolder);
  const classes = NODEGUI_MODULES.map((name) => Bun.resolveSync(`./lib/${name}`, dirname(index)));
  const commonJs = [index, ...classes, createRequire(index).resolve("memoize-one")];
  const all = [...modules, ...commonJs];
  const branches = all.map((file, index) => `case ${index}: return require(${quoted(file)});`);
  const entry = `export const modules = ${quoted(modules)}, commonJs = ${quoted(commonJs)};
export function load(index) { switch (index) { ${branches.join("\n")} } }`;
  return {
    config: { entrypoints: [ENTRY], files: { [ENTRY]: entry }, plugins: [nodeGuiPlugin, onlyFiles([], all)] },
    inputs: [...all, `${folder}plugin.ts`],
  };
}

export function planBundle(name: BundleName): BundlePlan {
  const { config, inputs } = { preload: planPreload, start: planStart, nodegui: planNodeGui }[name]();
  const sources = [...inputs, ...filesIn(import.meta.dir)];
  // A new file in one of these folders could change what an import means.
  const folders = inputs.filter((file) => file.endsWith(".ts")).map((file) => dirname(file));
  return { config, inputs: [...new Set([own("package.json"), ...sources, ...folders])] };
}
