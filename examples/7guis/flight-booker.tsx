import { alert, Button, Dropdown, type JSX, Label, TextInput, useState, useTheme, Window } from "edifice";
import { invalidField, muted, page } from "../theme";

const formatDate = (date: Date): string => date.toLocaleDateString("en-GB").replaceAll("/", ".");

/** Undefined unless it is a day of the calendar, written as 27.03.2031. */
function parseDate(text: string): Date | undefined {
  const [day, month, year] = /^(\d\d?)\.(\d\d?)\.(\d{4})$/.exec(text.trim())?.slice(1).map(Number) ?? [];
  if (!day || !month || !year) return undefined;
  const date = new Date(year, month - 1, day);
  return date.getDate() === day && date.getMonth() === month - 1 ? date : undefined;
}

function findProblem(out: string, back: string): string {
  const [outDate, backDate] = [parseDate(out), parseDate(back)];
  if (!outDate || !backDate) return "Write a date as day.month.year.";
  return backDate < outDate ? "The return is before the departure." : "";
}

export default function FlightBooker(): JSX.Element {
  useTheme();
  const [returns, setReturns] = useState(false);
  const [out, setOut] = useState(() => formatDate(new Date()));
  const [back, setBack] = useState(out);
  const problem = findProblem(out, returns ? back : out);
  const book = (): Promise<unknown> =>
    alert(`You have booked ${returns ? `a flight on ${out}, returning on ${back}` : `a one-way flight on ${out}`}.`);
  return (
    <Window title="Book a flight" style={[page, { gap: 6, minWidth: 280 }]}>
      <Dropdown
        accessibleName="Kind of flight"
        options={["One-way flight", "Return flight"]}
        selection={Number(returns)}
        onSelect={(index) => setReturns(index === 1)}
      />
      <DateField name="Departure" text={out} onChange={setOut} enabled />
      <DateField name="Return" text={back} onChange={setBack} enabled={returns} />
      <Label testId="problem" style={{ color: "palette(danger)" }}>
        {problem}
      </Label>
      <Button title="Book" enabled={!problem} variant="primary" onClick={book} />
    </Window>
  );
}

interface DateFieldProps {
  name: string;
  text: string;
  enabled: boolean;
  onChange: (text: string) => void;
}

function DateField({ name, ...input }: DateFieldProps): JSX.Element {
  return (
    <>
      <Label style={[muted, { marginTop: 6 }]}>{name}</Label>
      <TextInput accessibleName={name} {...input} style={input.enabled && !parseDate(input.text) && invalidField} />
    </>
  );
}
