import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import { join } from "node:path";
import { screen, user } from "edifice/testing";
import { BLUE, picture, RED } from "../qt/elements/support";
import { CLI_TIMEOUT, cleanUp } from "../support/cli";
import { inspect, stopAll } from "./harness";
import { Reader, Script } from "./reader";
import { recorded, run } from "./replay";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(stopAll);
afterEach(cleanUp);

const READER = join(import.meta.dir, "reader.tsx");

test("Markdown travels in time, and its links are recorded by mouse and by keyboard", async () => {
  const { api } = await inspect(<Reader />);
  await user.click(screen.getByRole("link", { name: "next page" }));
  for (const keys of ["Tab", "Tab", "Enter"]) await user.press(keys);
  const source = await recorded(api);
  expect(source).toContain('expect(screen.getByTestId("page").text).toBe("end");');

  await api.travel((await api.ids())[0]);
  await user.click(screen.getByRole("link", { name: "next page" }));
  expect(screen.getByRole("heading").text).toBe("Home");
  await api.travel(null);
  expect(screen.getByRole("document").visible && screen.getByText("The end").visible).toBe(true);
  expect(await run(source, READER)).toBe("passed");
});

test("a CodeEditor travels in time with its colours, and its indentation is recorded", async () => {
  const { api } = await inspect(<Script />);
  const editor = screen.getByTestId("code");
  await user.type(editor, "H");
  for (const keys of ["Ctrl+A", "Tab", "End", "Enter", "a"]) await user.press(keys);
  const source = await recorded(api);
  expect(source).toContain(JSON.stringify("  HH\n  a"));

  await api.travel((await api.ids())[0]);
  expect([editor.value, picture(editor).count(RED) > 0]).toEqual(["H", true]);
  await api.travel(null);
  expect([editor.value, picture(editor).count(BLUE) > 0]).toEqual(["  HH\n  a", true]);
  expect(await run(source, READER)).toBe("passed");
});
