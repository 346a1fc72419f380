// What the app's package.json says about it.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { closest, distance } from "fastest-levenshtein";
import { givenAppName } from "../../core/tooling";
import { CliError } from "../errors/cli-error";
import { shortPath } from "../errors/problem";
import { appName, slug } from "../files/project";
import { type AppIcon, readIcon } from "./app-icon";

export interface AppDetails {
  /** What the executable and the package are called. It has only small letters, digits and hyphens. */
  name: string;
  /** What people see. This and the other texts may hold any character. */
  title: string;
  /** What the installed desktop entry and icon are called. */
  id: string;
  version: string;
  description: string;
  author?: string;
  icon?: AppIcon;
  /** The paths of more files and folders to ship. */
  assets: string[];
  /** The names of packages to ship as folders. */
  external: string[];
  /** The path of the package.json, if the app has one. */
  manifest?: string;
  /** The names of the packages that the app says it needs when it runs. */
  dependencies: string[];
}

/** The folders of a built app. The executable stands beside them, so it needs another name. */
export const FOLDERS = ["lib", "plugins", "resources", "icons", "licenses"];

const SETTINGS = ["name", "id", "icon", "assets", "external"];
const ID = /^[A-Za-z][\w-]*(\.[A-Za-z_][\w-]*)+$/;
const PACKAGE_NAME = /^(@[\w.~-]+\/)?\w[\w.~-]*$/;
/** With a version and an extension, it must still fit in the name of a file. */
const MAX_NAME = 100;

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields => typeof value === "object" && !!value && !Array.isArray(value);
const textIn = (value: unknown): string | undefined => (typeof value === "string" && value.trim()) || undefined;

function findManifest(folder: string): string | undefined {
  const file = join(folder, "package.json");
  if (existsSync(file)) return file;
  return dirname(folder) === folder ? undefined : findManifest(dirname(folder));
}

/** Reads the settings under "edifice", and refuses those that are wrong. */
class Settings {
  private readonly fields: Fields;

  constructor(
    private readonly manifest: string,
    fields: unknown = {},
  ) {
    if (!isFields(fields)) throw this.error('"edifice" must be an object, such as { "name": "Pocket Notes" }.');
    this.fields = fields;
    for (const key of Object.keys(fields).filter((each) => !SETTINGS.includes(each))) {
      const nearest = closest(key, SETTINGS);
      const advice = distance(key, nearest) <= 2 ? `Did you mean "${nearest}"?` : `It has ${SETTINGS.join(", ")}.`;
      throw this.error(`"edifice" has no setting ${JSON.stringify(key)}. ${advice}`);
    }
  }

  private error(message: string): CliError {
    return new CliError(`In ${shortPath(this.manifest)}, ${message}`);
  }

  private refuse(key: string, wanted: string, value = this.fields[key]): never {
    throw this.error(`"edifice.${key}" must be ${wanted}, and not ${JSON.stringify(value)}.`);
  }

  private text(key: string, wanted: string, pattern = /\S/): string | undefined {
    const value = this.fields[key];
    if (value === undefined) return undefined;
    return typeof value === "string" && pattern.test(value) ? value : this.refuse(key, wanted);
  }

  private list(key: string, wanted: string, pattern = /\S/): string[] {
    const value = this.fields[key] ?? [];
    if (!Array.isArray(value)) this.refuse(key, wanted);
    return value.map((item) =>
      typeof item === "string" && pattern.test(item) ? item : this.refuse(key, wanted, item),
    );
  }

  name(): string | undefined {
    return this.text("name", 'a text, such as "Pocket Notes"')?.trim();
  }

  id(): string | undefined {
    return this.text("id", 'a reversed domain name, such as "com.example.Notes"', ID);
  }

  async icon(): Promise<AppIcon | undefined> {
    const path = this.text("icon", "the path of a PNG or SVG file", /\.(png|svg)$/i);
    if (!path) return undefined;
    const icon = await readIcon(resolve(dirname(this.manifest), path));
    if (typeof icon === "string") throw this.error(`"edifice.icon" names ${path}, which ${icon}.`);
    return icon;
  }

  assets(): string[] {
    const cwd = dirname(this.manifest);
    return this.list("assets", 'a list of paths or patterns, such as ["data", "sounds/*.wav"]').flatMap((pattern) => {
      if (existsSync(resolve(cwd, pattern))) return resolve(cwd, pattern);
      const found = filesMatching(pattern, cwd);
      if (found.length === 0) throw this.error(`"edifice.assets" lists ${pattern}, which matches no file.`);
      return found;
    });
  }

  external(): string[] {
    return this.list("external", 'a list of names of packages, such as ["sharp"]', PACKAGE_NAME);
  }
}

function filesMatching(pattern: string, cwd: string): string[] {
  try {
    const paths = [...new Bun.Glob(pattern).scanSync({ cwd, onlyFiles: false })];
    const isWanted = (path: string): boolean => pattern.includes("node_modules") || !path.includes("node_modules");
    return paths.filter(isWanted).map((path) => resolve(cwd, path));
  } catch {
    // The folder that the pattern starts with does not exist.
    return [];
  }
}

function readManifest(file: string): Fields {
  try {
    const fields: unknown = Bun.JSONC.parse(readFileSync(file, "utf8").trim() || "{}");
    return isFields(fields) ? fields : {};
  } catch (error) {
    throw new CliError(`${shortPath(file)} cannot be read: ${(error as Error).message}`);
  }
}

function authorOf({ author }: Fields): string | undefined {
  if (!isFields(author)) return textIn(author);
  return textIn([textIn(author.name), textIn(author.email) && `<${author.email}>`].filter(Boolean).join(" "));
}

function programName(entry: string, chosen: string | undefined, fields: Fields): string {
  // A name in another script has no letter for a file's name, and all such apps must not be called "app".
  const fallback = chosen && slug(`x${chosen}`) === "x" && textIn(fields.name);
  const name = (fallback ? slug(fallback) : appName(entry)).slice(0, MAX_NAME).replace(/-$/, "");
  return FOLDERS.includes(name) ? `${name}-app` : name;
}

/** Reads the nearest package.json above the entry file. */
export async function readAppDetails(entry: string): Promise<AppDetails> {
  const manifest = findManifest(dirname(entry));
  const fields = manifest ? readManifest(manifest) : {};
  const settings = new Settings(manifest ?? entry, fields.edifice);
  const chosen = settings.name();
  const name = programName(entry, chosen, fields);
  const words = (givenAppName(entry) ?? name).replace(/[-_]+/g, " ").trim() || name;
  return {
    name,
    title: chosen ?? words.replace(/^./u, (letter) => letter.toUpperCase()),
    id: settings.id() ?? name,
    version: typeof fields.version === "number" ? String(fields.version) : (textIn(fields.version) ?? "0.0.0"),
    description: textIn(fields.description) ?? "",
    author: authorOf(fields),
    icon: await settings.icon(),
    assets: settings.assets(),
    external: settings.external(),
    manifest,
    dependencies: isFields(fields.dependencies) ? Object.keys(fields.dependencies) : [],
  };
}
