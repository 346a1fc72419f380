// The travel property for the state that Qt and the elements keep. It compares pictures of the window as well as trees.
import { afterAll, afterEach, beforeAll, expect, test } from "bun:test";
import { QApplication } from "edifice/qt";
import { type Match, render, screen, user, within } from "edifice/testing";
import * as fc from "fast-check";
import { native } from "../../core/qt/addon";
import { leave, settle } from "../../core/qt/input";
import { check, PROPERTY_TIMEOUT } from "../properties/settings";
import { inspect, stopAll } from "./harness";
import { Studio } from "./studio";

afterEach(stopAll);

// A caret that blinks would differ from picture to picture.
let flashTime: number;
beforeAll(() => {
  flashTime = QApplication.instance().property("cursorFlashTime").toInt();
  QApplication.instance().setProperty("cursorFlashTime", 0);
});
afterAll(() => void QApplication.instance().setProperty("cursorFlashTime", flashTime));

const byId = (id: string) => screen.getByTestId(id);
const pick = <Item,>(items: readonly Item[], choice: number) => items[choice % items.length] as Item;
const wheel = (id: string, choice: number) => user.wheel(byId(id), { deltaY: pick([60, 180, -60, -120], choice) });
const itemIn = (id: string, role: string, choice: number): Match =>
  pick(within(byId(id)).getAllByRole(role).slice(0, 3), choice);

type Action = (choice: number) => Promise<unknown>;

const onPage =
  (page: string, action: Action): Action =>
  async (choice) => {
    await user.select(byId("tabs"), page);
    await action(choice);
  };

const FORM: Action[] = [
  (choice) => user.type(byId(pick(["line", "free", "label"], choice)), pick(["a", "bc"], choice)),
  (choice) => user.type(byId(pick(["notes", "code"], choice)), "one\ntwo\nthree\n"),
  (choice) => wheel(pick(["notes", "code", "bar", "spin", "number"], choice), choice >> 2),
  (choice) => user.click(byId(pick(["check", "radio", "switch"], choice))),
  (choice) => wheel(pick(["choice", "free"], choice), choice >> 1),
  (choice) => user.clear(byId("date")).then(() => user.type(byId("date"), pick(["21/12/2026", "3/"], choice))),
  (choice) => user.type(byId(pick(["line", "notes"], choice)), "xyz").then(() => user.press("Shift+ArrowLeft")),
];

const DATA: Action[] = [
  (choice) => wheel(pick(["table", "tree", "list"], choice), choice >> 2),
  (choice) => user.wheel(byId("table"), { deltaX: pick([60, -60], choice) }),
  (choice) => user.click(itemIn("table", "cell", choice), { ctrlKey: choice % 2 === 0 }),
  (choice) => user.click(itemIn("table", "columnheader", choice)),
  (choice) => user.click(itemIn("table", "cell", 0)).then(() => user.press(pick(["Alt+ArrowLeft", "End"], choice))),
  async (choice) => {
    const header = itemIn("table", "columnheader", 0);
    await user.drag(header, { x: pick([-20, 30], choice) }, { x: header.rect.width - 1 });
  },
  (choice) => user.doubleClick(itemIn("tree", "treeitem", choice)),
  (choice) => user.click(itemIn("list", "option", choice)),
];

const ACTIONS: Action[] = [
  ...FORM.map((action) => onPage("Form", action)),
  ...DATA.map((action) => onPage("Data", action)),
  onPage("Help", (choice) => wheel("help", choice)),
  (choice) => wheel(pick(["chat", "page", "log"], choice), choice >> 2),
  (choice) => wheel(pick(["chat", "feed"], choice), 2 + (choice % 2)),
  (choice) => user.wheel(byId("strip"), { deltaX: pick([120, -60], choice) }),
  (choice) => user.drag(screen.getByRole("separator"), { x: pick([-25, 40], choice) }),
];

/** What the user does between two commits, and the button that makes the second. */
const aStep = fc.record({
  actions: fc.array(fc.tuple(fc.nat(ACTIONS.length - 1), fc.nat(59)), { maxLength: 4, size: "max" }),
  button: fc.constantFrom("More", "More", "Fewer", "Fewer", "Toggle"),
});
const someSteps = (maxLength: number) => fc.array(aStep, { minLength: 2, maxLength, size: "max" });
type Step = typeof aStep extends fc.Arbitrary<infer Value> ? Value : never;

async function act(actions: Step["actions"]) {
  for (const [action, choice] of screen.queryByTestId("tabs") ? actions : []) await ACTIONS[action]?.(choice);
}

async function picture() {
  const window = native.windowOf(native.visibleWindows()[0] as number);
  leave(window);
  await settle();
  return native.grab(window, false);
}

/** Sessions leave the focus out, so what is compared across runs has it on a button. */
const focusButton = () => screen.getByText("More").widget.setFocus();

async function pictureWithoutFocus() {
  focusButton();
  return picture();
}

function expectPicture(actual: Buffer, expected: Buffer, name: string) {
  expect(actual.equals(expected), `the picture of ${name}`).toBe(true);
}

async function startStudio() {
  const app = await inspect(<Studio />);
  const { api, widgets } = app;
  const observe = async () => ({ picture: await picture(), widgets: widgets() });
  const recorded = new Map<number, Awaited<ReturnType<typeof observe>>>();
  const expectSame = async (expected: Awaited<ReturnType<typeof observe>>, name: string) => {
    expectPicture(await picture(), expected.picture, name);
    expect(visible(widgets())).toEqual(visible(expected.widgets));
  };
  const run = async (steps: Step[], beforeCommit?: () => void) => {
    for (const { actions, button } of steps) {
      await act(actions);
      beforeCommit?.();
      await user.click(screen.getByText(button));
      recorded.set((await api.ids()).at(-1) as number, await observe());
    }
  };
  const visitAll = async (seed: number) => {
    const [ids, present] = [await api.ids(), await observe()];
    for (const id of ids.filter((id) => recorded.has(id)).sort((a, b) => ((a * seed) % 101) - ((b * seed) % 101))) {
      await api.travel(id);
      await expectSame(recorded.get(id) as never, `entry ${id}`);
    }
    await api.travel(null);
    await expectSame(present, "the present");
    expect(await api.ids()).toEqual(ids);
  };
  return { ...app, recorded, expectSame, run, visitAll };
}

/** The tree without its rectangles, as Qt does not lay out the pages that are hidden. The picture has the others. */
const visible = (widgets: unknown) => JSON.stringify(widgets, (_, value) => (value?.width === undefined ? value : 0));

test(
  "after any use of the widgets, each entry, the present and a resumed app look as they did",
  async () => {
    const seed = fc.integer({ min: 1, max: 100 });
    const property = fc.asyncProperty(someSteps(6), aStep, seed, someSteps(2), async (steps, last, seed, more) => {
      const { api, recorded, expectSame, run, visitAll, errors, stop } = await startStudio();
      try {
        await run(steps);
        await act(last.actions);
        await visitAll(seed);

        const id = pick([...recorded.keys()], seed);
        await api.travel(id);
        await api.json("/api/resume", "POST");
        await expectSame(recorded.get(id) as never, `entry ${id}, resumed`);
        await run(more);
        await visitAll(101 - seed);
        expect(errors).toEqual([]);
      } finally {
        await stop();
      }
    });
    await check(6, property);
  },
  PROPERTY_TIMEOUT,
);

test(
  "after any use of the widgets, its session looks the same at each entry of an import, and in a test",
  async () => {
    const property = fc.asyncProperty(someSteps(5), aStep, async (steps, last) => {
      try {
        const first = await startStudio();
        await first.run(steps, focusButton);
        await act(last.actions);
        const [ids, present, session] = [
          await first.api.ids(),
          await pictureWithoutFocus(),
          await first.api.exported(),
        ];
        await first.stop();

        const { api, errors, stop } = await startStudio();
        await user.click(screen.getByText("More"));
        expect((await api.importSession(session)).status).toBe(200);
        expectPicture(await pictureWithoutFocus(), present, "the import");
        for (const [id, { picture: before }] of first.recorded) {
          const index = ids.indexOf(id);
          await api.travel((await api.ids())[index]);
          expectPicture(await pictureWithoutFocus(), before, `imported entry ${index}`);
        }
        await stop();

        const view = render(<Studio />, { session: JSON.parse(session) });
        const inTest = await pictureWithoutFocus();
        view.unmount();
        expectPicture(inTest, present, "the session in a test");
        expect(errors).toEqual([]);
      } finally {
        await stopAll();
      }
    });
    await check(4, property);
  },
  PROPERTY_TIMEOUT,
);
