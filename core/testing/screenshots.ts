import { expect, onTestFinished } from "bun:test";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

/** Options of `toMatchScreenshot`. */
export interface ScreenshotOptions {
  /** How much a pixel's colour may differ and still count as the same, from 0 to 1. @default 0.1 */
  threshold?: number;
  /** How many pixels may differ before the comparison fails. @default 0 */
  maxDifferentPixels?: number;
}

declare module "bun:test" {
  interface Matchers<T> {
    /**
     * Compares a rendered view, a match or PNG bytes with a picture in `__screenshots__` beside the test file. If they
     * differ, the test fails and a picture of the difference is written there. A missing picture is stored, unless `CI`
     * is set. Set `UPDATE_SCREENSHOTS=1` to replace the stored pictures.
     */
    toMatchScreenshot(name?: string, options?: ScreenshotOptions): T;
  }
}

const MAX_NAME_BYTES = 150;

const unnamedCounts = new Map<string, number>();

/** After the test, so that a run of that test alone finds the same pictures. */
function nextName(testFile: string, test: string): string {
  const key = `${testFile} ${test}`;
  const count = (unnamedCounts.get(key) ?? 0) + 1;
  unnamedCounts.set(key, count);
  // A test may be run again.
  onTestFinished(() => void unnamedCounts.delete(key));
  return `${test}-${count}`;
}

function pathFor(name: string | undefined, test = ""): string {
  // Under bun test this is the file that is running.
  const testFile = Bun.main;
  const own = (name ?? nextName(testFile, test)).replace(/\.png$/, "").replace(/[^\p{L}\p{N}_-]+/gu, "-");
  const short = Buffer.byteLength(own) > MAX_NAME_BYTES ? `${own.slice(0, 30)}-${Bun.hash(own).toString(36)}` : own;
  return join(dirname(testFile), "__screenshots__", `${basename(testFile).replace(/(\.test)?\.\w+$/, "")}-${short}`);
}

function toPng(received: unknown): Buffer {
  if (received instanceof Uint8Array) return Buffer.from(received);
  const view = received as { screenshot?: () => Buffer } | undefined;
  if (typeof view?.screenshot === "function") return view.screenshot();
  throw new TypeError("toMatchScreenshot takes what render or a query returns, or the bytes of a PNG.");
}

/** Says how the two differ, if they do. */
function compare(
  path: string,
  png: Buffer,
  { threshold = 0.1, maxDifferentPixels = 0 }: ScreenshotOptions,
): string | undefined {
  // Loaded here, as most test runs compare no picture.
  const { PNG } = require("pngjs") as typeof import("pngjs");
  const pixelmatch = (require("pixelmatch") as typeof import("pixelmatch")).default;
  const [stored, actual] = [PNG.sync.read(readFileSync(`${path}.png`)), PNG.sync.read(png)];
  const [width, height] = [Math.max(stored.width, actual.width), Math.max(stored.height, actual.height)];
  const [before, after, diff] = [stored, actual, undefined].map((picture) => {
    const sheet = new PNG({ width, height });
    if (picture) PNG.bitblt(picture, sheet, 0, 0, picture.width, picture.height, 0, 0);
    return sheet;
  }) as [InstanceType<typeof PNG>, InstanceType<typeof PNG>, InstanceType<typeof PNG>];
  const pixels = pixelmatch(before.data, after.data, diff.data, width, height, { threshold });
  const sameSize = stored.width === actual.width && stored.height === actual.height;
  if (sameSize && pixels <= maxDifferentPixels) return undefined;
  writeFileSync(`${path}.actual.png`, png);
  writeFileSync(`${path}.diff.png`, PNG.sync.write(diff));
  return sameSize
    ? `${pixels} pixels differ`
    : `It is ${actual.width} by ${actual.height}, not ${stored.width} by ${stored.height}, and so differs`;
}

function toMatchScreenshot(
  this: object,
  received: unknown,
  name?: string,
  options: ScreenshotOptions = {},
): { pass: boolean; message: () => string } {
  const [png, path] = [toPng(received), pathFor(name, (this as { currentTestName?: string }).currentTestName)];
  const updates = !!process.env.UPDATE_SCREENSHOTS;
  for (const kind of ["actual", "diff"]) rmSync(`${path}.${kind}.png`, { force: true });
  if (updates || !existsSync(`${path}.png`)) {
    // There a picture that nobody committed would pass on every run.
    if (process.env.CI && !updates)
      return { pass: false, message: () => `There is no ${path}.png, and CI stores none.` };
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.png`, png);
  }
  const difference = compare(path, png, options);
  if (!difference) return { pass: true, message: () => `The picture matches ${path}.png.` };
  const advice = `See ${path}.diff.png. To accept the new picture, run with UPDATE_SCREENSHOTS=1.`;
  return { pass: false, message: () => `${difference} from ${path}.png. ${advice}` };
}

expect.extend({ toMatchScreenshot });
