// Splits a line of a doc comment into its margin and its text.
import type { LineSource } from "./types";

export interface DocLine {
  /** The indentation, the comment marker and one space. */
  margin: string;
  /** It stops before the end of a block comment. */
  text: string;
  /** The margin for a new line after this one. */
  nextMargin: string;
}

export const SLASHES = /^[ \t]*(?:\/\/!|\/\/\/(?!\/)) ?/;
const OPENER = /^([ \t]*)\/\*(?:!|\*(?![*/])) ?/;

export const isBlank = (text: string): boolean => text.trim() === "";
export const indentOf = (text: string): string => text.slice(0, text.length - text.trimStart().length);

export function docLineAt(source: LineSource, line: number): DocLine | undefined {
  const whole = source(line);
  if (whole === undefined) return undefined;
  const slashes = SLASHES.exec(whole)?.[0];
  if (slashes) return { margin: slashes, text: whole.slice(slashes.length), nextMargin: `${slashes.trimEnd()} ` };

  const first = openerAbove(source, line);
  if (first === undefined || /^[\s*]*\*\//.test(whole)) return undefined;
  const [opener, indent] = OPENER.exec(source(first) as string) as RegExpExecArray;
  const star = whole.startsWith(`${indent} *`) ? /^\s*\*(?: |$)/.exec(whole)?.[0] : undefined;
  const margin = first === line ? opener : (star ?? indentOf(whole).slice(0, indent.length));
  const text = whole.slice(margin.length).replace(/ ?\*\/.*/, "");
  return { margin, text, nextMargin: first === line || star ? `${indent} * ` : indent };
}

/** Whether a line is a paper's empty last one, with prose before it. What is written there goes on with the prose. */
export function awaitsProse(source: LineSource, line: number): boolean {
  if (source(line) !== "" || source(line + 1) !== undefined) return false;
  let above = line - 1;
  while (source(above) === "") above--;
  return source(above)?.startsWith("//!") ?? false;
}

/** The first of the empty lines of prose that stand just above a line, or else that line. */
export function firstBlankAbove(source: LineSource, line: number): number {
  let first = line;
  while (source(first - 1)?.trim() === "//!") first--;
  return first;
}

/** The line that opens the block doc comment around this one. */
function openerAbove(source: LineSource, line: number): number | undefined {
  for (let at = line; at >= 0; at--) {
    const text = source(at) as string;
    if (at < line && (text.includes("*/") || SLASHES.test(text))) return undefined;
    if (OPENER.test(text)) return at;
  }
  return undefined;
}

/** The first line of the comment that a doc line is in. */
export function commentStart(source: LineSource, line: number): number {
  const markerAt = (at: number): string | undefined => SLASHES.exec(source(at) ?? "")?.[0].trim();
  const marker = markerAt(line);
  if (!marker) return openerAbove(source, line) ?? line;
  let first = line;
  while (markerAt(first - 1) === marker) first--;
  return first;
}

/** The text of a line of the comment that starts at `first`. Quicker than `docLineAt` in a long block comment. */
export function textInComment(source: LineSource, first: number, line: number): string {
  const pair = [source(first), source(line)];
  return docLineAt((at) => pair[at], line === first ? 0 : 1)?.text ?? "";
}

/** The line of the `---` that opens the front matter, if the file has any. */
export function frontMatterStart(source: LineSource): number | undefined {
  for (let line = 0; source(line) !== undefined; line++) {
    if (!/^\s*\/[/*]!/.test(source(line) as string)) continue;
    const first = docLineAt(source, line)?.text === "" ? line + 1 : line;
    return docLineAt(source, first)?.text.trimEnd() === "---" ? first : undefined;
  }
  return undefined;
}
