import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Outline, Picture, Rect } from "../../protocol";
import { ask } from "../connection";
import { currentId } from "../entries";
import { Button } from "../parts/button";
import { Empty } from "../parts/empty";
import { Icon } from "../parts/icon";
import { useSize } from "../parts/use-size";
import { complain, prefer, select, set, state } from "../store";
import { closeWindow, pointOf, remoteInput } from "./remote-input";

const MARGIN = 20;
const TITLE_HEIGHT = 28;
const SMALLEST_SCALE = 0.2;

let hovering = false;

/** The handlers that find the node under the pointer. */
function picking(picture: Picture): object {
  const nodeAt = (event: MouseEvent): Promise<number | null> => ask({ type: "nodeAt", ...pointOf(event, picture) });
  return {
    onClick: (event: MouseEvent) => nodeAt(event).then(select, complain),
    onMouseMove(event: MouseEvent): void {
      hovering = true;
      nodeAt(event).then(
        (node) => hovering && node !== state.hovered && set({ hovered: node }),
        () => {},
      );
    },
    onMouseLeave(): void {
      hovering = false;
      set({ hovered: null });
    },
  };
}

function placed({ x, y, width, height }: Rect, scale: number): Record<string, string> {
  return { left: `${x * scale}px`, top: `${y * scale}px`, width: `${width * scale}px`, height: `${height * scale}px` };
}

function Box({ outline: { kind, name, rect }, scale }: { outline: Outline; scale: number }): JSX.Element {
  return (
    <div class={`outline outline-${kind}`} style={placed(rect, scale)}>
      {kind === "hovered" && (
        <span class={`outline-name ${rect.y * scale < 24 ? "inside" : ""}`}>
          {name} <span class="outline-size">{`${rect.width} × ${rect.height}`}</span>
        </span>
      )}
    </div>
  );
}

function PopUp({ picture: { over, width, height, png }, scale }: { picture: Picture; scale: number }): JSX.Element {
  const style = placed({ x: over?.x ?? 0, y: over?.y ?? 0, width, height }, scale);
  return <img class="pop-up" style={style} src={`data:image/png;base64,${png}`} alt="A menu" draggable={false} />;
}

function Window({ picture, scale }: { picture: Picture; scale: number }): JSX.Element {
  const { window, title, width, height, png } = picture;
  const past = currentId();
  const interacts = state.interact && past === null;
  const surface = interacts
    ? { role: "application", tabIndex: 0, "aria-label": `Use ${title || "the window"}`, ...remoteInput(picture) }
    : picking(picture);
  const isWorthDrawing = ({ kind, rect }: Outline): boolean =>
    kind === "hovered" || (!interacts && (rect.width < width || rect.height < height));
  const outlines = state.outlines.filter((outline) => outline.window === window && isWorthDrawing(outline));
  return (
    <figure class="window" style={{ width: `${width * scale}px` }}>
      <figcaption>
        <span title={title}>{title}</span>
        {past === null ? (
          <small>{`${width} × ${height}${scale < 1 ? ` · ${Math.round(scale * 100)}%` : ""}`}</small>
        ) : (
          <small>
            <Icon name="past" /> {picture.travels ? `entry ${past}` : "on hold"}
          </small>
        )}
        {interacts && <Button label={`Close ${title}`} icon="close" look="icon" onClick={() => closeWindow(picture)} />}
      </figcaption>
      <div class={`surface ${interacts ? "" : "picking"}`} style={{ height: `${height * scale}px` }} {...surface}>
        <img src={`data:image/png;base64,${png}`} alt={`The window ${title}`} draggable={false} />
        {state.pictures.map(
          (popUp) => popUp.over?.window === window && <PopUp key={popUp.window} picture={popUp} scale={scale} />,
        )}
        <div class="outlines">
          {outlines.map((outline) => (
            <Box key={outline.kind} outline={outline} scale={scale} />
          ))}
        </div>
      </div>
    </figure>
  );
}

/** Side by side or one above the other, whichever shows them larger. */
function arrange(pictures: Picture[], room: { width: number; height: number }): { scale: number; stacked: boolean } {
  const fit = (columns: number[], rows: number[]): number => {
    const sum = (sides: number[]): number => sides.reduce((total, side) => total + side, 0);
    const across = (room.width - MARGIN * (columns.length + 1)) / sum(columns);
    return Math.min(across, (room.height - MARGIN - (MARGIN + TITLE_HEIGHT) * rows.length) / sum(rows), 1);
  };
  const [widths, heights] = [pictures.map(({ width }) => width), pictures.map(({ height }) => height)];
  const [inRow, inColumn] = [fit(widths, [Math.max(...heights)]), fit([Math.max(...widths)], heights)];
  return { scale: Math.max(inRow, inColumn, SMALLEST_SCALE), stacked: inColumn > inRow };
}

export function StagePane(): JSX.Element {
  const { interact, status } = state;
  const pictures = state.pictures.filter(({ over }) => !over);
  const ref = useRef<HTMLDivElement>(null);
  const room = useSize(ref);
  const { scale, stacked } = arrange(pictures, room);
  const usage = currentId() === null ? "Clicks and keys reach the app. Shift+Esc leaves." : "The past takes no input.";
  return (
    <section class="pane stage" aria-label="Picture">
      <div class="toolbar">
        <fieldset class="modes" aria-label="What the picture does">
          <Button label="Inspect" pressed={!interact} onClick={() => prefer({ interact: false })} />
          <Button label="Interact" pressed={interact} onClick={() => prefer({ interact: true })} />
        </fieldset>
        <span class="hint">{interact ? usage : "Click a widget to select it."}</span>
        <Button
          label="Pick in window"
          hint="Select a node by clicking it in the native window"
          icon="pick"
          look="collapsing"
          pressed={status.picking}
          onClick={() => ask({ type: "pick", on: !status.picking }).catch(complain)}
        />
      </div>
      <div class={stacked ? "windows stacked" : "windows"} ref={ref}>
        {pictures.length === 0 && <Empty icon="pick">No window is open.</Empty>}
        {pictures.map((picture) => (
          <Window key={picture.window} picture={picture} scale={scale} />
        ))}
      </div>
    </section>
  );
}
