// The code that stands in docs, parsed as files of its own: each example, and all of a document's cells and values.
import { exampleLines } from "../markdown/fence";
import type { CodeMark } from "../markdown/types";
import { prepareUncut } from "../syntax/parse";
import { once, remembered } from "../text/collections";
import { lastAtOrBefore, type Span, startOf, touches } from "../text/span";
import { parseFile } from "./file";
import { filesWith, mayCompute } from "./paper";
import type { Doc, Located, Paper, SourceFile } from "./types";

export interface EmbeddedCode {
  /** Cells and inline values are run, and share their variables. */
  isComputed: boolean;
  lines: EmbeddedLine[];
  /** Parses it on first use. What it declares is seen by nothing outside it. */
  parsed(): SourceFile;
}

/** Its span is in the parsed code. */
export interface EmbeddedLine extends Span {
  text: string;
  doc: Doc;
  /** Where it starts in its doc's file. */
  source: number;
}

type Written = Pick<EmbeddedLine, "text" | "doc" | "source">;

/** Statements parse only inside a process. */
const WRAPPER = "K _ {\n";
const byFile = new WeakMap<SourceFile, EmbeddedCode[]>();
const computed = new WeakMap<SourceFile | Paper, EmbeddedCode[]>();
const byParsed = new WeakMap<SourceFile, EmbeddedCode>();

export function embeddedCodeIn(file: SourceFile): EmbeddedCode[] {
  return remembered(byFile, file, () => {
    const marks = file.marks();
    const inCells = new Set(marks.flatMap(({ mark }) => (mark.kind === "cell" ? mark.code : [])));
    const examples = marks.flatMap((at) =>
      at.mark.kind === "code" && at.mark.info.isDpl && !inCells.has(at.mark) ? embed(linesOf(at, at.mark), false) : [],
    );
    return [...computedCodeOf(file), ...examples];
  });
}

/** The cells and values of a file, and of the other parts of its paper, in the order of the text. */
export function computedCodeOf(file: SourceFile): EmbeddedCode[] {
  const paper = file.part?.whole();
  return remembered(computed, paper ?? file, () => {
    if (!filesWith(file).some(mayCompute)) return [];
    const marks = paper ? paper.files.flatMap((part) => part.marks()) : file.marks();
    const lines = marks.flatMap(computedLines);
    const positionOf = ({ doc, source }: Written): number => paper?.positionOf(doc.file, source) ?? source;
    return embed(
      lines.sort((a, b) => positionOf(a) - positionOf(b)),
      true,
    );
  });
}

/** For a file that is parsed from docs, the line that holds an offset. */
export function embeddedLineAt(parsed: SourceFile, offset: number): EmbeddedLine | undefined {
  const lines = byParsed.get(parsed)?.lines;
  return lines?.[Math.max(0, lastAtOrBefore(lines, offset, startOf))];
}

/** Where a span was written. Only for embedded code is that another file. */
export function writtenAt(file: SourceFile, span: Span): { file: SourceFile; span: Span } {
  const line = embeddedLineAt(file, span.start);
  if (!line) return { file, span };
  const start = line.source + Math.max(0, span.start - line.start);
  return { file: line.doc.file, span: { start, end: start + span.end - span.start } };
}

/** The embedded code under a cursor, and the cursor's place in it. */
export function embeddedAt(
  file: SourceFile,
  offset: number,
): { code: EmbeddedCode; file: SourceFile; offset: number } | undefined {
  if (!file.allDocs.some((doc) => touches(doc, offset))) return undefined;
  for (const code of embeddedCodeIn(file)) {
    const line = code.lines.find(
      ({ doc, source, text }) => doc.file === file && source <= offset && offset <= source + text.length,
    );
    if (line) return { code, file: code.parsed(), offset: line.start + offset - line.source };
  }
  return undefined;
}

function embed(written: Written[], isComputed: boolean): EmbeddedCode[] {
  if (written.length === 0) return [];
  let end = WRAPPER.length - 1;
  const lines = written.map(({ text, doc, source }) => {
    const start = end + 1;
    end = start + text.length;
    return { start, end, text, doc, source };
  });
  const code: EmbeddedCode = { isComputed, lines, parsed: once(() => parse(code)) };
  return [code];
}

function parse(code: EmbeddedCode): SourceFile {
  const text = `${WRAPPER}${code.lines.map((line) => line.text).join("\n")}\n}`;
  // Its path puts it in the same package as the docs.
  const file = parseFile(`${code.lines[0].doc.file.path}.embedded.ds`, text, undefined, prepareUncut(text));
  const wrapper = file.items[0]?.start === 0 ? file.items.shift() : undefined;
  for (const item of file.items) {
    item.path = item.path.replace(/^_::/, "");
    if (item.parent === wrapper) item.parent = undefined;
  }
  byParsed.set(file, code);
  return file;
}

function linesOf({ doc, block }: Located, { code, lineStarts }: CodeMark): Written[] {
  if (code === "" || lineStarts.length === 0) return [];
  return exampleLines(code).map((line, index) => ({
    text: line.code,
    doc,
    source: doc.sourceOffset(block.start + lineStarts[index] + line.dropped),
  }));
}

function computedLines(at: Located): Written[] {
  const { mark, block, doc } = at;
  if (mark.kind === "cell") return linesOf(at, mark.code);
  if (mark.kind !== "value") return [];
  return [...`${mark.expression.text};`.matchAll(/.+/g)].map(({ 0: text, index }) => ({
    text,
    doc,
    source: doc.sourceOffset(block.start + mark.expression.start + index),
  }));
}
