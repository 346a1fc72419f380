import { dirname } from "node:path";

export interface SourcePosition {
  file: string;
  line: number;
  column: number;
}

export interface StackFrame extends SourcePosition {
  name: string;
}

/** Set only while a component is being located. */
let stopAtElement: (() => void) | undefined;

let coreFolder: string | undefined;
const positions = new WeakMap<object, SourcePosition | undefined>();

/** `jsx` calls this, so that `locate` can stop a component at its first element. */
export function beforeElement(): void {
  stopAtElement?.();
}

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

/**
 * Finds a component in its source. Bun's JSX carries no positions, so this calls it, stops it at its first
 * prop, hook or element, and reads the stack. Nothing is paid until somebody asks.
 */
export function locate(component: (props: never) => unknown): SourcePosition | undefined {
  if (positions.has(component)) return positions.get(component);
  const stop = (): never => {
    throw new Error("located");
  };
  let position: SourcePosition | undefined;
  stopAtElement = stop;
  try {
    const props = new Proxy({}, { get: stop, ownKeys: stop }) as never;
    // A class is not made for this, as its constructor may do anything.
    const result = component.prototype?.render ? component.prototype.render.call(props) : component(props);
    if (result instanceof Promise) result.catch(() => {});
  } catch (error) {
    const frames = parseStack((error as Error | undefined)?.stack);
    const caller = frames.findIndex((frame) => frame.name === "locate" && isOurFrame(frame));
    position = (caller < 0 ? frames : frames.slice(0, caller)).findLast((frame) => !isOurFrame(frame));
  } finally {
    stopAtElement = undefined;
  }
  positions.set(component, position && { file: position.file, line: position.line, column: position.column });
  return positions.get(component);
}
