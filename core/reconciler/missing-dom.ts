import { kindOf } from "./reflect";
import { isOurFrame, parseStack } from "./source";

const MISSING_GLOBAL =
  /^(?:Can't find variable: )?(document|window|localStorage|sessionStorage|getComputedStyle|matchMedia|requestAnimationFrame|(?:Resize|Mutation|Intersection)Observer|(?:HTML|SVG)\w*Element|Element)(?: is not defined)?$/;

/** Ends every error about a missing DOM. */
export const NO_DOM = "Edifice shows Qt widgets and has no DOM, so only packages that need none work here.";

/** Says that a component, which may be a package's, has rendered an HTML tag. */
export function needsDomFor(tag: string, component: string, packageName: string | undefined): string {
  const who = packageName ? `The package "${packageName}" needs a DOM: its ${component}` : component;
  return `${who} rendered <${tag}>. ${NO_DOM}`;
}

/** The name of the installed package that a file is part of. */
export function packageOf(file: string | undefined): string | undefined {
  return /^(?:.*[\\/])?node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/.exec(file ?? "")?.[1]?.replace("\\", "/");
}

/** A component that only returns an element leaves no frame in a stack, but its package is likely to export it. */
export function fileThatExports(type: object): string | undefined {
  return Object.keys(require.cache).find((file) => {
    try {
      const exported: unknown = packageOf(file) && require.cache[file]?.exports;
      return (
        exported === type || (kindOf(exported) !== "undefined" && Object.values(exported as object).includes(type))
      );
    } catch {
      // A getter among the exports may throw.
      return false;
    }
  });
}

/** The file of the innermost call in an error's stack that is not Edifice's. */
export function callerIn(error: Error): string | undefined {
  return parseStack(error.stack).find((frame) => !isOurFrame(frame))?.file;
}

/** Adds the package's name and the reason to the error that a package gets when it reads a browser's global. */
export function explain(error: ReferenceError): void {
  const name = MISSING_GLOBAL.exec(error.message)?.[1];
  const user = name && packageOf(callerIn(error));
  if (!user) return;
  const { message, stack } = error;
  error.message = `The package "${user}" uses ${name}, which only a browser has. ${NO_DOM}`;
  error.stack = stack?.replace(message, () => error.message);
}
