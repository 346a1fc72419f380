// Plays a scenario on real widgets, and reads the screen back from Qt.
import { Button, Window } from "edifice";
import { cleanup, type RenderedView, render, screen, user, type WidgetJSON } from "edifice/testing";
import { line } from "./lines";
import type { Stage } from "./scenario";

let view: RenderedView;

function linesOf({ type, testId, text = "", checked, selected, enabled, children = [] }: WidgetJSON): string[] {
  if (testId === "first-focus" || type === "columnheader") return [];
  if (type === "row")
    return [
      line.row(
        children.map((cell) => cell.text),
        selected,
      ),
    ];
  return line[type] ? [line[type]({ testId, text, title: text, checked, enabled })] : children.flatMap(linesOf);
}

export const stage: Stage = {
  mount(app) {
    view = render(
      <Window sizeOpen={[400, 400]}>
        <Button testId="first-focus" />
        {app}
      </Window>,
    );
  },
  unmount: cleanup,
  click: (text) => user.click(screen.getByText(text)),
  key: (testId, character) =>
    character === null ? user.clear(screen.getByTestId(testId)) : user.type(screen.getByTestId(testId), character),
  focusedField() {
    const fields = (widget) => (widget.type === "TextInput" ? widget.testId : (widget.children ?? []).flatMap(fields));
    return view
      .toJSON()
      .flatMap(fields)
      .find((testId) => screen.getByTestId(testId).focused);
  },
  shown: () => view.toJSON().flatMap(linesOf),
};
