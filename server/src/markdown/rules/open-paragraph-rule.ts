// A paragraph does not end inside a formula or a LaTeX environment, whatever the lines in it start with.
import type { MarkdownIt, StateBlock } from "markdown-it";
import { remembered } from "../../text/collections";
import { TexSource } from "../tex/tex-source";
import { envOf } from "./env";
import { closingDollar } from "./math-rules";
import { pushParagraph } from "./paragraph-rule";

const OPENER = /\\begin\b|\\.|`+|\$\$?/g;
const UNDERLINE = /^(?:=+|-+)[ \t]*$/;
const sources = new WeakMap<StateBlock, TexSource>();

export function openParagraphRule(md: MarkdownIt): void {
  md.block.ruler.before("lheading", "open_paragraph", openParagraph);
}

function openParagraph(state: StateBlock, first: number, endLine: number): boolean {
  if (
    !/\$|\\begin/.test(state.src.slice(state.bMarks[first], state.eMarks[Math.min(first + 1, endLine - 1)])) &&
    state.isEmpty(first + 2)
  )
    return false;
  const terminators = state.md.block.ruler.getRules("paragraph");
  const { parentType } = state;
  state.parentType = "paragraph";
  let blank = first;
  // Sought only for a displayed formula, since a text may have no blank line at all.
  const blankAfter = (line: number): number => {
    if (blank <= line) for (blank = line + 1; blank < endLine && !state.isEmpty(blank); ) blank++;
    return blank;
  };
  let from = state.bMarks[first];
  let line = first;
  let isHeading = false;
  for (; line < endLine; line++) {
    if (from <= state.bMarks[line] && line > first) {
      const mayEnd = state.sCount[line] >= 0 && state.sCount[line] - state.blkIndent < 4;
      const text = state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]);
      isHeading = mayEnd && state.sCount[line] >= state.blkIndent && UNDERLINE.test(text);
      if (state.isEmpty(line) || isHeading || (mayEnd && terminators.some((rule) => rule(state, line, endLine, true))))
        break;
    }
    from = endOfWhatOpens(state, Math.max(from, state.bMarks[line]), line, blankAfter, endLine);
  }
  state.parentType = parentType;
  if (!isHeading) pushParagraph(state, first, line);
  return !isHeading;
}

/** Where the last formula or environment that opens on a line ends, or else where the line does. */
function endOfWhatOpens(
  state: StateBlock,
  from: number,
  line: number,
  blankAfter: (line: number) => number,
  endLine: number,
): number {
  const { src, eMarks } = state;
  const text = src.slice(from, eMarks[line]);
  OPENER.lastIndex = 0;
  for (let match = OPENER.exec(text); match; match = OPENER.exec(text)) {
    const [opener] = match;
    const inside = from + match.index + opener.length;
    let end = inside;
    if (opener[0] === "`") end = from + Math.max(text.indexOf(opener, OPENER.lastIndex), match.index) + opener.length;
    else if (opener[0] === "$") {
      // A price in one list item must not reach a dollar sign in the next.
      let last = opener === "$$" ? blankAfter(line) - 1 : line;
      const goesOn = (next: number): boolean =>
        next < endLine && !state.isEmpty(next) && state.sCount[next] >= state.blkIndent;
      while (last < line + 20 && goesOn(last + 1)) last++;
      end = Math.max(inside, closingDollar(src, inside, eMarks[last], opener === "$$") + opener.length);
    } else if (opener === "\\begin" && envOf(state).isPandoc) {
      const environment = remembered(sources, state, () => new TexSource(src)).environment(from + match.index);
      if (environment && environment.end <= eMarks[endLine - 1]) end = environment.end;
    }
    if (end > eMarks[line]) return end;
    OPENER.lastIndex = end - from;
  }
  return Math.max(from, eMarks[line]);
}
