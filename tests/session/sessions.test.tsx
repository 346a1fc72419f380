import { afterEach, beforeAll, describe, expect, setDefaultTimeout, test } from "bun:test";
import { Button, Label, useState, Window } from "edifice";
import { render, screen, user } from "edifice/testing";
import * as fc from "fast-check";
import { MAX_SESSION_BYTES } from "../../core/session/format";
import { inspect, stopAll } from "../inspector/harness";
import { check, PROPERTY_TIMEOUT } from "../properties/settings";
import { cleanUp, createProject } from "../support/cli";
import { Ledger } from "./ledger";

setDefaultTimeout(PROPERTY_TIMEOUT);
afterEach(stopAll);
afterEach(cleanUp);

const SUMMARY = `€${2n ** 71n} true day 3 1`;
let saved: string;
let texts: string[];

beforeAll(async () => {
  const { api } = await inspect(<Ledger />);
  for (const label of ["Book", "stars-Café 0", "Book", "stars-Café 1", "stars-Café 1"]) await api.click(label);
  [saved, texts] = [await api.exported(), await api.texts()];
  await stopAll();
});

const changed = (patch: object) => JSON.stringify({ ...JSON.parse(saved), ...patch });

test("the file has a version, and names what could not be saved", () => {
  expect(JSON.parse(saved)).toMatchObject({
    format: "edifice-session",
    version: 2,
    app: "Ledger",
    unsaved: ["Ledger: books.printer is an instance of Printer"],
  });
});

test("a fresh run takes the state and the history, runs effects for the last entry alone, and goes on", async () => {
  const log: string[] = [];
  const { api, errors } = await inspect(<Ledger log={log} />);
  expect(await (await api.importSession(saved)).json()).toMatchObject({ entries: 6 });
  expect([await api.texts(), (await api.find("summary")).text, log]).toEqual([texts, SUMMARY, ["sync 0", "sync 2"]]);
  const { entries } = await api.history();
  expect(entries[2]).toMatchObject({
    cause: { name: "onClick", target: "Button “Café 0: 0 stars”" },
    changes: [{ component: "Note", name: "stars", before: 0, after: 1 }],
  });
  await api.travel(entries[2]?.id);
  await api.json("/api/resume", "POST");
  await api.click("Café 0: 1 stars");
  expect([(await api.texts()).at(-1), errors]).toEqual(["Café 0: 2 stars", []]);
});

// Users keep their sessions, so this file is never written again. A new version of the format gets one of its own.
test("a file of version 1 opens whole", async () => {
  const { api, errors } = await inspect(<Ledger />);
  await api.importSession(await Bun.file(`${import.meta.dir}/version-1.session.json`).text());
  expect([await api.texts(), (await api.ids()).length, errors]).toEqual([texts, 6, []]);
});

test("importing over a used app, from its past, replaces all of it, and exports the same again", async () => {
  const { api } = await inspect(<Ledger />);
  for (const label of ["Book", "Book", "Book", "stars-Café 0", "stars-Café 0"]) await api.click(label);
  await api.travel((await api.ids())[1]);
  await api.importSession(saved);
  expect([await api.texts(), (await api.history()).current]).toEqual([texts, null]);
  expect(JSON.parse(await api.exported()).entries).toEqual(JSON.parse(saved).entries);
});

describe("in a test", () => {
  test("a session opens from a path or as parsed JSON, and effects see its state alone", async () => {
    for (const session of [createProject({ "bug.json": saved }).path("bug.json"), JSON.parse(saved)]) {
      const log: string[] = [];
      const view = render(<Ledger log={log} />, { session });
      expect([screen.getByTestId("summary").text, log]).toEqual([SUMMARY, ["sync 2"]]);
      await user.click(screen.getByText("Café 1: 2 stars"));
      expect(screen.getByTestId("stars-Café 1").text).toBe("Café 1: 3 stars");
      view.unmount();
    }
  });

  test("it opens inside a wrapper", () => {
    render(<Ledger />, {
      session: JSON.parse(saved),
      wrapper: ({ children }) => <Window title="Around">{children}</Window>,
    });
    expect(screen.getByTestId("summary").text).toBe(SUMMARY);
  });

  test("one that is missing or from another app throws the reason", () => {
    expect(() => render(<Ledger />, { session: "nowhere.json" })).toThrow(/Cannot open nowhere.json.*no such file/);
    expect(() => render(<Label>Other</Label>, { session: JSON.parse(saved) })).toThrow("from another app: <Ledger>");
  });
});

test.each<[string, () => string | Uint8Array]>([
  ["a byte-order mark", () => `\uFEFF${saved}`],
  ["CRLF", () => JSON.stringify(JSON.parse(saved), null, 2).replaceAll("\n", "\r\n")],
  ["CR", () => JSON.stringify(JSON.parse(saved), null, 2).replaceAll("\n", "\r")],
  ["UTF-16, as PowerShell writes", () => Buffer.from(`\uFEFF${saved}\r\n`, "utf16le")],
  ["UTF-16, big-endian", () => Buffer.from(`\uFEFF${saved}`, "utf16le").swap16()],
])("a file with %s opens", async (_, file) => {
  const { api } = await inspect(<Ledger />);
  expect((await api.importSession(file())).status).toBe(200);
  expect(await api.texts()).toEqual(texts);
});

test.each<[string, () => string | Uint8Array, RegExp]>([
  ["is empty", () => "", /^400 The session file is empty/],
  ["is cut short", () => saved.slice(0, -20), /^400 The session is damaged: it is cut short/],
  ["is other JSON", () => '{"name": "edifice"}', /^400 The file is not a session/],
  ["is in a legacy code page", () => Buffer.from(saved, "latin1"), /^400 .*not text in UTF-8 or UTF-16/],
  ["is from a newer version", () => changed({ version: 3 }), /^400 The session has version 3, from a newer Edifice/],
  ["is from another app", () => changed({ app: "Chess" }), /^400 .*another app: <Chess>, and this is <Ledger>/],
  ["has lost its values", () => changed({ values: [] }), /^400 The session is damaged: it refers to a missing value/],
  [
    "has too many entries",
    () => changed({ entries: Array(10_001).fill(JSON.parse(saved).entries[2]) }),
    /10000 entries/,
  ],
  [
    "breaks a render late on",
    () => saved.replace('"due",[', '"due",[0],"x",[').replaceAll('"sums"', '"x"'),
    /a render threw/,
  ],
  ["is too large", () => saved.padEnd(MAX_SESSION_BYTES + 1), /^413 The session is over the limit of 64 MB/],
])("a file that %s is refused, and changes nothing", async (_, file, refusal) => {
  const log: string[] = [];
  const { api, widgets, errors } = await inspect(<Ledger log={log} />);
  for (const label of ["Book", "stars-Café 0"]) await api.click(label);
  await api.travel((await api.ids())[1]);
  const observe = async () => [await api.history(), await api.screenshot(), widgets(), [...log], [...errors]];
  const before = await observe();
  const response = await api.importSession(file());
  expect(`${response.status} ${((await response.json()) as { error: string }).error}`).toMatch(refusal);
  expect(await observe()).toEqual(before);
});

test("apps of one name are told apart", async () => {
  const appSaying = (title: string) =>
    function App() {
      const [count, setCount] = useState(0);
      return <Button title={title} onClick={() => setCount(count + 1)} />;
    };
  const [Timer, Dice] = [appSaying("Start"), appSaying("Roll")];
  const session = await (await inspect(<Timer />)).api.exported();
  const response = await (await inspect(<Dice />)).api.importSession(session);
  expect(await response.json()).toEqual({ error: expect.stringContaining("from another app") });
});

test("a history that is too large for a file is exported as its newest entries, and state that is too large is refused", async () => {
  function Camera() {
    const [frame, setFrame] = useState(new Uint8Array(1));
    const shoot = (megabytes: number) => setFrame(new Uint8Array(megabytes * 2 ** 20).fill((frame[0] as number) + 1));
    return [10, 60].map((size) => (
      <Button key={size} testId={`${size}`} title={frame[0]} onClick={() => shoot(size)} />
    ));
  }
  const { api } = await inspect(<Camera />);
  for (let i = 0; i < 6; i++) await api.click("10");
  expect(JSON.parse(await api.exported())).toMatchObject({ omitted: 4, entries: { length: 3 } });
  await api.click("60");
  expect(await api.refusal("/api/session")).toBe("400 The app's state alone is over the limit of 64 MB for a session.");
});

test("a session with any one part changed opens whole, or is refused and changes nothing", async () => {
  const { api, errors } = await inspect(<Ledger />);
  const spots: [holder: Record<string, unknown>, key: string][] = [];
  const session = JSON.parse(saved, function (key, value) {
    if (key !== "") spots.push([this, key]);
    return value;
  });
  const part = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.nat(20), fc.tuple(fc.nat(20)), fc.constant(undefined));
  const statuses = new Set<number>();
  const property = fc.asyncProperty(fc.constantFrom(...spots.keys()), part, async (index, replacement) => {
    const [holder, key] = spots[index] as (typeof spots)[number];
    const original = holder[key];
    holder[key] = replacement;
    const file = JSON.stringify(session);
    holder[key] = original;
    const before = [await api.texts(), await api.ids()];
    errors.length = 0;
    const { status } = await api.importSession(file);
    statuses.add(status);
    if (status === 200) expect((await api.history()).entries.length).toBeGreaterThan(0);
    else expect([status, await api.texts(), await api.ids(), errors]).toEqual([400, ...before, []]);
  });
  await check(400, property);
  expect([...statuses].sort()).toEqual([200, 400]);
});
