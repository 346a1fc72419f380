import { join } from "node:path";
import { fileSystem } from "../../file-system";

export type PackageManager = "apt" | "dnf" | "pacman" | "brew";

/** The groups in system-packages.txt that a user may be told to install. */
export type PackageGroup = "compiler" | "cmake" | "qt" | "qt-svg" | "pictures" | "fonts" | "display";

const INSTALLERS: Record<PackageManager, string> = {
  apt: "sudo apt-get install",
  dnf: "sudo dnf install",
  pacman: "sudo pacman -S",
  brew: "brew install",
};

function isJammy(): boolean {
  return (
    fileSystem().existsSync("/etc/os-release") &&
    fileSystem().readFileSync("/etc/os-release", "utf8").includes("UBUNTU_CODENAME=jammy")
  );
}

/** Drops each package with a "?" that this release lacks. Without apt or its lists that is not known, and all stay. */
function withoutUnknown(packages: string[]): string[] {
  const names = packages.map((name) => name.replace(/\?$/, ""));
  if (!packages.some((name) => name.endsWith("?")) || !Bun.which("apt-cache")) return names;
  const known = Bun.spawnSync(["apt-cache", "madison", ...names]).stdout.toString();
  return names.filter((name) => packages.includes(name) || known === "" || known.includes(`${name} |`));
}

function packagesOf(group: PackageGroup, manager: PackageManager): string[] {
  const table = fileSystem().readFileSync(join(import.meta.dir, "system-packages.txt"), "utf8");
  const rows = table.split("\n").map((line) => line.trim().split(/\s+/));
  const rowFor = (system: string): string[] | undefined => rows.find((row) => row[0] === group && row[1] === system);
  const jammyRow = manager === "apt" && isJammy() ? rowFor("jammy") : undefined;
  return withoutUnknown((jammyRow ?? rowFor(manager))?.slice(2) ?? []);
}

/** The command that installs these groups of system packages, for each package manager. */
export function installCommands(...groups: PackageGroup[]): Record<PackageManager, string> {
  const command = (manager: PackageManager): string => {
    const packages = [...new Set(groups.flatMap((group) => packagesOf(group, manager)))];
    const steps = manager === "brew" && groups.includes("compiler") ? ["xcode-select --install"] : [];
    if (packages.length > 0) steps.push(`${INSTALLERS[manager]} ${packages.join(" ")}`);
    return steps.join("; ");
  };
  return { apt: command("apt"), dnf: command("dnf"), pacman: command("pacman"), brew: command("brew") };
}

/** Says what is missing and how to install it: for this system if it is known, otherwise for all. */
export function missingMessage(what: string): string {
  const all = Object.entries(installCommands("compiler", "cmake", "qt", "qt-svg", "pictures", "fonts"));
  const known = all.find(([manager]) => Bun.which(manager));
  const commands = (known ? [known] : all).map(([, command]) => command);
  return `Edifice compiles its Qt layer on first use, and could not find ${what}. Install it with:\n  ${commands.join("\n  ")}`;
}

export function findCompiler(): string | undefined {
  const names = process.env.CXX ? [process.env.CXX] : ["c++", "g++", "clang++", "cl"];
  return names.find((name) => Bun.which(name));
}
