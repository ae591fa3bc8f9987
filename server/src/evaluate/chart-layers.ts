// Says what each field of an emitted shape is to a plot: x, a series, an error or the group.
import { closestTo } from "../text/similar";
import { plural } from "../text/strings";
import { type ChartOptions, LARGEST } from "./chart-options";
import { ChartProblem, type PlotKind, type Title } from "./chart-types";
import { formatBriefly } from "./run/printing";
import { type Field, is, isInteger, type Layout, type Value } from "./run/values";

/** All that a cell emitted of one shape. */
export interface Table {
  layout: Pick<Layout, "name" | "summary" | "fields">;
  rows: Value[][];
}

export interface Column {
  field: Field;
  values: Value[];
  error?: Column;
}

export interface Layer {
  kind: PlotKind;
  layout: Table["layout"];
  /** The fields that are neither an error nor the group, in order. */
  columns: Column[];
  group: Column | undefined;
}

export function numberIn(value: Value): number | undefined {
  return isInteger(value) ? Number(value) : is(value, "float") ? value.value : undefined;
}

/** A histogram needs no shape: it also takes numbers, and arrays of them. */
export function sampleOf(emitted: Value[]): Table | undefined {
  const values = emitted.flatMap((value) =>
    is(value, "compound") && value.layout.form === "array" ? value.items : [value],
  );
  if (values.length === 0 || values.some((value) => numberIn(value) === undefined)) return undefined;
  const fields = [{ name: "Value", summary: "", type: undefined }];
  return { layout: { name: "Value", summary: "", fields }, rows: values.map((value) => [value]) };
}

export const isNumeric = ({ values }: Column): boolean => values.every((value) => numberIn(value) !== undefined);

export const titleFor = ({ name, summary }: Pick<Field, "name" | "summary">): Title => [
  summary ? { markdown: summary } : name,
];

/** An option names a field as the code does, or by its title, as a data file's header does. */
export const isCalled = (field: Field, name: string): boolean =>
  field.name === name || field.summary.replace(/\\(\p{P}|\p{S})/gu, "$1") === name;

export function layersOf(tables: Table[], options: ChartOptions): Layer[] {
  const { kinds, errors, group } = options;
  if (kinds.length > 1 && kinds.length !== tables.length) {
    const shapes = tables.map(({ layout }) => `\`${layout.name}\``).join(", ");
    const emits = `${plural(tables.length, "shape")}: ${shapes}`;
    throw new ChartProblem(
      `\`plot\` lists ${kinds.length} kinds, one for each shape, but this emits ${emits}.`,
      "plot",
    );
  }
  const fields = tables.flatMap(({ layout }) => layout.fields);
  for (const name of errors) requireField(fields, name, "error");
  if (group !== undefined) requireField(fields, group, "group");
  return tables.map((table, index) => layerOf(table, kinds[index] ?? kinds[0], options));
}

export function requireField(fields: Field[], name: string, option: string): void {
  if (fields.some((field) => isCalled(field, name))) return;
  const names = [...new Set(fields.map((field) => field.name))];
  const meant = closestTo(name, names, 1);
  const hint = meant ? `Did you mean \`${meant}\`?` : `There are ${names.map((one) => `\`${one}\``).join(", ")}.`;
  throw new ChartProblem(`No emitted shape has the field \`${name}\`. ${hint}`, option);
}

function layerOf({ layout, rows }: Table, asked: PlotKind | undefined, options: ChartOptions): Layer {
  const columns: Column[] = [];
  let group: Column | undefined;
  for (const [index, field] of layout.fields.entries()) {
    const column = { field, values: rows.map((row) => row[index]) };
    const before = columns.at(-1);
    if (options.group !== undefined && isCalled(field, options.group)) group = column;
    else if (!options.errors.some((name) => isCalled(field, name))) columns.push(column);
    else if (before && !before.error) before.error = column;
    else
      throw new ChartProblem(
        `An error follows the field that it belongs to, but \`${field.name}\` follows none.`,
        "error",
      );
  }
  const kind = asked ?? (columns.slice(0, 1).every(isNumeric) ? "line" : "bar");
  const has = `\`${layout.name}\` has ${columns.length === 1 ? "only one" : columns.length}`;
  const others = columns.length < layout.fields.length ? " besides its errors and its group" : "";
  if (kind === "heatmap" && layout.fields.length !== 3)
    throw new ChartProblem(`A heat map needs three fields, for x, y and the value, but ${has}${others}.`, "plot");
  if (kind === "heatmap" && group) throw new ChartProblem("A heat map has no groups.", "group");
  if (columns.length < (kind === "histogram" ? 1 : 2))
    throw new ChartProblem(`A plot needs a field for x and one for each series, but ${has}${others}.`);
  const uncertain = kind === "heatmap" || kind === "histogram" ? columns : kind === "scatter" ? [] : [columns[0]];
  const misplaced = uncertain.find((column) => column.error);
  if (misplaced)
    throw new ChartProblem(`A \`${kind}\` plot cannot show the error of \`${misplaced.field.name}\`.`, "error");
  return { kind, layout, columns, group };
}

export function numbersIn({ field, values }: Column, range: "any" | "log" | "error"): number[] {
  return values.map((value, row) => {
    const number = numberIn(value);
    const problem = (rule: string): ChartProblem =>
      new ChartProblem(`${rule} \`${field.name}\` is ${formatBriefly(value)} in row ${row + 1}.`);
    if (number === undefined || Number.isNaN(number)) throw problem("A series is made of numbers, but");
    if (range === "log" && number < 1 / LARGEST) throw problem("A logarithmic axis takes only positive numbers, but");
    if (range === "error" && number < 0) throw problem("An error cannot be negative, but");
    if (Math.abs(number) > LARGEST) throw problem("This is too large to plot:");
    return number;
  });
}
