// What a cell shows: what it emitted, arranged by its options into text, tables and a chart.
import type { CellMark } from "../markdown/types";
import type { Located } from "../model/types";
import type { Workspace } from "../resolve/workspace";
import { groupBy } from "../text/collections";
import { withCommas } from "../text/strings";
import { CELL_OPTIONS, stepsOf } from "./cell-options";
import { chartOf } from "./chart";
import { sampleOf, type Table } from "./chart-layers";
import { chartOptionsOf, listIn } from "./chart-options";
import { type Chart, ChartProblem } from "./chart-types";
import { isOff, resultAt } from "./computations";
import type { Result } from "./evaluation";
import { type Problem, problemSaying } from "./problem";
import { formatValue } from "./run/printing";
import { MAX_OUTPUT_LENGTH, MAX_STEPS, MAX_STEPS_FACTOR, MAX_TABLE_ROWS } from "./run/run-limits";
import { Stop } from "./run/stop";
import { is, type Layout, type Value } from "./run/values";
import { columnsOf, type TableColumn, tableOptionsOf } from "./table";

export type CellPart =
  { kind: "text"; lines: string[] } | { kind: "table"; columns: TableColumn[] } | { kind: "chart"; chart: Chart };

type Run = Extract<CellPart, { kind: "text" }> | { kind: "rows"; layout: Layout; rows: Value[][] };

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
  if (cell.options.has("steps") && !stepsOf(cell))
    return failed(
      `\`steps\` is a factor from 1 to ${MAX_STEPS_FACTOR}, or a number of steps from ${withCommas(MAX_STEPS)} to that many times more.`,
      "steps",
    );
  const result = resultAt(workspace, at);
  const isHidden = isOff(cell, "include") || isOff(cell, "output");
  if (typeof result === "string") return result === "waiting" && !isHidden ? { kind: "waiting" } : NOTHING;
  const problem = result.problem ?? failureReturned(result);
  if (problem) return { kind: "failed", problem, ...(problem.option && { option: problem.option }) };
  if (isHidden) return NOTHING;
  const known = outputs.get(result.emitted);
  const output = known?.cell === cell ? known.output : orFailed(() => arranged(cell, result.emitted));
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
  const sample = option("plot")?.toLowerCase() === "histogram" && sampleOf(emitted);
  if (sample) return plotted(cell, [sample], []);
  const parts = partsOf(emitted);
  if (!parts) return failed(`Its text is longer than the limit of ${withCommas(MAX_OUTPUT_LENGTH)} characters.`);
  const tables = parts.filter((part) => part.kind === "rows");
  const isPlot = isFloat("fig") || option("plot") !== undefined;
  if (!isPlot && tables.reduce((count, { rows }) => count + rows.length, 0) > MAX_TABLE_ROWS)
    return failed(`Its tables have more than the limit of ${withCommas(MAX_TABLE_ROWS)} rows.`);
  if (tables.length === 0 && (isPlot || isFloat("tbl")) && !(isMarkdown && parts.length > 0))
    return failed(`A ${isPlot ? "plot" : "table"} is made of the shapes that its cell emits, and this one emits none.`);
  if (tables.length === 0) return { kind: "shown", parts: parts.filter((part) => part.kind === "text"), isMarkdown };
  if (!isPlot) {
    const options = tableOptionsOf(
      cell,
      tables.flatMap(({ layout }) => layout.fields),
    );
    const shown = (run: Run): CellPart =>
      run.kind === "text" ? run : { kind: "table", columns: columnsOf(run.layout, run.rows, options) };
    return { kind: "shown", parts: parts.map(shown), isMarkdown };
  }
  const layers = [...groupBy(tables, ({ layout }) => layout.id).values()].map((runs) => ({
    layout: runs[0].layout,
    rows: runs.flatMap(({ rows }) => rows),
  }));
  return plotted(
    cell,
    layers,
    parts.filter((part) => part.kind === "text"),
  );
}

function plotted(cell: CellMark, tables: Table[], text: CellPart[]): CellOutput {
  const options = chartOptionsOf(cell);
  const chart = chartOf(tables, options);
  return { kind: "shown", parts: [...text, { kind: "chart", chart }], isMarkdown: options.isMarkdown };
}

function orFailed(arrange: () => CellOutput): CellOutput {
  try {
    return arrange();
  } catch (error) {
    if (error instanceof ChartProblem) return failed(error.message, error.option);
    throw error;
  }
}

/** Each run of shapes of one kind is a table, and each run of anything else is text. Nothing if that is too long. */
function partsOf(emitted: Value[]): Run[] | undefined {
  const parts: Run[] = [];
  let length = 0;
  for (const value of emitted) {
    const last = parts.at(-1);
    if (is(value, "compound") && value.layout.form === "shape" && value.items.length > 0) {
      if (last?.kind === "rows" && last.layout.id === value.layout.id) last.rows.push(value.items);
      else parts.push({ kind: "rows", layout: value.layout, rows: [value.items] });
      continue;
    }
    const line = lineFor(value);
    length += line?.length ?? Number.POSITIVE_INFINITY;
    if (line === undefined || length > MAX_OUTPUT_LENGTH) return undefined;
    if (last?.kind === "text") last.lines.push(line);
    else parts.push({ kind: "text", lines: [line] });
  }
  return parts;
}

function lineFor(value: Value): string | undefined {
  try {
    return formatValue(value);
  } catch (thrown) {
    if (thrown instanceof Stop) return undefined;
    throw thrown;
  }
}

function failed(message: string, option?: string): CellOutput {
  return { kind: "failed", problem: problemSaying(message), ...(option && { option }) };
}
