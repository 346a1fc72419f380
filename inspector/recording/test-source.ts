import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { type AttachedApp, appRoot, nodeName, onShow, type Session, sourceOf } from "../../core/tooling";
import { shortenPaths } from "../describe/paths";
import { RequestError } from "../server/request-error";
import { toPlain } from "../values/plain";
import { literal, type Step, stepsSource } from "./steps";

const VALUES_IN_PROPS = 1000;
const TEST_TIMEOUT_MS = 60_000;

/** The name under which a file exports a component. */
function exportNameOf(file: string, name: string): string | undefined {
  const { parseSync } = require("oxc-parser") as typeof import("oxc-parser");
  const text = readFileSync(file, "utf8");
  const exported = parseSync(file, text, /\.[cm]?js$/.test(file) ? { lang: "jsx" } : {})
    .module.staticExports.flatMap(({ entries }) => entries)
    .filter(({ isType }) => !isType)
    .map(({ localName, exportName }) => ({ local: localName.name ?? "default", as: exportName.name ?? "default" }));
  const isNameless = name === "default" || name === "Anonymous" || name.endsWith("_default");
  return (exported.find(({ local }) => local === name) ?? exported.find(({ as }) => isNameless && as === "default"))
    ?.as;
}

/** A file for `bun test`. It has no JSX, so that it runs whatever the project's settings for that. */
export function testSource(app: AttachedApp, session: Session | undefined, steps: Step[], ending: string[]): string {
  const component = appRoot(app.top, onShow);
  const file = sourceOf(component)?.file;
  if (!file) throw new RequestError(409, "A test needs an app that has one component at its root.");
  const exportName = exportNameOf(file, nodeName(component));
  if (!exportName)
    throw new RequestError(409, `Export <${nodeName(component)}> from ${shortenPaths(file)}, for a test to import.`);
  const props = toPlain(component.shown?.props, VALUES_IN_PROPS);
  if (!props.exact)
    throw new RequestError(409, `A test cannot give <${nodeName(component)}> its props, as they are not plain data.`);

  const name = /^[A-Z]\w*$/.test(nodeName(component)) ? nodeName(component) : "App";
  const binding = exportName === "default" ? name : `{ ${exportName === name ? name : `${exportName} as ${name}`} }`;
  const element = `createElement(${name}${Object.keys(props.value as object).length > 0 ? `, ${literal(props.value)}` : ""})`;
  const { locale } = app.widgets;
  const options = [session && "session", locale && `locale: ${literal(locale)}`].filter(Boolean);
  const usesTray = steps.some(({ action }) => action === "tray");
  const lines = [
    `// Recorded by the inspector. It belongs beside ${JSON.stringify(shortenPaths(file))}.`,
    'import { expect, test } from "bun:test";',
    'import { createElement } from "edifice";',
    `import { ${usesTray ? "desktop, " : ""}render, screen, ${steps.length > 0 ? "user, " : ""}waitFor } from "edifice/testing";`,
    `import ${binding} from ${literal(`./${basename(file).replace(/\.[jt]sx?$/, "")}`)};`,
    "",
    ...(session
      ? ["// The state in which the recording began.", `const session = ${JSON.stringify(session)};`, ""]
      : []),
    `test(${literal(`${name} does what it did when it was recorded`)}, async () => {`,
    `  render(${element}${options.length > 0 ? `, { ${options.join(", ")} }` : ""});`,
    ...stepsSource(steps).map((line) => `  ${line}`),
    "",
    ...ending.map((line) => `  ${line}`),
    `}, ${TEST_TIMEOUT_MS});`,
  ];
  return `${lines.join("\n")}\n`;
}
