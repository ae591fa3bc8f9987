// LaTeX's `tabular` and its kin.
import type { Span } from "../../text/span";
import { locateSpan } from "../compile/builder";
import { trimmedNodes } from "../tree-helpers";
import type { Alignment, TableCell } from "../types";
import { type EnvironmentHandler, restOf, type TexReading } from "./reading";
import { ROW_END, type TexSource } from "./tex-source";

const RULE =
  /(?:\s|%.*)*\\(?:(hline|toprule|midrule|bottomrule|thickhline|addlinespace|endfirsthead|endhead|endfoot|endlastfoot)(?:\[[\d.a-z ]*\])?|(?:cline|cmidrule|hhline|noalign|Xhline)(?:\[[^\]]*\])?(?:\([^)]*\))?\{[^{}]*\})(?![a-zA-Z])/y;
const ALIGNMENTS: Record<string, Alignment> = {
  l: "left",
  c: "center",
  r: "right",
  C: "center",
  R: "right",
  S: "right",
};
const MAX_COLUMNS = 200;

interface Row {
  span: Span;
  /** The last rule above it that spans the table. */
  ruleAbove: string | undefined;
}

export const tabular =
  (signature: string): EnvironmentHandler =>
  (reading, environment) => {
    reading.skip(signature);
    const alignments = alignmentsOf(reading.source, reading.argument());
    const rows = rowsOf(reading);
    const covered: number[] = [];
    const cells = rows.map(({ span }) => cellsOf(reading, span, alignments, covered));
    const headRows = headLength(rows, cells);
    for (const cell of cells.slice(0, headRows).flat()) cell.isHeader = true;
    const hasCells = (row: TableCell[]): boolean => row.length > 1 || row[0]?.content.length > 0;
    const [head, body] = [cells.slice(0, headRows), cells.slice(headRows)].map((part) => part.filter(hasCells));
    reading.builder.add({ kind: "table", ...locateSpan(reading.locate, environment), head, body });
  };

function alignmentsOf(source: TexSource, { start, end }: Span): (Alignment | undefined)[] {
  const alignments: (Alignment | undefined)[] = [];
  for (let at = start; at < end && alignments.length < MAX_COLUMNS; at = source.next(at)) {
    const character = source.text[at];
    const count = character === "*" ? source.argument(at + 1) : undefined;
    const repeated = count && source.argument(count.next);
    if (count && repeated) {
      const once = /\*/.test(source.slice(repeated)) ? [] : alignmentsOf(source, repeated);
      for (let times = Math.min(MAX_COLUMNS, Number(source.slice(count))); times > 0; times--) alignments.push(...once);
      at = repeated.next - 1;
    } else if (character === "[") at = source.option(at)?.end ?? at;
    else if (/[a-zA-Z]/.test(character)) alignments.push(ALIGNMENTS[character]);
  }
  return alignments;
}

/** A `longtable` repeats its head and foot for later pages, and those copies are left out. */
function rowsOf(reading: TexReading): Row[] {
  const { source } = reading;
  const rows: Row[] = [];
  let firstHeadEnd: number | undefined;
  for (const span of source.split(restOf(reading), ROW_END)) {
    let ruleAbove: string | undefined;
    for (RULE.lastIndex = span.start; ; ) {
      const match = RULE.exec(source.text);
      if (!match || RULE.lastIndex > span.end) break;
      span.start = RULE.lastIndex;
      if (match[1] === "endfirsthead") firstHeadEnd = rows.length;
      else if (match[1] === "endhead") rows.length = firstHeadEnd ??= rows.length;
      else if (match[1] === "endfoot") rows.length = firstHeadEnd ?? rows.length;
      if (match[1] && match[1] !== "addlinespace") ruleAbove = match[1];
    }
    if (
      source
        .slice(span)
        .replace(/(?<!\\)%.*/g, "")
        .trim() !== ""
    )
      rows.push({ span, ruleAbove });
  }
  return rows;
}

/** The rows above the first inner rule. A row with a cell over several columns has its subheads under it. */
function headLength(rows: Row[], cells: TableCell[][]): number {
  const middle = rows.findIndex(({ ruleAbove }, index) => index > 0 && /^(?:midrule|end)/.test(ruleAbove ?? ""));
  let length = middle > 0 ? middle : rows.findIndex(({ ruleAbove }, index) => index > 0 && ruleAbove);
  if (middle < 0 && length === 1 && rows.length > 2 && cells[0].some((cell) => cell.columnSpan > 1 || cell.rowSpan > 1))
    length++;
  return length > 0 && length <= 3 ? length : 0;
}

/** `covered` counts, for each column, the rows that a cell above still reaches over. */
function cellsOf(
  reading: TexReading,
  row: Span,
  alignments: (Alignment | undefined)[],
  covered: number[],
): TableCell[] {
  const cells: TableCell[] = [];
  let column = 0;
  for (const span of reading.source.split(row, /&/y)) {
    const cell = cellOf(reading, span, alignments[column]);
    const isCovered = covered[column] > 0;
    if (!isCovered || cell.content.length > 0) cells.push(cell);
    for (const end = column + cell.columnSpan; column < end; column++)
      covered[column] = isCovered ? covered[column] - 1 : cell.rowSpan - 1;
  }
  return cells;
}

function cellOf(reading: TexReading, whole: Span, columnAlignment: Alignment | undefined): TableCell {
  const { source } = reading;
  const cell = { isHeader: false, align: columnAlignment, columnSpan: 1, rowSpan: 1 };
  let inside = whole;
  for (const name of ["multicolumn", "multirow"]) {
    const command = source.command(inside.start + source.slice(inside).search(/\S|$/));
    if (command?.text !== name || command.end > inside.end) continue;
    reading.at = command.end;
    reading.option();
    const count = Math.min(MAX_COLUMNS, Math.max(1, Number.parseInt(source.slice(reading.argument()), 10) || 1));
    reading.option();
    const format = reading.argument();
    reading.option();
    inside = reading.argument();
    if (name === "multirow") cell.rowSpan = count;
    else Object.assign(cell, { columnSpan: count, align: alignmentsOf(source, format)[0] });
  }
  const after = inside === whole ? [] : reading.nodes({ start: Math.min(whole.end, inside.end + 1), end: whole.end });
  const content = trimmedNodes([
    ...reading.nodes(inside),
    ...after.filter((node) => node.kind !== "text" || /[^\s}]/.test(node.text)),
  ]);
  return { ...locateSpan(reading.locate, whole), content, ...cell };
}
