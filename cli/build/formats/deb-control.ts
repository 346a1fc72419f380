import type { AppDetails } from "../app-details";
import { oneLine } from "../runtime/desktop-entry";

const ARCHITECTURES: Record<string, string> = { x64: "amd64", arm: "armhf", ia32: "i386", ppc64: "ppc64el" };

export const DEB_ARCHITECTURE = ARCHITECTURES[process.arch] ?? process.arch;

/** Debian wants two characters at least. */
export function debName({ name }: AppDetails): string {
  return name.length < 2 ? `${name}-app` : name;
}

/** The nearest version that dpkg accepts. There it is a tilde that puts 1.0.0-beta before 1.0.0. */
export function debVersion({ version }: AppDetails): string {
  const plain = version
    .normalize("NFD")
    .replace(/\p{M}|^v(?=\d)/gu, "")
    .replace("-", "~")
    .replace(/[^A-Za-z0-9.+~]+/g, ".")
    .replace(/^\.|\.$/g, "")
    .slice(0, 100);
  return /^\d/.test(plain) ? plain : `0~${plain}`;
}

/** A line that starts with a space continues the field, and a lone dot stands for an empty line. */
function descriptionOf({ title, name, description }: AppDetails): string {
  const lines = description ? description.split(/\r\n|[\r\n]/).map(oneLine) : [];
  const body = lines.map((line) => (line.startsWith(".") ? `  ${line}` : ` ${line || "."}`));
  return [oneLine(title) || name, ...body].join("\n");
}

export function controlFile(app: AppDetails, depends: string[], bytes: number): string {
  const fields = {
    Package: debName(app),
    Version: debVersion(app),
    Architecture: DEB_ARCHITECTURE,
    Maintainer: oneLine(app.author ?? "") || oneLine(`The authors of ${app.title}`),
    "Installed-Size": Math.ceil(bytes / 1024),
    Depends: depends.join(", "),
    // Without a graphics driver, Qt draws no title bar on Wayland.
    Recommends: "libegl1, libgl1-mesa-dri",
    Section: "misc",
    Priority: "optional",
    Description: descriptionOf(app),
  };
  return Object.entries(fields)
    .map(([key, value]) => `${key}: ${value}\n`)
    .join("");
}
