import type { JSX } from "preact";
import { currentId } from "../entries";
import { Button } from "../parts/button";
import { state } from "../store";
import { pause, play, position, resume, step, stops, travel, travelToStop } from "../travel";

const MOST_TICKS = 150;

/** The slider and the buttons of time travel. */
export function Transport(): JSX.Element {
  const all = stops();
  const at = position(all);
  const last = all.length - 1;
  const past = currentId();
  const every = Math.ceil(all.length / MOST_TICKS);
  const share = (index: number): string => `${last === 0 ? 100 : (index / last) * 100}%`;
  const toPresent = (): void => {
    pause();
    void travel(null);
  };
  return (
    <fieldset class="transport" aria-label="Time travel">
      <Button label="Step back" icon="back" look="icon" disabled={at === 0} onClick={() => step(-1)} />
      {state.playing ? (
        <Button label="Pause" icon="pause" look="icon" onClick={pause} />
      ) : (
        <Button label="Play" icon="play" look="icon" disabled={last === 0} onClick={play} />
      )}
      <Button label="Step forward" icon="forward" look="icon" disabled={past === null} onClick={() => step(1)} />
      <div class="scrubber">
        <div class="track" style={{ "--progress": share(at) }}>
          {all.map(
            (stop, index) =>
              index % every === 0 &&
              stop && <i class={`tick cause-${stop.cause.kind}`} style={{ left: share(index) }} />,
          )}
        </div>
        <input
          type="range"
          aria-label="History"
          aria-valuetext={past === null ? "The present" : `Entry ${past}`}
          min={last === 0 ? -1 : 0}
          max={last}
          value={at}
          disabled={last === 0}
          onInput={(event) => {
            const index = event.currentTarget.valueAsNumber;
            pause();
            travelToStop(index);
          }}
        />
      </div>
      <Button
        label="Resume from here"
        hint="Make this entry the present, and drop the later ones"
        icon="resume"
        look="collapsing"
        disabled={past === null}
        onClick={resume}
      />
      <Button label="Back to the present" look="primary" disabled={past === null} onClick={toPresent} />
    </fieldset>
  );
}
