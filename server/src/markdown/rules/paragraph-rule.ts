// A short cut for the commonest block: a paragraph whose every line opens with a letter, as no other block does.
import type { MarkdownIt, StateBlock } from "markdown-it";
import { envOf } from "./env";

export function paragraphRule(md: MarkdownIt): void {
  md.block.ruler.before("table", "plain_paragraph", plainParagraph);
}

/** The tokens of a paragraph from `startLine` up to `endLine`. */
export function pushParagraph(state: StateBlock, startLine: number, endLine: number): void {
  state.line = endLine;
  state.push("paragraph_open", "p", 1).map = [startLine, endLine];
  const inline = state.push("inline", "", 0);
  inline.content = state.md.utils.asciiTrim(state.getLines(startLine, endLine, state.blkIndent, false));
  inline.map = [startLine, endLine];
  state.push("paragraph_close", "p", -1);
}

function plainParagraph(state: StateBlock, startLine: number, endLine: number): boolean {
  if (state.sCount[startLine] - state.blkIndent >= 4) return false;
  let line = startLine;
  for (; line < endLine && !state.isEmpty(line); line++) {
    const lowerCase = state.src.charCodeAt(state.bMarks[line] + state.tShift[line]) | 0x20;
    if (lowerCase < 0x61 || lowerCase > 0x7a) return false;
  }
  // In a paper, a list inside an item may open with a letter, and a LaTeX environment may go on past a blank line.
  const { isPandoc, isInItem } = envOf(state);
  if (isPandoc && line > startLine + 1 && (isInItem || state.listIndent >= 0)) return false;
  if (isPandoc && state.src.slice(state.bMarks[startLine], state.eMarks[line - 1]).includes("\\begin")) return false;
  pushParagraph(state, startLine, line);
  return true;
}
