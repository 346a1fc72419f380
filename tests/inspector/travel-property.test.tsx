import { afterEach, expect, test } from "bun:test";
import * as fc from "fast-check";
import { native } from "../../core/qt/addon";
import { settle } from "../../core/qt/input";
import { check, PROPERTY_TIMEOUT } from "../properties/settings";
import { Board, Journal } from "./board";
import { inspect, stopAll } from "./harness";

afterEach(stopAll);

const choices = (maxLength: number) => fc.array(fc.nat(1000), { minLength: 4, maxLength, size: "max" });

async function startBoard() {
  const journal = new Journal();
  const app = await inspect(<Board journal={journal} />);
  const { api, widgets } = app;
  const observe = () => ({ widgets: widgets(), inForce: journal.inForce.toSorted() });
  const recorded = new Map([[(await api.ids())[0] as number, observe()]]);

  /** One click, one key or one answer to a task. Each makes one entry at most. */
  const act = async (choice: number) => {
    const controls = (await api.nodes()).filter(({ name }) => ["Button", "CheckBox", "TextInput"].includes(name));
    const control = controls[choice % controls.length];
    if (choice % 5 === 0 && journal.pending.length > 0) journal.pending.shift()?.();
    else if (control?.name === "TextInput")
      await api.json("/api/input", "POST", { type: "type", node: control.id, text: "x" });
    else await api.json("/api/input", "POST", { type: "click", node: control?.id });
    await settle();
    recorded.set((await api.ids()).at(-1) as number, observe());
  };

  const visitAll = async (order: number[]) => {
    const ids = await api.ids();
    const before = { ...observe(), events: journal.events, count: native.widgetCount() };
    const rank = (id: number) => ((order[id % order.length] as number) * id) % 101;
    for (const id of ids.toSorted((a, b) => rank(a) - rank(b))) {
      await api.travel(id);
      await settle();
      expect(widgets()).toEqual(recorded.get(id)?.widgets as never);
    }
    await api.travel(null);
    await settle();
    expect({ ...observe(), events: journal.events, count: native.widgetCount() }).toEqual(before);
    expect(await api.ids()).toEqual(ids);
  };
  return { ...app, journal, observe, recorded, act, visitAll };
}

test(
  "after any interactions, each entry in any order shows the widgets that it had, and resuming brings back its effects",
  async () => {
    const property = fc.asyncProperty(choices(30), choices(10), choices(10), async (actions, order, moreActions) => {
      const { api, journal, observe, recorded, act, visitAll, errors, stop } = await startBoard();
      for (const choice of actions) await act(choice);
      await visitAll(order);

      const ids = await api.ids();
      const id = ids[(order[0] as number) % ids.length] as number;
      await api.travel(id);
      await api.json("/api/resume", "POST");
      await settle();
      expect(observe()).toEqual(recorded.get(id) as never);
      for (const choice of moreActions) await act(choice);
      await visitAll(order.toReversed());

      await stop();
      expect([journal.inForce, errors]).toEqual([[], []]);
    });
    await check(25, property);
  },
  PROPERTY_TIMEOUT,
);

test(
  "after any interactions, the session shows the same widgets at each entry in a fresh run",
  async () => {
    const property = fc.asyncProperty(choices(25), async (actions) => {
      const first = await startBoard();
      for (const choice of actions) await first.act(choice);
      const session = await first.api.exported();
      await first.stop();

      const { api, widgets, journal, stop } = await startBoard();
      expect((await api.importSession(session)).status).toBe(200);
      const expected = [...first.recorded.values()];
      expect(journal.inForce.toSorted()).toEqual(expected.at(-1)?.inForce as never);
      const shown = [];
      for (const id of await api.ids()) {
        await api.travel(id);
        await settle();
        shown.push(widgets());
      }
      expect(shown).toEqual(expected.map((each) => each.widgets));
      await stop();
    });
    await check(12, property);
  },
  PROPERTY_TIMEOUT,
);
