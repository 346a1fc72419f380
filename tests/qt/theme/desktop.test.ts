// Runs an app on a display and a session bus of the test's own, with a stand-in for the desktop's portal.
import { afterAll, expect, setDefaultTimeout, test } from "bun:test";
import { join } from "node:path";
import { $ } from "bun";
import { CLI_TIMEOUT, checkout, cleanUp, createProject, Process, startCli } from "../../support/cli";
import { startSessionBus } from "../../support/session-bus";
import { startXvfb } from "../../support/xvfb";

setDefaultTimeout(CLI_TIMEOUT);
afterAll(cleanUp);

const project = createProject({
  "app.tsx": `import { Label, themeIsLight, useEffect, useTheme } from "edifice";
export default function App() {
  const scheme = useTheme();
  useEffect(() => console.log(scheme, themeIsLight() ? "on white" : "on black"), [scheme]);
  return <Label text={scheme} />;
}`,
});

test("the theme opens in the desktop's scheme, follows a change, and is light with no portal", async () => {
  const [DARK, LIGHT] = [1, 2];
  const flags = (await $`pkg-config --cflags --libs gio-2.0`.text()).trim().split(/\s+/);
  await $`cc ${join(checkout, "tests/support/settings-portal.c")} -o ${project.path("portal")} ${flags}`;
  const display = await startXvfb();
  try {
    const env = { ...display.env, ...(await startSessionBus()) };
    const alone = startCli(["run", "app.tsx"], { cwd: project.folder, env });
    await alone.waitFor("\n");
    await alone.stop();
    expect(alone.stdout).toBe("light on white\n");

    const portal = new Process([project.path("portal"), String(DARK)], { env });
    await portal.waitFor("ready");
    const app = startCli(["run", "app.tsx"], { cwd: project.folder, env });
    await app.waitFor("dark on black\n");
    for (const [scheme, expected] of [
      [LIGHT, /black\nlight on white\n$/],
      [DARK, /black\nlight on white\ndark on black\n$/],
    ] as const) {
      portal.stdin.write(`${scheme}\n`);
      portal.stdin.flush();
      await app.waitFor(expected);
    }
    await app.stop();
    expect(app.stderr).toBe("");
  } finally {
    await display.stop();
  }
});
