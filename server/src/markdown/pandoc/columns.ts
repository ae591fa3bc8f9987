// Text cut by the columns in which it shows, for tables that are laid out with spaces.
import type { Token } from "markdown-it";
import type { BlockContext } from "../compile/block-context";
import { locateSpan } from "../compile/builder";
import { unwrapped } from "../tree-helpers";
import type { Alignment, TableCell } from "../types";
import { type Line, nodesOfLines, sliceLine } from "./block-lines";

const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]|\p{Emoji_Presentation}/u;

/** For each column of a line, the offset of the character that shows in it. */
export function columnOffsets(text: string): number[] {
  const offsets: number[] = [];
  let offset = 0;
  for (const character of text) {
    const isAscii = character < "\x80";
    const width =
      character === "\t"
        ? 4 - (offsets.length % 4)
        : isAscii
          ? 1
          : /\p{M}/u.test(character)
            ? 0
            : WIDE.test(character)
              ? 2
              : 1;
    for (let count = 0; count < width; count++) offsets.push(offset);
    offset += character.length;
  }
  return offsets;
}

export interface ColumnLine extends Line {
  offsets: number[];
}

export const withColumns = (line: Line): ColumnLine => ({ ...line, offsets: columnOffsets(line.text) });

export function sliceColumns(line: ColumnLine, from: number, to = Number.POSITIVE_INFINITY): Line {
  return sliceLine(line, line.offsets[from] ?? line.text.length, line.offsets[to]);
}

/** A cell made of the parts of some lines, without the margin that they share. */
export function cellOfLines(
  context: BlockContext,
  token: Token,
  parts: Line[],
  isHeader: boolean,
  align: Alignment | undefined,
): TableCell {
  const filled = parts.filter(({ text }) => text.trim() !== "");
  const margin = Math.min(...filled.map(({ text }) => text.search(/\S/)));
  const lines = parts.map((part) => sliceLine(part, margin, part.text.trimEnd().length));
  const last = filled.at(-1) ?? parts[0];
  const span = locateSpan(context.locator(token), {
    start: (filled[0] ?? last).start,
    end: last.start + last.text.length,
  });
  const text = filled.length === 1 ? filled[0].text.trim() : "";
  // A lone `-` or `1.` in a cell is a value, not a list.
  const inline =
    /^(?:[-+*#>]|\d+[.)])(?:\s|$)|^[-*_ ]+$/.test(text) && context.parseInline(token, spanOfText(filled[0], text));
  const content = inline
    ? context.inline(inline)
    : unwrapped(nodesOfLines(context, token, filled.length > 0 ? lines : []));
  return { ...span, content, isHeader, align, columnSpan: 1, rowSpan: 1 };
}

function spanOfText(line: Line, text: string): { start: number; end: number } {
  const start = line.start + line.text.indexOf(text);
  return { start, end: start + text.length };
}
