// `$…$` and `$$…$$`, by Pandoc's rules, under which prices stay prices.
import type { MarkdownIt, StateBlock, StateInline } from "markdown-it";
import { attributesAt, trailingAttributes } from "../attributes";
import { place } from "./env";
import { pushParagraph } from "./paragraph-rule";

const VALUE = /^`(?:\{\w+\}|r) /;
const TEXT = /\\(?:text|mbox)\{(?:[^{}\n]|\{[^{}\n]*\}){0,200}\}/y;

export function mathRules(md: MarkdownIt): void {
  md.inline.ruler.after("escape", "math", math);
  md.block.ruler.after("fence", "display_math", displayMath, { alt: ["paragraph", "reference", "blockquote", "list"] });
}

function math(state: StateInline, silent: boolean): boolean {
  const { src, pos: start, posMax } = state;
  if (src.charCodeAt(start) !== 0x24) return false;
  const display = src[start + 1] === "$";
  const from = start + (display ? 2 : 1);
  const to = closingDollar(src, from, posMax, display);
  if (to < 0) {
    if (!display) return false;
    if (!silent) state.pending += "$$";
    state.pos += 2;
    return true;
  }

  let end = to + (display ? 2 : 1);
  const listStart = end + (/^[ \t]*\n?[ \t]*/.exec(src.slice(end, end + 40))?.[0].length ?? 0);
  const list = display ? attributesAt(src, listStart) : undefined;
  const attributes =
    list && listStart + list.length <= posMax ? { start: listStart, end: listStart + list.length } : undefined;
  if (attributes) end = attributes.end;
  if (!silent) {
    const token = place(state, state.push("math", "", 0), { start, end, text: { start: from, end: to }, attributes });
    token.content = src.slice(from, to);
    token.markup = display ? "$$" : "$";
  }
  state.pos = end;
  return true;
}

export function closingDollar(source: string, from: number, limit: number, display: boolean): number {
  if (!display && /\s/.test(source[from] ?? " ")) return -1;
  for (let at = from; at < limit; at++) {
    const character = source[at];
    if (character === "\\") at = display ? at + 1 : (endOfText(source, at) ?? at + 1);
    else if (character === "`" && VALUE.test(source.slice(at, at + 10))) at = Math.max(at, source.indexOf("`", at + 1));
    else if (character === "`" && !display) return -1;
    else if (character !== "$") continue;
    else if (!display) return /\s/.test(source[at - 1]) || /\d/.test(source[at + 1] ?? "") ? -1 : at;
    else if (source[at + 1] === "$" && at + 1 < limit) return source.slice(from, at).trim() === "" ? -1 : at;
  }
  return -1;
}

/** The `}` of a `\text{…}` at `at`. Dollars inside it open maths of their own. */
function endOfText(source: string, at: number): number | undefined {
  TEXT.lastIndex = at;
  return TEXT.test(source) ? TEXT.lastIndex - 1 : undefined;
}

/** Keeps a formula's lines together, so that one starting with `-` or `=` does not become a list or a heading. */
function displayMath(state: StateBlock, startLine: number, endLine: number, silent: boolean): boolean {
  const start = state.bMarks[startLine] + state.tShift[startLine];
  if (!state.src.startsWith("$$", start) || state.sCount[startLine] - state.blkIndent >= 4) return false;
  for (let line = startLine; line < endLine && !state.isEmpty(line); line++) {
    const text = state.src.slice(line === startLine ? start + 2 : state.bMarks[line], state.eMarks[line]).trimEnd();
    if (!text.includes("$$")) continue;
    const formula = text.slice(0, text.length - (trailingAttributes(text)?.length ?? 0)).trimEnd();
    if (formula.indexOf("$$") !== formula.length - 2) return false;
    if (silent) return true;
    pushParagraph(state, startLine, line + 1);
    return true;
  }
  return false;
}
