// Lays a chart out as SVG. It uses no style sheet, so it draws alike in a page, in Typst and as an image.
import type { Chart } from "../../evaluate/chart";
import { type Axis, categoryAxis, linearAxis, logAxis } from "./axis";
import { FONT_SIZE, fitted, type Label, labelOf, textSvg, widthOf, wordsIn } from "./label";
import { type Point, rounded, SeriesStyle } from "./series";

const WIDTH = 500;
const AREA_HEIGHT = 230;
const LINE = FONT_SIZE + 6;
const SAMPLE_WIDTH = 34;
/** Keeps the first and last markers off the axes. */
const INSET = 8;

interface Area {
  left: number;
  right: number;
  top: number;
  bottom: number;
  x(value: number): number;
  y(value: number): number;
}

export function plotOf(chart: Chart): { svg: string; alt: string } {
  const { style, series, categories } = chart;
  const titles = series.map(({ title }) => labelOf(title));
  const xTitle = labelOf(chart.x.title);
  const yTitle = series.length === 1 ? titles[0] : chart.summary ? labelOf(chart.summary) : listed(titles);
  const prefix = `plot-${hashOf(JSON.stringify(chart))}`;
  const styles = series.map((_, index) => new SeriesStyle(index, `${prefix}-${index}`));

  const allValues = series.flatMap(({ values }) => values);
  const yAxis = (chart.isLogY ? logAxis : linearAxis)(allValues, 5, style === "bar");
  const left = LINE + 14 + widestLabel(yAxis);
  const xAxis = categories ? categoryAxis(categories, WIDTH - left - 20) : numericAxis(chart, WIDTH - left);
  const right = WIDTH - Math.max(10, categories ? 0 : widestLabel(xAxis) / 2);
  const legend = series.length > 1 ? legendOf(style, titles, styles, left) : { svg: "", height: 0 };
  const top = legend.height + 10;
  const bottom = top + AREA_HEIGHT;
  const floor = style === "bar" ? bottom : bottom - INSET;
  const area: Area = {
    ...{ left, right, top, bottom },
    x: (value) => left + INSET + xAxis.share(value) * (right - left - INSET),
    y: (value) => floor - yAxis.share(value) * (floor - top),
  };

  const height = bottom + 2 * LINE + 10;
  const middle = 'text-anchor="middle"';
  const parts = [
    style === "bar" ? `<defs>${styles.map((one) => one.hatching()).join("")}</defs>` : "",
    axesSvg(area, xAxis, yAxis),
    textSvg(fitted(xTitle, right - left), `x="${rounded((left + right) / 2)}" y="${height - 7}" ${middle}`),
    textSvg(
      fitted(yTitle, AREA_HEIGHT + 50),
      `transform="translate(${FONT_SIZE} ${(top + bottom) / 2}) rotate(-90)" ${middle}`,
    ),
    ...styles.map((one, index) => seriesSvg(chart, index, one, area, yAxis)),
    legend.svg,
  ];
  const size = `width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}"`;
  return {
    svg: `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-size="${FONT_SIZE}" fill="currentColor">${parts.join("")}</svg>`,
    alt: chart.alt ?? described(chart, wordsIn(xTitle), titles.map(wordsIn)),
  };
}

const listed = (labels: Label[]): Label =>
  labels.flatMap((label, index) => (index > 0 ? [{ text: ", " }, ...label] : label));

const widestLabel = ({ ticks }: Axis): number => Math.max(...ticks.map(({ label = [] }) => widthOf(label)));

/** With as many ticks as leave their labels room. */
function numericAxis({ x, isLogX }: Chart, length: number): Axis {
  for (let count = 7; ; count--) {
    const axis = (isLogX ? logAxis : linearAxis)(x.values, count, false);
    if (count === 2 || axis.ticks.filter(({ label }) => label).length * (widestLabel(axis) + FONT_SIZE) < length)
      return axis;
  }
}

function axesSvg({ left, right, top, bottom, x, y }: Area, xAxis: Axis, yAxis: Axis): string {
  const edge = rounded(left);
  let grid = "";
  let strokes = `M${edge} ${top}V${bottom}H${rounded(right)}`;
  let labels = "";
  for (const { value, label } of xAxis.ticks) {
    const at = rounded(x(value));
    strokes += `M${at} ${bottom}v${label ? 5 : 2.5}`;
    if (label) labels += textSvg(label, `x="${at}" y="${bottom + LINE + 1}" text-anchor="middle"`);
  }
  for (const { value, label } of yAxis.ticks) {
    const at = rounded(y(value));
    strokes += `M${edge} ${at}h${label ? -5 : -2.5}`;
    if (!label) continue;
    grid += `M${edge} ${at}H${rounded(right)}`;
    labels += textSvg(label, `x="${rounded(left - 8)}" y="${rounded(at + FONT_SIZE / 3)}" text-anchor="end"`);
  }
  const ink = 'fill="none" stroke="currentColor" stroke-width="0.8"';
  return `<path d="${grid}" ${ink} stroke-opacity="0.15"/><path d="${strokes}" ${ink}/>${labels}`;
}

function seriesSvg(chart: Chart, index: number, style: SeriesStyle, { x, y }: Area, yAxis: Axis): string {
  const { length } = chart.series;
  const points = chart.series[index].values.map((value, row): Point => [x(chart.x.values[row]), y(value)]);
  if (chart.style !== "bar") return chart.style === "line" ? style.line(points, length === 1) : style.markers(points);
  const width = Math.min(48, ((x(1) - x(0)) * 0.75) / length);
  const shift = (index - (length - 1) / 2) * width;
  const beside = points.map(([across, up]): Point => [across + shift, up]);
  return style.bars(beside, width * (length > 1 ? 0.9 : 1), y(yAxis.base));
}

/** Above the plot, where it hides no data, in as many rows as it needs. */
function legendOf(
  style: Chart["style"],
  titles: Label[],
  styles: SeriesStyle[],
  left: number,
): { svg: string; height: number } {
  let [x, y] = [left, LINE / 2];
  const entries = titles.map((title, index) => {
    const label = fitted(title, WIDTH - left - SAMPLE_WIDTH);
    const width = SAMPLE_WIDTH + widthOf(label);
    if (x > left && x + width > WIDTH) [x, y] = [left, y + LINE];
    const text = textSvg(label, `x="${rounded(x + SAMPLE_WIDTH)}" y="${rounded(y + FONT_SIZE / 3)}"`);
    const sample = styles[index].sample(style, [x + 14, y]);
    x += width + FONT_SIZE;
    return sample + text;
  });
  return { svg: entries.join(""), height: y + LINE / 2 };
}

/** Alt text, for a plot whose author wrote none. */
function described({ style, x, categories, series }: Chart, xTitle: string, titles: string[]): string {
  const printed = (value: number): string => String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));
  const [first, last] = [0, -1].map((row) => categories?.at(row) ?? printed(x.values.at(row) as number));
  const ranges = series.map(({ values }, index) => {
    const sorted = values.toSorted((a, b) => a - b);
    return `${titles[index]} lies between ${printed(sorted[0])} and ${printed(sorted[sorted.length - 1])}.`;
  });
  const kind = { line: "Line plot", scatter: "Scatter plot", bar: "Bar chart" }[style];
  return `${kind} against ${xTitle}, from ${first} to ${last}. ${ranges.join(" ")}`;
}

function hashOf(text: string): string {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) >>> 0;
  return hash.toString(36);
}
