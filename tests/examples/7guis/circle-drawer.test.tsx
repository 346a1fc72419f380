import { expect, test } from "bun:test";
import { render, screen, user } from "edifice/testing";
import CircleDrawer from "../../../examples/7guis/circle-drawer";
import { pixelsOf } from "../../support/pixels";

const FILLED = "#6353e9";
const [LEFT, RIGHT] = [
  { x: 100, y: 130 },
  { x: 130, y: 130 },
];

const canvas = () => screen.getByTestId("canvas");
const filled = () => pixelsOf(canvas()).boxOf(FILLED);
const isDrawn = ({ x, y }) => (({ at }) => at(x, y) !== at(400, 20))(pixelsOf(canvas()));

test("clicks draw circles, the one nearest the pointer is filled, and drawing can be undone and redone", async () => {
  render(<CircleDrawer />);
  expect(screen.getByText("Undo").enabled).toBe(false);
  for (const place of [LEFT, RIGHT]) await user.click(canvas(), place);
  await user.hover(canvas(), { x: 112, y: 130 });
  expect(Math.abs(filled().left - 76)).toBeLessThan(2);
  await user.hover(canvas(), { x: 118, y: 130 });
  expect(Math.abs(filled().right - 153)).toBeLessThan(2);

  await user.click(screen.getByText("Undo"));
  expect([LEFT, RIGHT].map(isDrawn)).toEqual([true, false]);
  await user.click(screen.getByText("Redo"));
  expect(isDrawn(RIGHT)).toBe(true);
  await user.press("Ctrl+Z");
  await user.click(canvas(), { x: 300, y: 200 });
  expect(screen.getByText("Redo").enabled).toBe(false);
});

test("a diameter follows the slider at once, and one undo takes back the whole adjustment", async () => {
  render(<CircleDrawer />);
  await user.click(canvas(), LEFT);
  await user.rightClick(canvas(), LEFT);
  await user.click(screen.getByText("Adjust diameter…"));
  const slider = screen.getByRole("slider");
  await user.drag(slider, { x: 80 });
  expect(slider.value).toBeGreaterThan(100);
  expect(Math.abs(filled().width - slider.value)).toBeLessThan(3);
  await user.close(slider);
  const outside = { x: LEFT.x + 40, y: LEFT.y };
  expect(isDrawn(outside)).toBe(true);
  await user.click(screen.getByText("Undo"));
  expect([LEFT, outside].map(isDrawn)).toEqual([true, false]);
});
