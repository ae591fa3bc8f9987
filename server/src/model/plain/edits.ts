// Edits that turn what a plain comment says into a doc comment, and leave the rest of it as it is.
import { groupBy } from "../../text/collections";
import { lineEnd } from "../../text/lines";
import type { Edit, Span } from "../../text/span";
import { docsAbove } from "../doc-edits";
import { withItsLine } from "../signature";
import type { Item, SourceFile } from "../types";
import type { Remark } from "./comments";
import { plainAsMarkdown } from "./markdown";

/** Doc comments are wrapped by hand too, so a line break is kept only where the words need it. */
const lineBreak = (line: string, next: string): string => (/[.!?,;]$/.test(line) || /^[a-z]/.test(next) ? "" : "\\");

export const remarkLines = ({ text }: Remark): string[] => plainAsMarkdown(text, lineBreak).split("\n");

export function remarkToDocs(item: Item, remark: Remark): Edit[] {
  const docs = docsAbove(item, remarkLines(remark));
  const cuts = cutsOf(item.file, remark).map(({ start, end }) => ({
    start,
    end: start < docs.start ? Math.min(end, docs.start) : end,
    text: "",
  }));
  return [...cuts, docs];
}

export function bannerToDocs(file: SourceFile, remark: Remark): Edit[] {
  const { text } = file;
  const docs = remarkLines(remark)
    .map((line) => `${`//! ${line}`.trimEnd()}\n`)
    .join("");
  const [first, ...rest] = cutsOf(file, remark);
  if (first) return [{ ...first, text: docs }, ...rest.map((cut) => ({ ...cut, text: "" }))];
  const { end } = remark.lines[remark.lines.length - 1].comment;
  return [{ start: end, end: lineEnd(text, end) === end ? Math.min(text.length, end + 1) : end, text: `\n${docs}` }];
}

/** A block comment that also holds something else, such as a licence, is left whole. */
function cutsOf({ text }: SourceFile, { lines }: Remark): Span[] {
  const written = lines.filter(({ start, end }) => end > start);
  const cuts = [...groupBy(written, (line) => line.comment)].flatMap(([comment, own]): Span[] => {
    const filled = text
      .slice(comment.start, comment.end)
      .split("\n")
      .filter((line) => line.trim() !== "");
    if (own.length >= filled.length) return [comment];
    if (comment.block) return [];
    const hasText = (line: (typeof own)[0]): boolean => line.text !== "";
    return own.slice(Math.max(0, own.findIndex(hasText)), own.findLastIndex(hasText) + 1);
  });
  const merged: Span[] = [];
  for (const cut of cuts.map((each) => withItsLine(text, each))) {
    const last = merged.at(-1);
    if (last && last.end >= cut.start) last.end = cut.end;
    else merged.push(cut);
  }
  return merged;
}
