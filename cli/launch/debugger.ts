/** Bun opens its debugger only as it starts, so this starts the same command again. It returns in that second run. */
export async function openDebugger(): Promise<void> {
  if (process.execArgv.some((flag) => flag.startsWith("--inspect"))) return;
  const command = [process.execPath, "--inspect=127.0.0.1:0", ...process.execArgv, ...process.argv.slice(1)];
  if (process.platform !== "win32") process.execve?.(process.execPath, command, process.env);
  // The console gives Ctrl-C to the child too, which decides how it ends.
  process.on("SIGINT", () => {});
  process.exit(await Bun.spawn(command, { stdio: ["inherit", "inherit", "inherit"] }).exited);
}
