// Comments lines out, and back in, where the editor's own command would take the slashes off a doc comment.
import { type DocLine, docLineAt, indentOf, isBlank, SLASHES } from "./doc-line";
import { type Region, regionAt } from "./region";
import { type Change, type Editing, type LineSource, linesIn, onLine } from "./types";

interface Line extends Pick<DocLine, "margin" | "text"> {
  line: number;
}

type Style = [open: string, close?: string];

const HASHED = /^(?:python|py|r|julia|bash|sh|toml|yaml|ruby)$/i;

export const touchesDocs = ({ source, selections }: Editing): boolean =>
  selections.some(({ start }) => docLineAt(source, start.line)) ||
  linesIn(...selections).some((line) => SLASHES.test(source(line) ?? ""));

/** Prose is hidden as in Markdown, because a `//` comment in a paper is code, and would be printed. */
export function toggleComment({ source, selections }: Editing): Change[] {
  const seen = new Set<number>();
  return selections.flatMap((selection) => {
    const numbers = linesIn(selection).filter((line) => !seen.has(line) && seen.add(line));
    const filled = numbers.filter((line) => !isBlank(source(line) ?? ""));
    if (!filled.every((line) => docLineAt(source, line))) return toggleCode(source, filled);
    const docs = filled.map((line) => ({ ...(docLineAt(source, line) as DocLine), line }));
    const written = docs.filter(({ text }) => !isBlank(text));
    return written.length === 0 ? [] : toggle(written, styleOf(regionAt(source, written[0].line)));
  });
}

function styleOf(region: Region): Style {
  if (region.kind === "code") return [HASHED.test(region.language) ? "#" : "//"];
  if (region.kind === "tex") return ["%"];
  return region.kind === "yaml" ? ["#"] : ["<!--", "-->"];
}

function toggleCode(source: LineSource, numbers: number[]): Change[] {
  return toggle(
    numbers.map((line) => ({ line, margin: "", text: source(line) as string })),
    ["//"],
  );
}

function toggle(lines: Line[], [open, close]: Style): Change[] {
  const isCommented = ({ text }: Line): boolean =>
    text.trimStart().startsWith(open) &&
    !/^\s*\/\/[/!]/.test(text) &&
    (!close || text.indexOf(close) === text.trimEnd().length - close.length);
  const isUndoing = lines.every(isCommented);
  const column = lines.reduce((least, { text }) => Math.min(least, indentOf(text).length), Number.POSITIVE_INFINITY);

  return lines.flatMap(({ line, margin, text }) => {
    const at = (index: number, length: number, written: string): Change => ({
      range: onLine(line, margin.length + index, margin.length + index + length),
      text: written,
    });
    // A `-->` in the text would end the comment early, so it gains a backslash for the time.
    const arrows = close ? [...text.matchAll(isUndoing ? /--(?=\\+>)/g : /--(?=\\*>)/g)] : [];
    const escapes = arrows.map(({ index }) => (isUndoing ? at(index + 2, 1, "") : at(index + 2, 0, "\\")));
    if (!isUndoing) return [at(column, 0, `${open} `), ...escapes, ...(close ? [at(text.length, 0, ` ${close}`)] : [])];
    const start = indentOf(text).length;
    const opening = open.length + Number(text[start + open.length] === " ");
    const closing = close ? Math.max(start + opening, text.search(/ ?-->/)) : undefined;
    return [
      at(start, opening, ""),
      ...escapes,
      ...(closing === undefined ? [] : [at(closing, text.trimEnd().length - closing, "")]),
    ];
  });
}
