import { afterAll, expect, mock, test } from "bun:test";
import { createApp, Image, ImageSvg, useState, VBoxView, Window } from "edifice";
import { render, screen, waitFor } from "edifice/testing";
import { drain } from "../../../core/qt/input";
import { attach } from "../../../core/tooling";
import { BLUE, byId, picture, png, qt, RED, renderWithErrors, svg } from "./support";

const [red, blue] = [png(9, 9, 255, 0, 0), png(7, 7, 0, 0, 255)];
const routes = new Map();
const server = Bun.serve({
  hostname: "127.0.0.1",
  port: 0,
  fetch: (request) => routes.get(new URL(request.url).pathname)(request),
});
afterAll(() => server.stop(true));

/** A new address, with the mock that answers it. */
function serve(answer) {
  const [path, asked] = [`/${routes.size}`, mock(answer)];
  routes.set(path, asked);
  return { url: new URL(path, server.url).href, asked };
}

const shows = (color, subject) => waitFor(() => expect(picture(subject).count(color)).toBeGreaterThan(0));
const called = (handler, times = 1) => waitFor(() => expect(handler).toHaveBeenCalledTimes(times));
const pause = () => Bun.sleep(60);

test.each([
  ["base64", `data:image/png;base64,${red.toString("base64")}`],
  ["escaped bytes", new URL(`data:image/png,${red.toString("hex").replace(/../g, "%$&")}`)],
  ["plain SVG", `data:image/svg+xml,${svg("%23ff0000").replace('<rect width="20"', '<rect width="100%"')}`],
])("a data: URL of %s shows at once", (_, src) => {
  expect(picture(render(<Image src={src} />)).count(RED)).toBeGreaterThan(0);
});

test("an address shows when its answer comes, in each element that takes a picture", async () => {
  const [raster, vector] = [serve(() => new Response(red)), serve(() => new Response(svg("blue")))];
  const [onImage, onSvg] = [mock(), mock()];
  const view = render(
    <Window testId="window" icon={raster.url}>
      <Image src={raster.url} onLoad={onImage} />
      <ImageSvg src={new URL(vector.url)} onLoad={onSvg} />
    </Window>,
  );
  expect(picture(view).count(RED)).toBe(0);
  await shows(RED, view);
  await shows(BLUE, view);
  expect(qt(byId("window"), "windowIcon")).toEqual({ width: 9, height: 9 });
  expect([onImage.mock.calls, onSvg.mock.calls]).toEqual([[[{ width: 9, height: 9 }]], [[{ width: 20, height: 20 }]]]);
});

test("a blob shows, and one that was revoked is an error", async () => {
  const [good, revoked] = [URL.createObjectURL(new Blob([red])), URL.createObjectURL(new Blob([blue]))];
  URL.revokeObjectURL(revoked);
  const { view, errors } = renderWithErrors([<Image key="a" src={good} />, <Image key="b" src={revoked} />]);
  await shows(RED, view);
  await waitFor(() => expect(errors).toEqual([expect.stringContaining("the blob does not exist, or was revoked")]));
});

test("many elements, new URL objects and a later mount fetch an address once", async () => {
  const { url, asked } = serve(() => new Response(red));
  const onLoad = mock();
  const rows = (count) => Array.from({ length: count }, (_, i) => <Image key={i} src={new URL(url)} onLoad={onLoad} />);
  const view = render(rows(5));
  view.rerender(rows(5));
  await called(onLoad, 5);
  view.rerender(rows(6));
  expect(picture(view).count(RED)).toBe(6 * 81);
  await pause();
  expect([asked.mock.calls.length, onLoad.mock.calls.length]).toEqual([1, 6]);
});

test("a late answer for an earlier source is dropped, though another element still waits for it", async () => {
  const late = Promise.withResolvers();
  const [slow, fast] = [serve(() => late.promise), serve(() => new Response(blue))];
  const onLoad = mock();
  const scene = (src) => [<Image key="a" testId="it" src={src} onLoad={onLoad} />, <Image key="b" src={slow.url} />];
  const view = render(scene(slow.url));
  view.rerender(scene(fast.url));
  await shows(BLUE, view);
  late.resolve(new Response(red));
  await shows(RED, view);
  expect(picture(byId("it")).count(RED)).toBe(0);
  expect(onLoad.mock.calls).toEqual([[{ width: 7, height: 7 }]]);
});

test("a download ends when its last element is unmounted", async () => {
  const { url, asked } = serve(() => new Promise(() => {}));
  const { view, errors } = renderWithErrors(<VBoxView children={<Image src={url} />} />);
  await called(asked);
  view.rerender(<VBoxView />);
  await waitFor(() => expect(asked.mock.calls[0][0].signal.aborted).toBe(true));
  expect(errors).toEqual([]);
});

function refusingAddress() {
  const closed = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: () => new Response() });
  const url = closed.url.href;
  closed.stop(true);
  return url;
}

const endless = () => new Response(new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(2 ** 22)) }));

test.each([
  ["the server answered 404 Not Found", () => serve(() => new Response("", { status: 404 })).url],
  ["it is not a picture", () => serve(() => new Response("<html>Log in</html>")).url],
  ["the connection was refused", refusingAddress],
  ["it is over the limit of 128 MB", () => serve(endless).url],
  ["there is no such file", () => "/no/such.png"],
])("%p goes to onError, and without that to the app's errors", async (reason, make) => {
  const [src, onError, onLoad] = [make(), mock(), mock()];
  const { errors } = renderWithErrors([
    <Image key="a" src={src} onError={onError} onLoad={onLoad} />,
    <Image key="b" src={src} />,
  ]);
  await called(onError);
  expect(onError.mock.calls[0][0].message).toStartWith(`cannot show "${src}": ${reason}`);
  expect(errors).toEqual([expect.stringContaining(`<Image> src: cannot show "${src}": ${reason}`)]);
  expect(onLoad).not.toHaveBeenCalled();
});

test("an address that failed is tried again by a new element, and not by a new render", async () => {
  const { url, asked } = serve(() => new Response(asked.mock.calls.length === 1 ? "Log in" : svg("red")));
  const onError = mock();
  const image = (key) => <ImageSvg key={key} src={new URL(url)} onError={onError} />;
  const view = render(image(1));
  await called(onError);
  view.rerender(image(1));
  await pause();
  expect(asked).toHaveBeenCalledTimes(1);
  view.rerender(image(2));
  await shows(RED, view);
});

test("the cache lets go of the oldest pictures", async () => {
  const padded = Buffer.concat([red, Buffer.alloc(25 * 2 ** 20)]);
  const [a, b, c] = [1, 2, 3].map(() => serve(() => new Response(padded)));
  const onLoad = mock();
  const view = render(<Image />);
  for (const [index, { url }] of [a, b, c, b, a].entries()) {
    view.rerender(<Image src={url} onLoad={onLoad} />);
    await called(onLoad, index + 1);
  }
  expect([a, b, c].map(({ asked }) => asked.mock.calls.length)).toEqual([2, 1, 1]);
});

test("time travel fetches nothing and fires nothing, and the app still hears of a late answer", async () => {
  const late = Promise.withResolvers();
  const sources = [() => new Response(red), () => new Response("", { status: 500 }), () => late.promise].map(serve);
  const [heard, versions] = [[], []];
  const show = {};
  function App() {
    const [index, setIndex] = useState(0);
    const [other, setOther] = useState();
    Object.assign(show, { setIndex, setOther });
    const handlers = { onLoad: ({ width }) => heard.push(width), onError: () => heard.push("error") };
    return [
      <Image key="a" testId="it" src={sources[index].url} {...handlers} />,
      <Image key="b" src={other} {...handlers} />,
    ];
  }
  const app = createApp(<App />);
  const tool = attach(app);
  tool.watch({ onCommit: ({ changes }) => versions.push(new Map(changes.map(({ node, after }) => [node, after]))) });
  app.start();
  try {
    await waitFor(() => expect(heard).toEqual([9]));
    show.setIndex(1);
    await waitFor(() => expect(heard).toEqual([9, "error"]));
    show.setOther(sources[2].url);
    await called(sources[2].asked);
    const imageAt = (entry) => new Map([...versions[entry]].filter(([, version]) => version?.props.testId === "it"));
    tool.showVersions(imageAt(0));
    drain();
    expect(picture(screen.getByTestId("it")).count(RED)).toBe(81);
    late.resolve(new Response(blue));
    await waitFor(() => expect(heard).toEqual([9, "error", 7]));
    tool.showPresent();
    await pause();
    expect(heard).toEqual([9, "error", 7]);
    expect(sources.map(({ asked }) => asked.mock.calls.length)).toEqual([1, 1, 1]);
  } finally {
    app.stop();
  }
});
