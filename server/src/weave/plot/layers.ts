// Places a chart's series in its frame, and draws the samples that stand for them in the legend.
import type { Chart, Series } from "../../evaluate/chart-types";
import { groupBy } from "../../text/collections";
import type { Frame } from "./frame";
import { type Point, SeriesStyle } from "./series";

/** A line with more points than this is a curve, which markers would hide. */
const MAX_MARKERS_ON_A_LINE = 40;
const MANY_TURNS = 150;
const MAX_BAR_WIDTH = 48;
export const SAMPLE_WIDTH = 26;

const isLine = ({ kind }: Series): boolean => kind === "line" || kind === "step";
export const isFilled = ({ kind }: Series): boolean => kind === "bar" || kind === "histogram";

const turnsOf = ({ y }: Series): number =>
  y.reduce((count, value, row) => count + Number((value - y[row - 1]) * (y[row + 1] - value) < 0), 0);

/** The series that have one title, such as a model and its data in one group. */
export interface Entry {
  series: Series[];
  style: SeriesStyle;
}

/** The least distance between two places where bars stand. */
export function barSpacing({ series, x }: Chart): number {
  if (x.categories) return 1;
  const places = [...new Set(series.flatMap((one) => (one.kind === "bar" ? one.x : [])))].sort((a, b) => a - b);
  return places.length < 2
    ? 1
    : places.slice(1).reduce((least, place, index) => Math.min(least, place - places[index]), Infinity);
}

export class Layers {
  readonly entries: Entry[];

  /** `id` is one that nothing else on the page has. */
  constructor(
    private readonly chart: Chart,
    id: string,
  ) {
    const counts = { dashes: 0, symbol: 0, hatch: 0 };
    const alike = groupBy(chart.series, ({ title }) => JSON.stringify(title));
    // Two series of one kind must be told apart, even if they have one title.
    const split = [...alike.values()].flatMap((same) =>
      new Set(same.map(({ kind }) => kind)).size === same.length ? [same] : same.map((one) => [one]),
    );
    this.entries = split.map((series, index) => {
      const choices = {
        colour: chart.heatMap ? index + 1 : index,
        dashes: series.some(isLine) ? counts.dashes++ : 0,
        symbol: series.some((one) => this.hasMarkers(one)) ? counts.symbol++ : 0,
        hatch: series.some(isFilled) ? counts.hatch++ : 0,
        isJagged: series.some((one) => isLine(one) && turnsOf(one) > MANY_TURNS),
      };
      return { series, style: new SeriesStyle(choices, `${id}-${index}`, chart.heatMap && "#fff") };
    });
  }

  /** Beside other kinds, a line is a model, and the markers are left to the data. */
  private hasMarkers({ kind, x }: Series): boolean {
    if (kind === "scatter" || (x.length === 1 && kind !== "bar")) return true;
    const { series, heatMap } = this.chart;
    return kind === "line" && x.length <= MAX_MARKERS_ON_A_LINE && !heatMap && series.every(isLine);
  }

  private isLight({ kind, yError }: Series): boolean {
    return kind === "histogram" || yError !== undefined || !this.chart.series.every(isFilled);
  }

  /** `clipped` must be cut to the frame. A marker is left whole, or left out. */
  svg(frame: Frame): { clipped: string; whole: string } {
    const [fills, lines, markers]: string[][] = [[], [], []];
    const placeAcross = this.sideBySide(frame);
    for (const { series: alike, style } of this.entries) {
      for (const series of alike) {
        const { kind, x, y, xError, yError } = series;
        const { shift, width } = placeAcross(series);
        const at = (row: number, across = 0, up = 0): Point => [frame.x(x[row] + across) + shift, frame.y(y[row] + up)];
        const points = y.map((_, row) => at(row));
        const foot = frame.y(0);
        if (kind === "bar")
          fills.push(
            style.bars(
              points.map(([a, b]) => [
                [a - width / 2, foot],
                [a + width / 2, b],
              ]),
              this.isLight(series),
            ),
          );
        else if (kind === "histogram")
          fills.push(
            style.bars(
              points.flatMap((corner, bin): [Point, Point][] =>
                y[bin] > 0 ? [[corner, [frame.x(x[bin + 1]), foot]]] : [],
              ),
              true,
            ),
          );
        else if (isLine(series)) lines.push(style.line(kind, points));

        if (yError && isLine(series) && x.length > 1) {
          const [lower, upper] = [-1, 1].map((sign) => yError.map((error, row) => at(row, 0, sign * error)));
          fills.push(style.band(kind, lower, upper));
        } else if (yError)
          lines.push(
            style.errorBars(
              yError.map((error, row) => [at(row, 0, -error), at(row, 0, error)]),
              kind === "bar",
            ),
          );
        if (xError)
          lines.push(
            style.errorBars(
              xError.map((error, row) => [at(row, -error), at(row, error)]),
              false,
            ),
          );
        if (this.hasMarkers(series)) markers.push(style.markers(points.filter((point) => frame.holds(point))));
      }
    }
    return { clipped: [...fills, ...lines].join(""), whole: markers.join("") };
  }

  /** Bars at one place stand beside each other, and so do the points of a category. */
  private sideBySide(frame: Frame): (series: Series) => { shift: number; width: number } {
    const { series, x } = this.chart;
    const bars = series.filter(({ kind }) => kind === "bar");
    const points =
      x.categories && !series.some(isLine) && !this.chart.heatMap
        ? series.filter(({ kind }) => kind === "scatter")
        : [];
    const last = bars.flatMap((one) => one.x).reduce((a, b) => Math.max(a, b), x.categories ? 0 : -Infinity);
    const slot = bars.length + points.length > 0 ? Math.abs(frame.x(last) - frame.x(last - barSpacing(this.chart))) : 0;
    return (one) => {
      const row = one.kind === "bar" ? bars : points;
      if (!row.includes(one)) return { shift: 0, width: 0 };
      const width = Math.min(bars.length > 0 ? MAX_BAR_WIDTH : 12, (slot * 0.78) / row.length);
      return { shift: (row.indexOf(one) - (row.length - 1) / 2) * width, width: width * (row.length > 1 ? 0.9 : 1) };
    };
  }

  hatchings(): string {
    return this.entries.map(({ style }) => style.hatching()).join("");
  }

  /** For the legend, around a point. */
  sample({ series: alike, style }: Entry, [x, y]: Point): string {
    const half = SAMPLE_WIDTH / 2;
    const level = (up: number): Point[] => [
      [x - half, y - up],
      [x + half, y - up],
    ];
    const drawn = alike.map((series) => {
      if (isFilled(series))
        return style.bars(
          [
            [
              [x - 9, y - 5.5],
              [x + 9, y + 5.5],
            ],
          ],
          this.isLight(series),
        );
      const marker = this.hasMarkers(series) ? style.markers([[x, y]]) : "";
      if (isLine(series))
        return (series.yError ? style.band("line", level(-5), level(5)) : "") + style.line("line", level(0)) + marker;
      return (
        (series.yError
          ? style.errorBars(
              [
                [
                  [x, y - 6],
                  [x, y + 6],
                ],
              ],
              false,
            )
          : "") + marker
      );
    });
    return drawn.join("");
  }
}
