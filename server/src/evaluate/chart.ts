// Reads rows as the data of a plot: the first field is x, and each other field is a series.
import { escapeMarkdown } from "../text/strings";
import { formatBriefly, formatValue } from "./run/printing";
import { type Field, is, isInteger, type Layout, type Value } from "./run/values";

export interface Column {
  /** In Markdown. */
  title: string;
  /** For categories, each row's index. */
  values: number[];
}

export interface Chart {
  style: "line" | "scatter" | "bar";
  x: Column;
  /** Set when the rows are spaced evenly, each under its label. */
  categories: string[] | undefined;
  series: Column[];
  /** The summary of the shape's docs, in Markdown. It titles the y axis of several series. */
  summary: string;
  isLogX: boolean;
  isLogY: boolean;
  alt: string | undefined;
}

export interface ChartOptions {
  plot: string | undefined;
  log: string;
  alt: string | undefined;
}

/** Past this, the arithmetic of an axis would itself overflow. */
const LARGEST = 1e300;

export const titleOf = ({ name, summary }: Field): string => summary || escapeMarkdown(name);

export function numberIn(value: Value): number | undefined {
  return isInteger(value) ? Number(value) : is(value, "float") ? value.value : undefined;
}

/** The chart, or why there cannot be one. */
export function chartOf({ name, fields, summary }: Layout, rows: Value[][], options: ChartOptions): Chart | string {
  if (fields.length < 2) return `A plot needs a field for x and one for each series, but \`${name}\` has only one.`;
  const isNumeric = rows.every(([x]) => numberIn(x) !== undefined);
  const style = (options.plot ?? (isNumeric ? "line" : "bar")) as Chart["style"];
  const categories = isNumeric && style !== "bar" ? undefined : rows.map(([x]) => formatValue(x));
  const [isLogX, isLogY] = [options.log.includes("x"), options.log.includes("y")];
  if (isLogX && categories) return "Bars and categories are spaced evenly, so x cannot be logarithmic.";

  const columns: Column[] = [];
  for (const [index, field] of fields.entries()) {
    const values: number[] = [];
    for (const row of rows) {
      const value = index === 0 && categories ? values.length : numberIn(row[index]);
      const found = (): string => `\`${field.name}\` is ${formatBriefly(row[index])} in row ${values.length + 1}`;
      if (value === undefined) return `A series is made of numbers, but ${found()}.`;
      if ((index === 0 ? isLogX : isLogY) && value < 1 / LARGEST)
        return `A logarithmic axis takes only positive numbers, but ${found()}.`;
      if (Math.abs(value) > LARGEST) return `This is too large to plot: ${found()}.`;
      values.push(value);
    }
    columns.push({ title: titleOf(field), values });
  }
  const [x, ...series] = columns;
  return { style, x, categories, series, summary, isLogX, isLogY, alt: options.alt };
}
