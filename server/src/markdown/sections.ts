// Cuts a paper's long comment before its headings, so that a keystroke parses only the section that it is in.
import type { StateBlock } from "markdown-it";
import type { Reuse } from "../text/reuse";
import { type Group, leavesHtmlOpen } from "./compile/groups";
import type { Block } from "./types";

/** Its blocks, or nothing when it ends inside something that the text after it may close. */
export type ParsedSection = Block[] | undefined;

const BEFORE_HEADING = /\n\n(?=#{1,6} )/g;

/** Only the last section of a comment does not end with a blank line. */
export const isLastSection = (text: string): boolean => !text.endsWith("\n\n");

export function parseBySections(
  text: string,
  sections: Reuse<ParsedSection>,
  parse: (text: string) => ParsedSection,
): Block[] {
  const cuts = [0, ...Array.from(text.matchAll(BEFORE_HEADING), ({ index }) => index + 2), text.length];
  const blocks: Block[] = [];
  for (let first = 0, count = 1; first < cuts.length - 1; ) {
    const after = Math.min(first + count, cuts.length - 1);
    const offset = cuts[first];
    const written = text.slice(offset, cuts[after]);
    const section = sections.get(after === cuts.length - 1 ? written.replace(/\n+$/, "") : written, parse);
    for (const { start, end, body } of section ?? []) blocks.push({ start: start + offset, end: end + offset, body });
    // Doubling keeps the work linear when a code block holds many lines that look like headings.
    [first, count] = section ? [after, 1] : [first, count * 2];
  }
  return blocks;
}

/** Whether more text could change how this reads. A wrong yes costs only time. */
export function endsOpen({ src, lineMax, eMarks }: StateBlock, groups: Group[]): boolean {
  const last = groups.at(-1);
  const token = last?.tokens.at(-1);
  // A fence, a div or an HTML block that is not closed takes in the blank line at the end.
  const runsToEnd =
    token?.nesting === 0 && token.map !== null && eMarks[Math.min(token.map[1], lineMax) - 1] >= src.length - 1;
  const count = (pattern: RegExp): number => src.match(pattern)?.length ?? 0;
  return (
    runsToEnd || last?.caption?.type === "lst" || count(/\\begin\b/g) !== count(/\\end\b/g) || leavesHtmlOpen(groups)
  );
}
