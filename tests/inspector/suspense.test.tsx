import { afterEach, expect, test } from "bun:test";
import { Button, Label, Suspense, use, useState, VBoxView } from "edifice";
import * as React from "edifice/react";
import { inspect, stopAll } from "./harness";

afterEach(stopAll);

function createBook() {
  const pages = [0, 1, 2].map(() => Promise.withResolvers());
  function Page() {
    const [page, setPage] = useState(0);
    return (
      <>
        <Label text={use(pages[page].promise)} />
        <Button title="Next" onClick={() => setPage(page + 1)} />
      </>
    );
  }
  const Book = () => (
    <VBoxView>
      <Suspense fallback={<Label text="Loading" />}>
        <Page />
      </Suspense>
    </VBoxView>
  );
  return { pages, Book };
}

test("the tree shows a Suspense with what is on screen, and travel shows each moment as it was", async () => {
  const { pages, Book } = createBook();
  const { api, widgets, errors } = await inspect(<Book />);
  const moments = [];
  const note = async (text) => {
    await api.find(text);
    moments.push({
      id: (await api.ids()).at(-1),
      widgets: widgets(),
      names: (await api.nodes()).map(({ name }) => name),
    });
  };
  await note("Loading");
  pages[0].resolve("One");
  await note("One");
  await api.click("Next");
  await note("Loading");
  pages[1].resolve("Two");
  await note("Two");
  const waiting = ["Book", "VBoxView", "Suspense", "Label"];
  const loaded = ["Book", "VBoxView", "Suspense", "Page", "Label", "Button"];
  expect(moments.map(({ names }) => names)).toEqual([waiting, loaded, waiting, loaded]);
  for (const index of [2, 0, 1, 2, 3, 0]) {
    await api.travel(moments[index].id);
    expect((await api.nodes()).map(({ name }) => name)).toEqual(moments[index].names);
    expect(JSON.stringify(widgets()).match(/Loading|One|Two|Next/g)).toEqual(
      JSON.stringify(moments[index].widgets).match(/Loading|One|Two|Next/g),
    );
  }
  expect(errors).toEqual([]);
});

test("resuming from before a suspension drops the update that waits", async () => {
  const { pages, Book } = createBook();
  pages[0].resolve("One");
  const { api } = await inspect(<Book />);
  await api.find("One");
  const before = (await api.ids()).at(-1);
  await api.click("Next");
  await api.find("Loading");
  await api.travel(before);
  await api.json("/api/resume", "POST", {});
  pages[1].resolve("Two");
  expect(await api.texts()).toEqual(["One", "Next"]);
  await api.click("Next");
  expect(await api.texts()).toEqual(["Two", "Next"]);
});

test("resuming at a fallback whose promise has resolved since shows the content", async () => {
  const { pages, Book } = createBook();
  const { api } = await inspect(<Book />);
  const [loading] = await api.ids();
  pages[0].resolve("One");
  await api.find("One");
  await api.travel(loading);
  await api.json("/api/resume", "POST", {});
  expect(await api.texts()).toEqual(["One", "Next"]);
});

test("the state of React's hooks is named, edited, exported and imported", async () => {
  function Tally() {
    const [tally, setTally] = React.useState({ count: 0 });
    // A library keeps its own object in state, and goes on changing that very object.
    const [library] = React.useState(() => {
      const made = { calls: 0, call: () => ++made.calls };
      return made;
    });
    const add = () => setTally({ count: tally.count + 1, last: library.call() });
    return <Button testId="add" title={`${tally.count} after ${library.calls}`} onClick={add} />;
  }
  const first = await inspect(<Tally />);
  await first.api.click("add");
  const { hooks } = await first.api.json(`/api/nodes/${(await first.api.find("Tally")).id}`);
  expect(hooks[0]).toMatchObject({ kind: "useState", name: "tally", value: { count: 1 } });
  const session = await first.api.exported();
  await first.stop();

  const { api } = await inspect(<Tally />);
  expect((await api.importSession(session)).status).toBe(200);
  await api.click("add");
  expect(await api.texts()).toEqual(["2 after 1"]);
});
