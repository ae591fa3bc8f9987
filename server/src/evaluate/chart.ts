// Reads emitted rows as a plot. Each shape is a layer: its first field is x, and each other field is a series.
import { groupBy, remembered } from "../text/collections";
import {
  type Column,
  isNumeric,
  type Layer,
  layersOf,
  numberIn,
  numbersIn,
  type Table,
  titleFor,
} from "./chart-layers";
import type { ChartOptions } from "./chart-options";
import { type Chart, ChartProblem, type Dimension, type HeatMap, type Series, type Title } from "./chart-types";
import { binEdges, binHeights } from "./histogram";
import { inPrint } from "./numerals";
import { formatValue } from "./run/printing";
import type { Value } from "./run/values";

/** More evenly spaced numbers than this are a scale, and no longer names for bars. */
const MAX_NUMBERED_BARS = 12;
const MAX_SERIES = 100;

/** Throws a `ChartProblem`. */
export function chartOf(tables: Table[], options: ChartOptions): Chart {
  const layers = layersOf(tables, options);
  const [heat, secondHeat] = layers.filter(({ kind }) => kind === "heatmap");
  if (secondHeat) throw new ChartProblem("A plot holds only one heat map.", "plot");
  const drawn = layers.filter((layer) => layer !== heat);
  const x = new Placing(hasCategories(layers), options.isLogX, options);
  const y = new Placing(heat !== undefined && !isNumeric(heat.columns[1]), options.isLogY, options);
  if ((x.hasCategories && layers.some(({ kind }) => kind === "histogram")) || (y.hasCategories && drawn.length > 0))
    throw new ChartProblem("These layers cannot share their axes, since one has names where another has numbers.");

  const heatMap = heat && heatMapOf(heat, x, y);
  const samples = drawn.flatMap(({ kind, columns }) =>
    kind === "histogram" ? columns.flatMap((one) => x.numbers(one)) : [],
  );
  const edges = samples.length > 0 ? binEdges(samples, options) : [];
  const series = drawn.flatMap((layer) => seriesOf(layer, layers, x, y, edges, options));
  if (series.length > MAX_SERIES)
    throw new ChartProblem(
      `This makes ${series.length} series, and a plot tells at most ${MAX_SERIES} apart.`,
      "group",
    );
  const { width, height, alt } = options;
  return {
    x: x.dimension(xTitle(layers), "x", options.xlim),
    y: y.dimension(heat ? titleFor(heat.columns[1].field) : yTitle(layers, options), "y", options.ylim),
    series,
    heatMap,
    width,
    height,
    alt,
  };
}

function hasCategories(layers: Layer[]): boolean {
  const placed = layers.filter(({ kind }) => kind !== "histogram").map(({ columns }) => columns[0]);
  if (!placed.every(isNumeric)) return true;
  if (layers.some(({ kind }) => kind !== "bar")) return false;
  const numbers = [...new Set(placed.flatMap(({ values }) => values.map(numberIn) as number[]))];
  const step = numbers[1] - numbers[0];
  const isEven = numbers.every((number, index) => Math.abs(number - numbers[0] - index * step) <= step / 1000);
  return numbers.length <= MAX_NUMBERED_BARS || !isEven;
}

const wordsFor = (value: Value, { isMarkdown }: ChartOptions): Title => [
  isMarkdown && typeof value === "string" ? { markdown: value } : inPrint(formatValue(value)),
];

/** Tells values apart exactly, as their printed digits may not. */
const keyOf = (value: Value): unknown => (typeof value === "bigint" ? value : (numberIn(value) ?? formatValue(value)));

/** Puts values along one axis: numbers as they are, and categories in the order in which they first come. */
class Placing {
  private readonly categories: Title[] = [];
  private readonly places = new Map<unknown, number[]>();

  constructor(
    readonly hasCategories: boolean,
    private readonly isLog: boolean,
    private readonly options: ChartOptions,
  ) {}

  numbers(column: Column): number[] {
    return numbersIn(column, this.isLog ? "log" : "any");
  }

  /** With `series`, which has a key for each row, a name that recurs in one series gets another place. */
  place(column: Column, series?: unknown[]): number[] {
    if (!this.hasCategories) return this.numbers(column);
    const seen = new Map<unknown, Map<unknown, number>>();
    return column.values.map((value, row) => {
      const key = keyOf(value);
      const counts = remembered(seen, series?.[row], () => new Map());
      const count = series ? (counts.get(key) ?? 0) : 0;
      counts.set(key, count + 1);
      const places = remembered(this.places, key, () => []);
      places[count] ??= this.categories.push(wordsFor(value, this.options)) - 1;
      return places[count];
    });
  }

  dimension(title: Title, name: "x" | "y", limits: Dimension["limits"]): Dimension {
    const { hasCategories, isLog } = this;
    const even = `Bars and categories are spaced evenly, so ${name}`;
    if (hasCategories && isLog) throw new ChartProblem(`${even} cannot be logarithmic.`);
    if (hasCategories && limits)
      throw new ChartProblem(`${even} has no limits. Emit only those to show.`, `${name}lim`);
    return { title, categories: hasCategories ? this.categories : undefined, isLog, limits };
  }
}

function heatMapOf({ columns: [across, up, value] }: Layer, x: Placing, y: Placing): HeatMap {
  const map = { title: titleFor(value.field), x: x.place(across), y: y.place(up), values: numbersIn(value, "any") };
  const rowsAt = new Map<number, Map<number, number>>();
  for (const [row, place] of map.x.entries()) {
    const rows = remembered(rowsAt, place, () => new Map());
    const earlier = rows.get(map.y[row]);
    if (earlier !== undefined)
      throw new ChartProblem(
        `A heat map has one value for each x and y, but rows ${earlier + 1} and ${row + 1} share theirs.`,
      );
    rows.set(map.y[row], row);
  }
  if (rowsAt.size * new Set(map.y).size > Math.max(10_000, 10 * map.values.length))
    throw new ChartProblem("A heat map's rows lie on a grid of x and y, but these are scattered. Try `plot: scatter`.");
  return map;
}

/** The columns that each give a series, or one for each group. */
const measured = ({ kind, columns }: Layer): Column[] => (kind === "histogram" ? columns : columns.slice(1));

function seriesOf(
  layer: Layer,
  layers: Layer[],
  x: Placing,
  y: Placing,
  edges: number[],
  options: ChartOptions,
): Series[] {
  const { columns, group } = layer;
  const kind = layer.kind as Series["kind"];
  const keys = columns[0].values.map((_, row) => group && keyOf(group.values[row]));
  const groups = [...groupBy([...keys.keys()], (row) => keys[row]).values()];
  const errorsOf = ({ error }: Column): number[] | undefined => error && numbersIn(error, "error");
  const places = kind === "histogram" ? [] : x.place(columns[0], kind === "scatter" ? undefined : keys);
  const xErrors = errorsOf(columns[0]);
  if (xErrors && x.hasCategories) throw new ChartProblem("A category has no error.", "error");

  return measured(layer).flatMap((column) => {
    const [numbers, yErrors] = [(kind === "histogram" ? x : y).numbers(column), errorsOf(column)];
    return groups.map((rows): Series => {
      const own = (values: number[]): number[] => rows.map((row) => values[row]);
      const title = seriesTitle(layer, layers, column, group && groupTitle(group, rows[0], options));
      if (kind === "histogram") return { kind, title, x: edges, y: binHeights(own(numbers), edges, options.isDensity) };
      return {
        kind,
        title,
        x: own(places),
        y: own(numbers),
        xError: xErrors && own(xErrors),
        yError: yErrors && own(yErrors),
      };
    });
  });
}

/** A name speaks for itself, and a number needs to say what it is. */
function groupTitle({ field, values }: Column, row: number, options: ChartOptions): Title {
  const words = wordsFor(values[row], options);
  return numberIn(values[row]) === undefined && typeof values[row] !== "boolean"
    ? words
    : [...titleFor(field), " = ", ...words];
}

function seriesTitle(layer: Layer, layers: Layer[], column: Column, group: Title | undefined): Title {
  const isAlone = measured(layer).length === 1;
  if (group) return isAlone ? group : [...titleFor(column.field), ", ", ...group];
  const hasNamesake = layers.some(
    (other) => other !== layer && measured(other).some(({ field }) => field.name === column.field.name),
  );
  if (isAlone && layers.length > 1 && (hasNamesake || layer.layout.summary)) return titleFor(layer.layout);
  return hasNamesake ? [...titleFor(column.field), ", ", ...titleFor(layer.layout)] : titleFor(column.field);
}

/** One layer's docs serve for all. */
const sharedTitle = (columns: Column[]): Title =>
  titleFor((columns.find(({ field }) => field.summary) ?? columns[0]).field);

/** What several series measure: what their shape's docs say, or else all their titles. */
function commonTitle(layers: Layer[]): Title {
  const wide = layers.find((layer) => measured(layer).length > 1);
  if (wide?.layout.summary) return titleFor(wide.layout);
  const columns = layers.flatMap(measured);
  if (!wide && layers.some(({ layout, group }) => layout.summary || group)) return sharedTitle(columns);
  const namesakes = [...groupBy(columns, ({ field }) => field.name).values()];
  return namesakes.flatMap((same, index) => [...(index > 0 ? [", "] : []), ...sharedTitle(same)]);
}

function xTitle(layers: Layer[]): Title {
  const sampled = layers.filter(({ kind }) => kind === "histogram");
  const isWide = sampled.some(({ columns }) => columns.length > 1);
  return isWide ? commonTitle(sampled) : sharedTitle(layers.map(({ columns }) => columns[0]));
}

function yTitle(layers: Layer[], { isDensity }: ChartOptions): Title {
  const others = layers.filter(({ kind }) => kind !== "histogram");
  const isDocumented = others.flatMap(measured).some(({ field }) => field.summary);
  return others.length === layers.length || isDocumented ? commonTitle(others) : [isDensity ? "Density" : "Count"];
}
