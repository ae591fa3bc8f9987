// What a plot shows, in the data's own units.

export const PLOT_KINDS = ["line", "scatter", "bar", "step", "histogram", "heatmap"] as const;
export type PlotKind = (typeof PLOT_KINDS)[number];

/** A plain string is shown as it is. */
export type Title = (string | { markdown: string })[];

export interface Series {
  kind: Exclude<PlotKind, "heatmap">;
  /** Series that have the same title are drawn alike, and share an entry in the legend. */
  title: Title;
  /** A histogram has its bins' edges here, which are one more than its heights. */
  x: number[];
  y: number[];
  xError?: number[] | undefined;
  yError?: number[] | undefined;
}

/** One entry of each array for each cell. */
export interface HeatMap {
  title: Title;
  x: number[];
  y: number[];
  values: number[];
}

/** An end that is missing follows the data. The first may be the greater, which reverses the axis. */
export type Limits = [from: number | undefined, to: number | undefined];

export interface Dimension {
  title: Title;
  /** If set, values are indices into these, which are spaced evenly. */
  categories: Title[] | undefined;
  isLog: boolean;
  limits: Limits | undefined;
}

export interface Chart {
  x: Dimension;
  y: Dimension;
  series: Series[];
  /** It lies under the series. */
  heatMap: HeatMap | undefined;
  /** In CSS pixels, where the author gave them. */
  width: number | undefined;
  height: number | undefined;
  alt: string | undefined;
}

/** An axis can label no more categories than this. */
export const MAX_LABELLED_CATEGORIES = 120;

/** Why there can be no plot. `option` is the one at fault, if any. */
export class ChartProblem {
  constructor(
    readonly message: string,
    readonly option?: string,
  ) {}
}
