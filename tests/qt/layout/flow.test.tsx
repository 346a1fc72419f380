import { expect, test } from "bun:test";
import { Button, FlowView, HScrollView, Label, VBoxView, VScrollView, Window } from "edifice";
import { render, screen } from "edifice/testing";

const rectOf = (testId) => screen.getByTestId(testId).rect;
const rightOf = (testId) => rectOf(testId).x + rectOf(testId).width;

const inFlow = (width, children) => (
  <Window>
    <FlowView testId="flow" style={{ width }}>
      {children}
    </FlowView>
  </Window>
);

test.each([
  ["a scroll view", () => <VScrollView testId="it" />],
  ["an aligned scroll view", () => <VScrollView testId="it" style={{ alignSelf: "left" }} />],
  [
    "a view around a scroll view",
    () => (
      <VBoxView testId="it">
        <HScrollView style={{ alignSelf: "left" }} />
      </VBoxView>
    ),
  ],
])("%s has its preferred size in a FlowView, and narrows to fit one with less room", (_, child) => {
  const view = render(inFlow(500, child()));
  const { width, height } = rectOf("it");
  expect(width).toBe(320);
  view.rerender(inFlow(200, child()));
  expect(rectOf("it")).toMatchObject({ width: 200, height });
});

test("a scroll view does not push its neighbours' text out of a FlowView inside another", () => {
  const inner = (
    <FlowView>
      <VBoxView style={{ width: 170 }} />
      <Label testId="text" wordWrap text="a ferry crosses" />
      <HScrollView />
    </FlowView>
  );
  render(inFlow(200, inner));
  expect(rightOf("text")).toBeLessThanOrEqual(rightOf("flow"));
});

test("a button keeps its size in a FlowView that is too narrow for it", () => {
  const button = <Button testId="it" title="Book a crossing on the evening ferry" />;
  const view = render(inFlow(500, button));
  const { width } = rectOf("it");
  view.rerender(inFlow(50, button));
  expect(rectOf("it").width).toBe(width);
});
