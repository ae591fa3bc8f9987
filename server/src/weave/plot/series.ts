// Draws one series. Each differs from the others in its marker, dashes or hatching, and not in colour alone.
import type { Chart } from "../../evaluate/chart";
import { d3 } from "../../text/libraries";

export type Point = [x: number, y: number];

/** Told apart with any kind of colour blindness, and at least 3:1 against both white and near black. */
const COLOURS = ["#2b7bba", "#d55e00", "#00966d", "#bb5f9b", "#a67c00", "#7f7f7f"];
const DASHES = ["none", "6 3", "1.5 2.5", "8 3 1.5 3", "3 3", "12 3"];
const HATCHES = ["", "M-1 1l2-2M0 6l6-6M5 7l2-2", "M0 3h6", "M0 0l6 6M0 6l6-6", "M3 0v6", "M-1 5l2 2M0 0l6 6M5-1l2 2"];
/** Into D3's symbols: circle, square, triangle, diamond, cross, star, wye. */
const SYMBOLS = [0, 3, 5, 2, 1, 4, 6];
const MAX_MARKERS_ON_A_LINE = 40;
const MARKER_SPACING = 40;

export const rounded = (value: number): number => Math.round(value * 10) / 10;

const pick = <T>(choices: T[], index: number): T => choices[index % choices.length];

function spacedOut([first, ...rest]: Point[]): Point[] {
  const kept = [first];
  for (const [x, y] of rest) {
    const [lastX, lastY] = kept[kept.length - 1];
    if (Math.hypot(x - lastX, y - lastY) >= MARKER_SPACING) kept.push([x, y]);
  }
  return kept;
}

export class SeriesStyle {
  private readonly colour: string;

  /** `id` is one that nothing else on the page has. */
  constructor(
    private readonly index: number,
    private readonly id: string,
  ) {
    this.colour = pick(COLOURS, index);
  }

  markers(points: Point[]): string {
    const area = points.length > 300 ? 9 : 30;
    const shape = d3().symbol(d3().symbolsFill[pick(SYMBOLS, this.index)], area).digits(1)() ?? "";
    const paths = points.map(([x, y]) => `<path transform="translate(${rounded(x)} ${rounded(y)})" d="${shape}"/>`);
    return `<g fill="${this.colour}">${paths.join("")}</g>`;
  }

  /** Markers show where the data is. On a dense line they would hide it, so there they only name the series. */
  line(points: Point[], isAlone: boolean, marked = points): string {
    const path = d3().line().digits(1)(points);
    const stroke = `stroke="${this.colour}" stroke-width="1.6" stroke-dasharray="${pick(DASHES, this.index)}"`;
    const shown = marked.length <= MAX_MARKERS_ON_A_LINE ? marked : isAlone ? [] : spacedOut(marked);
    return `<path d="${path}" fill="none" ${stroke} stroke-linejoin="round"/>${this.markers(shown)}`;
  }

  /** Each bar reaches from `base` to its point. */
  bars(points: Point[], width: number, base: number): string {
    const fill = pick(HATCHES, this.index) === "" ? this.colour : `url(#${this.id})`;
    const bars = points.map(([x, y]) => {
      const place = `x="${rounded(x - width / 2)}" y="${rounded(Math.min(y, base))}"`;
      return `<rect ${place} width="${Math.max(0.1, rounded(width))}" height="${rounded(Math.abs(y - base))}"/>`;
    });
    return `<g fill="${fill}" stroke="${this.colour}" stroke-width="${width < 4 ? 0 : 1}">${bars.join("")}</g>`;
  }

  /** What `bars` refers to. */
  hatching(): string {
    const hatch = pick(HATCHES, this.index);
    const tile = `<rect width="6" height="6" fill="${this.colour}" fill-opacity="0.2"/><path d="${hatch}" stroke="${this.colour}"/>`;
    return hatch && `<pattern id="${this.id}" width="6" height="6" patternUnits="userSpaceOnUse">${tile}</pattern>`;
  }

  /** For the legend, around a point. */
  sample(style: Chart["style"], [x, y]: Point): string {
    if (style === "bar") return this.bars([[x, y - 6]], 18, y + 6);
    const ends: Point[] = [
      [x - 14, y],
      [x + 14, y],
    ];
    return style === "scatter" ? this.markers([[x, y]]) : this.line(ends, false, [[x, y]]);
  }
}
