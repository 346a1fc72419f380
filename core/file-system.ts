/** `node:fs`, for the modules that every app loads. It takes 2 ms and 2 MB, and many apps never open a file. */
export function fileSystem(): typeof import("node:fs") {
  return process.getBuiltinModule("node:fs");
}
