import {
  Button,
  GridView,
  type JSX,
  type KeyEvent,
  Label,
  type Style,
  useReducer,
  useTheme,
  VBoxView,
  Window,
} from "edifice";
import { card, page } from "./theme";

const OPERATIONS = {
  "+": (a: number, b: number): number => a + b,
  "−": (a: number, b: number): number => a - b,
  "×": (a: number, b: number): number => a * b,
  "÷": (a: number, b: number): number => a / b,
};

type Operator = keyof typeof OPERATIONS;

interface State {
  /** The number on show. It is text so that "1.50" can be typed. */
  entry: string;
  /** What the entry is. Digits add only to one that is being typed, and "left" still awaits the right operand. */
  role: "typed" | "result" | "left";
  pending?: { left: number; operator: Operator };
  /** The sum that gave the result. */
  sum?: string;
}

const CLEARED: State = { entry: "0", role: "typed" };
const DIGITS = 12;

/** Rounding hides binary fractions, so that 0.1 + 0.2 reads 0.3. */
function format(value: number): string {
  if (!Number.isFinite(value)) return "Error";
  const rounded = String(Number(value.toPrecision(DIGITS)));
  return rounded.length > DIGITS + 3 ? value.toExponential(6).replace(/\.?0+e/, "e") : rounded;
}

function solve(state: State): State {
  if (!state.pending) return { ...state, role: "result" };
  const { left, operator } = state.pending;
  const right = Number(state.entry);
  const sum = `${format(left)} ${operator} ${format(right)} =`;
  return { entry: String(OPERATIONS[operator](left, right)), role: "result", sum };
}

function press(before: State, key: string): State {
  const state = Number.isFinite(Number(before.entry)) ? before : CLEARED;
  const { entry, role, pending } = state;
  const typed = role === "typed" ? entry : "0";
  if (key === "AC") return CLEARED;
  if (key === "=") return solve(state);
  if (key === "%") return { pending, entry: String(Number(entry) / 100), role: "result" };
  if (key === "⌫") return role === "typed" ? { pending, role, entry: entry.replace(/^-?.$|.$/, "") || "0" } : state;
  if (key === "±") {
    if (role === "left") return { pending, entry: "-0", role: "typed" };
    return { pending, role, entry: entry.startsWith("-") ? entry.slice(1) : `-${entry}` };
  }
  if (key in OPERATIONS) {
    const left = role === "left" ? state : solve(state);
    if (!Number.isFinite(Number(left.entry))) return left;
    return { entry: left.entry, role: "left", pending: { left: Number(left.entry), operator: key as Operator } };
  }
  if (typed.replace(/\D/g, "").length >= DIGITS || (key === "." && typed.includes("."))) return state;
  return { pending, role: "typed", entry: (typed + key).replace(/^(-?)0(?=\d)/, "$1") };
}

// Each character is the key of the button that covers that cell.
const LAYOUT = `
  c±%÷
  789×
  456−
  123+
  00.=`;

const KEYBOARD: Record<string, string> = {
  "*": "×",
  "/": "÷",
  "-": "−",
  ",": ".",
  Enter: "=",
  Escape: "AC",
  Backspace: "⌫",
};

const styleOf = (key: string): Style => (/[\d.=]/.test(key) ? {} : { color: "palette(link)" });

export default function Calculator(): JSX.Element {
  useTheme();
  const [{ entry, role, pending, sum }, dispatch] = useReducer(press, CLEARED);
  const onKeyDown = ({ key }: KeyEvent): void => {
    if (KEYBOARD[key] || /^[\d.+=%]$/.test(key)) dispatch(KEYBOARD[key] ?? key);
  };
  const shown = role === "typed" ? entry : format(Number(entry));
  return (
    <Window title="Calculator" sizeOpen={[320, 440]} style={page} onKeyDown={onKeyDown}>
      <VBoxView style={[card, { padding: "10px 14px" }]}>
        <Label testId="sum" sizePolicy={["ignored", "fixed"]} style={{ color: "palette(muted-text)", align: "right" }}>
          {pending ? `${format(pending.left)} ${pending.operator}` : sum}
        </Label>
        <Label testId="display" style={{ height: 52, fontSize: shown.length > 10 ? 25 : 38, align: "right" }}>
          {shown}
        </Label>
      </VBoxView>
      <GridView layout={LAYOUT} keyToCode={{ AC: "c" }} style={{ flex: 1, gap: 8 }}>
        {["AC", ..."±%÷×−+=.0123456789"].map((key) => (
          <Button
            key={key}
            title={key}
            variant={key === "=" ? "primary" : "normal"}
            sizePolicy="ignored"
            focusPolicy="none"
            style={[styleOf(key), { fontSize: 19, minWidth: 48, minHeight: 40 }]}
            onClick={() => dispatch(key)}
          />
        ))}
      </GridView>
    </Window>
  );
}
