import { afterAll, describe, expect, mock, setDefaultTimeout, test } from "bun:test";
import { rmSync } from "node:fs";
import { Image, Label, VBoxView, VScrollView, Window } from "edifice";
import { render, waitFor } from "edifice/testing";
import { SAMPLES } from "../../../cli/doctor/samples";
import { native } from "../../../core/qt/addon";
import { CLI_TIMEOUT, checkout, cleanUp, cliPath, createProject, runCli, runCommand } from "../../support/cli";
import { ANIMATED, bunWithout, halves, turned } from "../../support/pictures";
import { BLUE, byId, channels, picture, png, qt, RED, renderWithErrors } from "./support";

setDefaultTimeout(CLI_TIMEOUT);
afterAll(cleanUp);

const photo = await halves(8000, 6000).jpeg().buffer();
const wide = await halves(2000, 1000).png().buffer();
const files = createProject({ "photo.jpg": photo, "turned.jpg": turned(photo), "wide.png": wide });

const eventually = (check) => waitFor(check, { timeout: 10_000 });
/** JPEG does not keep a colour exactly. */
const nearest = (color) =>
  `#${channels(color)
    .map((value) => (value > 127 ? "ff" : "00"))
    .join("")}`;
/** The size of the pixels that the element holds. */
const held = (testId = "it") => ["width", "height"].map((side) => qt(byId(testId), "pixmap")[side]);
const thumbnail = (src, side, props = {}) => (
  <Image testId="it" src={src} aspectRatioMode="keep" style={{ width: side, height: side }} {...props} />
);

test.each(SAMPLES)("$format is there after the commit", ({ base64 }) => {
  render(<Image testId="it" src={Buffer.from(base64, "base64")} />);
  expect(held()).toEqual([8, 8]);
});

test("a small file is there after the commit, scaled or not, and a new URL object does not load it again", async () => {
  files.write("small.png", png(30, 20, 255, 0, 0));
  const onLoad = mock();
  const image = () => thumbnail(Bun.pathToFileURL(files.path("small.png")), 10, { onLoad });
  const view = render(image());
  expect(held()).toEqual([30, 20]);
  await Bun.sleep(1);
  view.rerender(image());
  await Bun.sleep(1);
  expect(onLoad.mock.calls).toEqual([[{ width: 30, height: 20 }]]);
});

test("an error names the plugin that is missing", async () => {
  const project = createProject({
    "a.webp": ANIMATED.WebP,
    "app.tsx": `import { Image, useEffect, useStop } from "edifice";
export default function App() {
  useEffect(useStop());
  return <Image src="a.webp" />;
}`,
  });
  const command = [bunWithout(/webp/), cliPath, "run", "app.tsx", "--headless"];
  const { stderr } = await runCommand(command, { cwd: project.folder });
  expect(stderr).toMatch(/"a.webp": Qt's plugin for WebP is not installed\. Install it with .*image-?formats/);
});

describe("a large picture", () => {
  test("is laid out at once, decoded later at the size that is shown, and again when that changes", async () => {
    const onLoad = mock();
    const view = render(thumbnail(files.path("photo.jpg"), 120, { onLoad }));
    expect(qt(byId("it"), "sizeHint")).toEqual({ width: 8000, height: 6000 });
    await eventually(() => expect(held()).toEqual([120, 90]));
    for (const side of [400, 40]) {
      view.rerender(thumbnail(files.path("photo.jpg"), side, { onLoad }));
      await eventually(() => expect(held()).toEqual([side, side * 0.75]));
    }
    expect(onLoad.mock.calls).toEqual([[{ width: 8000, height: 6000 }]]);
  });

  test("is whole in a screenshot, and turned as its EXIF data says", async () => {
    render(thumbnail(files.path("turned.jpg"), 80));
    const shown = picture(byId("it"));
    expect([shown.at(30, 10), shown.at(30, 70)].map(nearest)).toEqual([RED, BLUE]);
    await eventually(() => expect(held()).toEqual([60, 80]));
  });

  test("follows a change between its natural size and a scaled one", async () => {
    const view = render(thumbnail(wide, 100));
    await eventually(() => expect(held()).toEqual([100, 50]));
    view.rerender(thumbnail(wide, 100, { aspectRatioMode: "none" }));
    expect(held()).toEqual([2000, 1000]);
    view.rerender(thumbnail(wide, 100, { aspectRatioMode: "keepByExpanding" }));
    await eventually(() => expect(held()).toEqual([200, 100]));
  });

  test("is not decoded until it is scrolled into view", async () => {
    render(
      <Window sizeOpen={[200, 200]}>
        <VScrollView testId="list">
          {thumbnail(wide, 62, { testId: "first" })}
          <VBoxView style={{ height: 2000 }} />
          {thumbnail(wide, 64)}
        </VScrollView>
      </Window>,
    );
    await eventually(() => expect(held("first")).toEqual([62, 31]));
    await Bun.sleep(100);
    expect(held()).toEqual([1, 1]);
    byId("list").widget.ensureWidgetVisible(byId("it").widget);
    await eventually(() => expect(held()).toEqual([64, 32]));
  });

  test("can be replaced or unmounted while it is decoded", async () => {
    const view = render(thumbnail(files.path("photo.jpg"), 52));
    view.rerender(thumbnail(files.path("wide.png"), 52));
    await eventually(() => expect(held()).toEqual([52, 26]));
    view.rerender(thumbnail(files.path("photo.jpg"), 56));
    view.rerender(<Label text="gone" />);
    view.rerender(thumbnail(png(5, 5, 0, 0, 255), 56));
    await Bun.sleep(300);
    expect(held()).toEqual([5, 5]);
  });

  test("reports damage past its header once", async () => {
    files.write("damaged.webp", (await halves(2000, 1000).webp().buffer()).fill(255, 30));
    const [onError, onLoad] = [mock(), mock()];
    const image = () => thumbnail(Bun.pathToFileURL(files.path("damaged.webp")), 50, { onError, onLoad });
    const view = render(image());
    await eventually(() => expect(onError).toHaveBeenCalled());
    view.rerender(image());
    await Bun.sleep(100);
    expect(onError.mock.calls).toEqual([
      [expect.objectContaining({ message: expect.stringContaining("damaged.webp") })],
    ]);
  });

  test("stays when its file has gone and it grows", async () => {
    files.write("gone.jpg", photo);
    const { view, errors } = renderWithErrors(thumbnail(files.path("gone.jpg"), 40));
    await eventually(() => expect(held()).toEqual([40, 30]));
    rmSync(files.path("gone.jpg"));
    view.rerender(thumbnail(files.path("gone.jpg"), 200));
    expect(nearest(picture(byId("it")).at(20, 100))).toBe(RED);
    await Bun.sleep(20);
    expect(errors).toEqual([]);
  });

  test("at its natural size is refused, with the cure, and can be a window's icon", () => {
    const src = files.path("photo.jpg");
    const { errors } = renderWithErrors(<Window testId="window" icon={src} children={<Image src={src} />} />);
    expect(errors).toEqual([expect.stringMatching(/^<Image> .*8000 by 6000 .* With an aspectRatioMode/)]);
    expect(qt(byId("window"), "windowIcon")).toEqual({ width: 512, height: 384 });
  });

  test("has a pixel for each of a dense screen's, and lets the app end while others are decoded", async () => {
    files.write(
      "app.tsx",
      `import { Image, sleep, useAsync, useStop } from "edifice";
import { native } from "${checkout}/core/qt/addon";
import { instances } from "${checkout}/core/qt/instance";
export default function App() {
  const stop = useStop();
  const width = () => native.get([...instances.values()].find(({ props }) => props.src).id, "pixmap").width;
  useAsync(async () => {
    while (width() === 1) await sleep(5);
    console.log(width());
    stop();
  }, []);
  const style = (i) => ({ width: 40 + i, height: 40 });
  return [0, 1, 2, 3, 4].map((i) => <Image key={i} src="photo.jpg" aspectRatioMode="keep" style={style(i)} />);
}`,
    );
    const options = { cwd: files.folder, env: { QT_SCALE_FACTOR: "2" } };
    const { code, output } = await runCli(["run", "app.tsx", "--headless"], options);
    expect([code, output]).toEqual([0, "80\n"]);
  });
});

test("a scaled SVG is drawn at the size that is shown", () => {
  const src = Buffer.from(`<svg width="2" height="2"><rect width="1" height="2" fill="red"/></svg>`);
  render(thumbnail(src, 100));
  expect(picture(byId("it")).count(RED)).toBe(50 * 100);
});

describe.each(["GIF", "WebP"])("an animated %s", (format) => {
  const shows = (color) => eventually(() => expect(picture(byId("it")).at(4, 4)).toBe(color));

  test.each(["none", "ignore"])("plays and repeats, with the mode %p", async (aspectRatioMode) => {
    render(thumbnail(ANIMATED[format], 8, { aspectRatioMode }));
    for (const color of [RED, BLUE, RED, BLUE]) await shows(color);
  });

  test("wakes nothing while it is hidden or out of view, and then goes on", async () => {
    const scene = (above) => (
      <Window sizeOpen={[100, 100]}>
        <VScrollView>
          <VBoxView style={{ height: above }} />
          {thumbnail(ANIMATED[format], 8)}
        </VScrollView>
      </Window>
    );
    const wakeUps = async () => {
      // The last call to Qt has asked for one more turn.
      await Bun.sleep(10);
      const before = native.pumpCount();
      await Bun.sleep(100);
      return native.pumpCount() - before;
    };
    const rests = () => eventually(async () => expect(await wakeUps()).toBe(0));
    const plays = () => eventually(async () => expect(Math.min(await wakeUps(), await wakeUps())).toBeGreaterThan(2));
    const view = render(scene(0));
    await plays();
    view.rerender(scene(500));
    await rests();
    view.rerender(scene(0));
    await plays();
    byId("it").widget.hide();
    await rests();
  });
});

test("a GIF that does not repeat stays on its last frame", async () => {
  const loop = ANIMATED.GIF.indexOf("NETSCAPE") - 3;
  render(thumbnail(Buffer.concat([ANIMATED.GIF.subarray(0, loop), ANIMATED.GIF.subarray(loop + 19)]), 8));
  await eventually(() => expect(picture(byId("it")).at(4, 4)).toBe(BLUE));
  for (let i = 0; i < 8; i++) expect(await Bun.sleep(10).then(() => picture(byId("it")).at(4, 4))).toBe(BLUE);
});

test("a handled failure, and a flaw in a picture that shows, print nothing", async () => {
  const project = createProject({
    "cut.jpg": (await halves(400, 400).jpeg().buffer()).subarray(0, -200),
    "app.tsx": `import { Image, useStop } from "edifice";
export default function App() {
  const stop = useStop();
  return [<Image src="cut.jpg" />, <Image src="blob:gone" onError={() => stop()} />];
}`,
  });
  const { code, output } = await runCli(["run", "app.tsx", "--headless"], { cwd: project.folder });
  expect([code, output]).toEqual([0, ""]);
});
