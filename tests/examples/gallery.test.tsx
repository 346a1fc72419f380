import { expect, test } from "bun:test";
import * as edifice from "edifice";
import { desktop, render, screen, user, within } from "edifice/testing";
import Gallery from "../../examples/gallery/app";
import { pixelsOf } from "../support/pixels";

const card = (name) => within(screen.getByTestId(name));
const click = (text) => user.click(screen.getByText(text));

async function openPage(name, options) {
  const view = render(<Gallery />, options);
  await user.select(screen.getByTestId("pages"), name);
  return view;
}

test("every element has a card", () => {
  render(<Gallery />);
  const named = screen.getAllByTestId(/^[A-Z]/).flatMap((each) => within(each).getAllByText(/./)[0].text.split(", "));
  // ExportList cannot stand in a window: the imperative example shows it.
  const others = ["Component", "Fragment", "ExportList"];
  const elements = [...Object.keys(edifice), "Plot"].filter((name) => /^[A-Z]/.test(name) && !others.includes(name));
  expect(elements.filter((name) => !named.includes(name))).toEqual([]);
});

test("the switch and the menu's shortcut change between light and dark, and Quit stops the app", async () => {
  const view = render(<Gallery />);
  const cardColor = () => pixelsOf(screen.getByTestId("Slider")).at(6, 60);
  const dark = screen.getByRole("checkbox", { name: "Dark" });
  await user.click(dark);
  expect(cardColor()).toBe("#1d202a");
  await user.press("Ctrl+D");
  expect([cardColor(), dark.checked]).toEqual(["#ffffff", false]);
  await user.press("Ctrl+Q");
  expect(view.stopped).toBe(true);
});

test("the inputs answer, and those that share a state move together", async () => {
  await openPage("Inputs");
  await click("Click");
  await click("Clicks: 1");
  await user.type(screen.getByPlaceholder("Your name"), "Qt");
  await user.select(screen.getByRole("combobox", { name: /Fruit|Banana/ }), "Cherry");
  expect(screen.getAllByText(/^(Clicks: 2|Hello, Qt)$/)).toHaveLength(2);
  expect(card("Dropdown").getByRole("text", { name: "Cherry" }).visible).toBe(true);
  await click("Large");
  await click("Choose a size");
  await click("Small");
  expect(screen.getAllByRole("radio").map(({ checked }) => checked)).toEqual([false, false, true]);
  await user.drag(card("Slider").getByRole("slider"), { x: 300 });
  expect([card("SpinInput").getByRole("spinbutton").text, screen.getByRole("progressbar").value]).toEqual([
    "100 kg",
    100,
  ]);
});

test("the layouts turn, split and scroll", async () => {
  await openPage("Layouts");
  const [one] = card("GroupBoxView, View, ScrollView").getAllByText("1");
  const before = one.rect.height;
  await click("column");
  expect(card("GroupBoxView, View, ScrollView").getAllByText("1")[0].rect.height).toBeLessThan(before);
  const { width } = screen.getByText("Drag").rect;
  await user.drag(card("SplitView").getByRole("separator"), { x: 40 });
  expect(screen.getByText("Drag").rect.width).toBe(width + 40);
  await click("Row 1 of a million");
  await user.press("End");
  expect(screen.getByText("Row 1000000 of a million").visible).toBe(true);
});

test("a slider drives the NodeGui widget", async () => {
  await openPage("Text and pictures");
  await user.drag(screen.getByRole("slider", { name: "Number" }), { x: -300 });
  expect(screen.getByTestId("lcd").widget.intValue()).toBe(0);
});

test("windows, dialogs, menus, drops and shortcuts work", async () => {
  const view = await openPage("Windows");
  for (const [button, name] of [
    ["Open a second window", "Second window"],
    ["Pop up", "Pop-up"],
  ]) {
    await click(button);
    await user.close(screen.getByRole("window", { name }));
    expect([screen.getAllByRole("window").length, view.stopped]).toEqual([1, false]);
  }
  await click("Ask…");
  await click("Coffee");
  expect(screen.getByTestId("answer").text).toBe("Coffee");
  await user.rightClick(screen.getByText("Right-click, or drop a file"));
  await click("Green");
  await user.drop(screen.getByText("You chose Green"), { text: "a note" });
  await user.press("Ctrl+K");
  expect(screen.getAllByText(/^(You dropped a note|Presses of Ctrl\+K: 1)$/)).toHaveLength(2);
});

test("the desktop's cards drag, copy, notify and show an icon in the tray", async () => {
  await openPage("Desktop");
  await user.drag(screen.getByText("Pear"), screen.getByTestId("basket"));
  expect(within(screen.getByTestId("basket")).getByText("Pear").visible).toBe(true);
  for (const text of ["Copy", "Paste", "Notify", "Show an icon in the tray", "Open this folder", "Toast"])
    await click(text);
  expect(card("clipboard").getByText(/^Pasted/).text).toBe("Pasted: Hello from the gallery");
  expect([desktop.trays.length, desktop.notifications.length, desktop.opened.length]).toEqual([1, 1, 1]);
  await click("Undo");
  expect(screen.getByRole("alert").name).toBe("Restored");
});

test("a card that throws is caught alone, and recovers", async () => {
  await openPage("Windows");
  await click("Break this card");
  expect(screen.getByText("This card threw as it rendered.").visible).toBe(true);
  await click("Recover");
  expect(screen.getByText("Break this card").visible).toBe(true);
});

test("a card that waits shows its answer in the end", async () => {
  await openPage("Windows");
  await click("Ask the time");
  await screen.findByText(/^It is \d/, { timeout: 15_000 });
  expect(screen.queryByText("Asking…")).toBeNull();
}, 30_000);

test("the page that puts the controls together saves, deletes and takes another accent", async () => {
  await openPage("Together");
  await user.type(screen.getByRole("textbox", { name: "Name" }), " 2026");
  await click("Save");
  expect(screen.getByRole("cell", { name: "Photos 2026" }).visible).toBe(true);
  await user.select(screen.getByTestId("accent"), "Pink");
  expect(pixelsOf(screen.getByText("Save")).at(8, 12)).toBe("#d6336c");
  await click("Delete");
  expect(screen.queryAllByText(/Photos/)).toEqual([]);
});
