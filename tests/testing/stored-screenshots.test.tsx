// The pictures in __screenshots__ were stored by 422fe9a. They hold no text, so they do not depend on fonts.
import { expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { HBoxView, VBoxView, Window } from "edifice";
import { render, screen } from "edifice/testing";

const stored = () => readdirSync(`${import.meta.dir}/__screenshots__`).sort();

test("pictures that the release stored are found, and match", () => {
  const before = stored();
  const view = render(
    <Window sizeOpen={[120, 60]} style={{ padding: 6, backgroundColor: "white" }}>
      <HBoxView testId="row" style={{ gap: 4, backgroundColor: "#eee" }}>
        <VBoxView style={{ width: 30, backgroundColor: "tomato" }} />
        <VBoxView style={{ flex: 1, border: "3px solid navy", backgroundColor: "gold" }} />
      </HBoxView>
    </Window>,
  );
  expect(view).toMatchScreenshot();
  expect(screen.getByTestId("row")).toMatchScreenshot("the row");
  // A picture that is looked for under another name would be stored anew, and pass.
  expect(stored()).toEqual(before);
});
