import { resolve } from "node:path";
import type { Observer, Props, Widget } from "../../core/tooling";

/** The props of elements that may name a picture's file. */
const PICTURE_PROPS = ["src", "icon"];

function fileIn(props: Props, name: string): string | undefined {
  const value = props[name];
  if (typeof value !== "string" && !(value instanceof URL)) return undefined;
  if (/^(data|https?|blob):/i.test(String(value))) return undefined;
  try {
    return String(value).startsWith("file:") ? Bun.fileURLToPath(value) : resolve(String(value));
  } catch {
    // The element reports a URL that names no file.
    return undefined;
  }
}

/** Tells of each file that an element is given, whether the app imported it or only named it. */
export function pictureFinder(found: (file: string) => void): Observer {
  return {
    onCommit({ changes }) {
      for (const { node, before, after } of changes) {
        if (node.role !== "host" || !after) continue;
        for (const name of PICTURE_PROPS) {
          const file = after.props[name] !== before?.props[name] && fileIn(after.props, name);
          if (file) found(file);
        }
      }
    },
  };
}

/** A changed picture keeps its path, so no render would make Qt read it again. Returns the files that were in use. */
export function rereadPictures(files: string[], widgets: Widget[]): string[] {
  const read = new Set<string>();
  for (const widget of widgets) {
    const props = widget.element?.props ?? {};
    for (const name of PICTURE_PROPS) {
      const file = fileIn(props, name);
      if (!file || !files.includes(file)) continue;
      widget.rewriteProp(name);
      read.add(file);
    }
  }
  return [...read];
}
