// The legend. It stands above the frame, where it hides no data, in as many rows as it needs.
import type { Chart } from "../../evaluate/chart-types";
import type { Read } from "./label";
import { type Layers, SAMPLE_WIDTH } from "./layers";
import { FONT_SIZE, TextBlock } from "./text-block";

/** `left` is where the frame starts, and `width` is the whole plot's. */
export function legendOf(
  chart: Chart,
  layers: Layers,
  read: Read,
  left: number,
  width: number,
): { svg: string; height: number } {
  const { entries } = layers;
  const isNamedByAxis = [chart.x, chart.y].some(
    ({ title }) => JSON.stringify(title) === JSON.stringify(entries[0]?.series[0].title),
  );
  if (entries.length === 0 || (entries.length === 1 && isNamedByAxis)) return { svg: "", height: 0 };
  const [indent, between] = [SAMPLE_WIDTH + 5, FONT_SIZE];
  const blocks = entries.map(({ series }) => new TextBlock(read(series[0].title), width - indent - 2));
  const rowsFrom = (start: number): number[][] => {
    const rows: number[][] = [];
    let x = Infinity;
    for (const [index, block] of blocks.entries()) {
      if (x + indent + block.width > width) {
        rows.push([]);
        x = start;
      }
      rows[rows.length - 1].push(index);
      x += indent + block.width + between;
    }
    return rows;
  };
  const fitsOverFrame =
    rowsFrom(left).length === rowsFrom(1).length && blocks.every((block) => left + indent + block.width <= width);
  const start = fitsOverFrame ? left : 1;

  let [svg, top] = ["", 1];
  for (const row of rowsFrom(start)) {
    const height = Math.max(FONT_SIZE, ...row.map((index) => blocks[index].height)) + 2;
    let x = start;
    for (const index of row) {
      const middle = top + height / 2;
      svg +=
        layers.sample(entries[index], [x + SAMPLE_WIDTH / 2, middle]) + blocks[index].svg(x + indent, middle, 0, 0.5);
      x += indent + blocks[index].width + between;
    }
    top += height;
  }
  return { svg, height: top };
}
