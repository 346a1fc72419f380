// Bun's executable has much that few apps use. A part is left out only if no code that ships names it.
import { readFileSync } from "node:fs";
import { isEdificeFile } from "../files/edifice-package";

/** The code that a built app can run, as paths. */
export interface ShippedCode {
  /** The app's own scripts. */
  own: string[];
  /** The scripts of Edifice and of packages in the executable. */
  bundled: string[];
  /** The scripts that ship as files, beside the executable. */
  onDisk: string[];
}

/** How code reaches a feature: through these members of `Bun`, or with this text. */
interface Signs {
  members?: string[];
  text?: RegExp;
}

/** By the names that Bun's `trim` option has for them. */
const FEATURES: Record<string, Signs> = {
  bundler: { members: ["build"], text: /from\s*["'][^"']+\.html["']/ },
  test: { text: /["'](bun|node):test\b/ },
  inspector: { text: /["']node:inspector|(from|require|import)\s*\(?["']inspector/ },
  profiler: { text: /HeapSnapshot|Profiler\b|["']node:v8|\bprofile\b.*["']bun:jsc/ },
  image: { members: ["Image"], text: /\.image\s*\(/ },
  archive: { members: ["Archive"] },
  sql: { members: ["sql", "SQL", "postgres"] },
  redis: { members: ["redis", "RedisClient"] },
  shell: { members: ["$"] },
  "html-rewriter": { text: /HTMLRewriter/ },
  http3: { text: /http3|node:quic|protocol["']?\s*:\s*["']h3/ },
  temporal: { text: /Temporal/ },
};

/** These are small, or part of the language, so only `--aot` goes without them. */
const AOT_FEATURES: Record<string, Signs> = {
  "intl-segmenter": { text: /Segmenter/ },
  webassembly: { text: /WebAssembly|\.wasm\b|node:wasi/ },
  markdown: { members: ["markdown"] },
  webview: { members: ["WebView"] },
  s3: { members: ["s3", "S3Client"], text: /s3:\/\// },
  xml: { members: ["XML"] },
  yaml: { members: ["YAML"], text: /\.ya?ml\b/ },
  toml: { members: ["TOML"], text: /\.toml\b/ },
  cron: { members: ["cron"] },
  "url-pattern": { text: /URLPattern/ },
};

/** Code that is put together or found while the app runs, such as a plugin, may use anything. */
const UNSEEN_CODE =
  /(?<![.\w$])(import|require)\s*\((?!\s*("[^"]*"|'[^']*')\s*[,)])|\beval\s*\(|\bnew Function\b|\bBun\s*\[/;

/** `Bun` is imported or handed on here, so a member may be used under its name alone. */
const BUN_ESCAPES = /["']bun["']|\bBun\b(?!\s*\??\.)/;

/** Once it is compiled ahead of time, Bun's `fork` starts the executable as the `bun` command. */
function forks(source: string): boolean {
  return /["'](node:)?child_process["']/.test(source) && /\bfork\s*\(/.test(source);
}

function shows(source: string, file: string, { members = [], text }: Signs): boolean {
  if (text?.test(source)) return true;
  if (members.length === 0) return false;
  const owner = !isEdificeFile(file) && BUN_ESCAPES.test(source) ? "(?<![\\w$])" : "\\bBun\\s*\\??\\.\\s*";
  return new RegExp(`${owner}(${members.map(RegExp.escape).join("|")})(?![\\w$])`).test(source);
}

export interface FeatureUse {
  /** The features that the executable can do without. */
  unused: string[];
  /** Whether it runs code that is not in it. */
  loadsCode: boolean;
  /** A file that has the executable act as the `bun` command, which takes all of Bun. */
  actsAsBun?: string;
}

export function findFeatureUse({ own, bundled, onDisk }: ShippedCode, aot: boolean): FeatureUse {
  const sources = new Map([...own, ...bundled, ...onDisk].map((file) => [file, readFileSync(file, "latin1")]));
  const hasUnseenCode = own.some((file) => UNSEEN_CODE.test(sources.get(file) ?? ""));
  const candidates = hasUnseenCode ? [] : Object.entries(aot ? { ...FEATURES, ...AOT_FEATURES } : FEATURES);
  const isUsed = (signs: Signs): boolean => [...sources].some(([file, source]) => shows(source, file, signs));
  return {
    unused: candidates.filter(([, signs]) => !isUsed(signs)).map(([name]) => name),
    loadsCode: hasUnseenCode || onDisk.length > 0,
    actsAsBun:
      [...sources].find(([, source]) => source.includes("BUN_BE_BUN"))?.[0] ??
      own.find((file) => aot && forks(sources.get(file) ?? "")),
  };
}
