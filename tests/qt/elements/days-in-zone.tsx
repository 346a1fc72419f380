// A program for date-input.test.tsx, as Qt reads its time zone and its locale when the process starts.
import { DateInput, useState } from "edifice";
import { cleanup, render, screen, user } from "edifice/testing";

const [first, second] = process.argv.slice(2);
const heard: (string | null)[] = [];
const field = () => screen.getByRole("textbox");

function Form() {
  const [value, setValue] = useState(first);
  return <DateInput value={value} onChange={(date) => heard.push(date) && setValue(date)} />;
}

const view = render(<Form />);
for (const key of ["ArrowUp", "ArrowUp", "F4", "ArrowLeft"]) await user.press(key);
const { name } = screen.getAllByRole("button").find(({ value }) => value === second);
await user.press("Enter");
const shown = field().text;
await user.press("ArrowDown");
await user.press("Ctrl+A");
await user.type(field(), shown);

view.rerender(<DateInput />);
const today = () => new Date().toLocaleDateString("sv");
const before = today();
await user.click(field());
await user.press("ArrowUp");
console.log(JSON.stringify({ shown, heard, name, startsToday: [before, today()].includes(field().value) }));
await cleanup();
