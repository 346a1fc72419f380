import { useMemo, useRef } from "../hooks/memo";
import { native } from "../qt/addon";
import type { Rect } from "../qt/addon/types";
import { aString, listOf } from "../qt/checks";
import { defineElement } from "../qt/define-element";
import { type CanvasProps, canvasDefinition } from "../qt/elements/canvas";
import type { Instance } from "../qt/instance";
import { defineMemory } from "../qt/memory";
import { type Children, jsx } from "../reconciler/element";
import { CoordinateFrame } from "./frame";
import { useGestures } from "./gestures";
import { paintPlot } from "./paint";
import { readOptions, readRanges, readScales, readSeries } from "./read-props";
import type { PlotProps } from "./types";
import { barGroupWidth, fitView } from "./view";

const EXPANDING = 7;

interface PlotCanvasProps extends CanvasProps {
  problems: readonly string[];
}

const problemMemory = defineMemory<{ reported: readonly string[] }>({ reported: [] });

function reportNewProblems(plot: Instance, problems: readonly string[]): void {
  const memory = plot.memory(problemMemory);
  for (const problem of problems) if (!memory.reported.includes(problem)) plot.report(problem);
  memory.reported = problems;
}

/** A Canvas under the plot's name, so that bad data is reported as any element's bad prop is, and the app goes on. */
const PlotCanvas = defineElement<PlotCanvasProps>({
  ...canvasDefinition,
  name: "Plot",
  props: { ...canvasDefinition.props, problems: { check: listOf(aString), default: [], write: reportNewProblems } },
  setUp: ({ id }) => void native.setSizePolicy(id, EXPANDING, EXPANDING),
});

/** A chart of lines, dots and bars that fills the room it gets. It shows the values at the pointer, pans and zooms. */
export function Plot({ series: givenSeries, ...props }: PlotProps<number | Date>): Children {
  const { options, common, problems } = readOptions(props);
  const scales = readScales(givenSeries, options);
  const { ranges, problems: rangeProblems } = readRanges(options, scales);
  const { series, problems: seriesProblems } = useMemo(() => readSeries(givenSeries, scales), [givenSeries, scales]);
  const { barGroup, fitted } = useMemo(() => {
    const barGroup = barGroupWidth(series);
    return { barGroup, fitted: fitView(series, barGroup, scales, ranges) };
  }, [series, ranges, scales]);

  // Only painting can tell, as it depends on the size and the font.
  const paintedAt = useRef<Rect>();
  const { userView, pointer, handlers } = useGestures(
    (view) => paintedAt.current && new CoordinateFrame(paintedAt.current, view ?? fitted, series, barGroup, scales),
    scales,
    options,
    common,
  );
  const draw: CanvasProps["draw"] = (painter, size) => {
    paintedAt.current = paintPlot(painter, size, {
      series,
      barGroup,
      scales,
      view: userView ?? fitted,
      options,
      pointer,
    });
  };

  return jsx(PlotCanvas, {
    accessibleName: String(options.title ?? "Plot"),
    ...common,
    ...handlers,
    style: [{ background: "palette(base)" }, props.style],
    draw,
    problems: [...seriesProblems, ...problems, ...rangeProblems],
  });
}
