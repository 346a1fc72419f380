// Shows a grid of 48-megapixel photos, and prints the memory that takes and the longest that the app stands still.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createApp, FlowView, Image, Window } from "edifice";
import { PNG } from "pngjs";
import { native, startQt } from "../core/qt/addon";
import type { Size } from "../core/qt/addon/types";
import { instances } from "../core/qt/instance";

const COUNT = 48;
const FORMATS = ["jpeg", "png"] as const;

/** Enlarged noise, which unlike a plain colour compresses about as badly as a photo. */
function makePhoto(format: (typeof FORMATS)[number]): Promise<Uint8Array> {
  const noise = new PNG({ width: 800, height: 600 });
  crypto.getRandomValues(noise.data);
  for (let alpha = 3; alpha < noise.data.length; alpha += 4) noise.data[alpha] = 255;
  const filter = format === "png" ? "nearest" : "bilinear";
  return new Bun.Image(PNG.sync.write(noise)).resize(8000, 6000, { filter })[format]().bytes();
}

function countDecoded(): number {
  const images = [...instances.values()].filter(({ props }) => props.src);
  return images.filter(({ id }) => native.get<Size>(id, "pixmap").width > 1).length;
}

async function measure(folder: string): Promise<void> {
  startQt({ headless: true });
  const thumbnails = Array.from({ length: COUNT }, (_, i) => (
    <Image key={i} src={join(folder, `${i}`)} aspectRatioMode="keep" style={{ width: 160, height: 120 }} />
  ));
  const app = createApp(
    <Window sizeOpen={[1400, 900]}>
      <FlowView>{thumbnails}</FlowView>
    </Window>,
  );
  const [start, before] = [performance.now(), process.memoryUsage.rss()];
  let [last, stall, peak] = [start, 0, 0];
  app.start();
  do {
    await Bun.sleep(5);
    stall = Math.max(stall, performance.now() - last);
    last = performance.now();
    peak = Math.max(peak, process.memoryUsage.rss());
  } while (countDecoded() < COUNT);
  const added = (bytes: number): number => Math.round((bytes - before) / 2 ** 20);
  const memory = `${added(peak)} MB more at the peak, ${added(process.memoryUsage.rss())} MB more at the end`;
  console.log(`  all shown after ${Math.round(last - start)} ms, longest stall ${Math.round(stall)} ms, ${memory}`);
  app.stop();
}

async function measureEachFormat(): Promise<void> {
  for (const format of FORMATS) {
    const folder = mkdtempSync(join(tmpdir(), "edifice-photos-"));
    try {
      const photo = await makePhoto(format);
      for (let i = 0; i < COUNT; i++) writeFileSync(join(folder, `${i}`), photo);
      console.log(`${COUNT} ${format} files of ${(photo.length / 2 ** 20).toFixed(1)} MB:`);
      // A process of its own, so that making the photo does not count as memory.
      Bun.spawnSync([process.execPath, import.meta.path, folder], { stdio: ["ignore", "inherit", "inherit"] });
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
}

await (process.argv[2] ? measure(process.argv[2]) : measureEachFormat());
