import { expect, test } from "bun:test";
import { Label, VBoxView } from "edifice";
import { render, screen } from "edifice/testing";

test.each([
  ["an object", (width) => ({ width }), (style) => style],
  ["an object in a list", (width) => [{ height: 31 }, { width }], (style) => style[1]],
])("changing %s after it was used as a style does not affect other elements", (_, styleOf, holderIn) => {
  const used = styleOf(61);
  render(<Label style={used} />);
  holderIn(used).width = 173;
  render(
    <VBoxView>
      <Label testId="like the new" style={styleOf(173)} />
      <Label testId="like the old" style={styleOf(61)} />
      <Label testId="the same" style={used} />
    </VBoxView>,
  );
  expect(screen.getAllByTestId(/the/).map(({ rect }) => rect.width)).toEqual([173, 61, 173]);
});
