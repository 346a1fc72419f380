import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import { join } from "node:path";
import { screen, user, waitFor } from "edifice/testing";
import { native } from "../../core/qt/addon";
import { CLI_TIMEOUT, cleanUp, createProject, startDev, until } from "../support/cli";
import { startXvfb } from "../support/xvfb";
import { Asker } from "./asker";
import { Desk, Leaver } from "./desk";
import { clientOf, connect, inspect, stopAll } from "./harness";
import { recorded, run } from "./replay";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(stopAll);
afterEach(cleanUp);

const DESK = join(import.meta.dir, "desk.tsx");

test("a recorded test waits for what effects, handlers, tasks and dialogs show later, and not for a clock", async () => {
  const { api } = await inspect(<Desk />);
  await screen.findByText("Signed in as Ada");
  await api.click("Greet");
  await api.click("Open");
  await waitFor(() => expect(screen.getByTestId("editor").text).toContain("ideas"));
  await api.json("/api/input", "POST", { type: "type", text: "New " });
  await api.click("Build");
  await waitFor(() => expect(screen.getByText("Ship").enabled).toBe(true));
  await api.click("Ship");
  await api.click("Ask");
  await screen.findByText("Sure?");
  await api.press("Space");
  await screen.findByText("Ada at 0, unread; New ideas id; answer 0");

  const source = await recorded(api);
  expect(source).not.toMatch(/Beat|session/);
  expect(source).toContain('"Ada at 0, unread; New ideas id; answer 0"');
  // It waits for what is shown, and so passes where all takes longer.
  expect(await run(source, DESK, (text) => text.replace("sleep(120)", "sleep(450)"))).toBe("passed");
});

test("where late state shows nothing, the test pauses for longer than that took", async () => {
  const { api } = await inspect(<Desk />);
  await screen.findByText("Signed in as Ada");
  await api.click("Peek");
  await until(async () => (await api.history()).entries.some(({ changes }) => changes[0]?.after === "read"));
  await api.click("Greet");
  const source = await recorded(api);
  expect(source).toContain('toBe("Ada at 0, read")');
  expect(await run(source, DESK)).toBe("passed");
});

test("keys follow a switch of window through the window manager, and its close button is a step", async () => {
  await using cleanups = new AsyncDisposableStack();
  const display = cleanups.adopt(await startXvfb(), (started) => started.stop());
  const source = `${await Bun.file(DESK).text()}\nexport default Windows;\n`;
  const project = createProject({ "desk.tsx": source });
  const { inspector } = await startDev(project, { file: "desk.tsx", env: display.env });
  const api = clientOf(inspector);
  const pressIn = async (title: string, key: string) => {
    await display.xdotool("windowfocus", "--sync", await display.window(title));
    await display.xdotool("key", key);
  };
  const closes = (title: string) => until(async () => (await display.windows(title)).length === 0);
  await pressIn("^Main$", "F6");
  await until(async () => (await api.find("presses")).text === "1");
  await pressIn("^Pop$", "Escape");
  await closes("^Pop$");
  await pressIn("^Main$", "F6");
  await until(async () => (await api.find("presses")).text === "2");
  display.close(await display.window("^Help$"));
  await closes("^Help$");

  const test = await recorded(api);
  expect(test).toContain('expect(screen.queryAllByRole("window", { name: "Pop" })).toHaveLength(0);');
  expect(test).toContain('expect(screen.queryAllByRole("window")).toHaveLength(1);');
  expect(await run(test, DESK)).toBe("passed");
});

test("prompts, a folder dialog, a modal window, its caret and its Enter are recorded", async () => {
  const folder = import.meta.dir;
  const { api, inspector } = await inspect(<Asker folder={join(folder, "..")} />);
  const type = (text: string) => api.json("/api/input", "POST", { type: "type", text });
  const page = await connect(inspector);
  const close = () => page.ask({ type: "input", input: { type: "close", window: native.activeWindow() } });
  for (const answer of [() => type("Ada\n"), () => user.click(screen.getByText("OK")), close]) {
    await api.click("Ask");
    await screen.findByText("Name?");
    await answer();
  }
  await api.click("Folder");
  await type("inspector\n");
  await api.click("Rename");
  await close();
  await api.click("Rename");
  await api.press("ArrowLeft");
  await api.type("name", "XY");
  await api.press("Enter");

  const source = await recorded(api);
  expect(source).toContain(`toBe("Ada; unnamed; null; ${folder}; olXYd")`);
  expect(source).toContain('expect(screen.getByTestId("caret").text)');
  expect(source).not.toContain("session");
  const app = join(folder, "asker.tsx");
  expect(await run(source, app)).toBe("passed");
  expect(await run(source, app, (text) => text.replace("say(text);", "say(text); return;"))).toContain(" 1 fail");
});

test.each(["window", "field", "markup", "mnemonic", "pieces"] as const)(
  "the check that something has gone fails if it stays: %s",
  async (kind) => {
    const { api } = await inspect(<Leaver kind={kind} />);
    await user.click(screen.getByText("Remove"));
    const source = await recorded(api);
    expect(await run(source, DESK)).toBe("passed");
    const impatient = source.replace("  });", "  }, { timeout: 50 });");
    const broken = await run(impatient, DESK, (text) => text.replace("setThere(false)", "setThere(true)"));
    expect(broken).toContain("Received length: 1");
  },
);
