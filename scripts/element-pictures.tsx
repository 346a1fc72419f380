// Makes each picture in docs/images/elements by running the example that follows it in the manual.
// A picture's example is the next tsx block after it. It runs with the light theme, unless it calls useTheme.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type App, type Children, createApp, type FunctionComponent, useTheme, Window } from "edifice";
import { PNG } from "pngjs";
import { native, startQt } from "../core/qt/addon";
import { whenStopped } from "../core/qt/app";
import { activate, press, settle } from "../core/qt/input";
import { wrapWidget } from "../core/qt/nodegui";

interface Example {
  default?: FunctionComponent<object>;
  /** An example that is a program of its own says what it has opened. */
  app?: App;
  window?: { delete(): void };
}

const PAGES = ["elements.md", "data-views.md", "styling.md", "tutorial.md"];
const PICTURE_AND_CODE = /\]\((images\/elements\/[\w-]+\.png)\).*?```tsx\n(.*?)```/gs;
const NAMED_FILE = /```tsx\n\/\/ ([\w.]+)\n(.*?)```/gs;
const GAP = 12;
const FRAME = Buffer.from([0xc4, 0xc9, 0xd1, 0xff]);

const docs = join(import.meta.dir, "../docs");

function Light({ children }: { children: Children }): Children {
  useTheme({ scheme: "light" });
  return children;
}

/** The open windows side by side, each in a thin frame. */
function pictureOfWindows(): Buffer {
  const ids = native.visibleWindows().sort((a, b) => a - b);
  const shots = ids.map((id) => PNG.sync.read(native.grab(id, false)));
  const sheet = new PNG({
    width: shots.reduce((sum, { width }) => sum + width + 2 + GAP, -GAP),
    height: Math.max(...shots.map(({ height }) => height + 2)),
  });
  let left = 0;
  for (const shot of shots) {
    const framed = new PNG({ width: shot.width + 2, height: shot.height + 2 });
    framed.data.fill(FRAME);
    PNG.bitblt(shot, framed, 0, 0, shot.width, shot.height, 1, 1);
    PNG.bitblt(framed, sheet, 0, 0, framed.width, framed.height, left, 0);
    left += framed.width + GAP;
  }
  return PNG.sync.write(sheet);
}

async function photograph(file: string, code: string): Promise<Buffer> {
  const { default: Root, app: own, window }: Example = await import(file);
  const content =
    Root && (code.includes("<Window") ? <Root /> : <Window style={{ padding: GAP }} children={<Root />} />);
  const errors: Error[] = [];
  const app = createApp(code.includes("useTheme") ? content : <Light>{content}</Light>, {
    onError: (error) => errors.push(error),
  });
  void app.start();
  await settle();
  if (code.includes("<DateInput")) {
    activate(native.visibleWindows()[0] ?? 0);
    press("F4");
  }
  // A caret would blink, and differ from run to run.
  if (native.focusWidget()) wrapWidget(native.focusWidget()).clearFocus();
  const picture = pictureOfWindows();
  for (const each of own ? [app, own] : [app]) {
    each.stop();
    await whenStopped(each);
  }
  window?.delete();
  if (errors[0]) throw errors[0];
  return picture;
}

startQt({ headless: true });
// Inside the package, where "edifice" resolves.
const scratch = join(import.meta.dir, "../dist");
mkdirSync(scratch, { recursive: true });
const folder = mkdtempSync(join(scratch, "examples-"));
try {
  const manual = PAGES.map((page) => readFileSync(join(docs, page), "utf8")).join("\n");
  const examples = [...manual.matchAll(PICTURE_AND_CODE)];
  // All first, as Bun reads a folder once.
  for (const [, name = "", code = ""] of manual.matchAll(NAMED_FILE)) writeFileSync(join(folder, name), code);
  for (const [index, [, , code = ""]] of examples.entries()) writeFileSync(join(folder, `${index}.tsx`), code);
  for (const [index, [, picture = "", code = ""]] of examples.entries()) {
    writeFileSync(join(docs, picture), await photograph(join(folder, `${index}.tsx`), code));
    console.log(`docs/${picture}`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
