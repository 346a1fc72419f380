const MB_ICONERROR = 0x10;

/** A program that Windows starts from its icon has no console, so what it prints goes nowhere. */
function printsToNobody(): boolean {
  try {
    return (
      !process.stderr.isTTY && process.getBuiltinModule("node:fs").fstatSync(process.stderr.fd).isCharacterDevice()
    );
  } catch {
    return true;
  }
}

/** Shows why the app cannot start, if the user would not see that otherwise. It works without Qt. */
export function showStartFailure(name: string, error: unknown): void {
  if (process.platform !== "win32" || !printsToNobody()) return;
  const { dlopen } = require("bun:ffi") as typeof import("bun:ffi");
  const { symbols } = dlopen("user32.dll", {
    MessageBoxW: { args: ["ptr", "buffer", "buffer", "u32"], returns: "i32" },
  });
  const wide = (text: string): Buffer => Buffer.from(`${text}\0`, "utf16le");
  const cause = error instanceof Error ? error.message : String(error);
  symbols.MessageBoxW(null, wide(`The app could not start.\n\n${cause}`), wide(name), MB_ICONERROR);
}
