// What the writing aids read and give. They need no parser, so the extension runs them without asking the server.
import type { Lines, Position } from "../text/lines";

/** The lines of a buffer, without their line ends. Undefined outside it. */
export type LineSource = (line: number) => string | undefined;

export const sourceOfLines =
  (lines: Lines): LineSource =>
  (line) =>
    line >= 0 && line < lines.starts.length ? lines.textOf(line) : undefined;

export interface Range {
  start: Position;
  end: Position;
}

/** Its text ends lines with `\n`. */
export interface Change {
  range: Range;
  text: string;
  /** The part of `text` that is selected afterwards. */
  select?: [start: number, end: number];
}

/** What a command is run on. */
export interface Editing {
  source: LineSource;
  /** In order of position. */
  selections: Range[];
  isPaper: boolean;
}

export const onLine = (line: number, from: number, to = from): Range => ({
  start: { line, character: from },
  end: { line, character: to },
});

export const isEmpty = ({ start, end }: Range): boolean => start.line === end.line && start.character === end.character;

/** A selection that ends at the start of a line leaves that line out. */
export function linesIn(...selections: Range[]): number[] {
  const lines = selections.flatMap(({ start, end }) => {
    const last = end.character === 0 && end.line > start.line ? end.line - 1 : end.line;
    return Array.from({ length: last - start.line + 1 }, (_, index) => start.line + index);
  });
  return [...new Set(lines)];
}

export function textIn(source: LineSource, { start, end }: Range): string {
  const lines = Array.from({ length: end.line - start.line + 1 }, (_, index) => source(start.line + index) ?? "");
  lines[lines.length - 1] = lines[lines.length - 1].slice(0, end.character);
  return lines.join("\n").slice(start.character);
}
