import { describe, expect, test } from "bun:test";
import { Label, VScrollView } from "edifice";
import { QKeyEvent, QLabel, QMenu, QMouseEvent, QPushButton, QResizeEvent, QSlider, QTableWidget } from "edifice/qt";
import { user } from "edifice/testing";
import { drain } from "../../../core/qt/input";
import { byId, renderWithErrors } from "../elements/support";
import { collectGarbage, showWidget } from "./support";

function scrollView() {
  const shown = renderWithErrors(
    <VScrollView testId="it" style={{ height: 100 }}>
      <Label text="tall" style={{ height: 1000 }} />
    </VScrollView>,
  );
  return { ...shown, area: byId("it").widget };
}

describe("an object that Qt has made", () => {
  test("sends its signals until the listener is removed", async () => {
    const { area } = scrollView();
    const heard = [];
    const listener = (value) => heard.push(value);
    area.verticalScrollBar().addEventListener("valueChanged", listener);
    await collectGarbage();
    area.verticalScrollBar().setValue(40);
    area.verticalScrollBar().removeEventListener("valueChanged", listener);
    area.verticalScrollBar().setValue(50);
    expect(heard).toEqual([40]);
  });

  test("sends signals with several arguments, and those of actions", () => {
    const [table, menu, heard] = [new QTableWidget(1, 2), new QMenu(), []];
    table.setColumnWidth(1, 60);
    table.horizontalHeader().addEventListener("sectionResized", (...args) => heard.push(args));
    table.setColumnWidth(1, 70);
    const action = menu.addSection("a");
    action.addEventListener("toggled", (checked) => heard.push(checked));
    action.setCheckable(true);
    action.setChecked(true);
    expect(heard).toEqual([[1, 60, 70], true]);
    for (const each of [table, menu]) each.delete();
  });

  test("sends its events, before and after Qt handles them", async () => {
    const table = new QTableWidget(1, 1);
    const heard = [];
    const listen = (afterDefault) =>
      table
        .viewport()
        .addEventListener(
          "MouseButtonPress",
          (event) => heard.push([new QMouseEvent(event).button(), table.currentRow()]),
          { afterDefault },
        );
    listen(false);
    listen(true);
    table.setColumnWidth(0, 280);
    table.setRowHeight(0, 180);
    table.setFocusPolicy(0);
    showWidget(table);
    await user.click(byId("it"));
    expect(heard).toEqual([
      [1, -1],
      [1, 0],
    ]);
  });

  test("loses an event that a listener has processed", async () => {
    const { area } = scrollView();
    const bar = area.verticalScrollBar();
    bar.addEventListener("Wheel", () => bar.setEventProcessed(true));
    await user.wheel(byId("it"), { deltaY: 100 });
    expect(bar.value()).toBe(0);
  });

  test("reports its listeners' errors, and refuses a misspelt signal", () => {
    const { area, errors } = scrollView();
    const bar = area.verticalScrollBar();
    expect(() => bar.addEventListener("valueChange", () => {})).toThrow("no signal or event called valueChange");
    bar.addEventListener("valueChanged", () => {
      throw new Error("no good");
    });
    bar.setValue(1);
    expect(errors).toEqual(["no good"]);
  });
});

test("an event can be read only inside its listener, and only as what it is", () => {
  const label = new QLabel();
  const seen = {};
  label.addEventListener("Resize", (event) => {
    Object.assign(seen, { event, resize: new QResizeEvent(event), width: new QResizeEvent(event).size().width() });
    new QKeyEvent(event).accept();
    expect(() => new QKeyEvent(event).text()).toThrow("the event is of another class");
  });
  const { errors } = showWidget(label);
  expect([seen.width, errors]).toEqual([300, []]);
  expect(() => seen.resize.size()).toThrow("the QResizeEvent is over");
  expect(() => new QResizeEvent(seen.event)).toThrow("the event is over");
});

test("a listener may delete the object whose signal it is handling", () => {
  const button = new QPushButton();
  const heard = [];
  button.addEventListener("pressed", () => button.delete());
  button.addEventListener("clicked", () => heard.push("clicked"));
  button.click();
  drain();
  expect(heard).toEqual(["clicked"]);
  expect(() => button.text()).toThrow("QPushButton.text: the QPushButton has been deleted");
});

test("a listener that sets off its own signal without end is stopped", () => {
  const slider = new QSlider();
  const { errors } = showWidget(slider);
  slider.addEventListener("valueChanged", (value) => slider.setValue(value === 1 ? 2 : 1));
  slider.setValue(1);
  expect(errors).toEqual(["Qt and the app's code are calling each other without end"]);
});
