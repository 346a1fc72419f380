import { Button, HBoxView, type JSX, Label, useState, useTheme, Window } from "edifice";
import { page } from "../theme";

export default function Counter(): JSX.Element {
  useTheme();
  const [count, setCount] = useState(0);
  return (
    <Window title="Counter" style={page}>
      <HBoxView style={{ gap: 12 }}>
        <Label testId="count" style={{ minWidth: 140, fontSize: 28, align: "center" }}>
          {count}
        </Label>
        <Button title="Count" variant="primary" onClick={() => setCount((n) => n + 1)} />
      </HBoxView>
    </Window>
  );
}
