import { HBoxView, type JSX, Label, TextInput, useState, useTheme, Window } from "edifice";
import { invalidField, page } from "../theme";

const isNumber = (text: string): boolean => /^\s*[-+]?(\d+\.?\d*|\.\d+)\s*$/.test(text);
const format = (degrees: number): string => String(Number(degrees.toFixed(2)));

export default function TemperatureConverter(): JSX.Element {
  useTheme();
  const [celsius, setCelsius] = useState("");
  const [fahrenheit, setFahrenheit] = useState("");
  return (
    <Window title="Temperature converter" style={page}>
      <HBoxView style={{ gap: 8 }}>
        <Degrees
          unit="Celsius"
          text={celsius}
          onChange={(text) => {
            setCelsius(text);
            if (isNumber(text)) setFahrenheit(format((Number(text) * 9) / 5 + 32));
          }}
        />
        <Label>=</Label>
        <Degrees
          unit="Fahrenheit"
          text={fahrenheit}
          onChange={(text) => {
            setFahrenheit(text);
            if (isNumber(text)) setCelsius(format(((Number(text) - 32) * 5) / 9));
          }}
        />
      </HBoxView>
    </Window>
  );
}

function Degrees({
  unit,
  text,
  onChange,
}: {
  unit: string;
  text: string;
  onChange: (text: string) => void;
}): JSX.Element {
  const style = [text !== "" && !isNumber(text) && invalidField, { width: 90, align: "right" } as const];
  return (
    <>
      <TextInput accessibleName={unit} text={text} onChange={onChange} style={style} />
      <Label>{unit}</Label>
    </>
  );
}
