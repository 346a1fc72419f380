import { dirname } from "node:path";

export interface SourcePosition {
  file: string;
  line: number;
  column: number;
}

export interface StackFrame extends SourcePosition {
  name: string;
}

let coreFolder: string | undefined;

export function parseStack(stack: string | undefined): StackFrame[] {
  return [...(stack ?? "").matchAll(/^\s+at (?:(.*?) \()?(.+):(\d+):(\d+)\)?$/gm)].map((match) => ({
    name: match[1] ?? "",
    file: match[2] as string,
    line: Number(match[3]),
    column: Number(match[4]),
  }));
}

export function isOurFrame({ file }: SourcePosition): boolean {
  // As stacks name it, which in a built app is not where this module is.
  coreFolder ??= dirname(dirname(parseStack(new Error().stack)[0]?.file ?? import.meta.path));
  return file.startsWith(`${coreFolder}/`) || file.startsWith(`${coreFolder}\\`) || file === "native";
}
