// Where components and their hooks are in the source. Bun's JSX carries no positions, so the stacks of each
// component's first render are kept. Taking a stack is cheap, and it is read only when somebody asks.
import { isDev } from "./mode";
import { isOurFrame, parseStack, type SourcePosition, type StackFrame } from "./source";

const FRAMES_KEPT = 50;
const DESTRUCTURES_PROPS = /^[\w$ ]*\(\s*\{/;

interface Trace {
  /** Taken at the first prop, hook or element. */
  first?: Error;
  thrown?: Error;
  /** One for each hook. Only in development. */
  readonly hooks: Error[];
  position?: SourcePosition;
  /** A render has run to its end, so there is nothing more to learn. */
  isComplete: boolean;
}

const traces = new WeakMap<object, Trace>();
let tracing: Trace | undefined;

function takeStack(): Error {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = FRAMES_KEPT;
  const error = new Error();
  Error.stackTraceLimit = limit;
  return error;
}

export function traceFirstStep(): void {
  if (tracing) tracing.first ??= takeStack();
}

export function traceHook(index: number): void {
  if (!tracing) return;
  if (isDev()) tracing.hooks[index] ??= takeStack();
  tracing.first ??= tracing.hooks[index] ?? takeStack();
}

/** Props that take a stack when they are read. Only for a function that takes them apart, and so never holds them. */
function tracingReads<Props extends object>(props: Props): Props {
  return new Proxy(props, {
    get(target, name): unknown {
      traceFirstStep();
      return Reflect.get(target, name);
    },
  });
}

/** Calls `render`, which is the component's own function or renders its class. */
export function renderTraced<Props extends object, Output>(
  component: object,
  render: (props: Props) => Output,
  props: Props,
): Output {
  let trace = traces.get(component);
  if (!trace) {
    trace = { hooks: [], isComplete: false };
    traces.set(component, trace);
  }
  const outer = tracing;
  tracing = trace.isComplete ? undefined : trace;
  try {
    const output = render(
      tracing && DESTRUCTURES_PROPS.test(Function.prototype.toString.call(render)) ? tracingReads(props) : props,
    );
    trace.isComplete = true;
    return output;
  } catch (error) {
    if (tracing && error instanceof Error) tracing.thrown ??= error;
    throw error;
  } finally {
    tracing = outer;
  }
}

/** The app's own calls inside the render, outermost first. */
function callsIn(error: Error | undefined): StackFrame[] {
  const frames = parseStack(typeof error?.stack === "string" ? error.stack : "");
  const end = frames.findIndex((frame) => frame.name === "renderTraced" && isOurFrame(frame));
  return frames
    .slice(0, end < 0 ? undefined : end)
    .filter((frame) => !isOurFrame(frame))
    .reverse();
}

/**
 * The line of a component's first prop, hook or element. Undefined if all that it does is to return one element, because
 * JavaScriptCore drops the frame of a function that ends in a call.
 */
export function tracedPosition(component: object): SourcePosition | undefined {
  const trace = traces.get(component);
  if (trace && !trace.position) {
    const [call] = [trace.first, trace.thrown].values().flatMap(callsIn);
    trace.position = call && { file: call.file, line: call.line, column: call.column };
  }
  return trace?.position;
}

/** For each hook, the app's own calls that lead to it. Empty outside development. */
export function tracedHookCalls(component: object): StackFrame[][] {
  return traces.get(component)?.hooks.map(callsIn) ?? [];
}
