// A package's native code was installed for one system, and may use that system's libraries.
import { readFileSync } from "node:fs";
import { CliError } from "../../errors/cli-error";
import { addonsIn, fitsTarget, nameOf } from "./installed";
import type { PackageFolders } from "./package-folders";

/** Every Linux system has these. */
const EVERYWHERE = /^(ld-linux.*|lib(c|m|dl|pthread|rt|resolv|util|stdc\+\+|gcc_s|z)\.so\.\d+)$/;

function isFor(target: string, addon: string): boolean {
  return readFileSync(addon)
    .toString("latin1", 0, 4)
    .startsWith(target.startsWith("windows") ? "MZ" : "\x7fELF");
}

/** An addon for another processor or C library has none, because ldd cannot load it. */
function systemLibrariesOf(addon: string): string[] {
  const listing = Bun.spawnSync(["ldd", addon], { env: { ...process.env, LC_ALL: "C" } }).stdout.toString();
  return [...listing.matchAll(/^\s*(\S+) => (\/.+) \(0x/gm)].flatMap(([, name = "", path = ""]) =>
    EVERYWHERE.test(name) || path.includes("/node_modules/") ? [] : name,
  );
}

/** Throws if a package has native code only for other systems. Returns warnings. */
export function checkNativeCode(packages: PackageFolders, target: string): string[] {
  return packages.folders.flatMap((folder) => {
    const addons = addonsIn(folder);
    const usable = addons.filter((addon) => isFor(target, addon));
    // Such a package depends on one package for each system, of which only this machine's is installed.
    const variants = packages.dependenciesOf(folder).filter(([name]) => /(linux|darwin|win32|windows)-/.test(name));
    const lacksVariant = variants.length > 0 && !variants.some(([, variant]) => fitsTarget(variant, target));
    if (usable.length === 0 && (addons.length > 0 || lacksVariant)) {
      const [system, processor] = target.replace("windows", "win32").split("-");
      throw new CliError(
        `The package ${nameOf(folder)} has native code, but none for ${target} is installed. ` +
          `If it offers any, \`bun install --os=${system} --os=${process.platform} --cpu=${processor}\` adds it.`,
      );
    }
    const libraries = new Set(target.startsWith("linux") && Bun.which("ldd") ? usable.flatMap(systemLibrariesOf) : []);
    if (libraries.size === 0) return [];
    return (
      `The package ${nameOf(folder)} needs ${[...libraries].join(", ")} from the system, which the build does not ` +
      "ship. Have your users install that, or use a package that brings its libraries."
    );
  });
}
