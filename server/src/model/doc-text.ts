// Takes the comment markers off doc comments, and remembers where each line came from.
import { verbatimLines } from "../markdown/parse";
import type { Comment } from "../syntax/types";
import { once } from "../text/collections";
import { lineEnd, skipBlanks, skipBlanksBack } from "../text/lines";
import type { Span } from "../text/span";
import { type Deprecation, readDeprecation } from "./deprecation";

export interface DocText {
  text: string;
  /** For each line, where it starts in `text` and in the source. */
  textStarts: number[];
  sourceStarts: number[];
  /** Whether a line read only `#[doc(hidden)]`. Such a line is not part of `text`. */
  hides: boolean;
  /** From a line that read only `#[deprecated]`, which is not part of `text` either. */
  deprecation?: Deprecation | undefined;
}

const HIDDEN = "#[doc(hidden)]";

/** With `keepGaps`, a blank line between two comments is a paragraph break. */
export function readDocText(source: string, comments: Comment[], keepGaps: boolean): DocText {
  const lines: Span[] = [];
  const slashed: Span[] = [];
  comments.forEach((comment, index) => {
    const previous = comments[index - 1];
    const isApart =
      previous &&
      (previous.style !== comment.style || !isOnlyTrivia(source.slice(previous.end, comment.start), keepGaps));
    if (isApart) lines.push({ start: previous.end, end: previous.end });
    for (const line of comment.block ? blockLines(source, comment) : slashLines(source, comment)) {
      lines.push(line);
      if (!comment.block) slashed.push(line);
    }
  });
  dedent(source, slashed);
  const { kept, hides, deprecation } = takeAttributes(source, lines);
  const { text, textStarts, sourceStarts } = joinLines(source, kept);
  return { text, textStarts, sourceStarts, hides, deprecation };
}

/** Joins lines of the source into one text, less the blank ones at either end. */
export function joinLines(source: string, lines: Span[]): Omit<DocText, "hides"> {
  const hasText = (line: Span): boolean => !isBlank(source, line);
  const kept = lines.slice(Math.max(0, lines.findIndex(hasText)), lines.findLastIndex(hasText) + 1);
  let position = 0;
  const textStarts = kept.map((line) => {
    const start = position;
    position += line.end - line.start + 1;
    return start;
  });
  return {
    text: kept.map((line) => source.slice(line.start, line.end)).join("\n"),
    textStarts,
    sourceStarts: kept.map((line) => line.start),
  };
}

function isOnlyTrivia(gap: string, keepGaps: boolean): boolean {
  if (keepGaps && /\n[ \t]*\n/.test(gap)) return false;
  return /^\s*$/.test(gap.replace(/\/\/.*|\/\*[\s\S]*?\*\/|#!?\[.*\]/g, ""));
}

/** Text that is pasted from a web page has no-break spaces in its margin. */
function skipMargin(source: string, offset: number): number {
  let at = skipBlanks(source, offset);
  while (source.charCodeAt(at) === 0xa0) at = skipBlanks(source, at + 1);
  return at;
}

const isBlank = (source: string, line: Span): boolean => skipMargin(source, line.start) >= line.end;

export function linesOf(source: string, { start, end }: Span): Span[] {
  const lines: Span[] = [];
  for (let at = start; at <= end; at = lines[lines.length - 1].end + 1)
    lines.push({ start: at, end: Math.min(lineEnd(source, at), end) });
  return lines;
}

function slashLines(source: string, comment: Span): Span[] {
  const lines = linesOf(source, comment);
  for (const line of lines) line.start = skipBlanks(source, line.start) + 3;
  return lines;
}

function blockLines(source: string, comment: Span): Span[] {
  const start = comment.start + 3;
  let end = comment.end - 2;
  // `**/` closes a comment too, but `*emphasis**/` keeps its star.
  const stars = /\s\*+$/.exec(source.slice(Math.max(start, end - 200), end));
  if (stars) end -= stars[0].length - 1;
  const [first, ...rest] = linesOf(source, { start, end: Math.max(start, skipBlanksBack(source, end)) });
  const filled = rest.filter((line) => !isBlank(source, line));
  if (
    filled.every(
      (line) =>
        source[skipBlanks(source, line.start)] === "*" &&
        !/^\*\*\S/.test(source.slice(line.start, line.end).trimStart()),
    )
  ) {
    for (const line of filled) line.start = skipBlanks(source, line.start) + 1;
  }
  dedent(source, rest);
  first.start = Math.min(first.end, skipBlanks(source, first.start));
  if (rest.length > 0 && isBlank(source, rest[rest.length - 1])) rest.pop();
  return isBlank(source, first) ? rest : [first, ...rest];
}

export function dedent(source: string, lines: Span[]): void {
  let common = Number.POSITIVE_INFINITY;
  for (const line of lines)
    if (!isBlank(source, line)) common = Math.min(common, skipMargin(source, line.start) - line.start);
  for (const line of lines) line.start = Math.min(line.end, line.start + common);
}

/** The compiler rejects attributes, so a doc line may stand in for one, unless it is shown as code. */
function takeAttributes(source: string, lines: Span[]): { kept: Span[] } & Pick<DocText, "hides" | "deprecation"> {
  let hides = false;
  let deprecation: Deprecation | undefined;
  if (!source.includes("#[")) return { kept: lines, hides, deprecation };
  const texts = lines.map(({ start, end }) => source.slice(start, end));
  const shown = once(() => verbatimLines(texts.join("\n")));
  const kept = lines.filter((_, index) => {
    const line = texts[index].trim();
    const read = readDeprecation(line);
    if ((!read && line !== HIDDEN) || shown().has(index)) return true;
    deprecation ??= read;
    hides ||= line === HIDDEN;
    return false;
  });
  return { kept, hides, deprecation };
}
