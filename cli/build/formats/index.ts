// The single files that a built folder can be packed into.
import { basename, dirname, join } from "node:path";
import type { AppDetails } from "../app-details";
import { writeDeb } from "./deb";
import { DEB_ARCHITECTURE, debName, debVersion } from "./deb-control";
import { writeTar } from "./tar";
import { writeZip } from "./zip";

export type ArchiveFormat = "tar" | "zip" | "deb";

export interface BuiltFolder {
  /** Its last part is the name that it unpacks under. */
  path: string;
  app: AppDetails;
  /** The system that it is for, such as "linux-x64". */
  target: string;
  /** The Debian packages of the libraries that it does not bring. */
  depends: string[];
  /** For a tar or a deb. Every system opens gzip, which is the default, and zstd is smaller by a sixth. */
  compression?: "gz" | "zst";
}

function fileName(format: ArchiveFormat, { app, target, compression = "gz" }: BuiltFolder): string {
  if (format === "deb") return `${debName(app)}_${debVersion(app)}_${DEB_ARCHITECTURE}.deb`;
  const version = /^[\w.+-]{1,100}$/.test(app.version) ? app.version : debVersion(app);
  return `${app.name}-${version}-${target}.${format === "tar" ? `tar.${compression}` : "zip"}`;
}

/** Writes the archive beside the folder, and returns its path. */
export async function writeArchive(format: ArchiveFormat, built: BuiltFolder): Promise<string> {
  const { path, app, depends, compression = "gz" } = built;
  const file = join(dirname(path), fileName(format, built));
  if (format === "deb") await writeDeb(file, path, app, depends, compression);
  else if (format === "zip") await writeZip(file, path);
  else await writeTar(file, dirname(path), [basename(path)]);
  return file;
}
