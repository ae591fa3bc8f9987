// Inline rules for links: positions for markdown-it's own, links to items, and bare URLs.
import type { MarkdownIt, StateInline, Token } from "markdown-it";
import type { Span } from "../../text/span";
import { attributesAt } from "../attributes";
import { parseItemPath } from "../destination";
import { envOf, type Placed, place, wrapRule } from "./env";

const OPEN_BRACKET = 0x5b;
const MAX_LABEL_LENGTH = 999;
const URL_REST = /:\/\/[^\s<>[\]`*"]+/y;

export function linkRules(md: MarkdownIt): void {
  const { ruler } = md.inline;
  wrapRule(ruler, "link", (link) => (state, silent) => {
    if (state.src.charCodeAt(state.pos) !== OPEN_BRACKET) return false;
    const start = state.pos;
    const first = state.tokens.length;
    // A link to an item is not a link to CommonMark, so it never stops an outer link from forming.
    if (!link(state, silent)) {
      state.pos = start;
      return !silent && itemLink(state);
    }
    if (!silent) {
      const token = state.tokens[first].type === "link_open" ? state.tokens[first] : state.tokens[first + 1];
      place(state, token, locate(state, token, start, start));
    }
    return true;
  });

  wrapRule(ruler, "image", (image) => (state, silent) => {
    if (!state.src.startsWith("![", state.pos)) return false;
    const start = state.pos;
    const env = envOf(state);
    env.shift += start + 2;
    const found = image(state, silent);
    env.shift -= start + 2;
    if (!found || silent) return found;
    const token = state.tokens[state.tokens.length - 1];
    const placed = locate(state, token, start, start + 1);
    const attributes = attributesAt(state.src, state.pos);
    if (attributes && state.pos + attributes.length <= state.posMax) {
      placed.attributes = { start: state.pos, end: state.pos + attributes.length };
      placed.end = state.pos += attributes.length;
    }
    place(state, token, placed);
    return true;
  });

  for (const [name, distanceFromLast] of [
    ["autolink", 3],
    ["html_inline", 1],
  ] as const) {
    wrapRule(ruler, name, (rule) => (state, silent) => {
      const start = state.pos;
      if (!rule(state, silent)) return false;
      if (!silent) place(state, state.tokens[state.tokens.length - distanceFromLast], { start, end: state.pos });
      return true;
    });
  }

  ruler.before("link", "task_box", taskBox);
  ruler.after("text", "bare_url", bareUrl);
}

/** Finds the parts of a link or image that markdown-it has just read, from `start` up to `state.pos`. */
function locate(state: StateInline, token: Token, start: number, bracket: number): Placed {
  const end = state.pos;
  const text = { start: bracket + 1, end: state.md.helpers.parseLinkLabel(state, bracket, false) };
  const label = token.meta?.label as string | undefined;
  if (label === undefined) return { start, end, text, target: destinationSpan(state.md, state.src, text.end + 2, end) };
  return { start, end, text, label, target: end > text.end + 3 ? { start: text.end + 2, end: end - 1 } : { ...text } };
}

/** The span of the destination at or after `from`, without its angle brackets or backticks. */
export function destinationSpan(md: MarkdownIt, source: string, from: number, limit: number): Span {
  let start = from;
  while (/\s/.test(source[start] ?? "")) start++;
  const { ok, pos } = md.helpers.parseLinkDestination(source, start, limit);
  const span = { start, end: ok ? pos : start };
  return source[start] === "<" && ok
    ? insideBackticks(source, { start: start + 1, end: pos - 1 })
    : insideBackticks(source, span);
}

function insideBackticks(source: string, span: Span): Span {
  const match = /^(`+ ?)([^`]*[^` ]) ?`+$/.exec(source.slice(span.start, span.end));
  return match ? { start: span.start + match[1].length, end: span.start + match[1].length + match[2].length } : span;
}

/** `[Name]`, `[Name][]` and `[text][Name]`, where no definition has that label. */
function itemLink(state: StateInline): boolean {
  if (state.linkLevel > 0) return false;
  const { src, pos: start, posMax } = state;
  const textEnd = state.md.helpers.parseLinkLabel(state, start, true);
  if (textEnd <= start + 1) return false;
  const text = { start: start + 1, end: textEnd };
  const second = secondLabel(state, textEnd + 1);
  const isReference = second !== undefined && second.end > second.start;
  const written = isReference ? second : text;
  if (written.end - written.start > MAX_LABEL_LENGTH) return false;

  const target = insideBackticks(src, written);
  const label = src.slice(target.start, target.end);
  const looksLikeLabel = isReference && /^\p{L}[\p{L}\p{N}_.-]*$/u.test(label);
  if (target === written && !looksLikeLabel && parseItemPath(state.md.utils.unescapeAll(label)).segments.length === 0)
    return false;

  const end = (second?.end ?? textEnd) + 1;
  const token = state.push(isReference ? "link_open" : "shortcut_link", "a", isReference ? 1 : 0);
  token.info = "item";
  token.content = target === written ? state.md.utils.unescapeAll(label) : label;
  token.markup = target === written ? "" : "`";
  if (isReference) {
    state.pos = text.start;
    state.posMax = textEnd;
    state.linkLevel++;
    state.md.inline.tokenize(state);
    state.linkLevel--;
    state.posMax = posMax;
    state.push("link_close", "a", -1);
  }
  place(state, token, { start, end, text: { ...text }, target: { ...target } });
  state.pos = end;
  return true;
}

/** The label in brackets at `at`, unless those brackets open a link, a footnote or a citation of their own. */
function secondLabel(state: StateInline, at: number): Span | undefined {
  const { src } = state;
  if (at >= state.posMax || src[at] !== "[" || src[at + 1] === "^" || src[at + 1] === "@") return undefined;
  const end = state.md.helpers.parseLinkLabel(state, at, false);
  if (end < 0 || src[end + 1] === "(") return undefined;
  const third = src[end + 1] === "[" ? src.slice(end + 2, state.md.helpers.parseLinkLabel(state, end + 1, false)) : "";
  const isDefined =
    third !== "" &&
    third.length <= MAX_LABEL_LENGTH &&
    state.env.references?.[state.md.utils.normalizeReference(third)];
  return isDefined ? undefined : { start: at + 1, end };
}

function taskBox(state: StateInline, silent: boolean): boolean {
  const env = envOf(state);
  if (silent || state.pos !== 0 || !env.opensListItem || env.shift !== 0 || !/^\[[ xX]\](?:\s|$)/.test(state.src))
    return false;
  state.push("task_box", "input", 0).content = state.src[1];
  state.pos = 3;
  return true;
}

/** A bare URL stays text, as in CommonMark, but nothing inside it is read as maths or a citation. */
function bareUrl(state: StateInline, silent: boolean): boolean {
  if (silent || state.linkLevel > 0 || !state.src.startsWith("://", state.pos)) return false;
  const scheme = /(?<![\p{L}\p{N}])https?$/u.exec(state.pending.slice(-6))?.[0];
  URL_REST.lastIndex = state.pos;
  const match = scheme && URL_REST.exec(state.src);
  if (!match) return false;
  const rest = withoutClosingPunctuation(match[0].slice(0, state.posMax - state.pos));
  if (rest.length <= 3) return false;
  state.pending = state.pending.slice(0, -scheme.length);
  const token = state.push("bare_url", "", 0);
  token.content = state.md.utils.unescapeAll(scheme + rest);
  place(state, token, { start: state.pos - scheme.length, end: state.pos + rest.length });
  state.pos += rest.length;
  return true;
}

function withoutClosingPunctuation(url: string): string {
  let surplus = url.split(")").length - url.split("(").length;
  let end = url.length;
  while (end > 0 && (".,;:!?'_~".includes(url[end - 1]) || (url[end - 1] === ")" && surplus-- > 0))) end--;
  return url.slice(0, end);
}
