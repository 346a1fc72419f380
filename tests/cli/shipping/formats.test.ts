// The app here is a script, so that each case takes no build. `bun run deb` installs a real one.
import { afterAll, describe, expect, setDefaultTimeout, test } from "bun:test";
import { chmodSync, cpSync, existsSync, readlinkSync, renameSync, statSync, symlinkSync } from "node:fs";
import { basename } from "node:path";
import { readAppDetails } from "../../../cli/build/app-details";
import { writeArchive } from "../../../cli/build/formats";
import { DEB_ARCHITECTURE, debVersion } from "../../../cli/build/formats/deb-control";
import { desktopEntry, execBesideEntry } from "../../../cli/build/runtime/desktop-entry";
import { CLI_TIMEOUT, cleanUp, createProject, runCommand } from "../../support/cli";

setDefaultTimeout(CLI_TIMEOUT);
afterAll(cleanUp);

const LONG_PATH = `resources/${"répertoire très long/".repeat(8)}été.txt`;
const AWKWARD = {
  version: '2.0 "été"\nDepends: other',
  description: 'It\'s 100% \\ "good".\n\nPre-Depends: other\r\n.hidden\n[Desktop Action x]\u0007',
  author: "Café\nEssential: yes",
  edifice: { name: ' L\'été "$HOME"\nExec=other', id: "com.example.Ete", icon: "icon.svg" },
};
const NAME = "l-ete-home-exec-other";

async function outputOf(...command: string[]): Promise<string> {
  const { code, stdout, stderr } = await runCommand(command, { env: { LC_ALL: "C.UTF-8" } });
  expect([code, stderr]).toEqual([0, ""]);
  return stdout;
}

async function scriptApp() {
  const project = createProject({
    "package.json": JSON.stringify(AWKWARD),
    "icon.svg": "<svg/>",
    [`${NAME}/${NAME}`]: '#!/bin/sh\necho "started $0"\n',
    [`${NAME}/${NAME}.desktop`]: "",
    [`${NAME}/${LONG_PATH}`]: "kept",
  });
  chmodSync(project.path(`${NAME}/${NAME}`), 0o700);
  chmodSync(project.path(`${NAME}/${LONG_PATH}`), 0o600);
  const app = await readAppDetails(project.path("app.tsx"));
  return { project, built: { path: project.path(NAME), app, target: "linux-x64", depends: ["libc6 (>= 2.36)"] } };
}

test.each([
  ["tar", "tar.gz", (file: string, to: string) => ["tar", "-xzf", file, "-C", to], NAME],
  ["zip", "zip", (file: string, to: string) => ["unzip", "-q", file, "-d", to], NAME],
  ["deb", "deb", (file: string, to: string) => ["dpkg-deb", "-x", file, to], `opt/${NAME}`],
] as const)("a %s keeps long names, and every user may run what it holds", async (format, ending, unpack, home) => {
  const file = await writeArchive(format, (await scriptApp()).built);
  const version = "2.0.ete.Depends.other";
  const stem = format === "deb" ? `_${version}_${DEB_ARCHITECTURE}` : `-${version}-linux-x64`;
  expect(basename(file)).toBe(`${NAME}${stem}.${ending}`);
  const to = createProject();
  await outputOf(...unpack(file, to.folder));
  expect(to.read(`${home}/${LONG_PATH}`)).toBe("kept");
  const modes = [NAME, LONG_PATH].map((path) => statSync(to.path(`${home}/${path}`)).mode & 0o777);
  expect(modes).toEqual([0o755, 0o644]);
});

test("with zstd, a tar holds the same, and dpkg opens a deb", async () => {
  const tar = await writeArchive("tar", { ...(await scriptApp()).built, compression: "zst" });
  expect(tar).toEndWith("-linux-x64.tar.zst");
  const files = await new Bun.Archive(Bun.zstdDecompressSync(await Bun.file(tar).bytes())).files();
  expect(await files.get(`${NAME}/${LONG_PATH}`).text()).toBe("kept");
  const deb = await writeArchive("deb", { ...(await scriptApp()).built, compression: "zst" });
  expect(await Bun.file(deb).text()).toContain("data.tar.zst");
  expect(await outputOf("dpkg-deb", "--contents", deb)).toContain(`./usr/bin/${NAME}`);
});

test("awkward texts stay text in a deb's control file and desktop entry", async () => {
  const file = await writeArchive("deb", (await scriptApp()).built);
  const control = await outputOf("dpkg-deb", "--field", file);
  const fields =
    "Package Version Architecture Maintainer Installed-Size Depends Recommends Section Priority Description";
  expect(control.match(/^[^\s:]+/gm)).toEqual(fields.split(" "));
  expect(await outputOf("dpkg-deb", "--field", file, "Maintainer")).toBe("Café Essential: yes\n");
  expect(await outputOf("dpkg-deb", "--field", file, "Description")).toBe(
    'L\'été "$HOME" Exec=other\n It\'s 100% \\ "good".\n .\n Pre-Depends: other\n  .hidden\n [Desktop Action x]\n',
  );

  const root = createProject();
  await outputOf("dpkg-deb", "-x", file, root.folder);
  const entry = "usr/share/applications/com.example.Ete.desktop";
  expect(await outputOf("desktop-file-validate", root.path(entry))).toBe("");
  expect(root.read(entry)).toBe(`[Desktop Entry]
Type=Application
Name=L'été "$HOME" Exec=other
Comment=It's 100% \\\\ "good". Pre-Depends: other .hidden [Desktop Action x]
Exec=/opt/${NAME}/${NAME}
Icon=com.example.Ete
Terminal=false
StartupWMClass=${NAME}
X-AppVersion=2.0 "été" Depends: other
`);
  expect(existsSync(root.path("usr/share/icons/hicolor/scalable/apps/com.example.Ete.svg"))).toBe(true);
  expect(readlinkSync(root.path(`usr/bin/${NAME}`))).toBe(`/opt/${NAME}/${NAME}`);
});

test("dpkg accepts every version, and puts them in the order of npm's", async () => {
  const versions = ["é", "1.0.0-beta.2", "1.0.0-beta.10", "v1.0.0", "1.0.1+build-5", "2:1"];
  const converted = versions.map((version) => debVersion({ version } as never));
  for (const [index, version] of converted.slice(1).entries()) {
    await outputOf("dpkg", "--compare-versions", converted[index], "lt", version);
  }
});

describe("the entry in a folder whose path is awkward", () => {
  async function folderWithEntry() {
    const { project, built } = await scriptApp();
    const folder = project.path('l\'été 100% "$x" \\ `y`');
    renameSync(built.path, folder);
    const [program, entry] = [`${folder}/${NAME}`, `${folder}/${NAME}.desktop`];
    await Bun.write(entry, desktopEntry(built.app, execBesideEntry(NAME, program)));
    return { project, folder, program, entry };
  }

  test("is valid, and starts the app under gio launch, also as a copy", async () => {
    const { project, program, entry } = await folderWithEntry();
    expect(await outputOf("desktop-file-validate", entry)).toBe("");
    cpSync(entry, project.path("copy.desktop"));
    for (const file of [entry, project.path("copy.desktop")]) {
      expect(await outputOf("gio", "launch", file)).toBe(`started ${program}\n`);
    }
  });

  test("follows its folder when the desktop starts it through a link", async () => {
    const { project, folder } = await folderWithEntry();
    renameSync(folder, project.path("moved here"));
    project.write("applications/mimeapps.list", "[Default Applications]\nx-scheme-handler/ete=ete.desktop\n");
    symlinkSync(project.path(`moved here/${NAME}.desktop`), project.path("applications/ete.desktop"));
    const env = { XDG_DATA_HOME: project.folder, XDG_CONFIG_HOME: project.folder };
    const { stdout } = await runCommand(["gio", "open", "ete:"], { env });
    expect(stdout).toBe(`started ${project.path(`moved here/${NAME}`)}\n`);
  });
});
