// Drives core/native/preloader.cpp, which loads libraries on a thread while JavaScript is still starting. This file
// runs before all others, so it imports nothing.

/** Tells one build of a library from another, without reading it. */
export interface LibraryStamp {
  /** The numbers at the end of the real file's name, such as "6.0.30". */
  version: string;
  size: number;
  seconds: number;
}

export interface Library {
  path: string;
  /** The name by which other libraries ask for it. */
  name: string;
  /** What it is a copy of. With this, the system's library of that name is used instead if it is not older. */
  original?: LibraryStamp;
}

interface Preloader {
  start(list: string, readsFonts: boolean): void;
  /** Returns why a library did not load, or an empty string. */
  waitForLibraries(): string;
  waitForFonts(): void;
}

let preloader: Preloader | undefined;

/** Only Linux has a preloader. */
export function preloaderOf(addon: string): string {
  return `${addon}.preloader`;
}

export function isPreloading(): boolean {
  return preloader !== undefined;
}

/** Begins to load these libraries in order. With `readsFonts`, fontconfig then reads its settings and its fonts. */
export function startLoading(addon: string, libraries: readonly Library[], readsFonts: boolean): void {
  const module = { exports: {} };
  process.dlopen(module, preloaderOf(addon));
  preloader = module.exports as Preloader;
  let list = "";
  for (const { path, name, original } of libraries) {
    list += `${path}\0${name}\0${original ? `${original.version}\0${original.size} ${original.seconds}` : "\0"}\0`;
  }
  preloader.start(list, readsFonts);
}

/** Returns why a library did not load, if one did not. */
export function waitForLibraries(): string | undefined {
  return preloader?.waitForLibraries() || undefined;
}

/** Call it before Qt starts, which changes the environment and the locale that fontconfig is reading. */
export function waitForFonts(): void {
  preloader?.waitForFonts();
}
