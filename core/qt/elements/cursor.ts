import { native } from "../addon";
import { CURSORS } from "../cursors";
import type { InstanceWith } from "../instance";
import type { CommonProps } from "./common-types";

/** Several props have a say in the cursor, and each of them calls this. */
export function writeCursor(instance: InstanceWith<Pick<CommonProps, "cursor" | "onClick">>): void {
  const { cursor, onClick } = instance.props;
  const name = cursor ?? (onClick ? "pointer" : instance.definition.cursor?.(instance));
  const shape = name ? CURSORS[name] : -1;
  if (shape === instance.cursor) return;
  instance.cursor = shape;
  native.setCursor(instance.id, shape);
}
