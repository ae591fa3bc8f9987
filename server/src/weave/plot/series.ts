// Draws series. Each differs from the others in its marker, dashes or hatching, and not in colour alone.
import type { Series } from "../../evaluate/chart-types";
import { d3 } from "../../text/libraries";
import { rounded } from "./text-block";

export type Point = [x: number, y: number];

/** Told apart with any kind of colour blindness, and at least 3:1 against both white and near black. */
const COLOURS = ["#2b7bba", "#d55e00", "#00966d", "#bb5f9b", "#a67c00", "#7f7f7f"];
const DASHES = ["none", "6 3", "1.5 2.5", "8 3 1.5 3", "3 3", "12 3", "6 2.5 1.5 2.5 1.5 2.5"];
const HATCHES = [
  "",
  "M-1 1l2-2M0 6l6-6M5 7l2-2",
  "M-1 5l2 2M0 0l6 6M5-1l2 2",
  "M0 3h6",
  "M0 0l6 6M0 6l6-6",
  "M3 0v6",
  "M2.3 3h1.4",
];
/** Into D3's symbols: circle, square, triangle, diamond, cross, star, wye. */
const SYMBOLS = [0, 3, 5, 2, 1, 4, 6];
const MANY_MARKERS = 300;
const JAGGED_WEIGHTS = [0.6, 1.6, 1.05];

const pick = <T>(choices: T[], index: number): T => choices[index % choices.length];

/** Of each run of points in one narrow column, only the ends and the extremes can be seen. */
function visible(points: Point[]): Point[] {
  const columnOf = (index: number): number => Math.round(points[index][0] * 4);
  const kept: Point[] = [];
  for (let first = 0, next = 0; first < points.length; first = next) {
    let [low, high] = [first, first];
    for (; next < points.length && columnOf(next) === columnOf(first); next++) {
      if (points[next][1] < points[low][1]) low = next;
      if (points[next][1] > points[high][1]) high = next;
    }
    for (const index of new Set([first, Math.min(low, high), Math.max(low, high), next - 1])) kept.push(points[index]);
  }
  return kept;
}

const curveOf = (kind: Series["kind"]) => (kind === "step" ? d3().curveStepAfter : d3().curveLinear);

/** Which of each to take. They are counted apart, so that the first line is solid whatever came before it. */
export interface Choices {
  colour: number;
  dashes: number;
  symbol: number;
  hatch: number;
  /** Dashes cannot be seen on a line of noise, so its weight tells it apart instead. */
  isJagged: boolean;
}

export class SeriesStyle {
  private readonly colour: string;

  /** `id` is one that nothing else on the page has. What lies over a heat map needs a `casing` to stand out. */
  constructor(
    private readonly choices: Choices,
    private readonly id: string,
    private readonly casing?: string,
  ) {
    this.colour = pick(COLOURS, choices.colour);
  }

  markers(points: Point[]): string {
    const isCrowd = points.length > MANY_MARKERS;
    const symbol = d3().symbolsFill[pick(SYMBOLS, this.choices.symbol)];
    const area = isCrowd ? 7 : points.length > MANY_MARKERS / 5 ? 16 : 26;
    const shape = d3().symbol(symbol, area).digits(1)() ?? "";
    // In a crowd, one marker for each pixel is all that shows.
    const shown = isCrowd
      ? [...new Map(points.map((at) => [`${Math.round(at[0])} ${Math.round(at[1])}`, at])).values()]
      : points;
    const places = shown.map(([x, y]) => `${rounded(x)} ${rounded(y)}`);
    if (isCrowd && symbol === d3().symbolsFill[0])
      return `<path d="M${places.join("h0M")}h0" stroke="${this.colour}" stroke-width="2.6" stroke-linecap="round" stroke-opacity="0.7"/>`;
    const paths = places.map((place) => `<path transform="translate(${place})" d="${shape}"/>`);
    const edge = this.casing ? ` stroke="${this.casing}" stroke-width="0.8"` : "";
    return `<g class="markers" fill="${this.colour}"${isCrowd ? ' fill-opacity="0.5"' : ""}${edge}>${paths.join("")}</g>`;
  }

  line(kind: Series["kind"], points: Point[]): string {
    const { isJagged, dashes } = this.choices;
    const [weight, pattern] = isJagged ? [pick(JAGGED_WEIGHTS, dashes), "none"] : [1.5, pick(DASHES, dashes)];
    const path = d3().line().curve(curveOf(kind)).digits(1)(visible(points));
    const stroke = (colour: string, width: number, array: string): string =>
      `<path d="${path}" fill="none" stroke="${colour}" stroke-width="${width}" stroke-dasharray="${array}" stroke-linejoin="round"/>`;
    return (this.casing ? stroke(this.casing, 3.2, "none") : "") + stroke(this.colour, weight, pattern);
  }

  band(kind: Series["kind"], lower: Point[], upper: Point[]): string {
    const edge = d3().line().curve(curveOf(kind)).digits(1);
    // Walked backwards, a step that comes after its point comes before it.
    const back = d3()
      .line()
      .curve(kind === "step" ? d3().curveStepBefore : d3().curveLinear)
      .digits(1);
    const path = `${edge(visible(upper))}L${back(visible(lower).reverse())?.slice(1)}Z`;
    return `<path class="band" d="${path}" fill="${this.colour}" fill-opacity="0.22"/>`;
  }

  /** Each is upright or level, with a cap at both ends. On a bar they take the page's ink, to show against it. */
  errorBars(ends: [Point, Point][], isOnBar: boolean): string {
    const cap = ends.length > MANY_MARKERS / 3 ? 0 : 2.5;
    const bars = ends.map((pair) => {
      const [[x1, y1], [x2, y2]] = pair.map((point) => point.map(rounded));
      const capAt = (x: number, y: number): string =>
        x1 === x2 ? `M${rounded(x - cap)} ${y}h${2 * cap}` : `M${x} ${rounded(y - cap)}v${2 * cap}`;
      return `M${x1} ${y1}L${x2} ${y2}${cap ? capAt(x1, y1) + capAt(x2, y2) : ""}`;
    });
    const stroke = isOnBar ? "currentColor" : this.colour;
    return `<path class="errors" d="${[...new Set(bars)].join("")}" fill="none" stroke="${stroke}" stroke-width="0.9"/>`;
  }

  /** Each is given by two opposite corners. `isLight` lets what lies behind them, or on them, be seen. */
  bars(corners: [Point, Point][], isLight: boolean): string {
    const isHatched = pick(HATCHES, this.choices.hatch) !== "";
    const bars = corners.map(([[x1, y1], [x2, y2]]) => {
      const [left, right] = [rounded(Math.min(x1, x2)), rounded(Math.max(x1, x2))];
      const size = `width="${Math.max(0.1, rounded(right - left))}" height="${rounded(Math.abs(y2 - y1))}"`;
      return `<rect x="${left}" y="${rounded(Math.min(y1, y2))}" ${size}/>`;
    });
    const isThin = corners.some(([[x1], [x2]]) => Math.abs(x2 - x1) < 3);
    const fill = isHatched ? `url(#${this.id})"` : `${this.colour}"${isLight && !isThin ? ' fill-opacity="0.4"' : ""}`;
    return `<g class="bars" fill="${fill} stroke="${this.colour}" stroke-width="${isThin ? 0 : 0.8}">${bars.join("")}</g>`;
  }

  /** What `bars` refers to. */
  hatching(): string {
    const hatch = pick(HATCHES, this.choices.hatch);
    const tile = `<rect width="6" height="6" fill="${this.colour}" fill-opacity="0.2"/><path d="${hatch}" stroke="${this.colour}"/>`;
    return hatch && `<pattern id="${this.id}" width="6" height="6" patternUnits="userSpaceOnUse">${tile}</pattern>`;
  }
}
