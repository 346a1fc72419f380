import { readFileSync } from "node:fs";
import { dirname, extname } from "node:path";

/** A file that cannot be loaded. `near` is the text in it that is at fault. */
export class SourceError extends Error {
  constructor(
    message: string,
    readonly file: string,
    readonly near: string,
  ) {
    super(message);
  }
}

const GARBLED = "\uFFFD";
const MARKED_ENCODINGS: Record<string, string> = { fffe: "utf-16le", feff: "utf-16be" };

/** A source file's text: UTF-8, or what its byte-order mark says. */
export function readSource(file: string): string {
  const bytes = readFileSync(file);
  return new TextDecoder((MARKED_ENCODINGS[bytes.toString("hex", 0, 2)] ?? "utf-8") as Bun.Encoding).decode(bytes);
}

/** Reads a source file to run it. A legacy encoding is refused, because guessing it could garble the app's text. */
export function readScript(file: string): string {
  const source = readSource(file);
  const isGarbled = source.includes(GARBLED) && !readFileSync(file).includes(GARBLED);
  if (isGarbled) throw new SourceError("This file is not UTF-8. Save it again in that encoding.", file, GARBLED);
  return source;
}

/** The file that a module imports. If there is none, the error has the place of the import. */
export function resolveImport(specifier: string, importer: string): string {
  try {
    return Bun.resolveSync(specifier, dirname(importer));
  } catch {
    throw new SourceError(`Cannot find the module "${specifier}".`, importer, specifier);
  }
}

export function languageOf(file: string): "ts" | "tsx" | "jsx" {
  const extension = extname(file);
  if (extension === ".tsx") return "tsx";
  return extension.endsWith("ts") ? "ts" : "jsx";
}
