// Alt text, for a plot whose author wrote none.
import type { Chart, Dimension, HeatMap, Series, Title } from "../../evaluate/chart-types";
import { d3 } from "../../text/libraries";
import { plural } from "../../text/strings";

type Words = (title: Title) => string;

const NAMES = {
  line: "line plot",
  scatter: "scatter plot",
  bar: "bar chart",
  step: "step plot",
  histogram: "histogram",
};

const printed = (value: number): string => String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));
const rangeOf = (values: number[]): string[] => (d3().extent(values) as number[]).map(printed);
const greatestOf = (values: number[]): number => values.indexOf(d3().extent(values)[1] as number);

export function described(chart: Chart, words: Words): string {
  const { x, y, series, heatMap } = chart;
  const names = new Set([...(heatMap ? ["heat map"] : []), ...series.map(({ kind }) => NAMES[kind])]);
  const kinds = [...names].join(" and ").replace(/^./, (letter) => letter.toUpperCase());
  const along = (axis: Dimension, values: number[]): string => {
    const [first, last] = axis.categories ? [0, -1].map((at) => words(axis.categories?.at(at) ?? [])) : rangeOf(values);
    return `${words(axis.title)}, from ${first} to ${last}`;
  };
  const across = along(x, [...series.flatMap((one) => one.x), ...(heatMap?.x ?? [])]);
  const opening = heatMap
    ? `${kinds} over ${across}, and ${along(y, heatMap.y)}.`
    : `${kinds} ${series.every(({ kind }) => kind === "histogram") ? "of" : "against"} ${across}.`;
  const scales =
    x.isLog && y.isLog
      ? ["Both axes are logarithmic."]
      : x.isLog || y.isLog
        ? [`The ${x.isLog ? "x" : "y"} axis is logarithmic.`]
        : [];
  const isYNamed =
    heatMap || series.some(({ kind, title }) => kind === "histogram" || words(y.title).includes(words(title)));
  return [
    opening,
    ...(isYNamed ? [] : [`The y axis shows ${words(y.title)}.`]),
    ...(heatMap ? [aboutHeatMap(chart, heatMap, words)] : []),
    ...series.map((one) => aboutSeries(one, words)),
    ...scales,
  ].join(" ");
}

function aboutSeries({ kind, title, x, y, xError, yError }: Series, words: Words): string {
  if (kind === "histogram") {
    const peak = greatestOf(y);
    const place = `from ${printed(x[peak])} to ${printed(x[peak + 1])}`;
    return `Of ${plural(y.length, "bin")} for ${words(title)}, the highest is ${printed(y[peak])}, ${place}.`;
  }
  const errors =
    !xError && !yError ? "" : kind === "line" || kind === "step" ? ", with an error band" : ", with error bars";
  return `${words(title)} lies between ${rangeOf(y).join(" and ")}${errors}.`;
}

function aboutHeatMap(chart: Chart, { title, x, y, values }: HeatMap, words: Words): string {
  const peak = greatestOf(values);
  const at = (axis: Dimension, value: number): string =>
    `${words(axis.title)} is ${axis.categories ? words(axis.categories[value]) : printed(value)}`;
  const place = `${at(chart.x, x[peak])} and ${at(chart.y, y[peak])}`;
  return `${words(title)} lies between ${rangeOf(values).join(" and ")}, and is greatest where ${place}.`;
}
