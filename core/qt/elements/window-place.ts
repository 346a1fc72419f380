import { settingsStore } from "../../settings";
import type { WindowPlace } from "../../settings/format";
import { native } from "../addon";
import type { Rect } from "../addon/types";
import type { Instance } from "../instance";

/** What Qt says when a window has moved, or has changed its size or its state. */
export interface PlaceReport {
  geometry: Rect;
  /** Where it returns to from another state. */
  normalGeometry: Rect;
  maximized: boolean;
  /** It is minimized or full screen, and should not open that way. */
  isAway: boolean;
}

/** Room for the title bar, whose height is not known before the window opens. */
const TITLE_BAR = 40;

function overlap(a: Rect, b: Rect): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(width, 0) * Math.max(height, 0);
}

/** Moves and shrinks a window until all of it can be seen. The first of the screens is the primary one. */
export function fitOnScreens(window: Rect, screens: readonly Rect[]): Rect {
  const seen = screens.reduce((sum, screen) => sum + overlap(window, screen), 0);
  // Screens that mirror each other show the same part twice.
  const distinct = screens.every((a, i) => screens.every((b, j) => i === j || overlap(a, b) === 0));
  const [screen] = screens.toSorted((a, b) => overlap(window, b) - overlap(window, a));
  if (!screen || (distinct ? seen : overlap(window, screen)) === window.width * window.height) return window;
  const fit = (start: number, length: number, from: number, room: number): [number, number] => {
    const fitted = Math.min(length, room);
    const spare = room - fitted;
    return [from + (seen > 0 ? Math.min(Math.max(start - from, 0), spare) : Math.floor(spare / 2)), fitted];
  };
  const [x, width] = fit(window.x, window.width, screen.x, screen.width);
  const [y, height] = fit(window.y, window.height, screen.y + TITLE_BAR, screen.height - TITLE_BAR);
  return { x, y, width, height };
}

export function openingPlace({ node }: Instance, name: string): WindowPlace | undefined {
  const place = settingsStore(node).place(name);
  // Offscreen, nothing else would bound the size of the window's picture in memory.
  const bounded = place && { ...place, width: Math.min(place.width, 16_384), height: Math.min(place.height, 16_384) };
  return bounded && { ...bounded, ...fitOnScreens(bounded, native.screenAreas()) };
}

export function rememberPlace({ node }: Instance, name: string, report: PlaceReport): void {
  const store = settingsStore(node);
  const { geometry, normalGeometry, isAway } = report;
  const { x, y, width, height } = isAway || report.maximized ? normalGeometry : geometry;
  const maximized = isAway ? (store.place(name)?.maximized ?? false) : report.maximized;
  if (width > 0 && height > 0) store.setPlace(name, { x, y, width, height, maximized }, node);
}
