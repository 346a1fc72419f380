// The app uses a widget at a bad time, or hands Qt something bad.
import { expect } from "bun:test";
import * as E from "edifice";
import { QLabel, type QPainter, QPushButton, QWidget } from "edifice/qt";
import { render, screen, user } from "edifice/testing";
import { native } from "../../../core/qt/addon";
import { placeOf } from "../../../core/testing/match";
import { renderCollecting, target } from "./support";

export const misuse = {
  "a widget that was kept from a ref throws after the unmount"() {
    const ref = { current: null };
    const view = render(<E.VScrollView ref={ref} />);
    const kept = [ref.current, ref.current.widget(), ref.current.viewport()];
    view.rerender(null);
    Bun.gc(true);
    expect(ref.current).toBeNull();
    for (const widget of kept) expect(() => widget.show()).toThrow();
  },

  async "a widget that was kept from a ref is passed to Qt after the unmount"() {
    const ref = { current: null };
    const view = render(<E.Label ref={ref} />);
    const kept = ref.current;
    view.rerender(<E.VBoxView ref={ref} />);
    expect(() => ref.current.layout().addWidget(kept)).toThrow();
  },

  "a painter is used after its paint"() {
    let kept: QPainter;
    render(<E.Canvas draw={(painter) => (kept = painter)} />).rerender(null);
    Bun.gc(true);
    kept.drawLine(0, 0, 5, 5);
    kept.drawText(0, 0, "late");
    expect(kept.isActive?.() ?? false).toBe(false);
  },

  async "a view is deleted through its ref, and its children go on changing"() {
    const ref = { current: null };
    for (const View of [E.VBoxView, E.TabView, E.SplitView, E.VScrollView, E.FlowView, E.StackedView, E.GridView]) {
      const app = (...keys) => (
        <View
          ref={ref}
          {...(View === E.TabView && { labels: keys })}
          {...(View === E.GridView && { layout: keys.join("") })}
        >
          {keys.map((key) => (
            <E.Button key={key} title={keys.join()} style={{ color: "red" }} />
          ))}
        </View>
      );
      const view = render(app("a", "b"));
      ref.current.delete();
      view.rerender(app("c", "b"));
      view.rerender(app("b"));
      view.unmount();
    }
  },

  "a window's layout is deleted through its ref, and its menu changes"() {
    const ref = { current: null };
    const { view, errors } = renderCollecting(<E.Window ref={ref} />);
    ref.current.layout().delete();
    view.rerender(<E.Window ref={ref} menu={[{ label: "File" }]} />);
    expect(errors).toEqual([expect.stringContaining("<Window> menu: its layout was deleted")]);
  },

  async "a NodeGui listener unmounts its own widget"() {
    function Once() {
      const [shown, setShown] = E.useState(true);
      const create = () => {
        const button = new QPushButton();
        button.addEventListener("clicked", () => setShown(false));
        return button;
      };
      return <E.Window>{shown && <E.CustomWidget testId="target" create={create} />}</E.Window>;
    }
    render(<Once />);
    Bun.gc(true);
    await user.click(target());
    expect(screen.queryByTestId("target")).toBeNull();
  },

  "a CustomWidget's create throws, and later works"() {
    const ref = { current: null };
    const app = (create) => (
      <E.VBoxView>
        Before
        <E.CustomWidget ref={ref} create={create} update={(label) => label.setText("Made")} />
        After
      </E.VBoxView>
    );
    const { view, errors } = renderCollecting(app(() => JSON.parse("{")));
    expect(errors).toEqual([expect.stringContaining("<CustomWidget> create")]);
    view.rerender(app(() => new QLabel()));
    Bun.gc(true);
    expect(view.toJSON()[0].children[0].children.map(({ text }) => text)).toEqual(["Before", "Made", "After"]);
    expect(ref.current.text()).toBe("Made");
  },

  "a CustomWidget's create returns no widget, a dead one, or one that is in use"() {
    const [dead, shared] = [new QWidget(), new QWidget()];
    dead.delete();
    const results = [undefined, {}, dead, shared, shared];
    const { errors } = renderCollecting(results.map((result) => <E.CustomWidget create={() => result} />));
    expect(errors).toEqual(Array(4).fill(expect.stringContaining("<CustomWidget> create")));
  },

  "a CustomWidget's update throws, or deletes the widget"() {
    const app = (step, update) => <E.CustomWidget create={() => new QLabel()} step={step} update={update} />;
    const { view, errors } = renderCollecting(app(1, () => JSON.parse("{")));
    view.rerender(app(2, (label) => label.setText("Mended")));
    screen.getByText("Mended");
    view.rerender(app(3, (label) => label.delete()));
    view.rerender(app(4, (label) => label.setText("Gone")));
    expect(errors).toEqual(Array(2).fill(expect.stringContaining("<CustomWidget> update")));
  },

  "a prop's getter throws while its widget is made"() {
    const options = Object.defineProperty(["a"], 0, { get: () => JSON.parse("{") });
    const { view, errors } = renderCollecting(<E.Dropdown options={options} />);
    expect(errors).toEqual([expect.stringContaining("JSON")]);
    view.rerender(<E.Dropdown testId="target" options={["b"]} />);
    expect(target().text).toBe("b");
  },

  async "a function that Qt asks answers with a cycle"() {
    const cycle = {};
    cycle.cycle = cycle;
    renderCollecting(<E.SpinInput testId="target" valueToText={() => cycle} textToValue={() => cycle} />);
    await user.type(target(), "1");
    expect(() => native.set(placeOf(target()).id, "toolTip", cycle)).toThrow("nested");
  },
};
