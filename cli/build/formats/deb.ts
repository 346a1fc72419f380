import { appendFileSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { AppDetails } from "../app-details";
import { ICON_SIDE } from "../app-icon";
import { bytesIn } from "../output";
import { desktopEntry } from "../runtime/desktop-entry";
import { controlFile, debName } from "./deb-control";
import { writeTar } from "./tar";

/** An app brings its libraries, but not the fonts and keyboard layouts that they read. */
const DATA_PACKAGES = ["fontconfig-config", "xkb-data", "libx11-data", "hicolor-icon-theme"];

/** Moves the app's folder to where it is installed under `root`, and adds what the desktop looks for. */
function arrange(root: string, folder: string, app: AppDetails): void {
  const at = (path: string): string => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    return join(root, path);
  };
  const { name, id, icon } = app;
  const home = `/opt/${name}`;
  renameSync(folder, at(home));
  rmSync(at(`${home}/${name}.desktop`));
  symlinkSync(`${home}/${name}`, at(`/usr/bin/${name}`));
  symlinkSync(`${home}/licenses/NOTICE.txt`, at(`/usr/share/doc/${debName(app)}/copyright`));
  writeFileSync(at(`/usr/share/applications/${id}.desktop`), desktopEntry(app, `${home}/${name}`, icon && id));
  if (!icon) return;
  const size = icon.type === "svg" ? "scalable" : `${ICON_SIDE}x${ICON_SIDE}`;
  writeFileSync(at(`/usr/share/icons/hicolor/${size}/apps/${id}.${icon.type}`), icon.bytes);
}

/** A deb is an `ar` archive, where each member has a header of fixed columns and ends at an even offset. */
function appendMember(file: string, name: string, bytes: Uint8Array): void {
  const columns = [name.padEnd(16), "0".padEnd(12), "0".padEnd(6), "0".padEnd(6), "100644".padEnd(8)];
  appendFileSync(file, `${columns.join("")}${String(bytes.length).padEnd(10)}\`\n`);
  appendFileSync(file, bytes);
  if (bytes.length % 2 === 1) appendFileSync(file, "\n");
}

/** Makes a package of the app's folder, which it uses up. `depends` are the packages that its libraries need. */
export async function writeDeb(
  file: string,
  folder: string,
  app: AppDetails,
  depends: string[],
  compression: string,
): Promise<void> {
  const [data, control] = [join(dirname(file), ".data"), join(dirname(file), ".control")];
  const bytes = bytesIn(folder);
  arrange(data, folder, app);
  mkdirSync(control);
  writeFileSync(join(control, "control"), controlFile(app, [...depends, ...DATA_PACKAGES], bytes));
  writeFileSync(file, "!<arch>\n");
  appendMember(file, "debian-binary", Buffer.from("2.0\n"));
  for (const [name, root] of Object.entries({ control, data })) {
    await writeTar(`${root}.tar.${compression}`, root, ["."]);
    appendMember(file, `${name}.tar.${compression}`, readFileSync(`${root}.tar.${compression}`));
  }
}
