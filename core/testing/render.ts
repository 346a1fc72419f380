import { onTestFinished } from "bun:test";
import { native } from "../qt/addon";
import { type App, type AppOptions, createApp, rootOf, whenStopped } from "../qt/app";
import { activate, drain } from "../qt/input";
import { screenshot, windowsOf } from "../qt/probe";
import { type Children, createElement, type FunctionComponent } from "../reconciler/element";
import { openSession, type SessionSource } from "../session";
import { holdError, throwAppErrors } from "./app-errors";
import { branchOf, describeBranch, type WidgetJSON } from "./tree";

/** Options of `render`. */
export interface RenderOptions {
  /** A component to put around the element, such as a context's provider. */
  wrapper?: FunctionComponent<{ children: Children }>;
  /** A session that the inspector exported: its path, or its parsed JSON. The app opens in its last state. */
  session?: SessionSource;
  /** Takes the app's errors, which otherwise fail the test. */
  onError?: AppOptions["onError"];
}

/** What `render` returns. */
export interface RenderedView {
  /** Renders another element in its place, keeping state where React would. */
  rerender(element: Children): void;
  /** It happens by itself when the test ends. */
  unmount(): void;
  /** Its open windows as Qt has them, for `toMatchSnapshot`. */
  toJSON(): WidgetJSON[];
  /** A PNG of its first open window. */
  screenshot(): Buffer;
  /** Whether the app has stopped, by `useStop` or because its last Window was closed. */
  readonly stopped: boolean;
}

const apps = new Set<App>();

/** Stops all that `render` started, and waits for its tasks. It runs by itself after each test. */
export async function cleanup(): Promise<void> {
  const stopping = [...apps];
  apps.clear();
  for (const app of stopping) app.stop();
  await Promise.all(stopping.map(whenStopped));
  drain();
  throwAppErrors();
}

function cleanUpAfterTest(): void {
  try {
    onTestFinished(cleanup);
  } catch {
    // Outside a test, whoever renders calls cleanup.
  }
}

/** Shows an element as real Qt widgets, with no display. It gets a Window if it has none. */
export function render(element: Children, { wrapper, session, onError = holdError }: RenderOptions = {}): RenderedView {
  const app = createApp(null, { onError });
  const root = rootOf(app);
  const wrap = (children: Children): Children => (wrapper ? createElement(wrapper, null, children) : children);
  const step = (work: () => void): void => {
    work();
    drain();
    throwAppErrors();
  };
  apps.add(app);
  cleanUpAfterTest();
  step(() => {
    if (session === undefined) root.render(wrap(element));
    else root.holdEffects(() => root.render(wrap(element)) && openSession(root, session));
    const [first] = windowsOf(root);
    if (first) activate(first.id);
  });
  return {
    rerender: (next) =>
      step(() => {
        if (!root.top.instance) throw new Error("rerender was called after the app had stopped.");
        root.render(wrap(next));
      }),
    unmount: () => step(() => root.unmount()),
    toJSON: () => {
      drain();
      return windowsOf(root).map(({ id }) => describeBranch(branchOf({ id })));
    },
    screenshot: () => {
      drain();
      const [first] = windowsOf(root);
      if (!first) throw new Error("No window is open.");
      return screenshot(first);
    },
    get stopped() {
      return !root.top.instance;
    },
  };
}

/** What `renderHook` returns. */
export interface RenderedHook<Result, Props> {
  /** What the hook returned last. Reading it renders any update that is waiting. */
  readonly result: { readonly current: Result };
  rerender(props?: Props): void;
  unmount(): void;
}

/** Runs a hook in a component that shows nothing. */
export function renderHook<Result, Props = undefined>(
  useHook: (props: Props) => Result,
  { initialProps, ...options }: RenderOptions & { initialProps?: Props } = {},
): RenderedHook<Result, Props> {
  let latest: Result;
  let renders = 0;
  function Hook({ given }: { given: Props }): null {
    latest = useHook(given);
    return null;
  }
  // The count makes each rerender a render, even with equal props.
  const elementFor = (given: Props | undefined): Children => createElement(Hook, { given, renders: renders++ });
  const view = render(elementFor(initialProps), options);
  return {
    result: {
      get current() {
        drain();
        return latest;
      },
    },
    rerender: (props = initialProps) => view.rerender(elementFor(props)),
    unmount: view.unmount,
  };
}

/** How many widgets Qt has now. After an unmount it is back to what it was before the render. */
export function liveWidgets(): number {
  drain();
  return native.widgetCount();
}
