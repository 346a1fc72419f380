import { type Context, readContext } from "../hooks/context";
import { useStateHook } from "../hooks/state";
import { RENDER_CLASS } from "../reconciler/component";
import type { Ref } from "../reconciler/effects";
import { type Children, Fragment, jsx, type Props, ROLE } from "../reconciler/element";
import { componentStack } from "../reconciler/errors";
import { assign, currentFrame, type Frame } from "../reconciler/frame";
import { shallowEqual } from "./components";
import { fillRef, useLayoutEffect, useMemo, useRef, useState } from "./hooks";

type State = object | null;
type Patch<P, S> = Partial<S> | null | ((state: S, props: P) => Partial<S> | null);

/** An instance of React's `Component`, with the methods that a subclass may have. */
export interface Component<P = object, S = State> {
  props: P;
  state: S;
  context: unknown;
  setState(patch: Patch<P, S>, callback?: () => void): void;
  forceUpdate(callback?: () => void): void;
  render(): Children;
  shouldComponentUpdate?(props: P, state: S, context: unknown): boolean;
  componentDidMount?(): void;
  componentDidUpdate?(props: P, state: S): void;
  componentWillUnmount?(): void;
  componentDidCatch?(error: unknown, info: { componentStack: string }): void;
}

type BaseClass = new <P = object, S = State>(props: P, context?: unknown) => Component<P, S>;

interface Subclass {
  new (props: object, context: unknown): Component;
  readonly name: string;
  readonly prototype?: Partial<Component> & { isReactComponent?: object };
  defaultProps?: Props;
  contextType?: Context<unknown>;
  getDerivedStateFromProps?(props: object, state: State): State;
  getDerivedStateFromError?(error: unknown): State;
}

/** What an instance needs to update itself. */
interface Link {
  dispatch?: (patch: unknown) => void;
  forceRender?: () => void;
  callbacks: (() => void)[];
}

interface Rendering {
  instance: Component;
  props: object;
  state: State;
  context: unknown;
  forced: number;
  failure: Failure | null;
  output: Children;
}

interface Failure {
  readonly error: unknown;
  readonly serial: number;
  readonly componentStack: string;
  /** What `getDerivedStateFromError` made of the error. */
  readonly patch: State | undefined;
}

const UNSUPPORTED_METHODS = ["componentWillMount", "componentWillReceiveProps", "componentWillUpdate"]
  .flatMap((name) => [name, `UNSAFE_${name}`])
  .concat("getSnapshotBeforeUpdate", "getChildContext");

const links = new WeakMap<object, Link>();
let lastFailure = 0;

function construct(type: Subclass, props: object, context: unknown): Component {
  const instance = new type(props, context);
  const method = UNSUPPORTED_METHODS.find((name) => name in instance);
  if (method) throw new Error(`<${type.name}> has the method ${method}, which Edifice does not support.`);
  instance.state ??= null;
  links.set(instance, { callbacks: [] });
  return instance;
}

function merge(state: State, patch: State | undefined): State {
  return patch == null ? state : { ...state, ...patch };
}

function withDefaults({ defaultProps }: Subclass, { ref: _, ...props }: Record<string, unknown>): object {
  for (const name in defaultProps) if (props[name] === undefined) props[name] = defaultProps[name];
  return props;
}

function useClass(this: Subclass, given: Props): Children {
  const frame = currentFrame() as Frame;
  const { node, caught } = frame;
  // A reload clears the first hook of an error boundary, so that its children are tried again.
  const [failure, setFailure] = useState<Failure | null>(null);
  if (caught) {
    const { error } = caught;
    const patch = this.getDerivedStateFromError?.(error);
    setFailure({ error, patch, serial: ++lastFailure, componentStack: componentStack(caught.node) });
  }
  const props = useMemo(() => withDefaults(this, given), [given]);
  const context = this.contextType && readContext(frame, this.contextType);
  const created = useRef<Component | undefined>(undefined);
  // A render that sets its own state runs again, and must not make a second instance.
  const instance = useMemo(() => (!node.current && created.current) || construct(this, props, context), []);
  created.current = instance;
  const firstState = useRef(instance.state).current;
  const committed = useRef<Rendering | undefined>(undefined);
  const last = committed.current?.instance === instance ? committed.current : undefined;
  const lastSeen = committed.current?.failure ?? null;

  const reduce = (state: unknown, patch: unknown): State =>
    merge(state as State, typeof patch === "function" ? patch.call(instance, state, props) : patch);
  const derive = (folded: unknown): State => {
    let state = folded as State;
    if (failure !== lastSeen) {
      const undone = Object.keys(lastSeen?.patch ?? {}).map((name) => [name, (firstState as Props | null)?.[name]]);
      state = merge(state, failure ? failure.patch : Object.fromEntries(undone));
    }
    return merge(state, this.getDerivedStateFromProps?.(props, state));
  };
  const [state, dispatch] = useStateHook("useState", reduce, () => instance.state, true, derive) as [
    State,
    Link["dispatch"],
  ];
  const [forced, setForced] = useState(0);
  const link = Object.assign(links.get(instance) as Link, { dispatch, forceRender: () => setForced((n) => n + 1) });

  const mustRender = !last || last.forced !== forced || last.failure !== failure || last.context !== context;
  const skips = !mustRender && instance.shouldComponentUpdate?.(props, state, context) === false;
  assign(instance, "props", props);
  assign(instance, "state", state);
  assign(instance, "context", context);
  // Without getDerivedStateFromError, a boundary shows nothing until componentDidCatch has set its state.
  const isBlank = failure !== null && failure !== lastSeen && !this.getDerivedStateFromError;
  const output = skips && last ? last.output : isBlank || caught ? null : instance.render();

  useLayoutEffect(() => {
    instance.componentDidMount?.();
    return () => instance.componentWillUnmount?.();
  }, []);
  useLayoutEffect(() => {
    // Content that Suspense shows again runs this effect once more, without having rendered.
    if (committed.current !== last && committed.current?.instance === instance) return;
    committed.current = { instance, props, state, context, forced, failure, output };
    if (last && !skips) instance.componentDidUpdate?.(last.props, last.state);
    if (failure && failure !== lastSeen)
      instance.componentDidCatch?.(failure.error, { componentStack: failure.componentStack });
    for (const callback of link.callbacks.splice(0)) callback.call(instance);
  });
  useLayoutEffect(() => fillRef(given.ref as Ref<Component>, () => instance), [given.ref]);
  // After an error the children mount anew, even where they look the same.
  return node.role === "boundary" ? jsx(Fragment, { children: output }, failure?.serial ?? 0) : output;
}

function update(instance: object, callback: (() => void) | undefined, request: (link: Link) => void): void {
  const link = links.get(instance);
  if (!link) return;
  if (callback) link.callbacks.push(callback);
  request(link);
}

// These are functions and not classes, because libraries that were compiled for old browsers call them without `new`.
function Base(this: Component, props: object, context: unknown): void {
  this.props = props;
  this.context = context;
}

function PureBase(this: Component, props: object, context: unknown): void {
  Base.call(this, props, context);
}

Object.assign(Base.prototype, {
  isReactComponent: {},
  setState(patch: unknown, callback?: () => void): void {
    update(this, callback, (link) => link.dispatch?.(patch));
  },
  forceUpdate(callback?: () => void): void {
    update(this, callback, (link) => link.forceRender?.());
  },
});

// Getters, because a library may copy a class's static fields to a function that wraps it.
Object.defineProperties(Base, {
  [RENDER_CLASS]: {
    get(this: Subclass): unknown {
      return this.prototype?.isReactComponent && useClass;
    },
  },
  [ROLE]: {
    get(this: Subclass): string {
      const { prototype, getDerivedStateFromError } = this;
      const catches = prototype?.isReactComponent && (getDerivedStateFromError || prototype.componentDidCatch);
      return catches ? "boundary" : "component";
    },
  },
});

Object.setPrototypeOf(PureBase, Base);
Object.setPrototypeOf(PureBase.prototype, Base.prototype);
Object.assign(PureBase.prototype, {
  isPureReactComponent: true,
  shouldComponentUpdate(this: Component, props: object, state: State): boolean {
    return !shallowEqual(this.props, props) || !shallowEqual(this.state, state);
  },
});

/** React's `Component`, with React's names for the lifecycle methods. A subclass can be an error boundary. */
export const Component = Base as unknown as BaseClass;

/** React's `PureComponent`, which skips a render while each prop and each field of its state is identical. */
export const PureComponent = PureBase as unknown as BaseClass;
