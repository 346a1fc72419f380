import { afterAll, describe, expect, test } from "bun:test";
import { pathToFileURL } from "node:url";
import { clipboard, Label, openColorDialog, openExternal, openFilesDialog, TextInput } from "edifice";
import { cleanup, desktop, render, screen, user } from "edifice/testing";
import { PNG } from "pngjs";
import { pixels, png, svg } from "../qt/elements/support";
import { cleanUp, createProject } from "../support/cli";

afterAll(cleanUp);
const project = createProject({ "a.txt": "", "-b #1.txt": "", "red.png": png(3, 2, 255, 0, 0) });

describe("clipboard", () => {
  test("is the one that text fields use, and is empty for the next test", async () => {
    render(<TextInput focusOpen />);
    clipboard.writeText("<b>crème</b> 🍮");
    await user.press("Ctrl+V");
    await user.type(screen.getByRole("textbox"), "!");
    for (const keys of ["Ctrl+A", "Ctrl+C"]) await user.press(keys);
    expect([clipboard.readText(), clipboard.readImage()]).toEqual(["<b>crème</b> 🍮!", null]);
    await cleanup();
    expect(clipboard.readText()).toBe("");
  });

  test.each([
    ["a path", project.path("red.png"), 3],
    ["bytes", png(4, 2, 255, 0, 0), 4],
    ["pixels", pixels(5, 2, 255, 0, 0), 5],
    ["an SVG", Buffer.from(svg("red")), 20],
  ])("takes a picture as %s", (_kind, source, width) => {
    clipboard.writeImage(source);
    const read = PNG.sync.read(Buffer.from(clipboard.readImage()));
    expect([read.width, [...read.data.subarray(0, 4)], clipboard.readText()]).toEqual([width, [255, 0, 0, 255], ""]);
  });

  test.each([
    [() => clipboard.writeText(undefined), "must be a string or a number, but is undefined."],
    [() => clipboard.writeImage("missing.png"), 'cannot copy "missing.png": there is no such file.'],
    [() => clipboard.writeImage(Buffer.from("words")), "cannot copy the picture"],
    [() => clipboard.writeImage("http://127.0.0.1:1/a.png"), "fetch it and pass its bytes"],
  ])("keeps what it holds when it refuses bad input, case %#", (write, message) => {
    clipboard.writeText("kept");
    expect(write).toThrow(message);
    expect(clipboard.readText()).toBe("kept");
  });
});

describe("openExternal", () => {
  test("hands over addresses, files and folders as URLs", async () => {
    for (const target of ["https://example.com/a b", new URL("mailto:a@example.com"), project.path("-b #1.txt")])
      await openExternal(target);
    const file = `${pathToFileURL(project.folder)}/-b%20%231.txt`;
    expect(desktop.opened).toEqual(["https://example.com/a%20b", "mailto:a@example.com", file]);
  });

  test.each([
    ["example.com", 'an address must start with a scheme such as "https:"'],
    ["--help", "there is no such file"],
    ["file:///no/such/file", "there is no such file"],
    ["", "must be an address or a path"],
  ])("refuses %j", async (target, message) => {
    await expect(openExternal(target)).rejects.toThrow(message);
    expect(desktop.opened).toEqual([]);
  });
});

describe("dialogs", () => {
  const click = (name) => user.click(screen.getByRole("button", { name }));

  test("openFilesDialog gives several files, asks again for one that is missing, and can be cancelled", async () => {
    render(<Label />);
    const answer = openFilesDialog({ path: project.folder });
    await user.type(screen.getByRole("textbox"), '"gone.txt" "lost.txt"\n');
    expect(screen.getByText("There is no file gone.txt.").visible).toBe(true);
    await click("OK");
    await user.type(screen.getByRole("textbox"), '"a.txt" "red.png"\n');
    expect(await answer).toEqual([project.path("a.txt"), project.path("red.png")]);
    const cancelled = openFilesDialog();
    await click("Cancel");
    expect(await cancelled).toBeNull();
  });

  test("openColorDialog starts at a CSS colour, and gives the choice as one", async () => {
    render(<Label />);
    const field = () => screen.getAllByRole("textbox").find(({ value }) => value.startsWith("#"));
    const answer = openColorDialog({ color: "rebeccapurple" });
    expect(field().value).toBe("#663399");
    const typedInto = field();
    await user.clear(typedInto);
    await user.type(typedInto, "#12ab34");
    await click("OK");
    expect(await answer).toBe("#12ab34");

    const translucent = openColorDialog({ color: "#ff000080", alpha: true });
    await click("OK");
    expect(await translucent).toBe("#ff000080");
    const cancelled = openColorDialog();
    await user.press("Escape");
    expect(await cancelled).toBeNull();
    await expect(openColorDialog({ color: "reddish" })).rejects.toThrow('must be a CSS colour, but is "reddish".');
  });
});
