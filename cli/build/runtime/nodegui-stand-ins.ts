// Edifice replaces two of NodeGui's modules. A bundle has no module cache to put the replacements in, so they are
// kept here.
const standIns = new Map<string, object>();

export function setNodeGuiStandIn(file: string, exports: object): void {
  standIns.set(file, exports);
}

/** Called by the code that nodegui-plugin.ts puts in place of those modules. */
export function nodeGuiStandIn(file: string): object | undefined {
  return standIns.get(file);
}
