// The lines of a plain comment, without their markers.
import type { Comment } from "../../syntax/types";
import { skipBlanks } from "../../text/lines";
import type { Span } from "../../text/span";
import { linesOf } from "../doc-text";

/** Its span runs from its marker to the end of its line. `text` keeps its indentation. */
export interface PlainLine extends Span {
  text: string;
  comment: Comment;
}

export function plainLines(source: string, comment: Comment): PlainLine[] {
  const lines = linesOf(source, comment).map(({ start, end }, index) => {
    const from = index === 0 ? start : skipBlanks(source, start);
    return { start: from, end, text: source.slice(comment.block ? start : from, end), comment };
  });
  if (comment.block) removeBlockMarkers(lines);
  else for (const line of lines) line.text = line.text.slice(2);
  for (const line of lines) line.text = line.text.replaceAll("\t", "    ").trimEnd();
  return lines;
}

function removeBlockMarkers(lines: PlainLine[]): void {
  const [first, ...rest] = lines;
  const last = lines[lines.length - 1];
  first.text = first.text.slice(2);
  last.text = last.text.replace(/\*\/$/, "");
  if (rest.every(({ text }) => /^\s*(?:\*|$)/.test(text)))
    for (const line of rest) line.text = line.text.replace(/^\s*\*/, "");
  // The first line has no indentation of its own to compare with the others'.
  first.text = " ".repeat(marginOf(rest.map(({ text }) => text))) + first.text.trimStart();
}

export const indentOf = (line: string): number => line.length - line.trimStart().length;

/** The indentation that all lines share. */
export function marginOf(lines: string[]): number {
  const filled = lines.filter((line) => line.trim() !== "");
  return filled.reduce((margin, line) => Math.min(margin, indentOf(line)), indentOf(filled[0] ?? ""));
}

export function withoutMargin(lines: string[]): string[] {
  const margin = marginOf(lines);
  return lines.map((line) => line.slice(margin));
}

/** Lines as one text, with no margin, no blank line at either end, and never two in a row. */
export function joinPlain(lines: string[]): string {
  return withoutMargin(lines)
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .replace(/^\n+/, "")
    .trimEnd();
}
