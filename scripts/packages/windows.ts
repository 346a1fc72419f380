// The package for Windows is cross-compiled. It has the layout of the one for Linux, in which Qt finds its plugins.
import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { copyLicences } from "../../cli/build/system-licences";
import type { NativeFiles, NativePart } from "../../core/qt/addon/platform-package";
import type { DebianRoot } from "../long/debian-root";
import { crossCompileAddon } from "../windows/addon";
import { type CrossQt, crossCompileQt, QT, WORK } from "../windows/qt";

const ADDON = "lib/edifice.node";

const PLUGINS = [
  ...["platforms/qwindows", "platforms/qoffscreen", "styles/qmodernwindowsstyle", "iconengines/qsvgicon"],
  ...["gif", "ico", "jpeg", "svg"].map((format) => `imageformats/q${format}`),
];

/** A library that is in none of these folders of the root is one of Windows' own. */
const LIBRARY_FOLDERS = [`${QT}/bin`, "/usr/lib/gcc/x86_64-w64-mingw32/14-posix", "/usr/x86_64-w64-mingw32/lib"];

/** With no display, as in tests, Qt on Windows has only the fonts in `lib/fonts`. */
const FONTS = ["DejaVuSans", "DejaVuSans-Bold", "DejaVuSansMono", "DejaVuSansMono-Bold"];

/** Adds the libraries that the files need, however indirectly. It maps paths in the package to paths in the root. */
async function addLibraries(root: DebianRoot, files: Map<string, string>): Promise<void> {
  for (const binary of files.values()) {
    const headers = await root.outputOf(["x86_64-w64-mingw32-objdump", "-p", binary]);
    for (const [, name = ""] of headers.matchAll(/DLL Name: (\S+)/g)) {
      const found = LIBRARY_FOLDERS.map((folder) => join(folder, name)).find((path) => existsSync(root.path + path));
      if (found) files.set(`lib/${name}`, found);
    }
  }
}

/** Copies the licence of the source package that a file of the root was made from. */
async function describePart(
  { root, base, svg }: CrossQt,
  out: string,
  file: string,
  origin: string,
): Promise<NativePart> {
  if (origin.startsWith(QT)) {
    const source = /svg/i.test(file) ? svg : base;
    const field = async (name: string): Promise<string> =>
      (await root.outputOf(["dpkg-parsechangelog", "--show-field", name], { cwd: source })).trim();
    const owner = await field("Source");
    copyLicences(out, owner, [join(root.path, source, "debian/copyright")]);
    return { file, owner, version: await field("Version") };
  }
  const [binary = ""] = (await root.outputOf(["dpkg-query", "--search", origin])).split(":");
  const format = ["source:Package", "source:Version"].map((name) => `\${${name}}`).join(" ");
  const [owner = "", version] = (await root.outputOf(["dpkg-query", "--show", "-f", format, binary])).split(" ");
  copyLicences(out, owner, [join(root.path, "usr/share/doc", binary, "copyright")]);
  return { file, owner, version };
}

export async function fillWindowsRuntime(folder: string): Promise<NativeFiles> {
  const qt = await crossCompileQt();
  const { root } = qt;
  const files = new Map([[ADDON, await crossCompileAddon(qt)]]);
  for (const name of PLUGINS) files.set(`plugins/${name}.dll`, `${QT}/plugins/${name}.dll`);
  await addLibraries(root, files);
  await root.install(["fonts-dejavu-core", "fonts-dejavu-mono"]);
  for (const name of FONTS) files.set(`lib/fonts/${name}.ttf`, `/usr/share/fonts/truetype/dejavu/${name}.ttf`);

  const mounts = { [`${WORK}/out`]: folder };
  const parts: NativePart[] = [];
  for (const [file, origin] of files) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    const target = `${WORK}/out/${file}`;
    // MinGW's own libraries come with their debugging symbols, which make them ten times the size.
    const strips = basename(file).startsWith("lib");
    await root.run(strips ? ["x86_64-w64-mingw32-strip", "-o", target, origin] : ["cp", origin, target], { mounts });
    if (file !== ADDON) parts.push(await describePart(qt, folder, file, origin));
  }
  const common = join(root.path, "usr/share/common-licenses");
  copyLicences(
    folder,
    "common-licenses",
    readdirSync(common).map((name) => join(common, name)),
  );
  const version = (await root.outputOf(["qtpaths6", "--qt-version"])).trim();
  // Windows looks for the libraries beside the addon, so none has to be loaded before it.
  return { addon: ADDON, libraries: [], parts, qt: version };
}
