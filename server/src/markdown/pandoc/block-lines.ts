// Lines of a block. Pandoc's containers are found by their lines alone, and their content is parsed only when needed.
import type { StateBlock, Token } from "markdown-it";
import { itself } from "../../text/lines";
import { lastAtOrBefore } from "../../text/span";
import type { BlockContext } from "../compile/block-context";
import type { Node } from "../types";

/** Some text, and where it starts in a token's content. */
export interface Line {
  text: string;
  start: number;
}

/** A line without its indentation. */
export const textAt = (state: StateBlock, line: number): string =>
  state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]);

export const firstCharacterAt = (state: StateBlock, line: number): string =>
  state.src[state.bMarks[line] + state.tShift[line]];

/** How far a line is indented within its container. It is negative for a line outside it. */
export const indentAt = (state: StateBlock, line: number): number => state.sCount[line] - state.blkIndent;

export function opensOtherBlock(state: StateBlock, line: number, endLine: number): boolean {
  return state.md.block.ruler.getRules("paragraph").some((rule) => rule(state, line, endLine, true));
}

/** Makes one token of the lines from `first` up to `after`. */
export function pushLines(state: StateBlock, type: string, first: number, after: number): Token {
  const token = state.push(type, "", 0);
  token.map = [first, after];
  token.content = state.getLines(first, after, state.blkIndent, false);
  state.line = after;
  return token;
}

export function linesOf({ content }: Token): Line[] {
  let next = 0;
  return content.split("\n").map((text) => {
    const start = next;
    next += text.length + 1;
    return { text, start };
  });
}

export const sliceLine = ({ text, start }: Line, from: number, to?: number): Line => ({
  text: text.slice(from, to),
  start: start + Math.min(from, text.length),
});

/** Takes up to `width` columns of indentation off a line. */
export function dedented(line: Line, width: number): Line {
  const blanks = /^ */.exec(line.text)?.[0].length ?? 0;
  return sliceLine(line, blanks < width && line.text[blanks] === "\t" ? blanks + 1 : Math.min(blanks, width));
}

/** Parses some of a token's lines as blocks. */
export function nodesOfLines(context: BlockContext, token: Token, lines: Line[]): Node[] {
  if (lines.length === 0) return [];
  const locate = context.locator(token);
  const starts = linesOf({ content: lines.map(({ text }) => text).join("\n") } as Token).map(({ start }) => start);
  return context.nested(lines.map(({ text }) => text).join("\n"), (offset) => {
    const index = Math.max(0, lastAtOrBefore(starts, offset, itself));
    return locate(lines[index].start + offset - starts[index]);
  });
}
