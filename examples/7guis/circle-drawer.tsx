import {
  Canvas,
  HBoxView,
  IconButton,
  type JSX,
  Label,
  type MouseEvent,
  Shortcut,
  Slider,
  useState,
  useTheme,
  Window,
  WindowPopView,
} from "edifice";
import { QColor, type QPainter } from "edifice/qt";
import { card, muted, page } from "../theme";

interface Circle {
  x: number;
  y: number;
  diameter: number;
}

/** Of the circles that hold a point, the one whose centre is nearest. -1 if there is none. */
function circleAt(circles: Circle[], { x, y }: { x: number; y: number }): number {
  const distances = circles.map((circle) => {
    const distance = Math.hypot(circle.x - x, circle.y - y);
    return distance <= circle.diameter / 2 ? distance : Infinity;
  });
  const least = Math.min(...distances);
  return least === Infinity ? -1 : distances.indexOf(least);
}

function drawCircles(painter: QPainter, circles: Circle[], selected: number): void {
  painter.setPen(new QColor(99, 83, 233));
  for (const [index, { x, y, diameter }] of circles.entries()) {
    painter.setBrush(new QColor(99, 83, 233, index === selected ? 255 : 40));
    painter.drawEllipseF(x - diameter / 2, y - diameter / 2, diameter, diameter);
  }
}

export default function CircleDrawer(): JSX.Element {
  useTheme();
  const [{ versions, now }, setHistory] = useState({ versions: [[]] as Circle[][], now: 0 });
  const [hovered, setHovered] = useState(-1);
  // Kept out of the history until its window closes, so that one undo takes back the whole adjustment.
  const [adjusting, setAdjusting] = useState<{ index: number; diameter: number } | null>(null);

  const saved = versions[now] ?? [];
  const circles = saved.map((circle, index) =>
    index === adjusting?.index ? { ...circle, diameter: adjusting.diameter } : circle,
  );
  const [canUndo, canRedo] = [!adjusting && now > 0, !adjusting && now < versions.length - 1];

  const save = (next: Circle[]): void => setHistory({ versions: [...versions.slice(0, now + 1), next], now: now + 1 });
  const step = (by: number): void => setHistory({ versions, now: now + by });
  const add = (event: MouseEvent): void => {
    if (adjusting || circleAt(circles, event) >= 0) return;
    save([...circles, { x: event.x, y: event.y, diameter: 48 }]);
    setHovered(circles.length);
  };
  const finishAdjusting = (): void => {
    if (adjusting && adjusting.diameter !== saved[adjusting.index]?.diameter) save(circles);
    setAdjusting(null);
  };
  const target = !adjusting && circles[hovered];

  return (
    <Window title="Circle drawer" sizeOpen={[520, 380]} style={page}>
      <HBoxView style={{ gap: 8 }}>
        <IconButton name="rotate-left" size={12} title="Undo" enabled={canUndo} onClick={() => step(-1)} />
        <IconButton name="rotate-right" size={12} title="Redo" enabled={canRedo} onClick={() => step(1)} />
        <Label style={[muted, { flex: 1, align: "right" }]}>Click to draw, right-click to adjust</Label>
      </HBoxView>
      <Shortcut keys="Ctrl+Z" enabled={canUndo} onTrigger={() => step(-1)} />
      <Shortcut keys="Ctrl+Shift+Z" enabled={canRedo} onTrigger={() => step(1)} />
      <Canvas
        testId="canvas"
        style={[card, { flex: 1 }]}
        draw={(painter) => drawCircles(painter, circles, adjusting?.index ?? hovered)}
        onClick={add}
        onMouseMove={(event) => setHovered(circleAt(circles, event))}
        onMouseLeave={() => setHovered(-1)}
        contextMenu={
          target
            ? [
                {
                  label: "Adjust diameter…",
                  onSelect: () => setAdjusting({ index: hovered, diameter: target.diameter }),
                },
              ]
            : []
        }
      />
      {adjusting && (
        <WindowPopView title="Adjust diameter" style={[page, { minWidth: 280 }]} onClose={finishAdjusting}>
          <Label>Diameter: {adjusting.diameter} px</Label>
          <Slider
            accessibleName="Diameter"
            focusOpen
            minValue={8}
            maxValue={240}
            value={adjusting.diameter}
            onChange={(diameter) => setAdjusting({ ...adjusting, diameter })}
          />
        </WindowPopView>
      )}
    </Window>
  );
}
