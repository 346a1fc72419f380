export type PackageManager = "apt" | "dnf" | "pacman" | "brew";

/** The command that installs a compiler, CMake, Qt and a font, for each package manager. */
const installCommands: Record<PackageManager, string> = {
  apt: "sudo apt-get install build-essential cmake ninja-build pkg-config qt6-base-dev qt6-svg-dev qt6-qpa-plugins libgl-dev libglib2.0-dev fonts-dejavu-core",
  dnf: "sudo dnf install gcc-c++ cmake ninja-build pkgconf qt6-qtbase-devel qt6-qtsvg-devel glib2-devel dejavu-sans-fonts",
  pacman: "sudo pacman -S base-devel cmake ninja qt6-base qt6-svg glib2 ttf-dejavu",
  brew: "xcode-select --install; brew install cmake ninja qt",
};

function packageManager(): PackageManager | undefined {
  return (["apt", "dnf", "pacman", "brew"] as const).find((name) => Bun.which(name));
}

/** Says what is missing and how to install it: for this system if it is known, otherwise for all. */
export function missingMessage(what: string): string {
  const manager = packageManager();
  const commands = manager ? [installCommands[manager]] : Object.values(installCommands);
  return `Edifice compiles its Qt layer on first use, and could not find ${what}. Install it with:\n  ${commands.join("\n  ")}`;
}

export function findCompiler(): string | undefined {
  const names = process.env.CXX ? [process.env.CXX] : ["c++", "g++", "clang++", "cl"];
  return names.find((name) => Bun.which(name));
}
