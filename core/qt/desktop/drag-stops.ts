// The places that the arrow keys move a drag to: before and after the draggable elements that lie in something which
// takes drops, and the middle of each such thing that holds none.
import { native } from "../addon";
import type { Id, Rect } from "../addon/types";
import { pathFrom } from "../events/bubble";
import { type Instance, instances } from "../instance";

export interface Point {
  x: number;
  y: number;
}

export const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** A point in an element, in fractions of its size. */
interface Stop extends Point {
  element: Instance;
  /** What holds it, such as a column. */
  area: Instance;
}

/** A stop counts as lying in a direction only if it is this far that way, as those of one column differ a little. */
const LEAST_STEP = 4;
/** A stop that lies straight ahead wins over a nearer one to the side. */
const SIDEWAYS_WEIGHT = 3;
/** On the way into another area, the nearest area wins, however far along it its stops are. */
const TIE_WEIGHT = 0.01;

const rectOf = ({ id }: Instance): Rect => native.rectInWindow(id);

function pointOf({ element, x, y }: Stop): Point {
  const rect = rectOf(element);
  return { x: Math.round(rect.x + rect.width * x), y: Math.round(rect.y + rect.height * y) };
}

function gapTo({ x, y, width, height }: Rect, point: Point): Point {
  return { x: Math.max(0, x - point.x, point.x - x - width), y: Math.max(0, y - point.y, point.y - y - height) };
}

/** One stop for each gap. The two gaps beside the dragged element are one stop, which is the element itself. */
function stopsAmong(items: Instance[], area: Instance, source: Instance): Stop[] {
  const [first, second] = items.slice(0, 2).map(rectOf);
  const isRow = first !== undefined && second !== undefined && first.x !== second.x && first.y === second.y;
  const stop = (element: Instance, along: number): Stop => ({
    element,
    area,
    x: isRow ? along : 0.5,
    y: isRow ? 0.5 : along,
  });
  const placed = items
    .map((item) => ({ item, rect: rectOf(item) }))
    .sort((a, b) => a.rect.y - b.rect.y || a.rect.x - b.rect.x)
    .map(({ item }) => item);
  const own = placed.indexOf(source);
  if (own >= 0) return placed.map((item, index) => stop(item, 0.5 + Math.sign(index - own) / 4));
  return [...placed.map((item) => stop(item, 0.25)), ...placed.slice(-1).map((item) => stop(item, 0.75))];
}

const usableIn = (window: Id): Instance[] =>
  [...instances.values()].filter(
    ({ id, props }) =>
      (props.draggable || props.onDrop) &&
      native.windowOf(id) === window &&
      native.get(id, "visible") &&
      native.get(id, "enabled"),
  );

const targetsAround = (element: Instance): Instance[] => [...pathFrom(element)].filter(({ props }) => props.onDrop);
const areaOf = (item: Instance): Instance =>
  targetsAround(item).find((target) => target !== item) ?? item.parent ?? item;
const middleOf = (element: Instance, area: Instance): Stop => ({ element, area, x: 0.5, y: 0.5 });

function stopsIn(window: Id, source: Instance): Stop[] {
  const usable = usableIn(window);
  const items = usable.filter((element) => element.props.draggable && targetsAround(element).length > 0);
  const occupied = new Set(items.flatMap(targetsAround));
  const empty = usable.filter((element) => element.props.onDrop && !occupied.has(element));
  return [
    ...[...Map.groupBy(items, areaOf)].flatMap(([area, list]) => stopsAmong(list, area, source)),
    ...empty.map((element) => middleOf(element, element)),
  ];
}

/** Finds the nearest stop in a direction, and scrolls it into view. */
function goToNearest(stops: Stop[], from: Point, direction: Point): Stop | undefined {
  let nearest: { stop: Stop; distance: number } | undefined;
  for (const stop of stops) {
    const { x, y } = pointOf(stop);
    const ahead = (x - from.x) * direction.x + (y - from.y) * direction.y;
    const aside = Math.abs((x - from.x) * direction.y + (y - from.y) * direction.x);
    const gap = gapTo(rectOf(stop.area), from);
    const [gapAhead, gapAside] = direction.x === 0 ? [gap.y, gap.x] : [gap.x, gap.y];
    // At the end of a column, Down must not lead into a longer column beside it.
    if (gapAhead === 0 && gapAside > 0) continue;
    const distance = ahead + SIDEWAYS_WEIGHT * (gapAhead === 0 ? aside : gapAside + TIE_WEIGHT * aside);
    if (ahead >= LEAST_STEP && distance < (nearest?.distance ?? Infinity)) nearest = { stop, distance };
  }
  if (nearest) native.scrollIntoView(nearest.stop.element.id);
  return nearest?.stop;
}

/** Scrolls an element into view, and returns its middle. */
export function reveal(element: Instance): Point {
  native.scrollIntoView(element.id);
  return pointOf(middleOf(element, element));
}

/** Where an arrow key moves a drag to. */
export function nextStop(source: Instance, window: Id, from: Point, direction: Point): Point | undefined {
  const stop = goToNearest(stopsIn(window, source), from, direction);
  return stop && pointOf(stop);
}

/** The draggable element that an arrow key moves the focus to. */
export function nextDraggable(from: Instance, direction: Point): Instance | undefined {
  const stops = usableIn(native.windowOf(from.id))
    .filter(({ id, props }) => props.draggable && native.get(id, "focusPolicy") !== "NoFocus")
    .map((item) => middleOf(item, areaOf(item)));
  return goToNearest(stops, reveal(from), direction)?.element;
}
