import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkout } from "./cli";

/** Its examples need React's libraries, so the tests of those check them. */
export const LIBRARIES_PAGE = "docs/react-libraries.md";

export const read = (page) => readFileSync(join(checkout, page), "utf8");

/** An example that starts with a path in `core` imports as if it stood there. */
function placed(code) {
  const folder = /^\/\/ (core\/(?:.*\/)?)/.exec(code)?.[1];
  return folder ? code.replaceAll('from ".', `from "${join(checkout, folder)}.`) : code;
}

/** Each example as a folder of files. One that starts with its file's name also has the named ones before it. */
export function examplesIn(page) {
  const named = {};
  return [...read(page).matchAll(/^```tsx?\n(.*?)^```/gms)].map(({ 1: code, index, input }) => {
    const name = /^\/\/ ([\w.]+\.tsx?)\n/.exec(code)?.[1];
    if (name) named[name] = code;
    const line = input.slice(0, index).split("\n").length;
    return { folder: `${page}-line-${line}`, files: name ? { ...named } : { "example.tsx": placed(code) } };
  });
}
