// Inline rules for footnote calls, and in papers for inline footnotes and Pandoc's citations, whose syntax
// cross-references share: `@key`, `@key [p. 3]` and `[see @a; @b, p. 3]`.
import type { MarkdownIt, StateInline } from "markdown-it";
import { lazyPattern } from "../../text/patterns";
import { type Span, shifted } from "../../text/span";
import { envOf, place, type WrittenEntry } from "./env";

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
  if (silent || !envOf(state).isPandoc || !state.src.startsWith("^[", start)) return false;
  const textEnd = state.md.helpers.parseLinkLabel(state, start + 1, false);
  if (textEnd < 0 || state.src[textEnd + 1] === "(") return false;
  place(state, state.push("inline_footnote_open", "", 1), { start, end: textEnd + 1 });
  state.pos = start + 2;
  state.posMax = textEnd;
  state.md.inline.tokenize(state);
  state.push("inline_footnote_close", "", -1);
  state.pos = textEnd + 1;
  state.posMax = posMax;
  return true;
}

const PLACES =
  "pp?|pages?|chaps?|ch|chapters?|secs?|sections?|figs?|figures?|eqs?|equations?|vols?|volumes?|nos?|paras?|tables?|thm|theorems?|lemma|appendix|parts?|pts?|lines?|notes?|cols?|ll?|vv?|s|kap|abs|bd|cap|págs?|blz|с|гл";
/** The start of a place in a cited work: `p. 3`, `§2`, `33–35`. */
export const LOCATOR = new RegExp(
  String.raw`^(?:(?:${PLACES})(?:\.\s*|\s+)(?=[A-Z]?\.?\d|[ivxlc]+\b|[A-Z]\b)|[§¶]|\d)`,
  "i",
);

/** The Astrophysics Data System's keys have runs of dots, at which any other key ends. */
const BIBCODE = String.raw`\d{4}[A-Za-z][\w&.]{13}[A-Z](?![\p{L}\p{N}_])`;
const NAME = String.raw`[\p{L}\p{N}_](?:[\p{L}\p{M}\p{N}_]|[:.#%&+?~/-](?=[\p{L}\p{N}_])|[:/](?=\/\w|\/\/\w))*`;
const KEY = String.raw`(?<![\p{L}\p{N}_.@/\\])@(\{[^\s{}]+\}|${BIBCODE}|${NAME})`;
const BARE_KEY = lazyPattern(KEY, "uy");
const IN_BRACKETS = lazyPattern(String.raw`\x60[^\x60]*\x60|\$[^$]*\$|\\.|\[|${KEY}`, "gu");
const ONLY_SEPARATES = /^[\s,]*(?:(?:and|&)\s+)?$/;
const MAX_LENGTH = 2000;

/** Each prefix and suffix follows the citation's token as a group of tokens, since they are Markdown. */
function citationRule(state: StateInline, silent: boolean): boolean {
  const { src, pos: start, posMax } = state;
  if (silent || (src[start] !== "@" && src[start] !== "[") || !envOf(state).isPandoc || state.linkLevel > 0)
    return false;
  const citation = src[start] === "@" ? inSentence(state) : inBrackets(state, start, []);
  if (!citation) return false;
  const { entries, end } = citation;
  const relative = entries.map(({ key, bare, prefix, suffix }) => ({
    key: { text: key.text, ...shifted(key, -start) },
    bare,
    prefix: shifted(prefix, -start),
    suffix: shifted(suffix, -start),
  }));
  place(state, state.push("citation_open", "", 1), { start, end, entries: relative }).content = src.slice(start, end);
  for (const affix of entries.flatMap(({ prefix, suffix }) => [prefix, suffix])) {
    state.push("affix_open", "", 1);
    [state.pos, state.posMax] = [affix.start, affix.end];
    if (affix.start < affix.end) state.md.inline.tokenize(state);
    state.push("affix_close", "", -1);
  }
  state.push("citation_close", "", -1);
  [state.pos, state.posMax] = [end, posMax];
  return true;
}

type Written = { entries: WrittenEntry[]; end: number } | undefined;

function inSentence(state: StateInline): Written {
  const { src, pos, posMax } = state;
  BARE_KEY().lastIndex = pos;
  const match = BARE_KEY().exec(src);
  if (!match || pos + match[0].length > posMax) return undefined;
  const entry = entryOf(match, 0, false);
  const bracket = entry.key.end + (/\s/.test(src[entry.key.end] ?? "") ? 1 : 0);
  const hasLocator = src[bracket] === "[" && LOCATOR.test(src.slice(bracket + 1, bracket + 30));
  return (hasLocator && inBrackets(state, bracket, [entry])) || { entries: [entry], end: entry.key.end };
}

/** `entries` may hold a key that stands before the brackets. */
function inBrackets(state: StateInline, bracket: number, entries: WrittenEntry[]): Written {
  const { src } = state;
  if (entries.length === 0 && !src.slice(bracket, bracket + MAX_LENGTH).includes("@")) return undefined;
  const close = state.md.helpers.parseLinkLabel(state, bracket, true);
  if (close < 0 || close - bracket > MAX_LENGTH || src[close + 1] === "(") return undefined;
  let from = bracket + 1;
  for (const match of src.slice(from, close).matchAll(IN_BRACKETS())) {
    if (match[0] === "[") return undefined;
    if (match[1] === undefined) continue;
    const at = bracket + 1 + match.index;
    const entry = entryOf(match, bracket + 1, src[at - 1] === "-" && /[\s[;]/.test(src[at - 2]));
    share(src, { start: from, end: at - (entry.bare ? 1 : 0) }, entries.at(-1), entry);
    entries.push(entry);
    from = entry.key.end;
  }
  if (entries.length === 0) return undefined;
  entries[entries.length - 1].suffix = trimmed(src, { start: from, end: close }, /[\s,;]/);
  return { entries, end: close + 1 };
}

function entryOf(match: RegExpExecArray, offset: number, bare: boolean): WrittenEntry {
  const start = offset + match.index;
  const key = { text: match[1].replace(/^\{|\}$/g, ""), start, end: start + match[0].length };
  return { key, bare, prefix: { start, end: start }, suffix: { start: key.end, end: key.end } };
}

/** Splits the text between two keys at its semicolon. People often type a comma there, or nothing. */
function share(src: string, { start, end }: Span, before: WrittenEntry | undefined, after: WrittenEntry): void {
  const text = src.slice(start, end);
  if (ONLY_SEPARATES.test(text)) return;
  const semicolon = before ? text.indexOf(";") : -1;
  const isSuffix = before !== undefined && LOCATOR.test(text.replace(/^[\s,]+/, ""));
  const cut = semicolon >= 0 ? start + semicolon : isSuffix ? end : start;
  if (before) before.suffix = trimmed(src, { start, end: cut }, /[\s,]/);
  after.prefix = trimmed(src, { start: cut + src.slice(cut, end).search(/[^\s,;]|$/), end }, /\s/);
}

function trimmed(src: string, span: Span, ending: RegExp): Span {
  let { end } = span;
  while (end > span.start && ending.test(src[end - 1])) end--;
  return { start: span.start, end };
}
