// Inline rules for papers: LaTeX, sub- and superscripts, spans, attributes and shortcodes.
import type { MarkdownIt, StateInline } from "markdown-it";
import { remembered } from "../../text/collections";
import { itself } from "../../text/lines";
import { attributesAt } from "../attributes";
import { Builder } from "../compile/builder";
import { envOf, place } from "../rules/env";
import { TexReader } from "../tex/tex-reader";
import { TexSource } from "../tex/tex-source";

const TEX_START = /\\(?:[a-zA-Z]|["'`^~=.]\{)|\{\\(?:[a-zA-Z]|["'`^~=.])/y;
const TIE = /~(?=\\(?:cite|ref|eqref|autoref|[cC]ref)|\[?@\w)/y;
const IN_WINDOWS_PATH = /(?:\b[A-Za-z]:|%\w+%)(?:\\[\w.-]+)*$/;
const SHORTCODE = /\{\{(\{)?<.{0,500}?>\}\}\}?/sy;
const RAW_FORMAT = /\{=([\w+-]+)\}/y;
const BOOKDOWN_REFERENCE = /\\@ref\([\w:./-]+\)/y;
const LOOKS_LIKE_ATTRIBUTES = /\{ ?(?:[#.][a-zA-Z]|[\w-]+ ?= ?)[^{}\n]{0,300}\}/y;
const LINK = String.raw`\[[^[\]\n]{0,200}\](?:\([^()\n]{0,500}\)|\[[^[\]\n]{0,200}\])`;
const SCRIPTS = {
  "~": /~(?:\\.|[^\s~\\]){1,200}~(?!~)/y,
  // `^[` opens a note, unless it opens a link.
  "^": new RegExp(String.raw`\^(?=${LINK}|[^[])(?:${LINK}|(?!${LINK})(?:\\.|[^\s^\\])){1,200}\^`, "y"),
};

export function pandocInlineRules(md: MarkdownIt): void {
  const { ruler } = md.inline;
  ruler.before("escape", "tex", tex);
  ruler.before("escape", "fixed_space", fixedSpace);
  ruler.before("escape", "final_backslash", finalBackslash);
  ruler.before("strikethrough", "script", script);
  ruler.before("footnote_call", "span", span);
  ruler.push("braces", braces);
}

function matchAt({ src, pos, posMax }: StateInline, pattern: RegExp): RegExpExecArray | undefined {
  pattern.lastIndex = pos;
  const match = pattern.exec(src);
  return match && pattern.lastIndex <= posMax ? match : undefined;
}

function take(state: StateInline, silent: boolean, type: string, end: number): true {
  if (!silent)
    place(state, state.push(type, "", 0), { start: state.pos, end }).content = state.src.slice(state.pos, end);
  state.pos = end;
  return true;
}

const sources = new WeakMap<StateInline, TexSource>();

function tex(state: StateInline, silent: boolean): boolean {
  const { src, pos, posMax } = state;
  const reference = matchAt(state, BOOKDOWN_REFERENCE);
  if (reference) return take(state, silent, "bookdown_reference", pos + reference[0].length);
  if (!matchAt(state, TEX_START) || IN_WINDOWS_PATH.test(src.slice(Math.max(0, pos - 200), pos))) return false;
  const source = remembered(sources, state, () => new TexSource(src));
  const command = source.command(pos);
  // Only reading a command tells where its arguments end. What `\bf` would style is Markdown, and not its own.
  const takesRest = command && /^(?:em|it|sl|bf|tt|sc|\w\w(?:shape|series|family))$/.test(command.text);
  const around = { builder: new Builder(), macros: envOf(state).macros, expansions: 0 };
  const reader = new TexReader(around, source, { start: pos, end: takesRest ? command.end : posMax }, itself);
  reader.readOne();
  return take(state, silent, "tex", reader.at);
}

/** `\ ` in Pandoc, and LaTeX's `~` before a reference. */
function fixedSpace(state: StateInline, silent: boolean): boolean {
  const markup = state.src.startsWith("\\ ", state.pos) ? "\\ " : matchAt(state, TIE)?.[0];
  if (!markup || state.pos + markup.length > state.posMax) return false;
  if (!silent) Object.assign(state.push("text_special", "", 0), { content: "\u00a0", markup });
  state.pos += markup.length;
  return true;
}

/** A `\` at the very end breaks a line that has none after it. People write it to keep an image from being a figure. */
function finalBackslash(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  if (src[pos] !== "\\" || pos + 1 < src.length || IN_WINDOWS_PATH.test(src.slice(-200, -1))) return false;
  return take(state, silent, "final_backslash", pos + 1);
}

/** Pushes the tokens of the text from `from` up to `to`, between an opening and a closing token. */
function enclose(state: StateInline, type: string, from: number, to: number, end: number): true {
  const { pos: start, posMax } = state;
  const attributes = type === "span" ? { attributes: { start: to + 1, end } } : {};
  place(state, state.push(`${type}_open`, "", 1), { start, end, text: { start: from, end: to }, ...attributes });
  state.pos = from;
  state.posMax = to;
  state.md.inline.tokenize(state);
  state.push(`${type}_close`, "", -1);
  state.pos = end;
  state.posMax = posMax;
  return true;
}

function script(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  const marker = src[pos];
  if (silent || (marker !== "~" && marker !== "^") || src[pos - 1] === marker) return false;
  const match = matchAt(state, SCRIPTS[marker]);
  if (!match) return false;
  const end = pos + match[0].length;
  return enclose(state, marker === "~" ? "subscript" : "superscript", pos + 1, end - 1, end);
}

function span(state: StateInline, silent: boolean): boolean {
  if (silent || state.src[state.pos] !== "[" || !state.src.includes("]{", state.pos)) return false;
  const textEnd = state.md.helpers.parseLinkLabel(state, state.pos, false);
  const attributes = textEnd < 0 ? undefined : attributesAt(state.src, textEnd + 1);
  const end = textEnd + 1 + (attributes?.length ?? 0);
  return attributes !== undefined && end <= state.posMax && enclose(state, "span", state.pos + 1, textEnd, end);
}

/** Shortcodes, and the attributes that no other rule has taken. */
function braces(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  if (silent || src[pos] !== "{") return false;
  const shortcode = matchAt(state, SHORTCODE);
  if (shortcode) return take(state, false, "shortcode", pos + shortcode[0].length);
  const before = state.pending === "" ? state.tokens.at(-1) : undefined;
  const format = before?.type === "code_inline" && matchAt(state, RAW_FORMAT);
  if (format) {
    state.pos += format[0].length;
    before.info = format[1];
    return true;
  }
  const attributes = (before?.type === "code_inline" || before?.type === "link_close") && attributesAt(src, pos);
  if (attributes && pos + attributes.length <= state.posMax)
    return take(state, false, "unused_attributes", pos + attributes.length);
  const stray =
    (src[pos + 1] === "#" || /[)\]$] ?$/.test(src.slice(Math.max(0, pos - 2), pos))) &&
    matchAt(state, LOOKS_LIKE_ATTRIBUTES);
  return stray ? take(state, false, "stray_attributes", pos + stray[0].length) : false;
}
