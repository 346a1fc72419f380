import { onTestFinished } from "bun:test";
import { native } from "../qt/addon";
import { type App, type AppOptions, createApp, rootOf, whenStopped } from "../qt/app";
import { activate, drain } from "../qt/input";
import { screenshot, windowsOf, withPicturesDecoded } from "../qt/probe";
import { type Children, createElement, type FunctionComponent } from "../reconciler/element";
import type { Root } from "../reconciler/root";
import { openSession, type SessionSource } from "../session";
import { closeSettings } from "../settings";
import { holdError, throwAppErrors } from "./app-errors";
import { resetDesktop } from "./desktop";
import { discardSettings, savedSettings, seedSettings } from "./settings";
import { branchOf, describeBranch, type WidgetJSON } from "./tree";

/** Options of `render`. */
export interface RenderOptions {
  /** A component to put around the element, such as a context's provider. */
  wrapper?: FunctionComponent<{ children: Children }>;
  /** A session that the inspector exported, as a path or as parsed JSON. The app starts in its last state. */
  session?: SessionSource;
  /** The user's locale, such as "de-DE". Without it, numbers are written as 1.5 and dates as 2026-12-21. */
  locale?: string;
  /** Values of `usePersistentState` by key, which the app finds stored when it starts. */
  settings?: Readonly<Record<string, unknown>>;
  /** Receives the app's errors. Without it, an error in the app fails the test. */
  onError?: AppOptions["onError"];
}

/** What `render` returns. */
export interface RenderedView {
  /** Renders another element in place of the first. Components of the same type and key keep their state. */
  rerender(element: Children): void;
  /** Unmounts the app. This happens automatically when the test ends. */
  unmount(): void;
  /** Stops the app and starts it again. Only its stored settings carry over, and they are read back from their file. */
  restart(): Promise<void>;
  /** Returns the values of `usePersistentState` that the next start would find, by key. */
  settings(): Record<string, unknown>;
  /** Describes the app's open windows and their widgets, read from Qt. Use it with `toMatchSnapshot`. */
  toJSON(): WidgetJSON[];
  /** Returns a picture of the app's first open window as PNG bytes. */
  screenshot(): Buffer;
  /** Whether the app has stopped, by `useStop` or because its last Window was closed. */
  readonly stopped: boolean;
}

const apps = new Set<App>();

/** Stops every app that `render` started, and waits for their tasks to end. It runs automatically after each test. */
export async function cleanup(): Promise<void> {
  const stopping = [...apps];
  apps.clear();
  for (const app of stopping) app.stop();
  await Promise.all(stopping.map(whenStopped));
  native.setDefaultLocale("");
  resetDesktop();
  drain();
  discardSettings();
  throwAppErrors();
}

function cleanUpAfterTest(): void {
  try {
    onTestFinished(cleanup);
  } catch {
    // Outside a test, whoever renders calls cleanup.
  }
}

/**
 * Renders an element as real Qt widgets, without needing a display. An element that has no Window is put in one. Use
 * `screen` to find the widgets, and `user` to act on them.
 */
export function render(element: Children, options: RenderOptions = {}): RenderedView {
  const { wrapper, session, locale, settings, onError = holdError } = options;
  let app: App;
  let root: Root;
  let latest = element;
  if (locale !== undefined) native.setDefaultLocale(locale);
  const wrap = (children: Children): Children => (wrapper ? createElement(wrapper, null, children) : children);
  const step = (work: () => void): void => {
    work();
    drain();
    throwAppErrors();
  };
  const start = (from?: SessionSource): void => {
    app = createApp(null, { onError });
    root = rootOf(app);
    apps.add(app);
    let showViews: (() => void) | undefined;
    if (from === undefined) {
      root.render(wrap(latest));
    } else {
      root.holdEffects(() => {
        if (root.render(wrap(latest))) showViews = openSession(root, from);
      });
    }
    const [first] = windowsOf(root);
    if (first) activate(first.id);
    // The focus and the effects' own updates come first, as they may move a caret or change what is scrolled.
    if (showViews) drain();
    showViews?.();
  };
  cleanUpAfterTest();
  if (settings) seedSettings(settings);
  step(() => start(session));
  return {
    rerender: (next) =>
      step(() => {
        if (!root.top.instance) throw new Error("rerender was called after the app had stopped.");
        latest = next;
        root.render(wrap(next));
      }),
    restart: async () => {
      drain();
      app.stop();
      await whenStopped(app);
      closeSettings();
      step(start);
    },
    settings: () => {
      drain();
      const values = savedSettings(root.top);
      throwAppErrors();
      return values;
    },
    unmount: () => step(() => root.unmount()),
    toJSON: () => {
      drain();
      return windowsOf(root).map(({ id }) => describeBranch(branchOf({ id })));
    },
    screenshot: () => {
      drain();
      const [first] = windowsOf(root);
      if (!first) throw new Error("No window is open.");
      return withPicturesDecoded(() => screenshot(first));
    },
    get stopped() {
      return !root.top.instance;
    },
  };
}

/** What `renderHook` returns. */
export interface RenderedHook<Result, Props> {
  /** `result.current` is what the hook returned last. Reading it first renders any pending update. */
  readonly result: { readonly current: Result };
  /** Calls the hook again, with the given props. */
  rerender(props?: Props): void;
  /** Unmounts the component that calls the hook, which runs its cleanups. */
  unmount(): void;
}

/** Tests a hook on its own, by calling it in a component that shows nothing. The hook gets `initialProps`. */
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

/**
 * Returns how many widgets exist in Qt. To check for leaks, compare the number before a render with the number after
 * the unmount.
 */
export function liveWidgets(): number {
  drain();
  return native.widgetCount();
}
