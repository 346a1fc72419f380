// A user's tests give the same results on every desktop.
import { afterAll, beforeAll, expect, setDefaultTimeout, test } from "bun:test";
import { mkdirSync, symlinkSync } from "node:fs";
import { COUNTER } from "../cli/apps";
import {
  CLI_TIMEOUT,
  checkout,
  cleanUp,
  createProject,
  type Project,
  runCli,
  runCommand,
  startDev,
} from "../support/cli";
import { pixelsOf } from "../support/pixels";
import { startXvfb } from "../support/xvfb";

setDefaultTimeout(CLI_TIMEOUT);
afterAll(cleanUp);

/** Each of these changes the picture by itself, unless it is ignored. */
const VISIBLE = {
  QT_SCALE_FACTOR: "2",
  QT_SCREEN_SCALE_FACTORS: "1.5",
  QT_FONT_DPI: "144",
  QT_STYLE_OVERRIDE: "Windows",
  LC_ALL: "ar_EG.UTF-8",
};

const DESKTOP = {
  ...VISIBLE,
  QT_QPA_PLATFORM: "wayland",
  QT_QPA_PLATFORMTHEME: "gtk3",
  QT_IM_MODULE: "ibus",
  QT_SCALE_FACTOR_ROUNDING_POLICY: "Ceil",
  QT_USE_PHYSICAL_DPI: "1",
  XDG_CURRENT_DESKTOP: "KDE",
  KDE_SESSION_VERSION: "5",
  LANGUAGE: "he",
};

const USERS_TEST = `
import { dlopen } from "bun:ffi";
import { expect, test } from "bun:test";
import { Button, ProgressBar, SpinInput, TextInput, VBoxView } from "edifice";
import { render, screen, user } from "edifice/testing";

test("the form", async () => {
  const view = render(
    <VBoxView>
      <Button title="Save" />
      <SpinInput value={12} />
      <ProgressBar value={50} />
      <TextInput testId="name" />
    </VBoxView>,
  );
  await user.type(screen.getByTestId("name"), "Zoë");
  await user.click(screen.getByText("Save"));
  expect(view).toMatchScreenshot("form", { threshold: 0 });
});

test("the programs that a test starts", async () => {
  const { system } = dlopen("libc.so.6", { system: { args: ["buffer"], returns: "i32" } }).symbols;
  system(Buffer.from("env > from-c\\0"));
  await Bun.write("from-bun", Bun.spawnSync(["env"]).stdout);
});`;

let project: Project;
const bunTest = (env) =>
  runCommand([process.execPath, "test"], {
    cwd: project.folder,
    env: { CI: undefined, UPDATE_SCREENSHOTS: undefined, EDIFICE_KEEP_DESKTOP: undefined, ...env },
  });

beforeAll(async () => {
  project = createProject({
    "tsconfig.json": JSON.stringify({ compilerOptions: { jsx: "react-jsx", jsxImportSource: "edifice" } }),
    "form.test.tsx": USERS_TEST,
  });
  mkdirSync(project.path("node_modules"));
  symlinkSync(checkout, project.path("node_modules/edifice"));
  expect(await bunTest({})).toMatchObject({ code: 0 });
});

test.each([
  ["a desktop's settings", DESKTOP],
  ["them and a NODE_ENV of the user's own", { ...DESKTOP, NODE_ENV: "development" }],
  ["a locale that only LANG names", { LC_ALL: undefined, LANG: "ar_EG.UTF-8" }],
  ["a locale for numbers alone", { LC_ALL: undefined, LC_NUMERIC: "fa_IR.UTF-8" }],
])("a stored screenshot matches under %s, which other programs still get", async (_, env) => {
  expect(await bunTest(env)).toMatchObject({ code: 0, output: expect.stringContaining("2 pass") });
  for (const file of ["from-c", "from-bun"]) {
    const lines = project.read(file).split("\n");
    const seen = Object.fromEntries(lines.map((line) => line.split("=")));
    expect(Object.keys(env).map((name) => seen[name])).toEqual(Object.values(env));
    expect(lines.filter((line) => /^QT_\w+=$/.test(line))).toEqual([]);
  }
});

test.each(Object.entries(VISIBLE))("with EDIFICE_KEEP_DESKTOP, %s=%s changes the picture", async (name, value) => {
  const { code, output } = await bunTest({ EDIFICE_KEEP_DESKTOP: "1", [name]: value });
  expect([code, output]).toEqual([1, expect.stringContaining("form-form.diff.png")]);
});

test("an app with no display loads no theme or input method that needs one", async () => {
  const app = `import { useEffect, useStop } from "edifice";
export default function App() {
  const stop = useStop();
  useEffect(() => void stop(), []);
  return "Hello";
}`;
  const env = { QT_QPA_PLATFORMTHEME: "gtk3", QT_IM_MODULE: "ibus", QT_DEBUG_PLUGINS: "1" };
  const cwd = createProject({ "app.tsx": app }).folder;
  const { code, stderr } = await runCli(["run", "app.tsx", "--headless"], { cwd, env });
  expect(stderr).toMatch(/offscreen.*loaded library/);
  expect(stderr).not.toMatch(/(gtk3|ibus).*loaded library/);
  expect(code).toBe(0);
});

test("an app follows the desktop's scale, on a display and headless", async () => {
  const display = await startXvfb();
  const widthUnder = async (env) => {
    const { cli, inspector } = await startDev(createProject({ "app.tsx": COUNTER }), { env });
    await inspector.find("Count: 0");
    const png = await inspector.screenshot();
    await cli.stop();
    return pixelsOf({ screenshot: () => png }).width;
  };
  try {
    for (const env of [{ ...display.env, NODE_ENV: "test" }, {}]) {
      expect((await widthUnder({ ...env, QT_SCALE_FACTOR: "2" })) / (await widthUnder(env))).toBeCloseTo(2, 0);
    }
  } finally {
    await display.stop();
  }
});
