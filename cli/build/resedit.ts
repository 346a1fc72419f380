// The part of resedit that the build uses. Its own types would bring the browser's into the whole project.

export interface ResourceEntry {
  type: string | number;
}

interface Executable {
  generate(): ArrayBuffer;
}

interface Resources {
  entries: ResourceEntry[];
  outputResource(executable: Executable): void;
}

type SetVersion = (major: number, minor: number, patch: number, revision: number, language: number) => void;

interface VersionInfo {
  lang: number;
  setFileVersion: SetVersion;
  setProductVersion: SetVersion;
  setStringValues(language: { lang: number; codepage: number }, values: Record<string, string>): void;
  outputToResourceEntries(entries: ResourceEntry[]): void;
}

interface ResEdit {
  NtExecutable: { from(bytes: Uint8Array, options: { ignoreCert: boolean }): Executable };
  NtExecutableResource: { from(executable: Executable): Resources };
  Data: { RawIconItem: { from(png: Uint8Array, width: number, height: number, bits: number): unknown } };
  Resource: {
    VersionInfo: { createEmpty(): VersionInfo };
    IconGroupEntry: {
      replaceIconsForResource(entries: ResourceEntry[], name: string, language: number, icons: unknown[]): void;
    };
  };
}

export function resedit(): ResEdit {
  return require("resedit");
}
