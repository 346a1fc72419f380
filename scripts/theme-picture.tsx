// Makes the picture at the top of the README: the gallery in light and in dark, at twice the usual scale.
import { join } from "node:path";
import { FixView, Image, type JSX, Window } from "edifice";
import { PNG } from "pngjs";
import Gallery from "../examples/gallery/app";

const SCALE = "2";
const [WIDTH, HEIGHT] = [904, 600];
const [MARGIN, RADIUS] = [36, 10];
/** How far the front window is from the one behind it. */
const OFFSET = { left: 330, top: 150 };

// Qt reads its scale as it starts, and edifice/testing hides it unless it is told not to.
if (process.env.QT_SCALE_FACTOR !== SCALE) {
  const env = { ...process.env, QT_SCALE_FACTOR: SCALE, EDIFICE_KEEP_DESKTOP: "1" };
  process.exit(
    Bun.spawnSync([process.execPath, import.meta.path], { env, stdio: ["ignore", "inherit", "inherit"] }).exitCode,
  );
}
const { cleanup, render, screen, user } = await import("edifice/testing");

/** Makes the corners transparent, as a desktop's window frame would. */
function roundCorners(png: PNG): Buffer {
  const radius = RADIUS * Number(SCALE);
  const beyond = (place: number, length: number): number =>
    Math.max(0, radius - place - 0.5, place + 0.5 + radius - length);
  for (let pixel = 0; pixel < png.width * png.height; pixel++) {
    const distance = Math.hypot(
      beyond(pixel % png.width, png.width),
      beyond(Math.floor(pixel / png.width), png.height),
    );
    png.data[pixel * 4 + 3] = 255 * Math.max(0, Math.min(1, radius + 0.5 - distance));
  }
  return PNG.sync.write(png);
}

async function photograph(page: string, accent: string, isDark: boolean): Promise<Buffer> {
  const view = render(<Gallery />);
  await user.resize({ width: WIDTH, height: HEIGHT });
  if (isDark) await user.press("Ctrl+D");
  await user.select(screen.getByTestId("accent"), accent);
  await user.select(screen.getByTestId("pages"), page);
  const picture = roundCorners(PNG.sync.read(view.screenshot()));
  await cleanup();
  return picture;
}

function Shot({ src, left, top }: { src: Buffer; left: number; top: number }): JSX.Element {
  const place = { left: MARGIN + left, top: MARGIN + top, width: WIDTH, height: HEIGHT };
  return (
    <Image src={src} aspectRatioMode="ignore" style={[place, { dropShadow: [60, "#1b1e2b88", { x: 0, y: 12 }] }]} />
  );
}

const [behind, front] = [await photograph("Inputs", "Teal", true), await photograph("Together", "Violet", false)];
const size = { width: WIDTH + OFFSET.left + 2 * MARGIN, height: HEIGHT + OFFSET.top + 2 * MARGIN };
const view = render(
  <Window>
    <FixView style={[size, { background: "#c9c8f0" }]}>
      <Shot src={behind} left={0} top={0} />
      <Shot src={front} {...OFFSET} />
    </FixView>
  </Window>,
);
const RGB = 2;
const png = PNG.sync.write(PNG.sync.read(view.screenshot()), { colorType: RGB, deflateStrategy: 0 });
await Bun.write(join(import.meta.dir, "../docs/images/theme.png"), png);
await cleanup();
