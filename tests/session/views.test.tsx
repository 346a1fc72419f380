import { afterEach, expect, onTestFinished, setDefaultTimeout, test } from "bun:test";
import { inspectStore } from "edifice";
import { render, screen } from "edifice/testing";
import { names, selected } from "../data-views/support";
import { inspect, stopAll } from "../inspector/harness";
import { createStore } from "../inspector/plain-store";
import { Studio } from "../inspector/studio";
import { CLI_TIMEOUT } from "../support/cli";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(stopAll);

// Users keep their sessions, so this file is never written again.
const VERSION_2 = `${import.meta.dir}/version-2.session.json`;

const byId = (id: string) => screen.getByTestId(id);
const form = () => [
  ...["line", "free", "notes", "date", "choice", "spin", "number"].map((id) => byId(id).value),
  ...["check", "radio", "switch"].map((id) => byId(id).checked),
  byId("label").text,
];
const FILLED = ["Café", "blue", "one\ntwo", "2026-12-21", 2, 1, 1, true, false, true, "Labels"];
const MARKS = new Map([["Café", new Date(0)]]);

function expectLastState() {
  expect([byId("tabs").value, selected(), selected("treeitem")]).toEqual([1, ["Row 11 0"], ["File 1/0"]]);
  const [name, size] = screen.getAllByRole("columnheader");
  expect([name?.rect.width < 150, size?.value]).toEqual([true, "ascending"]);
  expect(names("treeitem", { expanded: true })).toEqual(["Folder 1"]);
  expect(byId("page").widget.verticalScrollBar().value()).toBe(70);
  expect(byId("tabs").rect.width).toBeGreaterThan(byId("page").rect.width + 60);
  expect(form()).toEqual(FILLED);
}

test("a file of version 2 opens whole, in the inspector and in a test", async () => {
  const marks = createStore(new Map());
  onTestFinished(inspectStore("marks", marks));
  const { api, errors, stop } = await inspect(<Studio />);
  await api.importSession(await Bun.file(VERSION_2).text());
  expectLastState();
  expect(marks.getState()).toEqual(MARKS);
  expect((await api.history()).entries[4]).toMatchObject({ stores: [{ store: "marks", actions: ["set"] }] });
  const [mount, filled] = await api.ids();
  await api.travel(filled);
  expect([byId("tabs").value, form()]).toEqual([0, FILLED]);
  await api.travel(mount);
  expect([form(), errors]).toEqual([["", "", "", "", 0, 0, 0, false, false, false, "Label"], []]);
  await stop();

  marks.setState(new Map());
  render(<Studio />, { session: VERSION_2 });
  expectLastState();
  expect(marks.getState()).toEqual(MARKS);
});

test.each<[string, (text: string) => string, RegExp]>([
  ["a text that is a number", (text) => text.replaceAll('"text","Café"', '"text",5'), /TextInput has 5 as its text/],
  ["a place that is not there", (text) => text.replace('"views":[[', '"views":[[9999,0],['), /list of entries/],
  [
    "a state that is no object",
    (text) => text.replace(/"views":\[\[(\d+),\[\d+\]/, '"views":[[$1,7'),
    /state of .* is 7/,
  ],
])("a session with %s in its view state is refused, and changes nothing", async (_, damage, reason) => {
  const { api, widgets } = await inspect(<Studio />);
  const before = [widgets(), await api.ids()];
  const response = await api.importSession(damage(await Bun.file(VERSION_2).text()));
  expect([response.status, (await response.json()).error]).toEqual([400, expect.stringMatching(reason)]);
  expect([widgets(), await api.ids()]).toEqual(before);
});
