// What to write for text, an address or an image that is pasted into docs.
import { posix, win32 } from "node:path";
import { encodePath } from "../text/strings";
import { awaitsProse, type DocLine, docLineAt, firstBlankAbove, indentOf, isBlank, SLASHES } from "./doc-line";
import { hangingOf, prefixOf } from "./prefix";
import { codeLineCount, isSource } from "./program";
import { isProse, regionAt } from "./region";
import { type Change, isEmpty, type LineSource, type Range, textIn } from "./types";

const ADDRESS = /^(?:https?:\/\/|mailto:|doi:)[^\s<>]+$/i;

/** Undefined where the text can go in as it is. */
export function pasteText(source: LineSource, range: Range, pasted: string, isPaper: boolean): Change | undefined {
  const { line, character } = range.start;
  const lines = pasted.split(/\r\n?|\n/);
  const doc = docLineAt(source, line);
  if (!doc) return isPaper ? outsideProse(source, range, lines) : undefined;
  const marker = doc.margin.trim();
  const isPaperProse = isPaper && marker === "//!";
  const region = regionAt(source, line);
  const isBeforeMarker = character < doc.margin.trimEnd().length;
  if (isSource(lines, marker, isPaperProse && region.kind === "markdown") || isOtherDocs(lines, doc, isPaperProse))
    return isBeforeMarker && lines.at(-1) === "" ? undefined : sourceInDocs(source, inText(source, range), lines);
  if (isBeforeMarker && !isPaperProse) return wholeLines(source, range, lines, doc.nextMargin);
  if (lines.length === 1) return linkAround(source, range, pasted.trim());

  const within = inText(source, range);
  const before = doc.text.slice(0, within.start.character - doc.margin.length);
  const hanging = isProse(region) ? hangingOf(prefixOf(before)) : (/^\s*/.exec(before)?.[0] ?? "");
  const space = /\S$/.test(doc.margin) && before === "" && lines[0] !== "" ? " " : "";
  // Over whole lines, the code that follows them keeps its line.
  const endsBeforeCode = within.end.character === 0 && within.end.line > line;
  const written = withMargins(
    endsBeforeCode && lines.at(-1) === "" ? lines.slice(0, -1) : lines,
    doc.nextMargin + hanging,
  );
  return { range: within, text: space + written + (endsBeforeCode ? "\n" : "") };
}

/** Whether formatted text that is pasted here should come as Markdown. */
export function takesMarkdown(source: LineSource, line: number, pasted: string, isPaper: boolean): boolean {
  const isInProse = docLineAt(source, line) ? isProse(regionAt(source, line)) : isPaper && awaitsProse(source, line);
  return isInProse && !isSource(pasted.split(/\r\n?|\n/), "//!", true);
}

/** A range without the margins that its ends reach into. */
function inText(source: LineSource, range: Range): Range {
  const [start, end] = [range.start, range.end].map(({ line, character }) => ({
    line,
    character: Math.max(character, docLineAt(source, line)?.margin.length ?? 0),
  }));
  return { start, end };
}

/** Docs that were copied with another marker than this comment's. In a paper, a lone `///` line is more likely prose. */
const isOtherDocs = (lines: string[], { text }: DocLine, isPaperProse: boolean): boolean =>
  SLASHES.test(lines[0]) &&
  codeLineCount(lines) === lines.length &&
  (!isPaperProse || (isBlank(text) && lines.length > 1));

/** Its first line goes on with the prose at the cursor, unless it is code. */
function sourceInDocs(source: LineSource, range: Range, lines: string[]): Change {
  const { margin, nextMargin } = docLineAt(source, range.start.line) as DocLine;
  const isFirst = isBlank((source(range.start.line) as string).slice(margin.length, range.start.character));
  const rest = (source(range.end.line) as string).slice(range.end.character);
  const last = lines.findLast((line) => !isBlank(line)) ?? "";
  const endsInProse = lines.at(-1) === "" ? SLASHES.test(last) : false;
  const closing =
    lines.at(-1) === ""
      ? endsInProse || rest
        ? nextMargin
        : ""
      : rest && !SLASHES.test(last)
        ? `\n${nextMargin}`
        : "";
  const opening = SLASHES.exec(lines[0])?.[0];
  const text = lines.join("\n") + closing;
  const opensCode = opening
    ? opening.trim() !== margin.trim()
    : codeLineCount(lines) === lines.length && !SLASHES.test(lines[1] ?? "");
  if (isFirst && (opensCode || (opening && !indentOf(margin)))) {
    const line = opensCode ? firstBlankAbove(source, range.start.line) : range.start.line;
    return { range: { ...range, start: { line, character: 0 } }, text: "\n".repeat(range.start.line - line) + text };
  }
  if (opensCode) return { range, text: `\n\n${text}` };
  return { range, text: (/\S$/.test(margin) && isFirst ? " " : "") + text.slice(opening?.length ?? 0) };
}

/** In a paper, prose gets its markers on the empty last line, and marked prose cannot start in a line of code. */
function outsideProse(source: LineSource, range: Range, lines: string[]): Change | undefined {
  const { line, character } = range.start;
  const whole = source(line) ?? "";
  if (lines[0].startsWith("//!") && character === whole.length && !isBlank(whole))
    return { range, text: `\n\n${lines.join("\n")}` };
  const isEmptyPaper = whole === "" && line === 0 && source(1) === undefined;
  if (!(isEmptyPaper || awaitsProse(source, line)) || isSource(lines, "//!", true)) return undefined;
  return { range, text: `//! ${withMargins(lines, "//! ")}` };
}

/** Every line but the first gets the margin. In a block comment, the text must not end it. */
function withMargins(lines: string[], margin: string): string {
  const text = lines
    .map((line, index) =>
      index === 0 ? line : line === "" && index < lines.length - 1 ? margin.trimEnd() : margin + line,
    )
    .join("\n");
  return SLASHES.test(margin) ? text : text.replaceAll("*/", "*\\/");
}

/** Prose that is pasted before a line's marker, or over whole lines. */
function wholeLines(source: LineSource, range: Range, lines: string[], margin: string): Change {
  const start = { line: range.start.line, character: 0 };
  const rest = docLineAt(source, range.end.line);
  const keepsMargin = range.end.character < (rest?.margin.trimEnd().length ?? 1);
  if (!keepsMargin) return { range: { start, end: range.end }, text: margin + withMargins(lines, margin) };
  const filled = lines.at(-1) === "" ? lines.slice(0, -1) : lines;
  const end = { line: range.end.line, character: 0 };
  return { range: { start, end }, text: `${margin}${withMargins(filled, margin)}\n` };
}

function linkAround(source: LineSource, range: Range, address: string): Change | undefined {
  if (isEmpty(range) || range.start.line !== range.end.line || !ADDRESS.test(address)) return undefined;
  const words = textIn(source, range);
  const before = (source(range.start.line) as string).slice(0, range.start.character).replace(/`[^`]*`|\$[^$]*\$/g, "");
  const isInsideSomething = /`|\$[^\s\d]|\[[^\]]*$|\]\([^)]*$|\]:\s*$|(?:<|:\/\/)\S*$/.test(before);
  if (isInsideSomething || isBlank(words) || /:\/\/|\]\(/.test(words) || !isProse(regionAt(source, range.start.line)))
    return undefined;
  return { range, text: `[${words}](${/[()]/.test(address) ? `<${address}>` : address})` };
}

/** Between the paths of two URIs. Windows gives a drive's letter in either case, and takes no case for a difference. */
export function pathFrom(folder: string, file: string): string {
  if (!/^\/[a-z]:/i.test(folder)) return posix.relative(folder, file);
  return win32.relative(folder.slice(1), file.slice(1)).replaceAll("\\", "/");
}

export interface Picture {
  /** From the document's folder, with forward slashes. */
  path: string;
  /** Without one, it is a plain image. */
  label: string | undefined;
}

/** Each picture gets a paragraph of its own, and the first one's caption is selected. */
export function pastePictures(source: LineSource, range: Range, pictures: Picture[]): Change | undefined {
  const { start, end } = range;
  const doc = docLineAt(source, start.line);
  if (doc ? !isProse(regionAt(source, start.line)) : !isBlank(source(start.line) ?? "")) return undefined;
  const { margin = "", text = "", nextMargin = "//! " } = doc ?? {};
  const prefix = prefixOf(text);
  const from = { line: start.line, character: Math.max(start.character, margin.length + prefix.length) };
  const to = end.line === from.line && end.character < from.character ? from : end;
  const isInCell = text.startsWith("|", prefix.length);
  const written = pictures.map(
    ({ path, label }) => `![${CAPTION}](${encodePath(path)})${label && !isInCell ? `{#${label}}` : ""}`,
  );

  const newLine = `\n${nextMargin}${hangingOf(prefix)}`;
  const gap = isInCell ? " " : newLine.trimEnd() + newLine;
  const hasWords = (line: number): boolean => !isBlank(docLineAt(source, line)?.text ?? "");
  const isFirst = from.character === margin.length + prefix.length;
  const isLast = isBlank((source(to.line) ?? "").slice(to.character));
  const opening = !doc ? nextMargin : /\S$/.test(margin) && text === "" ? " " : "";
  const before = isInCell ? "" : !isFirst ? gap : hasWords(start.line - 1) && !prefix.marker ? newLine : opening;
  const after = isInCell ? "" : !isLast ? gap : hasWords(to.line + 1) ? newLine.trimEnd() : "";
  const caption = before.length + "![".length;
  return {
    range: { start: from, end: to },
    text: before + written.join(gap) + after,
    select: [caption, caption + CAPTION.length],
  };
}

const CAPTION = "Caption";

/** The first of `stem`, `stem-2`, `stem-3` and so on that is free. */
export function freeName(stem: string, isTaken: (name: string) => boolean): string {
  for (let count = 1; ; count++) {
    const name = count === 1 ? stem : `${stem}-${count}`;
    if (!isTaken(name)) return name;
  }
}
