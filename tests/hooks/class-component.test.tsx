import { expect, test } from "bun:test";
import { Button, Component, ErrorBoundary } from "edifice";
import { render, screen, user, waitFor } from "edifice/testing";
import { fail, labels, renderWithErrors } from "../reconciler/support";

function defineCounter() {
  const log = [];
  class Counter extends Component<{ step: number }, { count: number; name: string }> {
    static mounted: Counter;
    state = { count: 0, name: "Count" };
    add = () => this.setState((state, props) => ({ count: state.count + props.step }));
    didMount() {
      Counter.mounted = this;
      log.push("mount");
    }
    didUpdate(props, state) {
      log.push(`update from ${props.step}, ${state.count} to ${this.props.step}, ${this.state.count}`);
    }
    willUnmount() {
      log.push("unmount");
    }
    render() {
      if (this.state.count < 0) fail("below zero");
      return [`${this.state.name} ${this.state.count}`, <Button key="" title="Add" onClick={this.add} />];
    }
  }
  return { Counter, log };
}

test("setState merges, and the life cycle runs in order, but not for equal props and state", async () => {
  const { Counter, log } = defineCounter();
  const view = render(<Counter step={1} />);
  view.rerender(<Counter step={1} />);
  Counter.mounted.setState({ count: 0 });
  view.rerender(<Counter step={5} />);
  await user.click(screen.getByText("Add"));
  expect(labels()).toEqual(["Count 5"]);
  view.unmount();
  Counter.mounted.add();
  expect(log).toEqual(["mount", "update from 1, 0 to 5, 0", "update from 5, 0 to 5, 5", "unmount"]);
});

test("an updater gets the props that come in the same batch", () => {
  const { Counter } = defineCounter();
  const view = render(<Counter step={1} />);
  Counter.mounted.add();
  view.rerender(<Counter step={5} />);
  expect(labels()).toEqual(["Count 5"]);
});

test("shouldUpdate sees the old and the new, and false keeps the output while the state moves on", () => {
  const { Counter, log } = defineCounter();
  const asked = [];
  class Even extends Counter {
    shouldUpdate(_props, state) {
      asked.push([this.state.count, state.count]);
      return state.count % 2 === 0;
    }
  }
  render(<Even step={1} />);
  const seen = [1, 2].map(() => {
    Counter.mounted.add();
    return labels()[0];
  });
  expect([seen, asked]).toEqual([
    ["Count 0", "Count 2"],
    [
      [0, 1],
      [1, 2],
    ],
  ]);
  expect(log).toEqual(["mount", "update from 1, 1 to 1, 2"]);
});

test("after a render that throws, this.state is what is on screen", () => {
  const { Counter } = defineCounter();
  const { messages } = renderWithErrors(<Counter step={1} />);
  Counter.mounted.setState({ count: -1 });
  expect([labels(), Counter.mounted.state.count, messages()]).toEqual([["Count 0"], 0, ["below zero"]]);
});

test("an error's report makes no instance", () => {
  let made = 0;
  class Costly extends Component {
    serial = ++made;
    render() {
      throw new Error(`boom ${this.serial}`);
    }
  }
  const { errors } = renderWithErrors(<Costly />);
  expect(errors[0].componentStack).toMatch(/in <Costly> \(.*class-component.test.tsx:\d+\)/);
  expect(made).toBe(1);
});

test("a boundary takes what the constructor throws, and an async method's rejection is reported", async () => {
  class Unmakeable extends Component {
    field = fail("in a constructor");
    render() {
      return null;
    }
  }
  class Loader extends Component {
    async didMount() {
      await null;
      fail("in didMount");
    }
    render() {
      return <ErrorBoundary fallback={({ message }) => message} children={<Unmakeable />} />;
    }
  }
  const { messages } = renderWithErrors(<Loader />);
  await waitFor(() => expect(messages()).toEqual(["in didMount"]));
  expect(labels()).toEqual(["in a constructor"]);
});
