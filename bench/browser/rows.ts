import { chromium } from "playwright-core";
import { scratchFolder } from "../measure";
import type { Subject, Times } from "../rows/subjects";
import { chromiumPath, writePage } from "./chromium";

interface TraceEvent {
  name: string;
  /** In microseconds. */
  ts: number;
}

/** A frame then starts as soon as there is something to draw, and not at the screen's next refresh. */
const FLAGS = ["--disable-gpu", "--disable-frame-rate-limit", "--disable-gpu-vsync"];
const CATEGORIES = ["blink.user_timing", "disabled-by-default-devtools.timeline.frame"];

/**
 * A step's time is that of its script, and that of its frame from the start until it is drawn: style, layout, painting
 * and rasterising. The wait between the two is left out.
 */
function timesIn(events: TraceEvent[]): Times {
  const sorted = events.toSorted((a, b) => a.ts - b.ts);
  const first = (name: string, after = 0): number => {
    const found = sorted.find((event) => event.name === name && event.ts >= after);
    if (!found) throw new Error(`Chromium's trace has no "${name}".`);
    return found.ts;
  };
  const steps = sorted.flatMap(({ name }) => /^(\w+) start$/.exec(name)?.[1] ?? []);
  const entries = steps.map((step) => {
    const frame = first(`${step} frame`);
    const drawn = first("DrawFrame", first("ActivateLayerTree", frame));
    return [step, (first(`${step} rendered`) - first(`${step} start`) + drawn - frame) / 1000];
  });
  return Object.fromEntries(entries);
}

export async function startReactDom(): Promise<Subject> {
  await using stack = new AsyncDisposableStack();
  const address = await writePage("rows.jsx", stack.use(scratchFolder()).path);
  const browser = stack.use(await chromium.launch({ executablePath: chromiumPath(), args: FLAGS }));
  const page = await browser.newPage({ viewport: { width: 600, height: 800 } });
  await page.goto(address);
  const owned = stack.move();
  return {
    async runRound(count) {
      await browser.startTracing(page, { categories: CATEGORIES });
      await page.evaluate(`runRound(${count})`);
      return timesIn(JSON.parse((await browser.stopTracing()).toString()).traceEvents);
    },
    [Symbol.asyncDispose]: () => owned.disposeAsync(),
  };
}
