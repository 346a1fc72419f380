// Finds the files that a module opens, and points the paths that it has of itself into the built folder.
import { existsSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import type { CallExpression, NewExpression, Node, VisitorObject } from "oxc-parser";
import { isFolder, isInside } from "../../files/project";
import { isImportMeta, knownPart, lastName, ownPath, UNKNOWN } from "./known-text";
import type { Relocation } from "./relocation";

/** The members of `import.meta` that do not depend on where the module is. */
const PLACELESS = new Set(["hot", "env", "main", "file"]);
const PATH_PROPS = new Set(["src", "icon"]);
const STARTS_MODULE = new Set(["runSubprocess", "Worker"]);
const READS_FILE = /^(readFile|readdir)(Sync)?$|^(createReadStream|file|Database|dlopen)$/;

export function redirectImportMeta(module: Relocation): VisitorObject {
  const kept = new Set<Node>();
  return {
    MemberExpression(node) {
      if (PLACELESS.has(lastName(node))) kept.add(node.object);
    },
    MetaProperty(node) {
      if (isImportMeta(node) && !kept.has(node)) module.replace(node, module.call("importMetaOf"));
    },
  };
}

/** A package needs none of this, because all of its folder ships. */
export function findAssets(module: Relocation): VisitorObject {
  const { file, text, paths } = module;
  const note = (node: Node): void => {
    const whole = ownPath(text.of(node));
    if (!whole) return;
    const path = knownPart(whole);
    // A folder that holds the module itself would be the whole project.
    if (!isInside(file, path)) {
      if (existsSync(path)) paths.add(path);
    } else if (whole !== path) {
      const cure = 'List the files that it may open under "edifice.assets" in package.json.';
      module.doubtsAboutAssets.push(`${module.where(node)} makes a path whose name the build cannot work out. ${cure}`);
    }
  };

  /** The file that a relative path names under `edifice run`, if that is started where the build is. */
  const fileHere = (node: Node): string | undefined => {
    const path = text.of(node);
    return !path.includes(UNKNOWN) && !isAbsolute(path) && existsSync(path) && !isFolder(path) ? path : undefined;
  };
  const codeForCopy = (path: string): string => {
    paths.add(resolve(path));
    return `${module.call("importMetaOf", resolve(path))}.path`;
  };

  const noteCall = (node: CallExpression | NewExpression): void => {
    note(node);
    const [name, first] = [lastName(node.callee), node.arguments[0]];
    if (!first) return;
    const own = ownPath(text.of(first));
    if (own && READS_FILE.test(name)) module.readPaths.add(own);
    const here = (STARTS_MODULE.has(name) || READS_FILE.test(name)) && fileHere(first);
    if (STARTS_MODULE.has(name)) {
      if (own === file) paths.add(file);
      if (here) module.replace(first, codeForCopy(here));
    } else if (here) {
      module.doubts.push(
        `${module.where(node)} opens ${here} in the folder that the app is started in, so it is not shipped. ` +
          "If it is part of the app, make its path from import.meta.dir.",
      );
    }
  };

  return {
    CallExpression: noteCall,
    NewExpression: noteCall,
    TemplateLiteral: note,
    BinaryExpression: note,
    MemberExpression(node) {
      if (lastName(node.object) === "env") module.variables.set(lastName(node), node);
    },
    JSXAttribute({ name, value }) {
      if (name.type !== "JSXIdentifier" || !PATH_PROPS.has(name.name) || !value) return;
      const here = fileHere(value.type === "JSXExpressionContainer" ? value.expression : value);
      if (here) module.replace(value, `{${codeForCopy(here)}}`);
    },
  };
}
