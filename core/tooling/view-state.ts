import { native } from "../qt/addon";
import type { Id } from "../qt/addon/types";
import { drain } from "../qt/input";
import { instances } from "../qt/instance";
import { windowsOf } from "../qt/probe";
import type { Root } from "../reconciler/root";

function scrolledBars(root: Root): Map<Id, number> {
  const positions = new Map<Id, number>();
  for (const { id, definition, node } of instances.values()) {
    if (!definition.name.endsWith("ScrollView") || node.root !== root) continue;
    for (const bar of [native.part(id, "verticalScrollBar"), native.part(id, "horizontalScrollBar")]) {
      const position = native.get<number>(bar, "value");
      if (position > 0) positions.set(bar, position);
    }
  }
  return positions;
}

/**
 * Notes the focus and the scroll positions, which only Qt knows, and which it changes when the past lacks a widget
 * or has a shorter list. Returns the function that puts them back.
 */
export function saveViewState(root: Root): () => void {
  const focused = windowsOf(root).map(({ id }) => ({ window: id, widget: native.focusChild(id) }));
  const bars = scrolledBars(root);
  return () => {
    for (const { window, widget } of focused) {
      if (widget && native.focusChild(window) !== widget) native.call(widget, "setFocus");
    }
    // A bar has its range again only once Qt has laid out.
    if (bars.size > 0) drain();
    for (const [bar, position] of bars) native.set(bar, "value", position);
  };
}
