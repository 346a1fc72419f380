import { flushEveryRoot, withTransition } from "../reconciler/scheduler";
import { needsDom } from "./unsupported";

export { version } from "./api";

/** Runs `work`, and has the widgets show its updates before it returns. */
export function flushSync<Result>(work?: () => Result): Result | undefined {
  try {
    return work && withTransition(false, work);
  } finally {
    flushEveryRoot();
  }
}

/** Updates are always batched, so this only has to call `work`. */
export function unstable_batchedUpdates<Argument, Result>(
  work: (argument: Argument) => Result,
  argument: Argument,
): Result {
  return work(argument);
}

export const browser = needsDom("browser");
export const createPortal = needsDom("createPortal");
export const createRoot = needsDom("createRoot");
export const findDOMNode = needsDom("findDOMNode");
export const hydrate = needsDom("hydrate");
export const hydrateRoot = needsDom("hydrateRoot");
export const preconnect = needsDom("preconnect");
export const prefetchDNS = needsDom("prefetchDNS");
export const preinit = needsDom("preinit");
export const preinitModule = needsDom("preinitModule");
export const preload = needsDom("preload");
export const preloadModule = needsDom("preloadModule");
export const render = needsDom("render");
export const renderToPipeableStream = needsDom("renderToPipeableStream");
export const renderToReadableStream = needsDom("renderToReadableStream");
export const renderToStaticMarkup = needsDom("renderToStaticMarkup");
export const renderToString = needsDom("renderToString");
export const requestFormReset = needsDom("requestFormReset");
export const unmountComponentAtNode = needsDom("unmountComponentAtNode");
export const useFormState = needsDom("useFormState");
export const useFormStatus = needsDom("useFormStatus");
