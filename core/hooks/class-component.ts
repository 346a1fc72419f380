import { RENDER_CLASS } from "../reconciler/component";
import type { Children } from "../reconciler/element";
import { assign } from "../reconciler/frame";
import { useEffect } from "./effect";
import { useMemo, useRef } from "./memo";
import { type SetState, useState } from "./state";

/** What `setState` needs. `props` are those of the render under way, which `this.props` are not yet. */
const links = new WeakMap<object, { props: object; setState?: SetState<object> }>();

/**
 * The base class for a component that is written as a class. It is built on the hooks, so hot reload and the inspector
 * treat its state like that of a function component.
 */
export abstract class Component<Props = object, State extends object = object> {
  /** The component's state. Give it its first value as a class field, and change it with `setState`. */
  state = {} as State;

  constructor(
    /** The props of the current render. */
    public props: Props,
  ) {}

  /** Merges `patch` into the state at the next render. A function as `patch` gets the latest state and props. */
  setState(patch: Partial<State> | ((state: State, props: Props) => Partial<State>)): void {
    const link = links.get(this);
    link?.setState?.((state) => ({
      ...state,
      ...(typeof patch === "function" ? patch(state as State, link.props as Props) : patch),
    }));
  }

  /**
   * Return `false` to skip `render` and keep its last result. You do not need this method to skip a render whose props
   * and state are equal to the last ones, because Edifice does that itself.
   */
  shouldUpdate?(nextProps: Props, nextState: State): boolean;
  /** Called after the first render, once the widgets exist. */
  didMount?(): unknown;
  /** Called after each later render, once the widgets are updated. */
  didUpdate?(previousProps: Props, previousState: State): unknown;
  /** Called when the component is removed from the tree. */
  willUnmount?(): unknown;
  /** Returns what the component shows for `this.props` and `this.state`. */
  abstract render(): Children;
}

interface Rendering {
  instance: Component;
  props: object;
  state: object;
  output: Children;
}

function useClass(this: new (props: object) => Component, props: object): Children {
  const instance = useMemo(() => new this(props), []);
  const link = links.get(instance) ?? { props };
  links.set(instance, link);
  assign(link, "props", props);
  const [state, setState] = useState(instance.state);
  const committed = useRef<Rendering | undefined>(undefined);
  link.setState = setState;

  const last = committed.current?.instance === instance ? committed.current : undefined;
  const skips = last !== undefined && instance.shouldUpdate?.(props, state) === false;
  assign(instance, "props", props);
  assign(instance, "state", state);
  const output = skips ? last.output : instance.render();

  useEffect(() => {
    committed.current = { instance, props, state, output };
    return last && !skips ? withoutCleanup(instance.didUpdate?.(last.props, last.state)) : undefined;
  });
  useEffect(() => withoutCleanup(instance.didMount?.()), []);
  useEffect(() => () => instance.willUnmount?.(), []);
  return output;
}

/** Passes on a promise, so that its rejection is reported, and nothing that would be taken for a cleanup. */
function withoutCleanup(result: unknown): undefined {
  return (result instanceof Promise ? result : undefined) as undefined;
}

Object.assign(Component, { [RENDER_CLASS]: useClass });
