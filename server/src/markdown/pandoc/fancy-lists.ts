// Pandoc's lists with letters, Roman numerals or parentheses.
import type { StateBlock, Token } from "markdown-it";
import type { BlockContext } from "../compile/block-context";
import { locateSpan } from "../compile/builder";
import { envOf } from "../rules/env";
import type { ListNumbering, Node } from "../types";
import {
  dedented,
  indentAt,
  type Line,
  linesOf,
  nodesOfLines,
  opensOtherBlock,
  pushLines,
  sliceLine,
  textAt,
} from "./block-lines";

const MARKER = /^ {0,3}(\()?(\d{1,9}|[a-zA-Z]|[ivxlc]{2,8}|[IVXLC]{2,8}|#|@[\w-]*)([.)])([ \t]+)(?=\S)/;
const ROMAN = /^c{0,3}(?:xc|xl|l?x{0,3})(?:ix|iv|v?i{0,3})$/i;
const ROMAN_DIGITS: Record<string, number> = { i: 1, v: 5, x: 10, l: 50, c: 100 };

interface Marker {
  count: string;
  delimiter: ListNumbering["delimiter"];
  width: number;
}

function markerOf(text: string): Marker | undefined {
  const [whole, open, count, close, gap] = MARKER.exec(text) ?? [];
  if (!whole || (open && close === ".") || (/^[a-z]{2}/i.test(count) && !ROMAN.test(count))) return undefined;
  // CommonMark reads `1.` and `1)` itself. `B. Russell` and `p. 5` are no lists.
  const isInitial = close === "." && /^[A-Z]$/.test(count) && gap === " ";
  if ((!open && /^[\d@]/.test(count)) || isInitial || /^p\. \d/.test(text)) return undefined;
  return { count, delimiter: open ? "()" : (close as "." | ")"), width: whole.length };
}

const familyOf = ({ count, delimiter }: Marker): string =>
  delimiter + (/^[a-z]/.test(count) ? "a" : /^[A-Z]/.test(count) ? "A" : "1");

export function fancyList(state: StateBlock, first: number, endLine: number, silent: boolean): boolean {
  const start = state.bMarks[first] + state.tShift[first];
  if (!/^\(|^[\w#]{1,8}[.)]/.test(state.src.slice(start, start + 9))) return false;
  const marker = indentAt(state, first) < 4 && markerOf(textAt(state, first));
  if (!marker) return false;
  // As in Pandoc, only a list inside an item may start without a blank line before it.
  if (silent) return (state.listIndent >= 0 || envOf(state).isInItem) && /^[1aAiI#]$/.test(marker.count);

  const margin = Math.min(4, marker.width) + indentAt(state, first);
  let after = first + 1;
  for (let line = after; line < endLine; line++) {
    if (state.isEmpty(line)) continue;
    const indent = indentAt(state, line);
    const next = indent >= 0 && indent < margin ? markerOf(textAt(state, line)) : undefined;
    const isLazy =
      line === after && !next && !opensOtherBlock(state, line, endLine) && !/^\d+[.)] /.test(textAt(state, line));
    if (indent < margin && !isLazy && !(next && familyOf(next) === familyOf(marker))) break;
    after = line + 1;
  }
  pushLines(state, "fancy_list", first, after);
  return true;
}

export function addFancyList(context: BlockContext, token: Token): void {
  const { builder } = context;
  const lines = linesOf(token);
  const first = markerOf(lines[0].text) as Marker;
  const margin = Math.min(4, first.width - lines[0].text.search(/\S/)) + lines[0].text.search(/\S/);
  const entries: { marker: Marker; lines: Line[] }[] = [];
  for (const line of lines) {
    const marker = line.text.search(/\S/) < margin ? markerOf(line.text) : undefined;
    const entry = entries.at(-1);
    if (marker || !entry) entries.push({ marker: marker ?? first, lines: [sliceLine(line, marker?.width ?? 0)] });
    else entry.lines.push(dedented(line, entry.marker.width));
  }
  const locate = context.locator(token);
  const isTight = lines.every(({ text }) => text.trim() !== "");
  const items = entries.map(({ lines: own }) => {
    const last = own[own.length - 1];
    const span = locateSpan(locate, { start: own[0].start, end: last.start + last.text.length });
    return { ...span, content: itemContent(context, token, own, isTight) };
  });
  builder.isPortable = false;
  builder.add({ kind: "list", ...context.spanOf(token), numbering: numberingOf(first, entries[1]?.marker), items });
  if (first.count[0] === "@") {
    const message = "Examples are numbered within this list only, and cannot be referred to. Write the numbers: `(1)`.";
    builder.problem(
      "unsupported",
      locateSpan(locate, { start: lines[0].text.indexOf("("), end: lines[0].text.indexOf(")") + 1 }),
      message,
    );
  }
}

export function itemContent(context: BlockContext, token: Token, lines: Line[], isTight: boolean): Node[] {
  const { env } = context;
  const { isInItem } = env;
  env.isInItem = true;
  const nodes = nodesOfLines(context, token, lines);
  env.isInItem = isInItem;
  return isTight && nodes[0]?.kind === "paragraph" ? [...nodes[0].content, ...nodes.slice(1)] : nodes;
}

function numberingOf({ count, delimiter }: Marker, second: Marker | undefined): ListNumbering {
  if (!/^[a-z]/i.test(count)) return { first: Number(count) || 1, style: "1", delimiter };
  const lower = count.toLowerCase();
  const isRoman = lower.length > 1 || (lower === "i" && second?.count.toLowerCase() !== "j");
  const digits = [...lower].map((digit) => ROMAN_DIGITS[digit]);
  const first = isRoman
    ? digits.reduce((sum, digit, index) => sum + (digit < digits[index + 1] ? -digit : digit), 0)
    : lower.charCodeAt(0) - 96;
  const style = isRoman ? (count === lower ? "i" : "I") : count === lower ? "a" : "A";
  return { first, style, delimiter };
}
