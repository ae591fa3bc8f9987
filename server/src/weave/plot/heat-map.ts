// A heat map and its colour bar. The cells are one image, which stays small however many they are.
import type { Dimension, HeatMap } from "../../evaluate/chart-types";
import { once } from "../../text/collections";
import { d3, png } from "../../text/libraries";
import { type Axis, linearAxis } from "./axis";
import { type Frame, INK, LABEL_GAP, TICK } from "./frame";
import type { Label } from "./label";
import { rounded, TextBlock } from "./text-block";
import { labelsBeside, type TickLabels, withRoom } from "./tick-labels";

const [BAR_GAP, BAR_WIDTH, TITLE_GAP] = [10, 11, 5];
/** The palette's first entry is clear, for cells that have no value, and these follow it. */
const SHADES = 255;
/** For each CSS pixel, so that edges stay sharp in a viewer that smooths images. */
const PIXELS = 2;
const MAX_PIXELS = 2400;

/** Viridis grows steadily lighter, so it can be read in black and white too. */
const palette = once(() => {
  const shades = Array.from({ length: SHADES }, (_, index) => {
    const hex = d3().interpolateViridis(index / (SHADES - 1));
    return [...Buffer.from(hex.slice(1), "hex"), 255];
  });
  return [[255, 255, 255, 0], ...shades];
});

const distinct = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

/** Each cell reaches halfway to its neighbours. */
export function cellEdges(values: number[], { isLog }: Dimension): number[] {
  const places = distinct(values).map((value) => (isLog ? Math.log(value) : value));
  const [first, last] = [places[0], places[places.length - 1]];
  const all = [2 * first - (places[1] ?? first + 1), ...places, 2 * last - (places.at(-2) ?? last - 1)];
  return all.slice(1).map((place, index) => (isLog ? Math.exp : Number)((place + all[index]) / 2));
}

function imageSvg(box: string, width: number, height: number, data: Uint8Array): string {
  const bytes = png().encode({ width, height, data, depth: 8, channels: 1, palette: palette() });
  const address = `data:image/png;base64,${Buffer.from(bytes).toString("base64")}`;
  return `<image ${box} preserveAspectRatio="none" image-rendering="optimizeSpeed" href="${address}"/>`;
}

/** For each pixel along an axis, the index of the cell that it shows, or -1. Even cells get a whole number each. */
function cellsAlong(edges: number[], axis: Axis, length: number): Int32Array {
  const count = edges.length - 1;
  const cells = new Int32Array(Math.min(MAX_PIXELS, count * Math.ceil((PIXELS * length) / count))).fill(-1);
  const pixelOf = (edge: number): number => Math.round(Math.max(0, Math.min(1, axis.share(edge))) * cells.length);
  for (let cell = 0; cell < count; cell++) {
    const [from, to] = [pixelOf(edges[cell]), pixelOf(edges[cell + 1])];
    cells.fill(cell, Math.min(from, to), Math.max(from, to));
  }
  return cells;
}

export class ColourBar {
  readonly width: number;
  private readonly labels: TickLabels;
  private readonly title: TextBlock;

  constructor({ values }: HeatMap, title: Label, height: number) {
    const extent = { values, reach: values, limits: undefined, holds: "cells" } as const;
    this.labels = withRoom(height / 45, (count) => labelsBeside(linearAxis(extent, count), height, Infinity));
    this.title = new TextBlock(title, height);
    this.width = BAR_GAP + BAR_WIDTH + LABEL_GAP + this.labels.depth + TITLE_GAP + this.title.height;
  }

  shadeOf(value: number): number {
    return 1 + Math.round(this.labels.axis.share(value) * (SHADES - 1));
  }

  svg({ right, top, height }: Frame): string {
    const [left, edge] = [right + BAR_GAP, right + BAR_GAP + BAR_WIDTH];
    const box = `x="${left}" y="${top}" width="${BAR_WIDTH}" height="${height}"`;
    const y = (value: number): number => rounded(top + (1 - this.labels.axis.share(value)) * height);
    const { blocks } = this.labels;
    return [
      imageSvg(
        box,
        1,
        SHADES,
        Uint8Array.from({ length: SHADES }, (_, row) => SHADES - row),
      ),
      `<rect ${box} ${INK}/><path d="${blocks.map(({ value }) => `M${edge} ${y(value)}h${TICK}`).join("")}" ${INK}/>`,
      ...blocks.map(({ value, block }) => block.svg(edge + LABEL_GAP, y(value), 0, 0.5)),
      this.title.svg(right + this.width, top + height / 2, 0.5, 1, 90),
    ].join("");
  }
}

export function heatMapSvg(map: HeatMap, x: Dimension, y: Dimension, frame: Frame, bar: ColourBar): string {
  const [columnAt, rowAt] = [map.x, map.y].map(
    (values) => new Map(distinct(values).map((value, index) => [value, index])),
  );
  const shades = new Uint8Array(columnAt.size * rowAt.size);
  for (const [index, value] of map.values.entries())
    shades[(rowAt.get(map.y[index]) as number) * columnAt.size + (columnAt.get(map.x[index]) as number)] =
      bar.shadeOf(value);

  const columns = cellsAlong(cellEdges(map.x, x), frame.below.axis, frame.width);
  const rows = cellsAlong(cellEdges(map.y, y), frame.beside.axis, frame.height).reverse();
  const data = new Uint8Array(columns.length * rows.length);
  for (const [down, row] of rows.entries())
    for (let across = 0; row >= 0 && across < columns.length; across++)
      if (columns[across] >= 0) data[down * columns.length + across] = shades[row * columnAt.size + columns[across]];
  return imageSvg(frame.box, columns.length, rows.length, data);
}
