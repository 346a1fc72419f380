import {
  Button,
  type JSX,
  Label,
  ProgressBar,
  Slider,
  sleep,
  TableGridRow,
  TableGridView,
  useAsync,
  useState,
  useTheme,
  Window,
} from "edifice";
import { muted, page } from "../theme";

const seconds = (ms: number): string => `${(ms / 1000).toFixed(1)} s`;

export default function Timer(): JSX.Element {
  useTheme();
  const [duration, setDuration] = useState(15_000);
  const [elapsed, setElapsed] = useState(0);
  const running = elapsed < duration;

  useAsync(
    async (signal) => {
      for (let last = performance.now(); running; ) {
        await sleep(50, signal);
        const passed = performance.now() - last;
        last += passed;
        setElapsed((before) => before + passed);
      }
    },
    [running],
  );

  return (
    <Window title="Timer" style={[page, { minWidth: 360 }]}>
      <TableGridView columnStretch={[0, 1, 0]} columnMinWidth={[0, 0, 44]} style={{ gap: 12 }}>
        <TableGridRow>
          <Label style={muted}>Elapsed</Label>
          <ProgressBar value={running ? (1000 * elapsed) / duration : 1000} maxValue={1000} format="" />
          <Label testId="elapsed" text={seconds(elapsed)} style={{ align: "right" }} />
        </TableGridRow>
        <TableGridRow>
          <Label style={muted}>Duration</Label>
          <Slider
            accessibleName="Duration"
            value={duration / 100}
            maxValue={300}
            onChange={(tenths) => setDuration(tenths * 100)}
          />
          <Label testId="duration" text={seconds(duration)} style={{ align: "right" }} />
        </TableGridRow>
      </TableGridView>
      <Button title="Reset" onClick={() => setElapsed(0)} />
    </Window>
  );
}
