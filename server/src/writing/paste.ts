// What to write for text, an address or an image that is pasted into docs.
import { encodePath } from "../text/strings";
import { docLineAt, isBlank, SLASHES } from "./doc-line";
import { hangingOf, leadOf } from "./lead";
import { isProse, regionAt } from "./region";
import { type Change, isEmpty, type LineSource, type Range, textIn } from "./types";

const ADDRESS = /^(?:https?:\/\/|mailto:|doi:)[^\s<>]+$/i;

/** Undefined where the text can go in as it is. */
export function pasteText(source: LineSource, range: Range, pasted: string): Change | undefined {
  const { line, character } = range.start;
  const doc = docLineAt(source, line);
  if (!doc) return undefined;
  const lines = pasted.split(/\r\n?|\n/);
  const hasMarkers = lines.some((text) => SLASHES.test(text));
  const isAtLineStart = character < doc.margin.trimEnd().length;
  if (isAtLineStart) return hasMarkers ? undefined : wholeLines(source, range, lines, doc.nextMargin);
  if (hasMarkers) {
    // It was copied from a DPL file, so its lines already say which are prose.
    const text =
      [lines[0].replace(SLASHES, ""), ...lines.slice(1)].join("\n") + (lines.at(-1) === "" ? doc.nextMargin : "");
    return { range, text };
  }
  if (lines.length === 1) return linkAround(source, range, pasted.trim());

  const before = doc.text.slice(0, Math.max(0, character - doc.margin.length));
  const hanging = isProse(regionAt(source, line)) ? hangingOf(leadOf(before)) : (/^\s*/.exec(before)?.[0] ?? "");
  const space = /\S$/.test(doc.margin) && before === "" ? " " : "";
  return { range, text: space + withMargins(lines, doc.nextMargin + hanging) };
}

/** Every line but the first gets the margin. In a block comment, the text must not end it. */
function withMargins(lines: string[], margin: string): string {
  const text = lines
    .map((line, index) =>
      index === 0 ? line : isBlank(line) && index < lines.length - 1 ? margin.trimEnd() : margin + line,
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
  const lead = leadOf(text);
  const from = { line: start.line, character: Math.max(start.character, margin.length + lead.length) };
  const to = end.line === from.line && end.character < from.character ? from : end;
  const isInCell = text.startsWith("|", lead.length);
  const written = pictures.map(
    ({ path, label }) => `![${CAPTION}](${encodePath(path)})${label && !isInCell ? `{#${label}}` : ""}`,
  );

  const newLine = `\n${nextMargin}${hangingOf(lead)}`;
  const gap = isInCell ? " " : newLine.trimEnd() + newLine;
  const hasWords = (line: number): boolean => !isBlank(docLineAt(source, line)?.text ?? "");
  const isFirst = from.character === margin.length + lead.length;
  const isLast = isBlank((source(to.line) ?? "").slice(to.character));
  const opening = !doc ? nextMargin : /\S$/.test(margin) && text === "" ? " " : "";
  const before = isInCell ? "" : !isFirst ? gap : hasWords(start.line - 1) && !lead.marker ? newLine : opening;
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
