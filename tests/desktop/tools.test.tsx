import { afterEach, expect, mock, setDefaultTimeout, test } from "bun:test";
import { join } from "node:path";
import { notify, toast } from "edifice";
import { cleanup, desktop, screen, user } from "edifice/testing";
import { inspect, stopAll } from "../inspector/harness";
import { recorded, run } from "../inspector/replay";
import { CLI_TIMEOUT, cleanUp } from "../support/cli";
import { Board } from "./board";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(stopAll);
afterEach(cleanup);
afterEach(cleanUp);

const summary = () => screen.getByTestId("summary").text;
const move = (card, column) => user.drag(screen.getByText(card), screen.getByTestId(column));

test("Copy as test repeats drags by mouse and keyboard, a toast's action, and the tray", async () => {
  const { api } = await inspect(<Board />);
  await user.resize(screen.getByRole("window"), { width: 700, height: 420 });
  await move("Build", "done");
  await move("Plan", "doing");
  await user.click(screen.getByRole("button", { name: "Undo Plan" }));
  await desktop.trays[0].openMenu();
  for (const name of ["Done", "Clear"]) await user.click(await screen.findByRole("menuitem", { name }));
  await desktop.trays[0].click();
  await move("Ship", "doing");
  while (!screen.getByText("Plan").focused) await user.tab();
  for (const keys of ["Space", "ArrowRight", "ArrowDown", "Space"]) await user.press(keys);
  const [shown, source] = [summary(), await recorded(api)];
  expect(shown).toBe(" | Ship,Plan |  (1)");
  expect(source).not.toContain("session");
  expect(source).toContain('await user.drag(await screen.findByText("Build"), {');
  expect(source).toContain('await user.click(await screen.findByRole("button", { name: "Undo Plan" }));');
  expect(source).toContain(`expect(screen.getByTestId("summary").text).toBe("${shown}");`);
  expect(await run(source, join(import.meta.dir, "board.tsx"))).toBe("passed");
});

test("a drop from outside, and a click on a notification, start the recording again", async () => {
  const { api } = await inspect(<Board />);
  for (const interrupt of [
    () => user.drop(screen.getByTestId("done"), { data: "New" }),
    () => notify({ title: "Due" }).then(() => desktop.notifications[0].click()),
  ]) {
    await move("Build", "doing");
    expect(await recorded(api)).toContain("user.drag");
    await interrupt();
    expect(await recorded(api)).not.toContain("user.drag");
  }
});

test("the past has its own tray, takes no input and shows no toast, and travelling sends nothing", async () => {
  const [onEnd, onClick] = [mock(), mock()];
  const { api } = await inspect(<Board onEnd={onEnd} />);
  await move("Build", "done");
  await notify({ title: "Due", onClick });
  screen.getByText("Plan").widget.setFocus(0);
  await user.press("Space");

  await api.travel((await api.ids())[0]);
  toast("From the running app");
  expect([desktop.trays[0].toolTip, screen.queryAllByRole("alert")]).toEqual(["1 done", []]);
  await desktop.trays[0].click();
  await desktop.notifications[0].click();
  await move("Plan", "doing");

  await api.travel(null);
  expect([summary(), desktop.trays[0].toolTip]).toEqual(["Plan,Ship |  | Dream,Build (0)", "2 done"]);
  expect(screen.getAllByRole("alert").map(({ name }) => name)).toEqual(["Moved Build", "From the running app"]);
  expect([desktop.notifications.length, onClick.mock.calls, onEnd.mock.calls.flat()]).toEqual([
    1,
    [],
    ["move", "none"],
  ]);
});
