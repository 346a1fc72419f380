import { Button, Canvas, type JSX, Window } from "edifice";
import { QColor, type QPainter } from "edifice/qt";
import { useReportOfPaint } from "./painted";

function draw(painter: QPainter): void {
  painter.fillRect(10, 10, 60, 20, new QColor("tomato"));
}

export default function WithCanvas(): JSX.Element {
  useReportOfPaint("");
  return (
    <Window>
      <Button title="Hello" />
      <Canvas draw={draw} />
    </Window>
  );
}
