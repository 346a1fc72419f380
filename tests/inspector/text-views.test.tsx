import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import { join } from "node:path";
import { screen, user } from "edifice/testing";
import { CLI_TIMEOUT, cleanUp } from "../support/cli";
import { inspect, stopAll } from "./harness";
import { Reader } from "./reader";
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
