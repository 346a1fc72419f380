import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import { join } from "node:path";
import { screen, user } from "edifice/testing";
import { native } from "../../core/qt/addon";
import { CLI_TIMEOUT, cleanUp } from "../support/cli";
import { Booking } from "./booking";
import { inspect, stopAll } from "./harness";
import { recorded, run } from "./replay";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(stopAll);
afterEach(cleanUp);
afterEach(() => native.setDefaultLocale(""));

async function book() {
  native.setDefaultLocale("de-DE");
  const { api } = await inspect(<Booking />);
  await user.clear(screen.getByRole("spinbutton"));
  await user.type(screen.getByRole("spinbutton"), "1.234");
  await user.type(screen.getByTestId("from"), "1.2.2026");
  const until = screen.getByTestId("until");
  await user.click(until, { x: until.rect.width - 12 });
  await user.click(screen.getByRole("button", { name: "Next month" }));
  await user.click(screen.getByRole("button", { name: /15. Januar/ }));
  await user.click(screen.getByRole("switch"));
  await user.click(screen.getByRole("button", { name: "More" }));
  await user.click(screen.getByRole("menuitem", { name: "Archive" }));
  return api;
}

test("fields, a calendar and a tool bar's menu are recorded, with the locale that the typing depends on", async () => {
  const source = await recorded(await book());
  expect(source).toContain('render(createElement(Booking), { locale: "de-DE" });');
  expect(source).toContain('await user.select(await screen.findByTestId("until"), "2027-01-15");');
  expect(source).toContain("1234 2026-02-01 2027-01-15 true Archive");
  expect(await run(source, join(import.meta.dir, "booking.tsx"))).toBe("passed");
});

test("they travel in time, and so does a bar", async () => {
  const api = await book();
  const shown = () => [
    ...[screen.getByRole("spinbutton"), ...screen.getAllByRole("textbox")].map(({ text }) => text),
    screen.getByRole("switch").checked,
    screen.queryAllByRole("status").length,
  ];
  await api.travel((await api.ids())[0]);
  expect(shown()).toEqual(["0,00", "", "21.12.2026", false, 0]);
  await api.travel(null);
  expect(shown()).toEqual(["1234,00", "01.02.2026", "15.01.2027", true, 1]);
});
