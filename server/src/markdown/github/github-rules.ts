// Inline rules for what only GitHub reads: `~struck~` with one tilde, and maths between `` $` `` and `` `$ ``.
import type { MarkdownIt, StateInline } from "markdown-it";
import { envOf, place } from "../rules/env";

const STRUCK = /~(?!~)(?:\\.|`[^`]*`|[^~\\`]){1,500}~(?!~)/sy;
const QUOTED_MATH = /\$`([^`]+)`\$/y;

export function githubRules(md: MarkdownIt): void {
  md.inline.ruler.before("math", "quoted_math", quotedMath);
  md.inline.ruler.before("strikethrough", "single_tilde", singleTilde);
}

function matchAt(state: StateInline, pattern: RegExp): RegExpExecArray | undefined {
  if (!envOf(state).isGitHub) return undefined;
  pattern.lastIndex = state.pos;
  const match = pattern.exec(state.src);
  return match && pattern.lastIndex <= state.posMax ? match : undefined;
}

function quotedMath(state: StateInline, silent: boolean): boolean {
  const match = matchAt(state, QUOTED_MATH);
  if (!match) return false;
  const [start, end] = [state.pos, state.pos + match[0].length];
  const text = { start: start + 2, end: end - 2 };
  if (!silent) place(state, state.push("math", "", 0), { start, end, text }).content = match[1];
  state.pos = end;
  return true;
}

function singleTilde(state: StateInline, silent: boolean): boolean {
  const { pos, posMax } = state;
  const match = !silent && state.src[pos - 1] !== "~" && matchAt(state, STRUCK);
  if (!match) return false;
  const close = pos + match[0].length - 1;
  if (!state.scanDelims(pos, true).can_open || !state.scanDelims(close, true).can_close) return false;
  state.push("s_open", "s", 1).markup = "~";
  [state.pos, state.posMax] = [pos + 1, close];
  state.md.inline.tokenize(state);
  state.push("s_close", "s", -1).markup = "~";
  [state.pos, state.posMax] = [close + 1, posMax];
  return true;
}
