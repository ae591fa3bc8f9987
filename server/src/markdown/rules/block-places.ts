// Wraps markdown-it's block rules to record where their text stands, which only a running rule knows.
import type { MarkdownIt, StateBlock, Token } from "markdown-it";
import { skipBlanks } from "../../text/lines";
import { startsAllowedHtml } from "../html/allowlist";
import { envOf, wrapRule } from "./env";
import { destinationSpan } from "./link-rules";

/** Left on a block token. Offsets count from the start of the doc text. */
export interface BlockPlace {
  start: number;
  label?: string;
  target?: { start: number; end: number };
  /** In a table cell, the offsets in its content before which a backslash was dropped from `\|`. */
  escapes?: number[];
  /** In a table row, the cells past the last column. */
  surplus?: { start: number; end: number };
}

export const blockPlaceOf = (token: Token): BlockPlace | undefined =>
  (token.meta ?? undefined) as BlockPlace | undefined;

export const CAPTION_PREFIX = /^(Table|Listing)?:[ \t]+(?=\S)/;

const textStart = (state: StateBlock, line: number): number => state.bMarks[line] + state.tShift[line];

export function blockRules(md: MarkdownIt): void {
  const { ruler } = md.block;
  const afterRule = (name: string, record: (state: StateBlock, first: number, line: number) => void): void =>
    wrapRule(ruler, name, (rule) => (state, line, endLine, silent) => {
      const first = state.tokens.length;
      if (!rule(state, line, endLine, silent)) return false;
      if (!silent) record(state, first, line);
      return true;
    });

  afterRule("heading", (state, first, line) => {
    const start = textStart(state, line);
    state.tokens[first].meta = { start };
    state.tokens[first + 1].meta = { start: skipBlanks(state.src, start + state.tokens[first].markup.length) };
  });
  afterRule("fence", (state, first, line) => {
    state.tokens[first].meta = { start: textStart(state, line) };
  });
  afterRule("footnote_def", (state, first, line) => {
    const token = state.tokens[first];
    token.map = [line, state.line];
    token.meta = { ...token.meta, start: textStart(state, line) };
  });
  afterRule("reference", placeDefinition);
  wrapRule(ruler, "table", withIndentedRows);
  afterRule("table", placeCells);

  // Any other tag opens a paragraph, in which it shows as text.
  wrapRule(ruler, "html_block", (rule) => (state, line, endLine, silent) => {
    return startsAllowedHtml(state.src, textStart(state, line)) && rule(state, line, endLine, silent);
  });
  ruler.push("caption_ends_table", captionEndsTable, { alt: ["blockquote"] });
}

function placeDefinition(state: StateBlock, first: number, line: number): void {
  const { src } = state;
  const start = textStart(state, line);
  let at = start;
  while (src[at] !== "]") at += src[at] === "\\" ? 2 : 1;
  at = skipBlanks(src, at + 2);
  if (src[at] === "\n") at = textStart(state, state.eMarks.indexOf(at, line) + 1);
  const token = state.tokens[first];
  token.meta = { ...token.meta, start, target: destinationSpan(state.md, src, at, src.length) };
}

type BlockRule = (state: StateBlock, line: number, endLine: number, silent: boolean) => boolean;

/** Without outer bars, a column that is set right starts with spaces. Such a row is neither code nor a list. */
function withIndentedRows(table: BlockRule): BlockRule {
  return (state, first, endLine, silent) => {
    const { sCount, tShift, blkIndent } = state;
    const isTable = table(state, first, endLine, true);
    if (silent || !isTable) return isTable;
    const least = blkIndent + (envOf(state).isPandoc ? 1 : 4);
    const rows: [line: number, columns: number][] = [];
    for (let line = first + 2; line < endLine && !state.isEmpty(line); line++) {
      if (!state.src.slice(state.bMarks[line], state.eMarks[line]).includes("|")) break;
      if (sCount[line] >= least) rows.push([line, sCount[line]]);
    }
    // No other block opens with a space, so a row that seems to is left to the table.
    for (const [line] of rows) [sCount[line], tShift[line]] = [blkIndent, tShift[line] - 1];
    const open = state.tokens.length;
    table(state, first, endLine, false);
    for (const [line, columns] of rows) [sCount[line], tShift[line]] = [columns, tShift[line] + 1];
    if (rows.length > 0) state.tokens[open].info = "pandoc";
    return true;
  };
}

function placeCells(state: StateBlock, first: number): void {
  let cells: BlockPlace[] = [];
  let column = 0;
  let row: Token | undefined;
  for (let index = first; index < state.tokens.length; index++) {
    const token = state.tokens[index];
    if (token.type === "tr_open" && token.map) {
      cells = cellsOf(state.src, textStart(state, token.map[0]), state.eMarks[token.map[0]]);
      column = 0;
      row = token;
    } else if (token.type === "tr_close" && row?.map && column < cells.length) {
      const surplus = { start: cells[column].start, end: state.eMarks[row.map[0]] };
      if (/[^\s|]/.test(state.src.slice(surplus.start, surplus.end))) row.meta = { start: cells[0].start, surplus };
    } else if (token.type === "inline") token.meta = { ...cells[Math.min(column++, cells.length - 1)] };
  }
}

function cellsOf(source: string, start: number, end: number): BlockPlace[] {
  const cellAt = (from: number): Required<Pick<BlockPlace, "start" | "escapes">> => {
    let at = from;
    while (at < end && /\s/.test(source[at])) at++;
    return { start: at, escapes: [] };
  };
  const cells = [cellAt(source[start] === "|" ? start + 1 : start)];
  for (let at = start + 1; at < end; at++) {
    if (source[at] !== "|") continue;
    const cell = cells[cells.length - 1];
    if (source[at - 1] === "\\") cell.escapes.push(at - 1 - cell.start - cell.escapes.length);
    else cells.push(cellAt(at + 1));
  }
  return cells;
}

function captionEndsTable(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  const text = state.src.slice(textStart(state, line), state.eMarks[line]);
  return silent && state.parentType === "table" && envOf(state).isPandoc && CAPTION_PREFIX.test(text);
}
