// Gathers the Qt of a Linux system, for a built app or for a platform package.
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { type BundledLibrary, type LibraryStamp, type NativeFiles, preloaderOf } from "../../core/tooling";
import manifest from "../../package.json";
import { CliError } from "../errors/cli-error";
import { packageFolder } from "../files/edifice-package";
import { copyLicences, copySystemLicences } from "./system-licences";
import { reduceUnicodeData } from "./unicode-data";

/** The C library belongs with the system's loader, so it is the one thing that must come from the user's machine. */
const GLIBC = /^(ld-linux.*|lib(c|m|dl|pthread|rt|resolv|util|anl)\.so\.\d+)$/;

/** Qt's plugins that a widget app can use, by folder. Those that the system's Qt lacks are left out. */
const PLUGINS: Record<string, RegExp> = {
  platforms: /xcb|offscreen|wayland(-generic)?\.so/,
  // All of them, so that the app shows whatever it showed under `edifice run`.
  imageformats: /./,
  iconengines: /svg/,
  platforminputcontexts: /compose|ibus/,
  // These give an app the desktop's colours, fonts and file dialog.
  platformthemes: /gtk3|xdgdesktopportal/,
  "wayland-shell-integration": /xdg-shell/,
  "wayland-decoration-client": /bradient/,
  // Nothing is drawn with OpenGL, but without this Qt gives a window no title bar on GNOME.
  "wayland-graphics-integration-client": /wayland-egl/,
};

/** This plugin is for a desktop that has GTK, so it uses that one. Qt skips it on any other. */
const NEEDS_DESKTOP = /libqgtk3\.so$/;

/** An app loads the libraries that only one platform's plugins need only where it tries that platform. */
const PLATFORM_OF_FILE: Record<string, RegExp> = { xcb: /libqxcb\.so$|libXcursor/, wayland: /wayland/ };

/** Qt opens this by name if it is there, for the desktop's cursors, so ldd does not list it. */
const OPTIONAL = "libXcursor.so.1";

const ADDON = "lib/edifice.node";

/** Every library that a binary needs, however indirectly: its path by its name. */
async function neededBy(binary: string): Promise<Map<string, string>> {
  const listing = await Bun.$`ldd ${binary}`
    .env({ ...process.env, LC_ALL: "C" })
    .nothrow()
    .quiet();
  if (listing.exitCode !== 0) throw new CliError(`ldd cannot read ${binary}: ${listing.stderr.toString().trim()}`);
  const needed = new Map<string, string>();
  for (const [, name = "", path = ""] of listing.text().matchAll(/^\s*(\S+) => (.+?)(?: \(0x\w+\))?$/gm)) {
    if (path === "not found") throw new CliError(`${binary} needs ${name}, which is missing. Run \`edifice doctor\`.`);
    if (!GLIBC.test(basename(name))) needed.set(name, path);
  }
  return needed;
}

function findPlugins(core: string): { folder: string; files: string[] } {
  // Where distributions put them, and where Qt's own installer does.
  const places = ["qt6/plugins", "../plugins", "../share/qt/plugins"].map((path) => join(dirname(core), path));
  const folder = places.find((place) => existsSync(join(place, "platforms")));
  if (!folder) throw new CliError(`Qt's platform plugins are not beside ${core}. Run \`edifice doctor\`.`);
  const files = Object.entries(PLUGINS).flatMap(([kind, wanted]) => {
    const names = existsSync(join(folder, kind)) ? readdirSync(join(folder, kind)) : [];
    return names.filter((name) => name.endsWith(".so") && wanted.test(name)).map((name) => join(folder, kind, name));
  });
  return { folder, files };
}

/** A library needs everything that its dependencies need and them too, so it has more than any of them. */
async function inLoadOrder(libraries: Map<string, string>): Promise<{ name: string; path: string }[]> {
  const counted = await Promise.all(
    [...libraries].map(async ([name, path]) => ({ name, path, needs: (await neededBy(path)).size })),
  );
  return counted.sort((a, b) => a.needs - b.needs);
}

/** Adds what the plugins need. Returns the platforms of each library that is needed for nothing else. */
async function addNeeds(needed: Map<string, string>, users: string[], folder: string): Promise<Map<string, string[]>> {
  const onlyFor = new Map<string, string[]>();
  const needs = await Promise.all(users.map(neededBy));
  for (const [index, user] of users.entries()) {
    const platform = Object.entries(PLATFORM_OF_FILE).find(([, files]) => files.test(relative(folder, user)))?.[0];
    const own = basename(user) === OPTIONAL ? [[OPTIONAL, user] as const] : [];
    for (const [name, path] of [...(needs[index] ?? []), ...own]) {
      if (!platform) onlyFor.delete(name);
      else if (onlyFor.has(name) || !needed.has(name)) {
        onlyFor.set(name, [...new Set(onlyFor.get(name)).add(platform)]);
      }
      needed.set(name, path);
    }
  }
  return onlyFor;
}

export function stampLibrary(path: string): LibraryStamp {
  const { size, mtimeMs } = statSync(path);
  const version = /\.so\.([\d.]+)$/.exec(basename(realpathSync(path)))?.[1] ?? "0";
  return { version, size, seconds: Math.floor(mtimeMs / 1000) };
}

function copyLibrary(name: string, path: string, folder: string): BundledLibrary {
  const reduced = reduceUnicodeData(name, () => readFileSync(path));
  if (reduced) writeFileSync(join(folder, name), reduced);
  else copyFileSync(path, join(folder, name));
  // Qt's libraries and plugins work only as a set, so the system's never stand in for them.
  return { name, original: name.startsWith("libQt6") ? undefined : stampLibrary(path) };
}

/** The newest version of the C library whose symbols any of these files asks for. */
function glibcNeededBy(files: string[]): string {
  let newest = 0;
  for (const file of files) {
    const bytes = readFileSync(file);
    for (let at = bytes.indexOf("\0GLIBC_2."); at >= 0; at = bytes.indexOf("\0GLIBC_2.", at + 1)) {
      newest = Math.max(newest, Number.parseInt(bytes.toString("latin1", at + 9, at + 12), 10) || 0);
    }
  }
  return `2.${newest}`;
}

/** Copies the addon, Qt, Qt's plugins, all that they need and their licences into a folder. */
export async function gatherNativeFiles(addon: string, out: string): Promise<NativeFiles> {
  const needed = await neededBy(addon);
  const core = [...needed].find(([name]) => name.startsWith("libQt6Core"))?.[1] ?? "";
  const plugins = findPlugins(core);
  const optional = [join(dirname(core), OPTIONAL)].filter((path) => existsSync(path));
  const users = [...plugins.files.filter((path) => !NEEDS_DESKTOP.test(path)), ...optional];
  const onlyFor = await addNeeds(needed, users, plugins.folder);

  const origins = new Map(plugins.files.map((path) => [join("plugins", relative(plugins.folder, path)), path]));
  for (const [target, origin] of [...origins, [ADDON, addon], [preloaderOf(ADDON), preloaderOf(addon)]] as const) {
    mkdirSync(dirname(join(out, target)), { recursive: true });
    copyFileSync(origin, join(out, target));
  }
  const libraries = (await inLoadOrder(needed)).map(({ name, path }) => {
    origins.set(join("lib", name), path);
    return { ...copyLibrary(name, path, join(out, "lib")), onlyFor: onlyFor.get(name) };
  });
  // Qt reads this beside the executable, and then does not look among the system's plugins.
  writeFileSync(join(out, "qt.conf"), "[Paths]\nPrefix = .\nPlugins = plugins\n");
  copyLicences(out, "edifice", [join(packageFolder, "LICENSE")]);
  const preloader = { file: preloaderOf(ADDON), owner: "edifice", version: manifest.version };

  return {
    addon: ADDON,
    libraries,
    parts: [preloader, ...(await copySystemLicences(out, origins))],
    qt: stampLibrary(core).version,
    glibc: glibcNeededBy([ADDON, ...origins.keys()].map((file) => join(out, file))),
  };
}
