import { expect, mock, test } from "bun:test";
import { Component, Label, Slider, useMemo, useState, VBoxView } from "edifice";
import { inspect, stopAll } from "../inspector/harness";
import { renderWithErrors } from "./support";

const source = (await Bun.file(import.meta.path).text()).split("\n");

/** The text of the line that an error's component stack gives for a component. */
function lineOf(name, { componentStack }) {
  const line = new RegExp(`in <${name}> \\(.*positions.test.tsx:(\\d+)\\)`).exec(componentStack)?.[1];
  return source[Number(line) - 1]?.trim();
}

test("an error names the line of each component around it, and calls none of them for that", () => {
  const called = mock();
  const useLevel = () => useState(150)[0];
  function WithHook() {
    called("hook");
    const level = useLevel();
    return <Slider value={level} />;
  }
  class WithClass extends Component {
    render() {
      called("class");
      const inner = <WithHook />;
      return <VBoxView>{inner}</VBoxView>;
    }
  }
  function WithElement() {
    called("element");
    const content = <WithClass />;
    return <VBoxView>{content}</VBoxView>;
  }
  const { errors } = renderWithErrors(<WithElement />);
  expect(["WithHook", "WithClass", "WithElement"].map((name) => lineOf(name, errors[0]))).toEqual([
    "const level = useLevel();",
    "const inner = <WithHook />;",
    "const content = <WithClass />;",
  ]);
  expect(called.mock.calls.flat()).toEqual(["element", "class", "hook"]);
});

test("a component that throws before any hook or element is found by its error", () => {
  const called = mock();
  function Early() {
    called();
    throw new Error("early");
  }
  const { errors } = renderWithErrors(<Early />);
  expect([lineOf("Early", errors[0]), called.mock.calls.length]).toEqual(['throw new Error("early");', 1]);
});

test("the inspector names a component's hooks without calling it", async () => {
  const called = mock();
  function Total() {
    called();
    const [price] = useState(3);
    const doubled = useMemo(() => 2 * price, [price]);
    return <Label>{doubled}</Label>;
  }
  const { api, root } = await inspect(<Total />);
  try {
    const { hooks } = await api.json(`/api/nodes/${root.top.current.children[0].id}`);
    expect([hooks.map(({ name }) => name), called.mock.calls.length]).toEqual([["price", "doubled"], 1]);
  } finally {
    await stopAll();
  }
});

test("a component gets its real props, which it can copy to another process", () => {
  const copies = [];
  const Whole = (props) => void copies.push(structuredClone(props));
  const Rest = ({ a, ...rest }) => void copies.push(structuredClone({ a, rest }));
  renderWithErrors([<Whole key="w" a={1} />, <Rest key="r" a={[2]} b={3} />]);
  expect(copies).toEqual([{ a: 1 }, { a: [2], rest: { b: 3 } }]);
});
