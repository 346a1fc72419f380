import {
  Canvas,
  HBoxView,
  IconButton,
  type JSX,
  Label,
  type Size,
  Slider,
  sleep,
  TableGridRow,
  TableGridView,
  useAsync,
  useMemo,
  useState,
  useTheme,
  Window,
} from "edifice";
import { Plot } from "edifice/plot";
import { QColor, type QPainter, QPainterPath, QPen } from "edifice/qt";
import { card, muted, page } from "./theme";

const SECONDS = 10;
const TIMES = Array.from({ length: 601 }, (_, step) => (step * SECONDS) / 600);

/** Where a mass is at a time, after it was let go at 1. A damping ratio of 1 is critical. */
function displacement(time: number, hertz: number, damping: number): number {
  const phase = 2 * Math.PI * hertz * time;
  const decay = Math.exp(-damping * phase);
  if (damping >= 1) return decay * (1 + phase);
  const slowing = Math.sqrt(1 - damping ** 2);
  return decay * (Math.cos(slowing * phase) + (damping / slowing) * Math.sin(slowing * phase));
}

function drawSpring(painter: QPainter, { width, height }: Size, position: number): void {
  const [middle, ceiling, radius, bends] = [width / 2, 16, 20, 16];
  const centre = height * (0.55 - 0.32 * position);
  const coil = new QPainterPath();
  coil.moveTo(middle - 32, ceiling);
  coil.lineTo(middle + 32, ceiling);
  coil.moveTo(middle, ceiling);
  for (let bend = 0; bend < bends; bend++) {
    coil.lineTo(middle + (bend % 2 ? -13 : 13), ceiling + ((bend + 0.5) / bends) * (centre - radius - ceiling));
  }
  coil.lineTo(middle, centre - radius);
  const pen = new QPen();
  pen.setColor(new QColor("#8a919e"));
  pen.setWidth(2);
  painter.strokePath(coil, pen);
  painter.setPen(new QColor("#f0862b"));
  painter.setBrush(new QColor("#f0862b"));
  painter.drawEllipseF(middle - radius, centre - radius, 2 * radius, 2 * radius);
}

export default function Oscillator(): JSX.Element {
  useTheme();
  const [hertz, setHertz] = useState(0.6);
  const [damping, setDamping] = useState(0.08);
  const [time, setTime] = useState(0);
  const [playing, setPlaying] = useState(true);

  useAsync(
    async (signal) => {
      for (let last = performance.now(); playing; ) {
        await sleep(16, signal);
        const passed = performance.now() - last;
        last += passed;
        setTime((before) => (before + passed / 1000) % SECONDS);
      }
    },
    [playing],
  );

  const curve = useMemo(() => TIMES.map((at) => displacement(at, hertz, damping)), [hertz, damping]);
  const position = displacement(time, hertz, damping);

  return (
    <Window title="Harmonic oscillator" sizeOpen={[720, 460]} style={page}>
      <HBoxView style={{ flex: 1, gap: 12 }}>
        <Canvas
          testId="spring"
          style={[card, { width: 120 }]}
          draw={(painter, size) => drawSpring(painter, size, position)}
        />
        <Plot
          testId="plot"
          style={card}
          title="Displacement"
          formatX={(seconds) => `${Number(seconds.toFixed(2))} s`}
          xRange={[0, SECONDS]}
          yRange={[-1.1, 1.1]}
          series={[
            { x: TIMES, y: curve },
            { type: "scatter", x: [time], y: [position], color: "#f0862b", size: 12 },
          ]}
        />
      </HBoxView>
      <TableGridView columnStretch={[0, 1, 0]} columnMinWidth={[0, 0, 56]} style={{ gap: 10 }}>
        <Setting name="Frequency" value={hertz} min={0.1} max={2} unit=" Hz" onChange={setHertz} />
        <Setting name="Damping" value={damping} min={0} max={1} onChange={setDamping} />
      </TableGridView>
      <HBoxView style={{ gap: 8 }}>
        <IconButton
          name={playing ? "pause" : "play"}
          size={12}
          title={playing ? "Pause" : "Play"}
          variant="primary"
          style={{ width: 96 }}
          onClick={() => setPlaying(!playing)}
        />
        <IconButton name="backward-step" size={12} title="Reset" onClick={() => setTime(0)} />
        <Label testId="readout" style={[muted, { flex: 1, align: "right" }]}>
          t = {time.toFixed(2)} s, x = {position.toFixed(2)}
        </Label>
      </HBoxView>
    </Window>
  );
}

interface SettingProps {
  name: string;
  value: number;
  min: number;
  max: number;
  unit?: string;
  onChange: (value: number) => void;
}

/** A slider counts in whole numbers, so this one counts hundredths. */
function Setting({ name, value, min, max, unit = "", onChange }: SettingProps): JSX.Element {
  return (
    <TableGridRow>
      <Label style={muted}>{name}</Label>
      <Slider
        accessibleName={name}
        value={value * 100}
        minValue={Math.round(min * 100)}
        maxValue={Math.round(max * 100)}
        onChange={(hundredths) => onChange(hundredths / 100)}
      />
      <Label text={`${value.toFixed(2)}${unit}`} style={{ align: "right" }} />
    </TableGridRow>
  );
}
