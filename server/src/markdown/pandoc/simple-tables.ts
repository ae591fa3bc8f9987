// Pandoc's simple and multiline tables, whose columns a line of dashes marks out.
import type { StateBlock, Token } from "markdown-it";
import type { BlockContext } from "../compile/block-context";
import type { Alignment, TableCell } from "../types";
import {
  firstCharacterAt,
  indentAt,
  type Line,
  linesOf,
  opensOtherBlock,
  pushLines,
  sliceLine,
  textAt,
} from "./block-lines";
import { type ColumnLine, cellOfLines, sliceColumns, withColumns } from "./columns";

const isDashes = (text: string): boolean => /^[ \t]*--[- \t]*$/.test(text);
const marksColumns = (text: string): boolean => /^[ \t]*-+(?:[ \t]+-+)+[ \t]*$/.test(text) && text.includes("--");
const MAX_LINES = 5000;

export function simpleTable(state: StateBlock, first: number, endLine: number): boolean {
  const limit = Math.min(endLine, first + MAX_LINES);
  const isRule = (line: number): boolean =>
    line < limit && firstCharacterAt(state, line) === "-" && isDashes(textAt(state, line));
  const isColumns = (line: number): boolean =>
    line < limit && firstCharacterAt(state, line) === "-" && marksColumns(textAt(state, line));
  const isText = (line: number): boolean => line < limit && !state.isEmpty(line) && indentAt(state, line) >= 0;
  let after = first + 1;
  if (!isRule(first)) {
    if (!isColumns(first + 1) || !isText(first + 2) || opensOtherBlock(state, first, endLine)) return false;
    after = first + 3;
    while (isText(after) && !isRule(after - 1)) after++;
  } else {
    if (!isText(after) || isRule(after)) return false;
    while (!isColumns(first) && isText(after) && !isRule(after)) after++;
    if (!isColumns(first) && !isColumns(after++)) return false;
    while (after < limit && !isRule(after) && firstCharacterAt(state, after) !== "#") after++;
    if (!isRule(after++)) return false;
  }
  pushLines(state, "simple_table", first, after);
  return true;
}

export function addSimpleTable(context: BlockContext, token: Token): void {
  const lines = linesOf(token).map(withColumns);
  const hasTopRule = isDashes(lines[0].text);
  const ruleAt = lines.findIndex(({ text }) => marksColumns(text));
  const head = lines.slice(hasTopRule ? 1 : 0, Math.max(ruleAt, 0));
  const body = lines.slice(ruleAt + 1, isDashes(lines[lines.length - 1].text) ? -1 : undefined);
  const dashes = [...lines[ruleAt].text.matchAll(/-+/g)].map(({ 0: text, index }) => ({
    from: lines[ruleAt].offsets.indexOf(index),
    width: text.length,
  }));
  const partsOf = (row: ColumnLine[], column: number): Line[] =>
    row.map((line) =>
      sliceLine(line, column === 0 ? 0 : cutAt(line, dashes[column].from), cutAt(line, dashes[column + 1]?.from)),
    );
  const alignments = dashes.map(({ from, width }, column) =>
    alignmentOf(sliceColumns(head[0] ?? body[0], from, dashes[column + 1]?.from).text.trimEnd(), width),
  );
  const cellsOf = (row: ColumnLine[], isHeader: boolean): TableCell[] =>
    alignments.map((align, column) =>
      cellOfLines(context, token, partsOf(row, column).map(trimmedLine), isHeader, align),
    );

  const isMultiline = hasTopRule && (head.length > 0 || body.some(({ text }) => text.trim() === ""));
  const rows: ColumnLine[][] = [[]];
  for (const line of body) {
    if (line.text.trim() !== "") rows[rows.length - 1].push(line);
    if (!isMultiline || line.text.trim() === "") rows.push([]);
  }
  context.builder.isPortable = false;
  context.builder.add({
    kind: "table",
    ...context.spanOf(token),
    head: head.length > 0 ? [cellsOf(head, true)] : [],
    body: rows.filter((row) => row.length > 0).map((row) => cellsOf(row, false)),
  });
}

/** Where a column starts in a line. A word that lies across that place goes whole to the side with more of it. */
function cutAt({ text, offsets }: ColumnLine, column: number | undefined): number {
  const at = (column === undefined ? undefined : offsets[column]) ?? text.length;
  const start = text.lastIndexOf(" ", at - 1) + 1;
  const end = `${text} `.indexOf(" ", at);
  return at - start > end - at ? end : start;
}

const trimmedLine = (line: Line): Line => sliceLine(line, Math.max(0, line.text.search(/\S/)));

/** A column is aligned to the side at which its heading is flush with its dashes. */
function alignmentOf(heading: string, width: number): Alignment | undefined {
  if (heading === "") return undefined;
  if (heading[0] === " ") return heading.length < width ? "center" : "right";
  return heading.length < width ? "left" : undefined;
}
