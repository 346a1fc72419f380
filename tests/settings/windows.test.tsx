import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import { Label, Window, WindowPopView } from "edifice";
import { render } from "edifice/testing";
import { fitOnScreens } from "../../core/qt/elements/window-place";
import { byId, qt } from "../qt/elements/support";
import { CLI_TIMEOUT, cleanUp, Process, runCommand, until } from "../support/cli";
import { startXvfb } from "../support/xvfb";
import { fileWith, notesApp } from "./support";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(cleanUp);

const rect = (x, y, width, height) => ({ x, y, width, height });

test.each([Window, WindowPopView])(
  "a window opens as it was left, and not as sizeOpen says (%#)",
  async (AnyWindow) => {
    const view = render(
      <AnyWindow testId="it" rememberAs="main" sizeOpen={[300, 200]}>
        <Label>Hello</Label>
      </AnyWindow>,
    );
    expect(qt(byId("it"), "size")).toEqual({ width: 300, height: 200 });
    byId("it").widget.setGeometry(50, 60, 410, 220);
    await view.restart();
    expect(qt(byId("it"), "geometry")).toEqual(rect(50, 60, 410, 220));

    byId("it").widget.showMaximized();
    await view.restart();
    expect(qt(byId("it"), "maximized")).toBe(true);
    byId("it").widget.showNormal();
    expect(qt(byId("it"), "geometry")).toEqual(rect(50, 60, 410, 220));

    byId("it").widget.showFullScreen();
    await view.restart();
    expect([qt(byId("it"), "fullScreen"), qt(byId("it"), "geometry")]).toEqual([false, rect(50, 60, 410, 220)]);
  },
);

const [LEFT, RIGHT] = [rect(0, 0, 1000, 800), rect(1000, 0, 600, 500)];

test.each([
  ["stays on the second screen", rect(1100, 50, 300, 200), [LEFT, RIGHT], rect(1100, 50, 300, 200)],
  ["stays across two screens", rect(900, 50, 300, 200), [LEFT, RIGHT], rect(900, 50, 300, 200)],
  ["comes back from a screen that has gone", rect(1100, 50, 300, 200), [LEFT], rect(350, 320, 300, 200)],
  ["comes back from beyond an edge", rect(1500, -90, 300, 200), [LEFT, RIGHT], rect(1300, 40, 300, 200)],
  ["is not taken for whole on mirrored screens", rect(850, 50, 300, 200), [LEFT, LEFT], rect(700, 50, 300, 200)],
  ["shrinks to a smaller screen", rect(0, 0, 3000, 2000), [LEFT], rect(0, 40, 1000, 760)],
])("a window %s", (_what, window, screens, expected) => {
  expect(fitOnScreens(window, screens)).toEqual(expected);
});

test("under a window manager, a window returns from a lost screen, does not drift, and keeps its normal size", async () => {
  const display = await startXvfb("1000x800");
  try {
    const { env } = display;
    const wmctrl = (...args: string[]) => runCommand(["wmctrl", ...args], { env });
    const manager = new Process(["openbox", "--sm-disable", "--startup", "echo Ready"], { env });
    await manager.waitFor("Ready");
    const notes = notesApp(fileWith({}, { windows: { main: rect(2500, 300, 420, 260) } }));
    const stored = () => notes.saved().windows.main;
    const untilStored = (place) =>
      until(
        () => Bun.deepEquals(stored(), place),
        () => JSON.stringify([place, stored()]),
      );
    const start = async () => {
      const app = await notes.start({ env });
      return { app, window: await display.window("^Notes$") };
    };
    const widthOf = async (window) =>
      Number(/WIDTH=(\d+)/.exec(await display.xdotool("getwindowgeometry", "--shell", window))[1]);
    const change = (window, how) => wmctrl("-i", "-r", window, "-b", how);

    let { app, window } = await start();
    // Gravity 10 is static, with which the numbers are those of the window inside its frame.
    await wmctrl("-i", "-r", window, "-e", "10,-1,-1,440,-1");
    await untilStored({ ...rect(290, 290, 440, 260), maximized: false });
    await change(window, "add,fullscreen");
    await until(async () => (await widthOf(window)) === 1000);
    await app.stop();
    expect(stored()).toEqual({ ...rect(290, 290, 440, 260), maximized: false });

    ({ app, window } = await start());
    await change(window, "add,maximized_vert,maximized_horz");
    await untilStored({ ...rect(290, 290, 440, 260), maximized: true });
    await app.stop();

    ({ app, window } = await start());
    await until(async () => (await widthOf(window)) === 1000);
    await change(window, "remove,maximized_vert,maximized_horz");
    await untilStored({ ...rect(290, 290, 440, 260), maximized: false });
    expect([await app.stop(), app.stderr]).toEqual([0, ""]);
  } finally {
    await display.stop();
  }
});
