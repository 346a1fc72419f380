/** Qt's CursorShape by name. */
export const CURSORS = {
  default: 0,
  arrow: 0,
  crosshair: 2,
  wait: 3,
  text: 4,
  "ns-resize": 5,
  "ew-resize": 6,
  "nesw-resize": 7,
  "nwse-resize": 8,
  move: 9,
  none: 10,
  "row-resize": 11,
  "col-resize": 12,
  pointer: 13,
  "not-allowed": 14,
  forbidden: 14,
  help: 15,
  progress: 16,
  grab: 17,
  grabbing: 18,
  copy: 19,
} as const;

/** The shape of the pointer, named as in CSS. */
export type Cursor = keyof typeof CURSORS;
