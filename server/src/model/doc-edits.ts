// Edits that give undocumented code its docs.
import type { Comment } from "../syntax/types";
import { indentBefore, lineEnd, lineStart, skipBlanks, skipBlanksBack } from "../text/lines";
import { type Edit, lastAtOrBefore, startOf } from "../text/span";
import { readDocText } from "./doc-text";
import type { Item, SourceFile } from "./types";

/** Lines such as `=====` only decorate a plain comment, and would mean a heading in Markdown. */
const RULE = /^\s*([-=*#~_/─═])\1{3,}\s*$/;

/** Puts `///` lines above an item, moving it to a line of its own if it shares one. */
export function docsAbove(item: Item, lines: string[]): Edit {
  const { text } = item.file;
  const start = lineStart(text, item.leadStart);
  const ownIndent = indentBefore(text, item.leadStart);
  const indent = ownIndent ?? `${text.slice(start, skipBlanks(text, start))}    `;
  const comment = lines.map((line) => `${`/// ${line}`.trimEnd()}\n${indent}`).join("");
  return ownIndent === undefined
    ? { start: skipBlanksBack(text, item.leadStart), end: item.leadStart, text: `\n${indent}${comment}` }
    : { start: item.leadStart, end: item.leadStart, text: comment };
}

/** The item that a plain comment describes: the one right below it, or the one on whose line it ends. */
export function itemDescribedBy(file: SourceFile, comment: Comment): Item | undefined {
  const { text, items } = file;
  const index = lastAtOrBefore(items, comment.start, startOf);
  if (indentBefore(text, comment.start) === undefined)
    return items.slice(Math.max(0, index - 20), index + 1).find((item) => item.start >= lineStart(text, comment.start));
  const next = items[index + 1];
  return next && /^[ \t]*\n?[ \t]*$/.test(text.slice(comment.end, next.leadStart)) ? next : undefined;
}

export function commentToDocs(file: SourceFile, comment: Comment, item: Item): Edit[] {
  const { text } = file;
  if (comment.start < item.start) return [rewritten(file, comment, "/")];
  const end = comment.block ? comment.end : lineEnd(text, comment.start);
  const words = text.slice(comment.start, end).replace(/^\/[/*]+|\*\/$/g, "");
  return [
    docsAbove(
      item,
      words.split("\n").map((line) => line.trim()),
    ),
    { start: skipBlanksBack(text, comment.start), end, text: "" },
  ];
}

export function headerToDocs(file: SourceFile, comment: Comment): Edit {
  return rewritten(file, comment, "!");
}

function rewritten({ text }: SourceFile, comment: Comment, marker: "/" | "!"): Edit {
  const source = text.slice(comment.start, comment.end);
  const asDoc = comment.block ? source.replace(/^\/\*+/, "/*!") : source.replace(/^([ \t]*)\/\/+/gm, "$1//!");
  const lines = readDocText(asDoc, [{ ...comment, start: 0, end: asDoc.length }], false).text.split("\n");
  const content = lines
    .map((line) => (RULE.test(line) ? "" : line.trimEnd()))
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .replace(/^\n+|\n+$/g, "");
  const indent = indentBefore(text, comment.start) ?? "";
  const written = content
    .split("\n")
    .map((line) => `//${marker} ${line}`.trimEnd())
    .join(`\n${indent}`);
  const after = skipBlanks(text, comment.end);
  return { start: comment.start, end: after, text: after < lineEnd(text, after) ? `${written}\n${indent}` : written };
}
