// Lets markdown-it's table rule read a pipe table as Pandoc does.
import type { StateBlock } from "markdown-it";
import { applyEdits, type Span, shifted } from "../../text/span";
import { blockPlaceOf } from "../rules/block-places";
import { firstCharacterAt, textAt } from "./block-lines";

const MATH_OR_CODE = /\\.|(`+)[^`\n]*\1|\$\$[^$\n]+\$\$|\$(?![\s$])(?:\\.|[^\\$\n])*?(?<!\s)\$(?!\d)/g;
const TABLE_RULE = /^[-|+: \t]+$/;
/** Stands in for a `|` that does not end a cell. Any NUL in the text has been replaced before. */
const HIDDEN_BAR = "\0";

/** markdown-it's rule, which reads no further than `endLine`. */
type Read = (endLine: number) => boolean;

/** Pandoc does not cut a cell inside maths or code, and is lenient about the rule under the header. */
export function pipeTable(state: StateBlock, first: number, endLine: number, read: Read): boolean {
  const hasRule =
    first + 1 < endLine &&
    "-|:".includes(firstCharacterAt(state, first + 1)) &&
    TABLE_RULE.test(textAt(state, first + 1));
  if (!hasRule) return false;
  let last = first;
  while (last + 1 < endLine && !state.isEmpty(last + 1)) last++;
  const { src, tokens } = state;
  const [start, end] = [state.bMarks[first], state.eMarks[last]];
  const hide = (piece: string): string =>
    piece[0] === "\\" ? piece : piece.replace(piece[0] === "$" ? /\|/g : /(?<!\\)\|/g, HIDDEN_BAR);
  const hidden = src.slice(start, end).replace(MATH_OR_CODE, hide);
  const lineAt = (line: number): Span =>
    shifted({ start: state.bMarks[line] + state.tShift[line], end: state.eMarks[line] }, -start);
  const [header, rule] = [lineAt(first), lineAt(first + 1)].map((span) => hidden.slice(span.start, span.end));
  const rows = applyEdits(hidden, [{ ...lineAt(first + 1), text: fitted(rule.replaceAll("+", "|"), header) }]);
  if (rows === src.slice(start, end)) return read(endLine);
  const before = tokens.length;
  const isTable = readInstead(state, rows, first, last, read);
  for (const token of tokens.slice(before)) token.content = token.content.replaceAll(HIDDEN_BAR, "|");
  if (tokens[before]) tokens[before].info = "pandoc";
  return isTable;
}

/** Reads `rows` in place of some lines. The rule sees them alone, or each table would copy the whole text. */
function readInstead(state: StateBlock, rows: string, first: number, last: number, read: Read): boolean {
  const { src, tokens, bMarks, eMarks } = state;
  const [start, before] = [bMarks[first], tokens.length];
  const moveLines = (distance: number): void => {
    for (let line = first; line <= last; line++) {
      bMarks[line] += distance;
      eMarks[line] += distance;
    }
  };
  state.src = rows;
  moveLines(-start);
  const isTable = read(last + 1);
  state.src = src;
  moveLines(start);
  for (const place of tokens.slice(before).flatMap((token) => blockPlaceOf(token) ?? [])) {
    place.start += start;
    place.surplus &&= shifted(place.surplus, start);
  }
  return isTable;
}

/** The rule with as many columns as the header has, in the same length, so that no position moves. */
function fitted(rule: string, header: string): string {
  const cellsOf = (row: string): string[] =>
    row
      .trim()
      .replace(/^\||(?<!\\)\|$/g, "")
      .split(/(?<!\\)\|/);
  const [columns, count] = [cellsOf(rule), cellsOf(header).length];
  if (columns.length === count || count < 2 || !rule.includes("|")) return rule;
  const shortest = Array.from({ length: count }, (_, index) => columns[index]?.trim().replace(/-+/, "-") ?? "-").join(
    "|",
  );
  return shortest.length > rule.length ? rule : shortest.padEnd(rule.length);
}
