import { copyFileSync, existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { CliError } from "../errors/cli-error";

/** The C library belongs with the system's loader, so it is the one thing that must come from the user's machine. */
const GLIBC = /^(ld-linux.*|lib(c|m|dl|pthread|rt|resolv|util|anl)\.so\.\d+)$/;

/** Qt's plugins that a widget app can use, by folder. Those that the system's Qt lacks are left out. */
const PLUGINS: Record<string, RegExp> = {
  platforms: /xcb|offscreen|wayland(-generic)?\.so/,
  // All of them, so that the app shows whatever it showed under `edifice run`.
  imageformats: /./,
  iconengines: /svg/,
  platforminputcontexts: /compose|ibus/,
  "wayland-shell-integration": /xdg-shell/,
  "wayland-decoration-client": /bradient/,
};

/** Qt opens this by name if it is there, for the desktop's cursors, so ldd does not list it. */
const OPTIONAL = "libXcursor.so.1";

export interface NativeFiles {
  /** The names of the libraries in `lib`, each after all that it needs. */
  loadOrder: string[];
  /** Where each copied file came from, by its path in the folder. */
  origins: Map<string, string>;
}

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

/** Copies the addon, Qt, Qt's plugins and all that they need, unchanged, into the app's folder. */
export async function copyNativeFiles(addon: string, out: string): Promise<NativeFiles> {
  const libraries = await neededBy(addon);
  const core = [...libraries].find(([name]) => name.startsWith("libQt6Core"))?.[1] ?? "";
  const plugins = findPlugins(core);
  const optional = [join(dirname(core), OPTIONAL)].filter((path) => existsSync(path));
  for (const path of optional) libraries.set(basename(path), path);
  for (const needed of await Promise.all([...plugins.files, ...optional].map(neededBy))) {
    for (const [name, path] of needed) libraries.set(name, path);
  }
  const origins = new Map([
    ...[...libraries].map(([name, path]) => [join("lib", name), path] as const),
    ...plugins.files.map((path) => [join("plugins", relative(plugins.folder, path)), path] as const),
  ]);
  for (const [target, origin] of [...origins, [join("lib", "edifice.node"), addon] as const]) {
    mkdirSync(dirname(join(out, target)), { recursive: true });
    copyFileSync(origin, join(out, target));
  }
  // Qt reads this beside the executable, and then does not look among the system's plugins.
  writeFileSync(join(out, "qt.conf"), "[Paths]\nPrefix = .\nPlugins = plugins\n");

  // A library needs everything that its dependencies need and them too, so it has more than any of them.
  const counted = await Promise.all(
    [...libraries].map(async ([name, path]) => ({ name, needs: (await neededBy(path)).size })),
  );
  return { loadOrder: counted.sort((a, b) => a.needs - b.needs).map(({ name }) => name), origins };
}
