import { afterEach, expect, jest, setSystemTime, test } from "bun:test";
import { desktop, render, screen, user, waitFor, within } from "edifice/testing";
import Kanban from "../../examples/kanban/app";
import { STAGES } from "../../examples/kanban/cards";

afterEach(() => {
  jest.useRealTimers();
  setSystemTime();
});

const made = (title, stage = "To do", due = null) => ({ id: title, title, stage, due });
const open = (cards, options = {}) => render(<Kanban />, { settings: { cards }, ...options });
const column = (stage) => within(screen.getByTestId(stage));
const card = (title) => screen.getAllByTestId("card").find(({ name }) => name === title);
const board = () =>
  STAGES.map((stage) =>
    column(stage)
      .queryAllByTestId("card")
      .map(({ name }) => name)
      .join(),
  ).join(" | ");
const focused = () => screen.getAllByTestId("card").find((match) => match.focused);

async function press(...keys) {
  for (const key of keys) await user.press(key);
}

test("cards are added, dragged between and within columns, and are there after a restart", async () => {
  const view = open([]);
  await user.type(column("To do").getByRole("textbox"), "C\n  \nB\n A \n");
  expect(board()).toBe("A,B,C |  | ");
  await user.drag(card("A"), card("B"), { at: { y: card("B").rect.height - 5 } });
  expect(board()).toBe("B,A,C |  | ");
  await user.drag(card("C"), card("B"), { at: { y: 5 } });
  await user.drag(card("A"), card("A"), { at: { y: 5 } });
  expect(board()).toBe("C,B,A |  | ");
  await user.drag(card("B"), screen.getByTestId("Done"));
  await user.drag(card("A"), card("B"), { at: { y: 5 } });
  await user.drag(card("C"), screen.getByText("Doing"));
  expect([board(), focused()?.name]).toEqual([" | C | A,B", "C"]);
  await user.drop(screen.getByTestId("To do"), { text: "A" });
  await user.resize({ width: 700, height: 400 });
  await view.restart();
  expect([board(), screen.getByRole("window").rect.width]).toEqual([" | C | A,B", 700]);
});

test("the keyboard moves a card to the end of a long column, where it is in view", async () => {
  const tasks = Array.from({ length: 14 }, (_, index) => `Task ${index}`);
  const long = `A long title ${"with many words ".repeat(6)}<b>${"x".repeat(80)}`;
  open([made("First"), made(long), ...tasks.map((title) => made(title, "Doing"))]);
  await press("Tab", "ArrowDown", "Space", "ArrowRight", ...tasks.map(() => "ArrowDown"), "Space");
  expect([board(), focused()?.name]).toEqual([`First | ${tasks},${long} | `, long]);
  const [inner, outer] = [focused().rect, screen.getByTestId("Doing").rect];
  expect(inner.y + inner.height).toBeLessThanOrEqual(outer.y + outer.height);
  expect([inner.width < outer.width, screen.getByRole("window").rect.width]).toEqual([true, 880]);
});

test("Delete removes a card and goes on to the next, and Undo puts it back", async () => {
  open([made("A"), made("B"), made("C")]);
  await user.click(card("B"));
  await press("Delete");
  expect([board(), focused()?.name]).toEqual(["A,C |  | ", "C"]);
  await user.click(screen.getByText("Undo"));
  expect(board()).toBe("A,B,C |  | ");
});

test("Enter edits a card and saves it, also with a date in short form, and Escape saves nothing", async () => {
  setSystemTime(new Date(2030, 2, 1, 12));
  const view = open([made("Pay")], { locale: "de-DE" });
  await press("Tab", "Enter");
  await user.type(screen.getByRole("textbox", { name: "Title" }), " rent");
  await user.type(screen.getByRole("textbox", { name: "Due" }), "4.3.30\n");
  expect(within(card("Pay rent")).getByText(/^Due/).text).toBe("Due in 3 days");
  await press("Enter");
  expect(screen.getByRole("textbox", { name: "Title" }).value).toBe("Pay rent");
  await press("Escape");
  await user.doubleClick(card("Pay rent"));
  await user.clear(screen.getByRole("textbox", { name: "Title" }));
  await press("Enter");
  expect(screen.getByText("Save").enabled).toBe(false);
  await press("Escape");
  expect(view.settings().cards).toEqual([{ ...made("Pay", "To do", "2030-03-04"), title: "Pay rent" }]);
});

test("the app waits in the tray, and reminds once a day of what is due and not done", async () => {
  jest.useFakeTimers();
  setSystemTime(new Date(2030, 2, 1, 23, 59, 30));
  const view = open([
    made("Late", "Doing", "2030-02-20"),
    made("Next", "To do", "2030-03-02"),
    made("Over", "Done", "2030-02-20"),
  ]);
  await waitFor(() => expect(desktop.notifications).toMatchObject([{ title: "1 card is due", body: "Late" }]));
  await view.restart();
  await user.close();
  expect([view.stopped, screen.queryByRole("window"), desktop.notifications.length]).toEqual([false, null, 1]);
  setSystemTime(new Date(2030, 2, 2, 0, 0, 30));
  jest.advanceTimersByTime(60_000);
  await waitFor(() => expect(desktop.notifications[1]).toMatchObject({ title: "2 cards are due", body: "Late\nNext" }));
  expect(desktop.trays[0].toolTip).toBe("2 cards are due");
  await desktop.notifications[1].click();
  expect(within(card("Next")).getByText(/^Due/).text).toBe("Due today");
  await desktop.trays[0].openMenu();
  await user.click(screen.getByRole("menuitem", { name: "Quit" }));
  expect(view.stopped).toBe(true);
});
