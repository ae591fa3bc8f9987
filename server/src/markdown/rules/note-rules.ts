// Inline rules for footnote calls, and in papers for inline footnotes, citations and cross-references.

import type { MarkdownIt, StateInline } from "markdown-it";
import { citationRule } from "./citation-rule";
import { envOf, place } from "./env";

const FOOTNOTE_CALL = /\[\^[^\s[\]]{1,200}\]/y;

export function noteRules(md: MarkdownIt): void {
  md.inline.ruler.before("link", "footnote_call", footnoteCall);
  md.inline.ruler.before("link", "inline_footnote", inlineFootnote);
  md.inline.ruler.before("link", "citation", citationRule);
}

function footnoteCall(state: StateInline, silent: boolean): boolean {
  if (silent || !state.src.startsWith("[^", state.pos)) return false;
  FOOTNOTE_CALL.lastIndex = state.pos;
  const text = FOOTNOTE_CALL.exec(state.src)?.[0];
  if (!text || state.pos + text.length > state.posMax) return false;
  place(state, state.push("footnote_call", "", 0), { start: state.pos, end: state.pos + text.length }).content = text;
  state.pos += text.length;
  return true;
}

function inlineFootnote(state: StateInline, silent: boolean): boolean {
  const { pos: start, posMax } = state;
  if (silent || !envOf(state).isPaper || !state.src.startsWith("^[", start)) return false;
  const textEnd = state.md.helpers.parseLinkLabel(state, start + 1, false);
  if (textEnd < 0) return false;
  place(state, state.push("inline_footnote_open", "", 1), { start, end: textEnd + 1 });
  state.pos = start + 2;
  state.posMax = textEnd;
  state.md.inline.tokenize(state);
  state.push("inline_footnote_close", "", -1);
  state.pos = textEnd + 1;
  state.posMax = posMax;
  return true;
}
