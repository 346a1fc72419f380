import { expect, mock, test } from "bun:test";
import { Label, lazy, Suspense, TextInput, Tray, useState, Window } from "edifice";
import { desktop, render, screen, user, waitFor } from "edifice/testing";

const windows = () => screen.queryAllByRole("window").map(({ text }) => text);
const NO_TRAY = "This desktop has no tray for the app's icon.";

function App({ hasIcon = true, ...props }) {
  return (
    <>
      {hasIcon && <Tray {...props} />}
      <Window title="Main">
        <TextInput />
      </Window>
    </>
  );
}

test("the app outlives its window, which a click brings back as it was", async () => {
  const view = render(<App toolTip="<b>2</b> new" />);
  await user.type(screen.getByRole("textbox"), "draft");
  await user.close();
  expect([view.stopped, windows(), desktop.trays.map(({ toolTip }) => toolTip)]).toEqual([false, [], ["<b>2</b> new"]]);
  await desktop.trays[0].click();
  expect([windows(), screen.getByRole("textbox").value]).toEqual([["Main"], "draft"]);
});

test("a click that is prevented leaves the window closed", async () => {
  render(<App onClick={(event) => event.preventDefault()} />);
  await user.close();
  await desktop.trays[0].click();
  expect(windows()).toEqual([]);
});

test("the menu follows its prop, and its items can show and hide a window", async () => {
  function Toggling() {
    const [open, setOpen] = useState(false);
    return (
      <>
        <Tray testId="icon" menu={[{ label: open ? "Hide" : "Show", onSelect: () => setOpen(!open) }]} />
        {open && <Window title="Main" />}
      </>
    );
  }
  const view = render(<Toggling />);
  for (const [name, expected] of [
    ["Show", ["Main"]],
    ["Hide", []],
  ]) {
    await desktop.trays[0].openMenu();
    await user.click(screen.getByRole("menuitem", { name }));
    expect([windows(), view.stopped]).toEqual([expected, false]);
  }
});

test("the app stops when its icon goes and no window is open, but not when another takes its place", async () => {
  const view = render(<App />);
  const [icon] = desktop.trays;
  view.rerender(<App hasIcon={false} />);
  await expect(icon.click()).rejects.toThrow("That icon has left the tray");
  expect(view.stopped).toBe(false);

  view.rerender(<Tray key="first" />);
  view.rerender(<Tray key="second" />);
  await desktop.trays[0].click();
  expect(view.stopped).toBe(false);
  view.rerender(null);
  await waitFor(() => expect(view.stopped).toBe(true));
});

test("the icon stays while Suspense hides what is around it", () => {
  const Pending = lazy(() => new Promise(() => {}));
  const scene = (child) => (
    <Suspense fallback={null}>
      <Tray />
      {child}
    </Suspense>
  );
  render(scene(null)).rerender(scene(<Pending />));
  expect(desktop.trays).toHaveLength(1);
});

test("with no tray, closing the last window stops the app", async () => {
  desktop.hasTray = false;
  const view = render(<App />);
  expect([desktop.trays, windows()]).toEqual([[], ["Main"]]);
  await user.close();
  expect([view.stopped, windows()]).toEqual([true, []]);
});

test("with no tray and no window, a small window offers the click, the menu and Quit", async () => {
  desktop.hasTray = false;
  const heard = mock();
  const view = render(
    <Tray
      toolTip="Syncing"
      onClick={() => heard("click")}
      menu={[{ label: "Pause", onSelect: () => heard("pause") }]}
    />,
  );
  await screen.findByText(NO_TRAY);
  expect(screen.getByText("Syncing").visible).toBe(true);
  for (const text of ["Open", "Menu", "Pause", "Quit"]) await user.click(screen.getByText(text));
  expect([heard.mock.calls.flat(), view.stopped, windows()]).toEqual([["click", "pause"], true, []]);
});

test("that window comes when the tray goes, and goes when the tray or the app's window comes", async () => {
  render(<App />);
  await user.close();
  desktop.hasTray = false;
  await screen.findByText(NO_TRAY);
  desktop.hasTray = true;
  expect(windows()).toEqual([]);
  desktop.hasTray = false;
  await user.click(await screen.findByText("Open"));
  expect(windows()).toEqual(["Main"]);
});

test("an icon that cannot be read is reported, and the app stays in the tray", () => {
  const onError = mock();
  render([<Tray key="tray" icon="missing.png" />, <Label key="label" />], { onError });
  expect([onError.mock.calls[0][0].message, desktop.trays.length]).toEqual([
    '<Tray> icon: cannot show "missing.png": there is no such file.',
    1,
  ]);
});
