// What a cell shows: what it emitted, arranged by its options into text, tables and a chart.
import type { CellMark } from "../markdown/types";
import type { Located } from "../model/types";
import type { Workspace } from "../resolve/workspace";
import { groupBy } from "../text/collections";
import { CELL_OPTIONS } from "./cell-options";
import { chartOf } from "./chart";
import { sampleOf, type Table } from "./chart-layers";
import { chartOptionsOf, listIn } from "./chart-options";
import { type Chart, ChartProblem } from "./chart-types";
import { isOff, resultAt } from "./computations";
import type { Result } from "./evaluation";
import { type Problem, problemSaying } from "./problem";
import { formatValue } from "./run/printing";
import { is, type Layout, type Value } from "./run/values";

export type CellPart =
  | { kind: "text"; lines: string[] }
  | { kind: "rows"; layout: Layout; rows: Value[][] }
  | { kind: "chart"; chart: Chart };

export type CellOutput =
  /** With `isMarkdown`, its strings are. */
  | { kind: "shown"; parts: CellPart[]; isMarkdown: boolean }
  /** `option` is the one at fault, if any. */
  | { kind: "failed"; problem: Problem; option?: string }
  | { kind: "waiting" };

const NOTHING: CellOutput = { kind: "shown", parts: [], isMarkdown: false };
/** By what was emitted, which stays one array for as long as the cell need not run again. */
const outputs = new WeakMap<Value[], { cell: CellMark; output: CellOutput }>();

export function cellOutput(workspace: Workspace, at: Located<CellMark>): CellOutput {
  const cell = at.mark;
  for (const [option, { value }] of cell.options) {
    const { values, isList } = CELL_OPTIONS.get(option) ?? {};
    const other =
      values && (isList ? listIn(cell, option) : [value.text]).find((one) => !values.includes(one.toLowerCase()));
    if (other !== undefined)
      return failed(`\`${option}\` is one of ${values?.join(", ")}, and not \`${other}\`.`, option);
  }
  const result = resultAt(workspace, at);
  const isHidden = isOff(cell, "include") || isOff(cell, "output");
  if (typeof result === "string") return result === "waiting" && !isHidden ? { kind: "waiting" } : NOTHING;
  const problem = result.problem ?? failureReturned(result);
  if (problem) return { kind: "failed", problem };
  if (isHidden) return NOTHING;
  const known = outputs.get(result.emitted);
  const output = known?.cell === cell ? known.output : arranged(cell, result.emitted);
  outputs.set(result.emitted, { cell, output });
  return output;
}

/** As for a program's exit code, only zero is success. */
export function failureReturned({ hasReturned, value }: Result): Problem | undefined {
  return hasReturned && value !== null && value !== 0 ? problemSaying(`It returns ${formatValue(value)}.`) : undefined;
}

function arranged(cell: CellMark, emitted: Value[]): CellOutput {
  const option = (name: string): string | undefined => cell.options.get(name)?.value.text;
  const isFloat = (type: string): boolean => Boolean(option("label")?.startsWith(`${type}-`) || option(`${type}-cap`));
  const isMarkdown = option("output")?.toLowerCase() === "asis";
  const parts = partsOf(emitted);
  const tables = parts.filter((part) => part.kind === "rows");
  const isPlot = isFloat("fig") || option("plot") !== undefined;
  if (option("plot")?.toLowerCase() === "histogram" && tables.length === 0) {
    const sample = sampleOf(emitted);
    if (sample) return plotted(cell, [sample], []);
  }
  if (tables.length === 0 && (isPlot || isFloat("tbl")) && !(isMarkdown && parts.length > 0))
    return failed(`A ${isPlot ? "plot" : "table"} is made of the shapes that its cell emits, and this one emits none.`);
  if (!isPlot || tables.length === 0) return { kind: "shown", parts, isMarkdown };
  const layers = [...groupBy(tables, ({ layout }) => layout.id).values()].map((runs) => ({
    layout: runs[0].layout,
    rows: runs.flatMap(({ rows }) => rows),
  }));
  return plotted(
    cell,
    layers,
    parts.filter(({ kind }) => kind === "text"),
  );
}

function plotted(cell: CellMark, tables: Table[], text: CellPart[]): CellOutput {
  try {
    const options = chartOptionsOf(cell);
    const chart = chartOf(tables, options);
    return { kind: "shown", parts: [...text, { kind: "chart", chart }], isMarkdown: options.isMarkdown };
  } catch (error) {
    if (error instanceof ChartProblem) return failed(error.message, error.option);
    throw error;
  }
}

/** Each run of shapes of one kind is a table, and each run of anything else is text. */
function partsOf(emitted: Value[]): CellPart[] {
  const parts: CellPart[] = [];
  for (const value of emitted) {
    const last = parts.at(-1);
    if (is(value, "compound") && value.layout.form === "shape" && value.items.length > 0) {
      if (last?.kind === "rows" && last.layout.id === value.layout.id) last.rows.push(value.items);
      else parts.push({ kind: "rows", layout: value.layout, rows: [value.items] });
    } else if (last?.kind === "text") last.lines.push(formatValue(value));
    else parts.push({ kind: "text", lines: [formatValue(value)] });
  }
  return parts;
}

function failed(message: string, option?: string): CellOutput {
  return { kind: "failed", problem: problemSaying(message), ...(option && { option }) };
}
