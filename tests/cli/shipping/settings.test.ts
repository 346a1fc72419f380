import { afterAll, expect, setDefaultTimeout, test } from "bun:test";
import { existsSync } from "node:fs";
import { PNG } from "pngjs";
import { readAppDetails } from "../../../cli/build/app-details";
import { CLI_TIMEOUT, cleanUp, createProject, runCli } from "../../support/cli";
import { COUNTER, picture } from "../apps";

setDefaultTimeout(CLI_TIMEOUT);
afterAll(cleanUp);

const FILES = {
  "app.tsx": COUNTER,
  "wide.png": PNG.sync.write(new PNG({ width: 20, height: 10 })),
  "text.png": "no picture",
  "text.svg": "no picture",
  "icon.png": picture(40),
  "sounds/a.wav": "",
  "sounds/b.mp3": "",
};

const projectWith = (manifest: object) => createProject({ ...FILES, "package.json": JSON.stringify(manifest) });
const detailsOf = (manifest: object) => readAppDetails(projectWith(manifest).path("app.tsx"));

test.each([
  ["Notes", '"edifice" must be an object'],
  [{ icons: "a.png" }, 'has no setting "icons". Did you mean "icon"?'],
  [{ publisher: "me" }, "It has name, id, icon, assets, external."],
  [{ name: 7 }, '"edifice.name" must be a text, such as "Pocket Notes", and not 7.'],
  [{ id: "../my notes" }, '"edifice.id" must be a reversed domain name'],
  [{ icon: "icon.bmp" }, "must be the path of a PNG or SVG file"],
  [{ icon: "gone.png" }, "names gone.png, which does not exist."],
  [{ icon: "text.png" }, "which is not a PNG picture."],
  [{ icon: "text.svg" }, "which is not an SVG picture."],
  [{ icon: "wide.png" }, "must be square, and has 20 by 10 pixels."],
  [{ assets: "sounds" }, '"edifice.assets" must be a list'],
  [{ assets: ["music/*.wav"] }, "lists music/*.wav, which matches no file."],
  [{ external: ["./local"] }, 'names of packages, such as ["sharp"], and not "./local".'],
])("the settings %j are refused", async (edifice, message) => {
  await expect(detailsOf({ edifice })).rejects.toThrow(message);
});

test("the settings are read, with paths from the folder of package.json", async () => {
  const edifice = { name: "Café Noir", id: "com.example.Cafe", icon: "icon.png", assets: ["sounds/*.wav"] };
  const project = projectWith({ version: "1.2.3", author: { name: "Café", email: "cafe@example.com" }, edifice });
  project.write("src/main.tsx", COUNTER);
  const app = await readAppDetails(project.path("src/main.tsx"));
  expect(app).toMatchObject({ name: "cafe-noir", title: "Café Noir", id: edifice.id, version: "1.2.3" });
  expect([app.author, app.assets]).toEqual(["Café <cafe@example.com>", [project.path("sounds/a.wav")]]);
  expect(PNG.sync.read(Buffer.from(app.icon.bytes)).width).toBe(256);
});

test("an app needs no settings, and one that is named in another script takes its package's name", async () => {
  expect(await detailsOf({ name: "my-app" })).toMatchObject({ title: "My app", id: "my-app", version: "0.0.0" });
  expect(await detailsOf({ name: "memo", edifice: { name: "メモ" } })).toMatchObject({ name: "memo", title: "メモ" });
});

test("the command line gives one line for a wrong setting or format, and writes nothing", async () => {
  const project = projectWith({ edifice: { id: "notes" } });
  const build = (...flags: string[]) => runCli(["build", "app.tsx", ...flags], { cwd: project.folder });
  const [setting, format] = await Promise.all([build(), build("--format", "rpm")]);
  expect(setting).toMatchObject({ code: 1, stderr: expect.stringMatching(/^edifice: In package\.json, .*\n$/) });
  expect(format).toMatchObject({
    code: 2,
    stderr: "edifice: --format must be one of folder, tar, zip, deb, and not rpm.\n",
  });
  expect(existsSync(project.path("dist"))).toBe(false);
});
