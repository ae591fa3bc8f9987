// Pandoc's grid tables, whose cells hold blocks and may span rows and columns.
import type { StateBlock, Token } from "markdown-it";
import { itself } from "../../text/lines";
import { lastAtOrBefore } from "../../text/span";
import type { BlockContext } from "../compile/block-context";
import { plainFence } from "../fence";
import type { Alignment, TableCell } from "../types";
import { firstCharacterAt, linesOf, pushLines, textAt } from "./block-lines";
import { type ColumnLine, cellOfLines, sliceColumns, withColumns } from "./columns";

const BORDER = /^\+(?:[-=:]+\+)+[ \t]*$/;

interface Box {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export function gridTable(state: StateBlock, first: number, endLine: number): boolean {
  if (firstCharacterAt(state, first) !== "+" || !BORDER.test(textAt(state, first))) return false;
  let after = first + 1;
  while (after < endLine && !state.isEmpty(after) && "+|".includes(firstCharacterAt(state, after))) after++;
  if (after < first + 3) return false;
  pushLines(state, "grid_table", first, after);
  return true;
}

export function addGridTable(context: BlockContext, token: Token): void {
  const { builder } = context;
  const span = context.spanOf(token);
  const lines = linesOf(token).map(withColumns);
  const boxes = boxesOf(lines);
  builder.isPortable = false;
  if (!boxes) {
    builder.mark({
      kind: "code",
      ...span,
      info: plainFence(),
      code: `${token.content}\n`,
      lineStarts: [],
      fence: undefined,
    });
    const message = "The borders of this grid table do not line up, so it shows as typed. Put each `|` under a `+`.";
    builder.problem("unsupported", { start: span.start, end: span.start + lines[0].text.trim().length }, message);
    return;
  }
  const sorted = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);
  const tops = sorted(boxes.flatMap(({ top, bottom }) => [top, bottom]));
  const lefts = sorted(boxes.flatMap(({ left, right }) => [left, right]));
  const headEnd = lines.findIndex(({ text }, index) => index > 0 && /^\s*\+:?=/.test(text));
  const rows: TableCell[][] = tops.slice(1).map(() => []);
  for (const { top, left, bottom, right } of boxes) {
    const parts = lines.slice(top + 1, bottom).map((line) => sliceColumns(line, left + 1, right));
    const align = alignmentOf(sliceColumns(lines[Math.max(0, headEnd)], left + 1, right).text);
    rows[lastAtOrBefore(tops, top, itself)].push({
      ...cellOfLines(context, token, parts, top < headEnd, align),
      columnSpan: lastAtOrBefore(lefts, right, itself) - lastAtOrBefore(lefts, left, itself),
      rowSpan: lastAtOrBefore(tops, bottom, itself) - lastAtOrBefore(tops, top, itself),
    });
  }
  const headRows = Math.max(0, lastAtOrBefore(tops, headEnd, itself));
  builder.add({ kind: "table", ...span, head: rows.slice(0, headRows), body: rows.slice(headRows) });
}

function alignmentOf(border: string): Alignment | undefined {
  if (border.endsWith(":")) return border.startsWith(":") ? "center" : "right";
  return border.startsWith(":") ? "left" : undefined;
}

/** The cells in reading order, or undefined unless they fill the table exactly. */
function boxesOf(lines: ColumnLine[]): Box[] | undefined {
  const at = (row: number, column: number): string => lines[row]?.text[lines[row].offsets[column]] ?? " ";
  const first = lines[0].text.indexOf("+");
  const last = lines[0].text.lastIndexOf("+");
  if (lines.some((line) => sliceColumns(line, last + 1).text.trim() !== "")) return undefined;
  const isAcross = (row: number, from: number, to: number): boolean =>
    /^\+[-=:+]*\+$/.test(sliceColumns(lines[row], from, to + 1).text);

  const boxAt = (top: number, left: number): Box | undefined => {
    for (let right = left + 1; "-=:+".includes(at(top, right)); right++) {
      if (at(top, right) !== "+") continue;
      for (let bottom = top + 1; "|+".includes(at(bottom, right)) && "|+".includes(at(bottom, left)); bottom++)
        if (bottom > top + 1 && isAcross(bottom, left, right)) return { top, left, bottom, right };
    }
    return undefined;
  };

  // For each column, the line down to which cells have been found.
  const reached = new Array<number>(last - first).fill(0);
  const boxes: Box[] = [];
  for (let top = 0; top < lines.length - 1; top++) {
    for (let left = first; left < last; left++) {
      if (reached[left - first] !== top) continue;
      const box = boxAt(top, left);
      if (!box || box.right > last) return undefined;
      reached.fill(box.bottom, left - first, box.right - first);
      boxes.push(box);
    }
  }
  return boxes;
}
