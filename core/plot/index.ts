export { Plot } from "./plot";
export type { PlotHover, PlotPoint, PlotProps, PlotRange, PlotScale, PlotSeries, PlotValues, PlotView } from "./types";
