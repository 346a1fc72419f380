import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { counterIn, develop, windowOf } from "../cli/apps";
import { CLI_TIMEOUT, cleanUp } from "../support/cli";
import { libraries, requireLibraries } from "../support/libraries";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(cleanUp);

function developWithLibraries(files: Record<string, string>) {
  requireLibraries();
  const prepare = ({ path }) => symlinkSync(join(libraries, "node_modules"), path("node_modules"));
  return develop({ "package.json": "{}", ...files }, { prepare });
}

test("a lazy component keeps its state through a save, and new code ends a wait that the old code began", async () => {
  const { project, app, cli } = await develop({
    "app.tsx": windowOf(
      '<Suspense fallback="Loading"><Page /></Suspense><Suspense fallback="Waiting"><Stuck /></Suspense>',
      'import { lazy, Suspense } from "edifice"; import { Stuck } from "./stuck"; const Page = lazy(() => import("./page"));',
    ),
    "page.tsx": `${counterIn("Page")}export default Page;`,
    "stuck.tsx":
      'import { use } from "edifice"; const never = new Promise(() => {}); export const Stuck = () => use(never);',
  });
  await app.shows("Page 0", "Waiting");
  await app.click("Page 0");
  project.edit("page.tsx", '"Page "', '"Sheet "');
  await app.shows("Sheet 1", "Waiting");
  project.edit("stuck.tsx", "use(never)", '"Free"');
  await app.shows("Sheet 1", "Free");
  expect(cli.stderr).toBe("");
});

test("components in memo, forwardRef, observer and connect take new code and keep their state", async () => {
  const { project, app, cli } = await developWithLibraries({
    "store.ts": 'import { legacy_createStore } from "redux"; export const store = legacy_createStore(() => ({}));',
    "buttons.tsx": `import { Button } from "edifice";
import { observer } from "mobx-react-lite";
import { forwardRef, memo, useState } from "react";
import { connect } from "react-redux";
const word = "old";
function useButton(name) {
  const [clicks, setClicks] = useState(0);
  return <Button title={[word, name, clicks].join(" ")} onClick={() => setClicks(clicks + 1)} />;
}
function Inner() { return useButton("connect"); }
export const A = memo(() => useButton("memo"));
export const B = memo(forwardRef(function Field() { return useButton("ref"); }));
export const C = observer(() => useButton("observer"));
export const D = connect(() => ({}))(Inner);`,
    "app.tsx": windowOf(
      "<Provider store={store}><A /><B /><C /><D /></Provider>",
      'import { Provider } from "react-redux"; import { A, B, C, D } from "./buttons"; import { store } from "./store";',
    ),
  });
  const names = ["memo", "ref", "observer", "connect"];
  for (const name of names) await app.click(`old ${name} 0`);
  project.edit("buttons.tsx", '"old"', '"new"');
  await app.shows(...names.map((name) => `new ${name} 1`));
  expect(cli.stderr).toBe("");
});

test("a query follows the client that a save has made, and its component keeps its own state", async () => {
  const { project, app, cli } = await developWithLibraries({
    "count.tsx": `import { useQuery, useQueryClient } from "@tanstack/react-query";
import { Button } from "edifice";
import { useState } from "react";
export function Count() {
  const client = useQueryClient();
  const [clicks, setClicks] = useState(0);
  const { data } = useQuery({ queryKey: ["word"], queryFn: () => "fetched" });
  const onClick = () => [setClicks(clicks + 1), client.setQueryData(["word"], "set")];
  return <Button title={data + " " + clicks} onClick={onClick} />;
}`,
    "app.tsx": windowOf(
      "<QueryClientProvider client={client}><Count />old</QueryClientProvider>",
      'import { QueryClient, QueryClientProvider } from "@tanstack/react-query"; import { Count } from "./count"; const client = new QueryClient();',
    ),
  });
  await app.click("fetched 0");
  await app.shows("set 1", "old");
  project.edit("app.tsx", "old", "new");
  await app.shows("fetched 1", "new");
  await app.click("fetched 1");
  await app.shows("set 2", "new");
  expect(cli.stderr).toBe("");
});

test("a data router that is kept in state stays on its page, which takes new code", async () => {
  const { project, app, cli } = await developWithLibraries({
    "page.tsx": counterIn("Page"),
    "app.tsx": `import { Button, useState } from "edifice";
import { createMemoryRouter, RouterProvider, useNavigate } from "react-router";
import { Page } from "./page";
function Home() { const go = useNavigate(); return <Button title="Go" onClick={() => go("/page")} />; }
const routes = [{ index: true, Component: Home }, { path: "page", element: <Page /> }];
export default function App() {
  const [router] = useState(() => createMemoryRouter(routes));
  return <RouterProvider router={router} />;
}`,
  });
  await app.click("Go");
  await app.click("Page 0");
  project.edit("page.tsx", '"Page "', '"Sheet "');
  await app.shows("Sheet 1");
  expect(cli.stderr).toBe("");
});
