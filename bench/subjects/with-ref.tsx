import { Button, type JSX, useEffect, useRef, Window } from "edifice";
import type { QPushButton } from "edifice/qt";
import { useReportOfPaint } from "./painted";

export default function WithRef(): JSX.Element {
  const button = useRef<QPushButton>(null);
  useEffect(() => button.current?.setFocus(), []);
  useReportOfPaint("");
  return (
    <Window>
      <Button title="Hello" ref={button} />
    </Window>
  );
}
