import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { CLI_TIMEOUT, cleanUp, createProject, startCli } from "../support/cli";
import { libraries, requireLibraries } from "../support/libraries";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(cleanUp);

/** The first line that the app prints, without the places of its components. */
async function errorOf(folder: string) {
  const [line] = await startCli(["run", "app.tsx", "--headless"], { cwd: folder }).waitFor(/\S.*\n/);
  return line.replace(/ \(.*?:\d+\)/g, "");
}

test.each([
  [
    "renders a tag",
    "index.js",
    'export const Pop = () => React.createElement("div");',
    "needs a DOM: its <Pop> rendered <div>.",
  ],
  ["ships JSX with a tag", "index.jsx", "export const Pop = () => <div />;", "needs a DOM: its <Pop> rendered <div>."],
  [
    "opens a portal",
    "index.js",
    "export const Pop = () => ReactDOM.createPortal(null);",
    "uses react-dom's createPortal, which needs a DOM.",
  ],
  [
    "reads document as it loads",
    "index.js",
    "export const Pop = document.body;",
    "uses document, which only a browser has.",
  ],
  [
    "reads window in an effect",
    "index.js",
    "export const Pop = () => React.useEffect(() => void window.innerWidth);",
    "uses window, which only a browser has.",
  ],
  [
    "uses an API that Edifice lacks",
    "index.js",
    "export const Pop = () => React.createElement(React.Activity);",
    "uses React's Activity, which Edifice does not support.",
  ],
])("a package that %s is named, with the reason", async (_, main, code, reason) => {
  const { folder } = createProject({
    "package.json": "{}",
    "node_modules/@fancy/pop/package.json": JSON.stringify({ name: "@fancy/pop", type: "module", main }),
    [`node_modules/@fancy/pop/${main}`]: `import React from "react";\nimport ReactDOM from "react-dom";\n${code}`,
    "app.tsx": 'import { Pop } from "@fancy/pop";\nexport default () => <Pop />;',
  });
  expect(await errorOf(folder)).toContain(`The package "@fancy/pop" ${reason}`);
});

test.each([
  ['<MemoryRouter><Link to="/">Home</Link></MemoryRouter>', "needs a DOM: its <Link> rendered <a>."],
  ["<BrowserRouter />", "uses document, which only a browser has."],
])("React Router's %s says that it needs a DOM", async (jsx, reason) => {
  requireLibraries();
  const project = createProject({
    "app.tsx": `import { BrowserRouter, Link, MemoryRouter } from "react-router";\nexport default () => ${jsx};`,
  });
  symlinkSync(join(libraries, "node_modules"), project.path("node_modules"));
  expect(await errorOf(project.folder)).toContain(`The package "react-router" ${reason}`);
});
