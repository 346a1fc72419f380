// Qt would run several of these menus and boxes in exec(). Each test goes on to use one, which it could not do then.
import { afterEach, describe, expect, mock, test } from "bun:test";
import { existsSync, rmSync, symlinkSync } from "node:fs";
import {
  CustomWidget,
  Dropdown,
  Label,
  openFileDialog,
  openFolderDialog,
  ScrollBar,
  SpinInput,
  saveFileDialog,
  TextInput,
  TextInputMultiline,
} from "edifice";
import {
  ContextMenuPolicy,
  QAction,
  QApplication,
  QDateEdit,
  QDoubleSpinBox,
  QLabel,
  QListWidget,
  QWidget,
} from "edifice/qt";
import { liveWidgets, render, screen, user, waitFor, within } from "edifice/testing";
import { cleanUp, createProject } from "../../support/cli";
import { byId } from "./support";

afterEach(cleanUp);

const item = (name) => screen.getByRole("menuitem", { name });
const button = (name) => screen.getByRole("button", { name });

describe("the context menu", () => {
  test.each([
    ["TextInput", () => <TextInput testId="it" text="words" />],
    ["TextInputMultiline", () => <TextInputMultiline testId="it" text="words" />],
    ["SpinInput", () => <SpinInput testId="it" value={12} />],
    ["editable Dropdown", () => <Dropdown testId="it" editable options={["words"]} selection={0} />],
    ["QDoubleSpinBox", () => <CustomWidget testId="it" create={() => new QDoubleSpinBox()} />],
    ["QDateEdit", () => <CustomWidget testId="it" create={() => new QDateEdit()} />],
  ])("of a %s stays open until an item is chosen", async (_name, element) => {
    render(element());
    await user.rightClick(byId("it"));
    await user.click(item(/^Select All/));
    expect(screen.queryByRole("menu")).toBeNull();
  });

  test("of a link in a Label copies its address", async () => {
    render(<Label testId="it" textFormat="markdown" text="[a long enough link](edifice:place)" />);
    await user.rightClick(byId("it"), { x: 20 });
    await user.click(item(/^Copy Link/));
    expect(QApplication.clipboard().text()).toBe("edifice:place");
  });

  test("of a scroll bar is left out", async () => {
    render(<ScrollBar testId="it" />);
    await user.rightClick(byId("it"));
    expect(screen.queryByRole("menu")).toBeNull();
  });

  const withChild = () => {
    const parent = new QWidget();
    parent.setMinimumSize(100, 100);
    new QLabel(parent).setGeometry(0, 0, 100, 100);
    return parent;
  };

  test.each([
    ["a widget", () => new QLabel()],
    ["a list", () => new QListWidget()],
    ["the parent of the clicked widget", withChild],
  ])("of %s that lists its actions triggers one, and is then deleted", async (_name, make) => {
    const [widget, action, triggered] = [make(), new QAction(), mock()];
    action.setText("Frame it");
    action.addEventListener("triggered", triggered);
    widget.addAction(action);
    widget.setContextMenuPolicy(ContextMenuPolicy.ActionsContextMenu);
    render(<CustomWidget testId="it" create={() => widget} />);
    const before = liveWidgets();
    await user.rightClick(byId("it"));
    await user.click(item("Frame it"));
    expect([triggered.mock.calls.length, liveWidgets()]).toEqual([1, before]);
  });

  test("of a QDoubleSpinBox can still be refused by a listener", async () => {
    const box = new QDoubleSpinBox();
    box.addEventListener("ContextMenu", () => box.setEventProcessed(true));
    render(<CustomWidget testId="it" create={() => box} />);
    await user.rightClick(byId("it"));
    expect(screen.queryByRole("menu")).toBeNull();
  });
});

describe("in the file dialog", () => {
  function open(dialog = openFileDialog, folder = "") {
    const project = createProject({ "old.txt": "", "kept.txt": "", "inner/deep/file.txt": "" });
    symlinkSync(project.path("inner"), project.path("link"));
    render(null);
    void dialog({ path: project.path(folder) });
    return project;
  }

  /** A match stands for a row, and rows move until Qt has read and sorted the whole folder. */
  async function listed(name) {
    await waitFor(() =>
      expect(
        screen
          .getAllByRole("option")
          .map(({ text }) => text)
          .slice(-2),
      ).toEqual(["kept.txt", "old.txt"]),
    );
    await screen.findByText("inner");
    return screen.getByText(name);
  }

  test.each([
    ["No", true],
    ["Yes", false],
  ])("Delete in a file's menu asks first, and %s is obeyed", async (answer, stays) => {
    const { path } = open();
    await user.rightClick(await listed("old.txt"));
    await user.click(item("Delete"));
    screen.getByText("Are you sure you want to delete 'old.txt'?");
    await user.click(button(answer));
    expect([existsSync(path("old.txt")), existsSync(path("kept.txt"))]).toEqual([stays, true]);
    if (!stays) await waitFor(() => expect(screen.queryByText("old.txt")).toBeNull());
  });

  test("the Delete key asks too, and Escape and Enter both keep the file", async () => {
    const { path } = open(saveFileDialog);
    await user.click(await listed("old.txt"));
    for (const key of ["Escape", "Enter"]) {
      await user.press("Delete");
      screen.getByRole("alertdialog");
      await user.press(key);
      expect([screen.queryByRole("alertdialog"), existsSync(path("old.txt"))]).toEqual([null, true]);
    }
  });

  test("a folder is deleted with its contents, and a link without its target", async () => {
    const { path } = open();
    for (const name of ["link", "inner"]) {
      expect(existsSync(path("inner/deep/file.txt"))).toBe(true);
      await user.rightClick(await listed(name));
      await user.click(item("Delete"));
      await user.click(button("Yes"));
      await waitFor(() => expect([existsSync(path(name)), screen.queryByText(name)]).toEqual([false, null]));
    }
  });

  test("a file that cannot be deleted is reported", async () => {
    const { path } = open();
    await user.click(await listed("old.txt"));
    await user.press("Delete");
    rmSync(path("old.txt"));
    await user.click(button("Yes"));
    screen.getByText("old.txt could not be deleted.");
    await user.click(button("OK"));
    expect(screen.queryByRole("alertdialog")).toBeNull();
  });

  test.each([
    ["Rename", "old.txt"],
    ["New Folder", "New Folder"],
  ])("%s in the menu takes a name", async (label, oldName) => {
    const { path } = open(saveFileDialog);
    await user.rightClick(await listed("old.txt"));
    await user.click(item(label));
    for (const key of ["Ctrl+A", "n", "Enter"]) await user.press(key);
    await waitFor(() => expect([existsSync(path("n")), existsSync(path(oldName))]).toEqual([true, false]));
  });

  test("the side bar has a menu, which cannot remove Computer", async () => {
    open();
    await user.rightClick(screen.getByText("Computer"));
    expect(item("Remove").enabled).toBe(false);
    await user.press("Escape");
  });

  test("Computer cannot be chosen as a folder", async () => {
    open(openFolderDialog);
    await user.click(screen.getByText("Computer"));
    await user.type(within(screen.getByRole("dialog")).getByRole("textbox"), "\n");
    expect([screen.queryByRole("alertdialog"), button("Choose").visible]).toEqual([null, true]);
  });

  test("a missing file among several names is reported", async () => {
    // Qt would take a listed file alone, so the filter hides the one that exists.
    open((options) => openFileDialog({ ...options, filters: ["*.md"] }));
    await user.type(within(screen.getByRole("dialog")).getByRole("textbox"), '"old.txt" "none.txt"\n');
    await screen.findByText("There is no file none.txt.");
  });

  test("the list of places goes to a folder, and reports one that has gone", async () => {
    const { path } = open(openFileDialog, "inner/deep");
    const places = screen.getAllByRole("combobox").find(({ text }) => text.endsWith("deep"));
    await screen.findByText("file.txt");
    await user.click(places);
    for (const key of ["ArrowDown", "Enter"]) await user.press(key);
    await screen.findByText("deep");
    await user.click(places);
    rmSync(path(""), { recursive: true });
    for (const key of ["ArrowDown", "Enter"]) await user.press(key);
    screen.getByText(`There is no folder ${path("")}.`);
    await user.click(button("OK"));
  });
});
