import { describe, expect, mock, test } from "bun:test";
import { Button, Label, notify, StatusBar, TextInput, Tray, toast, useState, Window, WindowPopView } from "edifice";
import { desktop, liveWidgets, render, screen, user, waitFor, within } from "edifice/testing";
import { renderWithErrors } from "../qt/elements/support";

const toasts = () => screen.queryAllByRole("alert").map(({ name }) => name);
const STAYS = { duration: Infinity };
const main = (children?) => (
  <Window title="Main" sizeOpen={[400, 300]}>
    {children}
  </Window>
);

describe("toast", () => {
  test("shows plain text at the bottom of the window, leaves the focus alone, and expires", async () => {
    render(main(<TextInput focusOpen />));
    const before = liveWidgets();
    const dismiss = toast("<b>Saved</b> & sent", STAYS);
    const { x, y, width, height } = screen.getByRole("alert").rect;
    expect([Math.abs(2 * x + width - 400) <= 1, y + height > 280, y + height <= 300]).toEqual([true, true, true]);
    expect([screen.getByText("<b>Saved</b> & sent").visible, screen.getByRole("textbox").focused]).toEqual([
      true,
      true,
    ]);
    dismiss();
    dismiss();
    toast("Brief", { duration: 20 });
    await waitFor(() => expect(toasts()).toEqual([]));
    expect(liveWidgets()).toBe(before);
  });

  test("leaves a status bar in sight", () => {
    render(main(<StatusBar testId="bar">Ready</StatusBar>));
    toast("Saved");
    const { y, height } = screen.getByRole("alert").rect;
    expect(y + height).toBeLessThanOrEqual(screen.getByTestId("bar").rect.y);
  });

  test("its action runs once, by mouse or keyboard, and its error is the app's", async () => {
    const { errors } = renderWithErrors(main(<TextInput focusOpen />));
    const onClick = mock();
    toast("Deleted", { action: { label: "Undo & redo", onClick } });
    await user.click(screen.getByRole("button", { name: "Undo & redo" }));
    expect([onClick.mock.calls, toasts(), screen.getByRole("textbox").focused]).toEqual([[[]], [], true]);
    toast("Deleted", { action: { label: "Undo", onClick: () => Promise.reject(new Error("too late")) } });
    await user.tab();
    await user.press("Enter");
    expect([errors, toasts()]).toEqual([["too late"], []]);
  });

  test("stays while the pointer is on it", async () => {
    render(main());
    toast("Held", { duration: 1500 });
    toast("Later", { duration: 1600 });
    await user.hover(screen.getByText("Held"));
    await waitFor(() => expect(toasts()).not.toContain("Later"), { timeout: 20_000 });
    expect(toasts()).toEqual(["Held"]);
  }, 30_000);

  test("three stack without overlap, a repeat replaces its twin, and long text stays inside the window", () => {
    render(main());
    for (const text of ["One", "Two", "Three", "Three", "Four"]) toast(text);
    expect(toasts()).toEqual(["Two", "Three", "Four"]);
    const [two, three] = ["Two", "Three"].map((text) => screen.getByText(text).rect);
    expect(two.y + two.height).toBeLessThan(three.y);
    toast("w".repeat(1_000_000));
    const { x, y, width, height } = screen.getAllByRole("alert").at(-1).rect;
    expect([x >= 0, y >= 0, x + width <= 400, y + height <= 300]).toEqual([true, true, true, true]);
    expect(screen.getByRole("window").rect).toMatchObject({ width: 400, height: 300 });
  });

  test("outlasts the dialog that raised it, but not the app", async () => {
    function App() {
      const [open, setOpen] = useState(true);
      const save = () => [toast("Saved", STAYS), setOpen(false)];
      return main(
        open && (
          <WindowPopView modal>
            <Button title="Save" onClick={save} />
          </WindowPopView>
        ),
      );
    }
    render(<App />);
    await user.click(screen.getByText("Save"));
    expect(within(screen.getByRole("window", { name: "Main" })).getByText("Saved").visible).toBe(true);
    await user.close(screen.getByRole("window"));
    expect(toasts()).toEqual([]);
  });

  test("does not keep a test from what it covers", async () => {
    const onClick = mock();
    render(
      main([
        <Label key="gap" style={{ flex: 1 }} />,
        <Button key="b" title="Below" style={{ height: 70 }} onClick={onClick} />,
      ]),
    );
    toast("In the way", STAYS);
    await user.click(screen.getByText("Below"));
    expect([onClick.mock.calls.length, toasts()]).toEqual([1, []]);
  });

  test.each([
    [[<Label key="l" />], "toast's text must be a string or a number"],
    [["a", { duration: 0 }], "toast's duration must be a number above 0, but is 0."],
    [["a", { action: { label: "Undo" } }], "The onClick of toast's action must be a function"],
    [["a", null], "toast's options must be an object"],
  ])("refuses bad input, case %#", (args, message) => {
    expect(() => toast(...args)).toThrow(message);
  });
});

describe("notify", () => {
  test("reaches the desktop, and a click calls back and opens the window again", async () => {
    render(main(<Tray />));
    await user.close();
    const onClick = mock();
    await notify({ title: "Due", body: "a < b", onClick });
    expect([desktop.notifications, toasts()]).toMatchObject([[{ title: "Due", body: "a < b" }], []]);
    await desktop.notifications[0].click();
    expect([onClick.mock.calls, screen.getByRole("window").text]).toEqual([[[]], "Main"]);
  });

  test("calls nothing once the app has stopped", async () => {
    const [view, onClick] = [render(main()), mock()];
    await notify({ title: "Due", onClick });
    view.unmount();
    await desktop.notifications[0].click();
    expect([desktop.notifications.length, onClick.mock.calls]).toEqual([1, []]);
  });

  test.each(["open", "closed"])("becomes a toast where there is no daemon, with the window %s", async (state) => {
    desktop.hasNotifications = false;
    render(main(<Tray />));
    if (state === "closed") await user.close();
    const onClick = mock();
    await notify({ title: "Due", body: "Today", onClick });
    expect([desktop.notifications, toasts()]).toEqual([[], ["Due\nToday"]]);
    await user.click(screen.getByRole("button", { name: "Open" }));
    expect([onClick.mock.calls, toasts(), screen.getByRole("window").text]).toEqual([[[]], [], "Main"]);
  });

  test.each([
    ["Due", "notify's options must be an object such as { title, body }"],
    [{ body: "b" }, "notify's title must be a string or a number, but is undefined."],
    [{ title: "a", onClick: 1 }, "notify's onClick must be a function"],
  ])("refuses %j", async (options, message) => {
    await expect(notify(options)).rejects.toThrow(message);
  });
});
