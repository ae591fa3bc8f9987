// The rectangle in which the data is drawn, with its axes, ticks and their labels.
import type { Point } from "./series";
import { rounded } from "./text-block";
import type { TickLabels } from "./tick-labels";

export const TICK = 4.5;
/** From an axis to its labels. */
export const LABEL_GAP = TICK + 3;
/** What the limits leave out may lie at any distance, and a renderer takes only so large a number. */
const FAR = 1e4;

const near = (share: number): number => Math.max(-FAR, Math.min(FAR, share));

export class Frame {
  readonly right: number;
  readonly bottom: number;

  constructor(
    readonly left: number,
    readonly top: number,
    readonly width: number,
    readonly height: number,
    readonly below: TickLabels,
    readonly beside: TickLabels,
  ) {
    this.right = left + width;
    this.bottom = top + height;
  }

  x(value: number): number {
    return this.left + near(this.below.axis.share(value)) * this.width;
  }

  y(value: number): number {
    return this.bottom - near(this.beside.axis.share(value)) * this.height;
  }

  holds([x, y]: Point): boolean {
    return x >= this.left - 0.01 && x <= this.right + 0.01 && y >= this.top - 0.01 && y <= this.bottom + 0.01;
  }

  /** Its place and size, as attributes. */
  get box(): string {
    return `x="${this.left}" y="${this.top}" width="${this.width}" height="${this.height}"`;
  }

  gridSvg(): string {
    const lines = this.beside.blocks.map(({ value }) => `M${this.left} ${rounded(this.y(value))}H${this.right}`);
    return `<path d="${lines.join("")}" ${INK} stroke-opacity="0.15"/>`;
  }

  axesSvg(isClosed: boolean): string {
    const { left, right, top, bottom, below, beside } = this;
    const strokes = [
      `M${left} ${top}V${bottom}H${right}${isClosed ? `V${top}Z` : ""}`,
      ...below.axis.ticks.map(({ value, label }) => `M${rounded(this.x(value))} ${bottom}v${label ? TICK : TICK / 2}`),
      ...beside.axis.ticks.map(({ value, label }) => `M${left} ${rounded(this.y(value))}h-${label ? TICK : TICK / 2}`),
    ];
    const labels = [
      ...below.blocks.map(({ value, block }) =>
        below.turn === 0
          ? block.svg(this.x(value), bottom + LABEL_GAP, 0.5, 0)
          : block.svg(
              this.x(value),
              bottom + LABEL_GAP + (below.turn === 45 ? block.height / 3 : 0),
              1,
              0.5,
              below.turn,
            ),
      ),
      ...beside.blocks.map(({ value, block }) => block.svg(left - LABEL_GAP, this.y(value), 1, 0.5)),
    ];
    return `<path d="${strokes.join("")}" ${INK}/>${labels.join("")}`;
  }
}

export const INK = 'fill="none" stroke="currentColor" stroke-width="0.8"';
