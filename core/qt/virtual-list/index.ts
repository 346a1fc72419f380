import type { Children } from "../../reconciler/element";
import type { VirtualListProps } from "./types";

export type { VirtualListProps, VirtualListWidget } from "./types";

let loaded: typeof import("./render") | undefined;

/** Rows of which only those in view have widgets. It stays quick with millions, of one height or of many. */
export function VirtualList(props: VirtualListProps): Children {
  // Not imported, so that an app without a VirtualList does not load it.
  loaded ??= require("./render") as typeof import("./render");
  return loaded.useVirtualList(props);
}
