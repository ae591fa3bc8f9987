// The stretches of source that make up an item's signature, or any other excerpt of code.
import { visitTokens } from "../syntax/tokens";
import { indentBefore, lineEnd, skipBlanks, skipBlanksBack } from "../text/lines";
import { lastAtOrBefore, type Span, startOf } from "../text/span";
import type { Item, SourceFile } from "./types";

/** These show their body too, since it is all that they declare. */
const SHOWN_WHOLE = new Set(["shape", "enum", "variant", "bind", "const", "type", "field"]);

export function signatureSpans(item: Item): Span[] {
  const { file, piece, declaration } = item;
  const end = SHOWN_WHOLE.has(item.kind) ? item.end : Math.min(item.end, piece.start + declaration.bodyStart);
  const hidden = item.hidden ? [] : item.members.filter((member) => member.hidden && member.start < end);
  return excerptSpans(file, { start: item.start, end }, hidden.map(wholeExtent));
}

export function signatureOf(item: Item): string {
  return textOf(item.file, signatureSpans(item));
}

export function textOf(file: SourceFile, spans: Span[]): string {
  return spans.map(({ start, end }) => file.text.slice(start, end)).join("");
}

/** An item with the docs and attributes before it and the separator after it. */
export function wholeExtent({ file, leadStart, end, kind }: Item): Span {
  const after = skipBlanks(file.text, end);
  const hasSeparator = (kind === "field" || kind === "variant") && /[;,]/.test(file.text[after] ?? "");
  return { start: leadStart, end: hasSeparator ? after + 1 : end };
}

/** Code without its comments, its `omitted` parts, or the indentation of its first line. */
export function excerptSpans(file: SourceFile, span: Span, omitted: Span[] = []): Span[] {
  const { text } = file;
  const { comments } = file.syntax;
  const cuts = [...omitted];
  for (let index = lastAtOrBefore(comments, span.start, startOf) + 1; comments[index]?.start < span.end; index++)
    cuts.push(comments[index]);
  const kept = trimmed(
    text,
    without(
      span,
      cuts.map((cut) => withItsLine(text, cut)),
    ),
  );

  const indent = indentBefore(text, span.start)?.length ?? 0;
  const margins: Span[] = [];
  const source = indent > 0 ? text.slice(span.start, span.end) : "";
  const strings = source.includes('"') && source.includes("\n") ? stringsIn(file, span) : [];
  for (let at = source.indexOf("\n"); at >= 0; at = source.indexOf("\n", at + 1)) {
    const start = span.start + at + 1;
    // A line that continues a string starts with part of its value.
    if (strings[lastAtOrBefore(strings, start - 1, startOf)]?.end > start) continue;
    margins.push({ start, end: Math.min(start + indent, skipBlanks(text, start)) });
  }
  return margins.length === 0 ? kept : without(span, [...without(span, kept), ...margins]);
}

function stringsIn(file: SourceFile, span: Span): Span[] {
  const strings: Span[] = [];
  visitTokens(file.syntax, span, {
    token(start, end, tokenClass) {
      if (tokenClass === "string") strings.push({ start, end });
    },
    name() {},
  });
  return strings;
}

/** Widens a cut to its whole lines if nothing else stands on them, and otherwise over the blanks beside it. */
export function withItsLine(text: string, { start, end }: Span): Span {
  const after = skipBlanks(text, end);
  const endsLine = after === text.length || text[after] === "\n";
  const indent = indentBefore(text, start);
  if (indent === undefined) {
    const opensList = "([<".includes(text[start - 1]);
    return { start: skipBlanksBack(text, start), end: endsLine || opensList ? after : end };
  }
  return endsLine
    ? { start: start - indent.length, end: Math.min(text.length, lineEnd(text, end) + 1) }
    : { start, end: after };
}

/** What is left of a span when the cuts, which may overlap, are taken out. */
export function without(span: Span, cuts: Span[]): Span[] {
  const kept: Span[] = [];
  let position = span.start;
  for (const cut of cuts.toSorted((a, b) => a.start - b.start)) {
    if (cut.start >= span.end) break;
    if (cut.start > position) kept.push({ start: position, end: cut.start });
    position = Math.max(position, cut.end);
  }
  if (position < span.end) kept.push({ start: position, end: span.end });
  return kept;
}

/** Drops the white space at the end of a run of spans. */
export function trimmed(text: string, spans: Span[]): Span[] {
  for (let last = spans.at(-1); last; last = spans.at(-1)) {
    while (last.end > last.start && text.charCodeAt(last.end - 1) <= 32) last.end--;
    if (last.end > last.start) break;
    spans.pop();
  }
  return spans;
}
