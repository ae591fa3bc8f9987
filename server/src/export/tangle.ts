// Writes a file's code without its docs, for the compiler.

import { cannot } from "../io/errors";
import { readText } from "../io/input/read";
import { displayPath } from "../io/paths";
import { type Files, realPath, statusOf } from "../io/world";
import { parseFile, SOURCE_EXTENSION } from "../model/file";
import { sourceSpanOf } from "../model/mapped-doc";
import { isMarkdown } from "../model/markdown-file";
import { filesWith } from "../model/paper";
import { withItsLine } from "../model/signature";
import type { SourceFile } from "../model/types";
import { builtinMethod, builtinNamed } from "../resolve/builtins";
import { resolveName } from "../resolve/code-names";
import { targetsOf } from "../resolve/target";
import type { Workspace } from "../resolve/workspace";
import { rejectionsIn } from "../syntax/compiler/subset";
import { applyEdits, type Edit, type Span, shifted } from "../text/span";

/** `original` is the file's text with its own line ends, which the result keeps. A part's code takes its place. */
export function tangle(file: SourceFile, original = file.text): string {
  const { text, lines } = file;
  const parts = (file.part?.whole().inclusions ?? []).flatMap(({ at, part }) => {
    const code = part && at.doc.file === file ? tangle(part) : "";
    return code.trim() === "" ? [] : { offset: sourceSpanOf(at).start, code: `${code.trimEnd()}\n\n` };
  });
  const codeIn = ({ start, end }: Span): string =>
    parts.map(({ offset, code }) => (start <= offset && offset < end ? code : "")).join("");
  if (isMarkdown(file)) return codeIn({ start: 0, end: text.length });
  const originalStarts = [0, ...Array.from(original.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
  const inOriginal = (offset: number): number => {
    const { line, character } = lines.positionAt(offset);
    return originalStarts[line] + character;
  };
  const edits = cutsFor(text, docsIn(file)).map(({ start, end }): Edit => {
    const joinsTokens = start > 0 && /[^\s()[\]{},;]{2}/.test(text[start - 1] + (text[end] ?? ""));
    return { start: inOriginal(start), end: inOriginal(end), text: codeIn({ start, end }) || (joinsTokens ? " " : "") };
  });
  return applyEdits(original, edits);
}

/** What the v0.2 compiler would reject in a file's tangled code, each with its place in that file. */
export const compilerNotices = (workspace: Workspace, file: SourceFile): string[] =>
  filesWith(file).every(isMarkdown)
    ? [`${displayPath(file.path)} is only Markdown, so it has no program. Its cells are part of its prose`]
    : filesWith(file).flatMap((one) => (isMarkdown(one) ? [] : rejectionsOf(workspace, one)));

/** The first use of each thing that only the evaluator's library supplies. */
function libraryUsesIn(workspace: Workspace, file: SourceFile): { start: number; message: string }[] {
  const uses = new Map<string, number>();
  for (const piece of file.syntax.pieces)
    for (const name of piece.fragment.names) {
      if (
        name.role === "scope" ||
        !(builtinMethod(name.text) ?? builtinNamed(name.path?.[0].text ?? name.text))?.isInLibrary
      )
        continue;
      const [target] = targetsOf(resolveName(workspace, file, piece, name));
      if (target?.kind === "builtin" && !uses.has(target.builtin.name))
        uses.set(target.builtin.name, piece.start + name.start);
    }
  return [...uses].map(([name, start]) => ({
    start,
    message: `the v0.2 compiler lacks \`${name}\`, which dustdoc's evaluator supplies`,
  }));
}

function rejectionsOf(workspace: Workspace, file: SourceFile): string[] {
  const blanks = docsIn(file).map(({ start, end }): Edit => ({ start, end, text: " ".repeat(end - start) }));
  const all = [...rejectionsIn(applyEdits(file.text, blanks)), ...libraryUsesIn(workspace, file)];
  return all
    .sort((a, b) => a.start - b.start)
    .map(({ start, message }) => {
      const { line, character } = file.lines.positionAt(start);
      return `${displayPath(file.path)}:${line + 1}:${character + 1}: ${message}`;
    });
}

function docsIn({ text, syntax }: SourceFile): Span[] {
  const attributes = syntax.pieces.flatMap((piece) =>
    piece.fragment.attributes.map((span) => shifted(span, piece.start)),
  );
  const docAttributes = attributes.filter(({ start, end }) => /^#!?\[\s*doc\b/.test(text.slice(start, end)));
  return [...syntax.comments.filter((comment) => comment.style !== "plain"), ...docAttributes].sort(
    (a, b) => a.start - b.start,
  );
}

/** Prose that stood between blank lines leaves one of them behind, not two. */
function cutsFor(text: string, docs: Span[]): Span[] {
  const cuts: Span[] = [];
  for (const doc of docs) {
    const next = withItsLine(text, doc);
    const last = cuts.at(-1);
    if (last && last.end >= next.start) last.end = next.end;
    else cuts.push(next);
    const cut = cuts[cuts.length - 1];
    const followsBlankLine = cut.start === 0 || text.endsWith("\n\n", cut.start);
    while (followsBlankLine && text[cut.end - 1] === "\n" && text[cut.end] === "\n") cut.end++;
  }
  return cuts;
}

/** A tangled file is a DPL source too, so only one that looks like an earlier tangle of this file is replaced. */
export function refuseTangleOver(files: Files, file: SourceFile, output: string): void {
  if (/\.dpaper$/i.test(output)) throw cannot("write", output, "tangled code goes in a .ds file");
  const real = realPath(files, output);
  if (real === realPath(files, file.path)) throw cannot("write", output, "it is the file being tangled");
  if (statusOf(files, output)?.kind !== "file" || !(SOURCE_EXTENSION.test(output) || SOURCE_EXTENSION.test(real)))
    return;

  const existing = parseFile(output, readText(files, output).text);
  if (existing.text.trim() === "" || existing.text === tangle(file)) return;
  const ours = new Set(file.items.map((item) => item.path));
  const shared = existing.items.filter((item) => ours.has(item.path) && item.name !== "main").length;
  const isNamedAfterIt = existing.name.replace(SOURCE_EXTENSION, "") === file.name.replace(SOURCE_EXTENSION, "");
  const isAlike = isNamedAfterIt
    ? existing.items.some((item) => ours.has(item.path))
    : shared > 0 && shared * 2 >= existing.items.length;
  if (file.kind !== "paper" || existing.comments.length > 0 || !isAlike) {
    throw cannot(
      "write",
      output,
      `it is a DPL source that does not look like an earlier tangle of ${file.name}. Delete it first, or choose another name`,
    );
  }
}
