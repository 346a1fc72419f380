import { QApplication } from "edifice/qt";
import { render, screen, user } from "edifice/testing";
import { PNG } from "pngjs";
import { native } from "../../../core/qt/addon";
import { drain } from "../../../core/qt/input";
import { instances } from "../../../core/qt/instance";
import { placeOf } from "../../../core/testing/match";

export const byId = (testId) => screen.getByTestId(testId);
export const idOf = (match) => placeOf(match).id;

/** A property of the Qt widget. */
export function qt(match, property) {
  drain();
  return native.get(idOf(match), property);
}

export function paste(text) {
  QApplication.clipboard().setText(text);
  return user.press("Ctrl+V");
}

/** The test ids of the elements in one, in the order of Qt's layout. */
export function order(match) {
  drain();
  return native.childElements(idOf(match)).map((id) => instances.get(id).props.testId);
}

/** Renders, and keeps the app's errors for the test to look at. */
export function renderWithErrors(element) {
  const errors: string[] = [];
  return { view: render(element, { onError: (error) => errors.push(error.message) }), errors };
}

/** What a view or a match looks like. Colours are "#rrggbb", and negative places count from the far edge. */
export function picture(subject) {
  const { width, height, data } = PNG.sync.read(subject.screenshot());
  const colorAt = (offset) => `#${data.subarray(offset, offset + 3).toString("hex")}`;
  return {
    width,
    height,
    at: (x, y) => colorAt(((y < 0 ? height + y : y) * width + (x < 0 ? width + x : x)) * 4),
    count(color) {
      let count = 0;
      for (let offset = 0; offset < data.length; offset += 4) if (colorAt(offset) === color) count++;
      return count;
    },
    /** How far all its pixels together are from white. */
    darkness: () => data.reduce((sum, channel) => sum + 255 - channel, 0),
    hash: Bun.hash(data),
  };
}

export const channels = (color) => [...Buffer.from(color.slice(1), "hex")];

/** Raw pixels of one colour. */
export function pixels(width, height, ...color) {
  const data = Uint8Array.from({ length: width * height * color.length }, (_, i) => color[i % color.length]);
  return { data, width, height, channels: color.length };
}

/** A PNG file of one colour. */
export function png(width, height, red, green, blue) {
  const data = Buffer.from(pixels(width, height, red, green, blue, 255).data);
  return PNG.sync.write(Object.assign(new PNG({ width, height }), { data }));
}

export const svg = (color) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><rect width="20" height="20" fill="${color}"/></svg>`;

export const RED = "#ff0000";
export const GREEN = "#00ff00";
export const BLUE = "#0000ff";
export const WHITE = "#ffffff";
