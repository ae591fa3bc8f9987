// What the ordinary keys do in docs: what they would do if the markers were not there.
import { skipBlanks } from "../text/lines";
import type { Span } from "../text/span";
import { spanOf, type TextBuffer } from "./buffer";
import { awaitsProse, type DocLine, docLineAt, firstBlankAbove, indentOf, isBlank, SLASHES } from "./doc-line";
import { afterEnter } from "./enter";
import { prefixOf } from "./prefix";
import { bracketBalance, nameDeclaredIn } from "./program";
import { regionAt } from "./region";

/** One selection of a buffer. */
export interface Cursor {
  buffer: TextBuffer;
  index: number;
  isPaper: boolean;
}

/** What a key did at a cursor, in an editor that knows nothing of markers. */
export interface Keystroke {
  /** What it removed on either side of the selection. */
  before: string;
  after: string;
  text: string;
  /** Where in `text` the cursor ended, as between two brackets. */
  caret: number;
}

interface Line extends Span {
  number: number;
  doc: DocLine | undefined;
  textStart: number;
  /** It is a paper's prose, where the cursor has no business in the margin. */
  isProse: boolean;
}

function lineAt({ buffer: { lines, source }, isPaper }: Cursor, offset: number): Line {
  const number = lines.lineAt(offset);
  const doc = docLineAt(source, number);
  const start = lines.starts[number];
  const isProse = isPaper && doc?.margin.trim() === "//!";
  return { number, doc, start, end: lines.endOf(number), textStart: start + (doc?.margin.length ?? 0), isProse };
}

const activeOf = ({ buffer, index }: Cursor): number => buffer.selections[index].active;

function outOfMargin(cursor: Cursor, offset: number): number {
  const { isProse, textStart } = lineAt(cursor, offset);
  return isProse ? Math.max(offset, textStart) : offset;
}

/** What a key replaces, without the margins that its ends reach into. */
function textSpan(cursor: Cursor, { start, end }: Span): Span {
  const [first, last] = [lineAt(cursor, start), lineAt(cursor, end)];
  if (!first.doc || !last.doc) return { start, end };
  const from = outOfMargin(cursor, start);
  const isInText = from >= first.textStart || end > last.textStart;
  return isInText && (start > first.start || first.isProse)
    ? { start: Math.max(from, first.textStart), end: Math.max(end, last.textStart) }
    : { start, end };
}

function replace({ buffer, index }: Cursor, span: Span, text: string, caret = text.length): TextBuffer {
  return buffer.edit([{ ...span, text }]).withCaret(index, span.start + caret);
}

/** A blank line's marker has no space after it, and gets one with its first letter. */
function replaceText(cursor: Cursor, span: Span, text: string, caret = text.length): TextBuffer {
  const { doc, textStart } = lineAt(cursor, span.start);
  const isLeftBlank = text === "" && span.end === lineAt(cursor, span.end).end;
  const space = span.start === textStart && /\S$/.test(doc?.margin ?? "") && !isLeftBlank ? " " : "";
  return replace(cursor, span, space + text, space.length + caret);
}

export function typeText(cursor: Cursor, { before, after, text, caret }: Keystroke): TextBuffer {
  const { buffer, index, isPaper } = cursor;
  const { start, end } = textSpan(cursor, spanOf(buffer.selections[index]));
  const span = {
    start: buffer.text.endsWith(before, start) ? start - before.length : start,
    end: buffer.text.startsWith(after, end) ? end + after.length : end,
  };
  const margin = isPaper && awaitsProse(buffer.source, buffer.lines.lineAt(start)) ? "//! " : "";
  return replaceText(cursor, span, margin + text, margin.length + caret);
}

/**
 * A writer may type what the editor has already supplied: the marker, or a closing brace. A declaration that is typed
 * on a line of prose becomes code. Undefined if `typed` completed none of these.
 */
export function autocorrect(cursor: Cursor, typed: string): TextBuffer | undefined {
  const { buffer, isPaper } = cursor;
  const at = activeOf(cursor);
  const line = lineAt(cursor, at);
  const written = buffer.text.slice(line.textStart, at);
  if (!line.doc) {
    const closer = /^\n[ \t]*\}[ \t]*$/.exec(buffer.text.slice(at, buffer.lines.endOf(line.number + 1)))?.[0];
    if (!isPaper || typed.trim() !== "}" || written.trim() !== "}" || !closer || bracketBalance(buffer.text) >= 0)
      return;
    return replace(cursor, { start: at, end: at + closer.length }, "");
  }
  const { margin } = line.doc;
  const marker = written.slice(prefixOf(written).length);
  const isInParagraph = (): boolean => line.isProse && regionAt(buffer.source, line.number).kind === "markdown";
  if (SLASHES.test(margin) && (marker === margin.trim() || (written === "///" && at === line.end && isInParagraph())))
    return replace(cursor, { start: line.start, end: at }, indentOf(margin) + marker);
  if (!/[;{]/.test(typed) || !nameDeclaredIn(written) || !isInParagraph()) return undefined;
  const first = firstBlankAbove(buffer.source, line.number);
  const text = "\n".repeat(line.number - first) + indentOf(margin);
  return buffer.edit([{ start: buffer.lines.starts[first], end: line.textStart, text }]);
}

/** Backspace, Delete and their kin, which take the selection, or else as many characters as the editor did. */
export function deleteText(cursor: Cursor, { before, after }: Keystroke): TextBuffer {
  const { buffer, index } = cursor;
  const selected = spanOf(buffer.selections[index]);
  if (selected.start < selected.end) return replaceText(cursor, textSpan(cursor, selected), "");
  const at = outOfMargin(cursor, selected.start);
  const line = lineAt(cursor, at);
  if (before && !after && line.doc && at === line.textStart) return joinUp(cursor, line);
  if (after && !before && at === line.end) return joinDown(cursor, line);
  const lengthOf = (characters: string[]): number => characters.join("").length;
  const back = before
    ? lengthOf([...buffer.text.slice(Math.max(0, at - 2 * before.length), at)].slice(-[...before].length))
    : 0;
  const forth = lengthOf([...buffer.text.slice(at, at + 2 * after.length)].slice(0, [...after].length));
  const start = at >= line.textStart && line.doc ? Math.max(line.textStart, at - back) : at - back;
  return replaceText(cursor, { start, end: at + forth }, "");
}

/** Whether two lines in a row belong to one comment. */
const continues = (above: Line, below: Line): boolean =>
  above.doc !== undefined &&
  above.textStart + above.doc.text.length === above.end &&
  above.doc.nextMargin.trim() === below.doc?.nextMargin.trim();

function joinUp(cursor: Cursor, line: Line): TextBuffer {
  const { buffer, index } = cursor;
  const above = line.start > 0 ? lineAt(cursor, line.start - 1) : undefined;
  const isJoined = above && continues(above, line);
  const { margin = "" } = line.doc ?? {};
  // Outside a paper's prose, a comment's last line is most often emptied to make way for its item.
  const endsComment = line.textStart === line.end && !docLineAt(buffer.source, line.number + 1);
  if (!line.isProse && SLASHES.test(margin) && (!isJoined || endsComment))
    return replace(cursor, { start: line.start + indentOf(margin).length, end: line.textStart }, "");
  if (isJoined) return replaceText(cursor, { start: above.end, end: line.textStart }, "");
  if (!line.isProse) return replace(cursor, { start: Math.max(0, line.textStart - 1), end: line.textStart }, "");
  if (!above) return buffer.withCaret(index, line.textStart);
  if (line.textStart === line.end) return replace(cursor, { start: above.end, end: line.end }, "");
  // Prose and code cannot share a line.
  if (!isBlank(buffer.source(above.number) ?? "")) return buffer.withCaret(index, above.end);
  return buffer.withCaret(index, line.textStart).edit([{ start: above.start, end: line.start, text: "" }]);
}

function joinDown(cursor: Cursor, line: Line): TextBuffer {
  const { buffer, index } = cursor;
  if (line.end === buffer.text.length) return buffer.withCaret(index, line.end);
  const below = lineAt(cursor, line.end + 1);
  if (continues(line, below)) return replaceText(cursor, { start: line.end, end: below.textStart }, "");
  const isEmpty = ({ textStart, end }: Line): boolean => isBlank(buffer.text.slice(textStart, end));
  if (!line.isProse && !below.isProse) return replace(cursor, { start: line.end, end: below.start }, "");
  if (isEmpty(below)) return replace(cursor, { start: line.end, end: below.end }, "");
  if (isEmpty(line)) return replace(cursor, { start: line.start, end: below.start }, "");
  return buffer.withCaret(index, line.end);
}

/** Undefined in code, and before a marker that is not a paper's. */
export function enterInDocs(cursor: Cursor): TextBuffer | undefined {
  const { buffer, index } = cursor;
  const { start, end } = textSpan(cursor, spanOf(buffer.selections[index]));
  const { doc, number, textStart, start: lineStart } = lineAt(cursor, start);
  if (!doc || start < lineStart + doc.margin.trimEnd().length || start > textStart + doc.text.length) return undefined;
  const words = skipBlanks(buffer.text, end);
  const carried = buffer.text.slice(words, lineAt(cursor, words).end).trimEnd();
  const broken = replace(cursor, { start, end: words }, `\n${doc.nextMargin}`);
  const continued = broken.change(afterEnter(broken.source, [{ line: number + 1, carried }]));
  // Blanks that stood after the cursor come along, except to the marker of a new item.
  const at = continued.selections[index].active;
  if (words === end || prefixOf(buffer.text.slice(textStart, start)).marker) return continued;
  return replace({ ...cursor, buffer: continued }, { start: at, end: at }, buffer.text.slice(end, words), 0);
}

/** What the editor would have done, had it known that the line is code. */
export function enterInCode(cursor: Cursor): TextBuffer {
  const { buffer, index } = cursor;
  const span = spanOf(buffer.selections[index]);
  const before = buffer.text.slice(lineAt(cursor, span.start).start, span.start);
  const newLine = `\n${indentOf(before)}`;
  if (!/[{[(]\s*$/.test(before)) return replace(cursor, span, newLine);
  const closing = /[}\])]/.test(buffer.text[span.end] ?? "") ? newLine : "";
  return replace(cursor, span, `${newLine}    ${closing}`, newLine.length + 4);
}

/** Where a cursor belongs that Home or an arrow has taken to `to`. */
export function landing(cursor: Cursor, to: number): number {
  const from = activeOf(cursor);
  const { doc, start, end, textStart, isProse } = lineAt(cursor, to);
  if (!doc || to >= textStart) return to;
  if (from < start || from > end) return isProse && to === from + 1 ? textStart : to;
  if (!isProse && from <= textStart) return to;
  if (to === from - 1) return start > 0 ? start - 1 : textStart;
  const words = skipBlanks(cursor.buffer.text, textStart);
  return from === words ? textStart : words;
}
