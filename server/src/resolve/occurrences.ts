// Every place where a name is written and means something: declarations, uses in code, cells and examples, and doc links.
import type { ItemPath } from "../markdown/types";
import { computedCodeOf, type EmbeddedCode, embeddedAt, embeddedCodeIn, writtenAt } from "../model/embedded-code";
import { sourceSpanOf } from "../model/mapped-doc";
import { isGuide } from "../model/markdown-file";
import type { Located, SourceFile } from "../model/types";
import { pieceAt } from "../syntax/tokens";
import type { Name, Piece } from "../syntax/types";
import { lastAtOrBefore, type Span, shifted, startOf, touches } from "../text/span";
import { resolveName } from "./code-names";
import { CONTAINER } from "./filters";
import { topicsOf } from "./guides/topics";
import { resolveLink, scopeOfDoc, writtenDestination } from "./links";
import { resolvePath } from "./lookup";
import { found, MISSING, type Resolution } from "./target";
import type { Workspace } from "./workspace";

export interface Occurrence extends Span {
  file: SourceFile;
  text: string;
  resolution: Resolution;
  /** Set in code, and missing in a link. */
  name?: Name;
  /** For a guide's code span that does not open a section, a row or an entry: all of its text. */
  mention?: string | undefined;
  /** Set in an example, and in a guide's code block. */
  isInExample?: boolean;
}

function inCode(workspace: Workspace, file: SourceFile, piece: Piece, name: Name): Occurrence {
  return {
    ...shifted(name, piece.start),
    file,
    text: name.text,
    resolution: resolveName(workspace, file, piece, name),
    name,
  };
}

function inDocs(workspace: Workspace, code: EmbeddedCode, piece: Piece, name: Name): Occurrence | undefined {
  const occurrence = inCode(workspace, code.parsed(), piece, name);
  const { file, span } = writtenAt(occurrence.file, occurrence);
  // In quoted front matter, an escape can move a name from where it seems to be.
  const isInPlace = piece.start + name.start >= code.lines[0].start && file.text.startsWith(name.text, span.start);
  return isInPlace
    ? { ...occurrence, file, start: span.start, end: span.end, isInExample: !code.isComputed }
    : undefined;
}

/** One occurrence for each segment of a link's path. Where escapes hide their places, each spans the whole path. */
function inLink(workspace: Workspace, at: Located, path: ItemPath, target: Span): Occurrence[] {
  const scope = scopeOfDoc(at.doc);
  const whole = resolveLink(workspace, scope, path);
  const names = path.segments.map((segment) => segment.text);
  const written = sourceSpanOf(at, target);
  const isVerbatim = scope.file.text.slice(written.start, written.end) === path.text;
  return path.segments.map((segment, index) => {
    let resolution = whole;
    const step = whole.kind === "found" ? whole.trail[index] : undefined;
    if (path.prefix?.text === "bind" && index === names.length - 1) resolution = whole;
    else if (whole.kind === "found" && !/^(?:Self|self|super)$/.test(segment.text))
      resolution = step ? found(step) : MISSING;
    else if (index < names.length - 1) resolution = resolvePath(workspace, scope, names.slice(0, index + 1), CONTAINER);
    return {
      ...(isVerbatim ? shifted(segment, written.start) : written),
      file: scope.file,
      text: segment.text,
      resolution,
      mention: path.isMention && !isTopic(scope.file, path) ? path.text : undefined,
    };
  });
}

const isTopic = (file: SourceFile, path: ItemPath): boolean =>
  isGuide(file) && topicsOf(file).contexts.get(path)?.topic?.path === path;

function inMark(workspace: Workspace, at: Located): Occurrence[] {
  const written = writtenDestination(at.mark);
  return written?.destination.kind === "item" ? inLink(workspace, at, written.destination, written.target) : [];
}

/** In source order. With `text`, only that name, and in examples too. */
export function occurrencesIn(workspace: Workspace, file: SourceFile, text?: string): Occurrence[] {
  if (text !== undefined && !file.text.includes(text) && !file.text.includes(text.replaceAll("_", "\\_"))) return [];
  const occurrences: Occurrence[] = [];
  for (const piece of file.syntax.pieces) {
    for (const name of piece.fragment.names)
      if (text === undefined || name.text === text) occurrences.push(inCode(workspace, file, piece, name));
  }
  for (const code of text === undefined ? computedCodeOf(file) : embeddedCodeIn(file)) {
    if (text !== undefined && !code.lines.some((line) => line.text.includes(text))) continue;
    for (const piece of code.parsed().syntax.pieces)
      for (const name of piece.fragment.names) {
        const occurrence = (text === undefined || name.text === text) && inDocs(workspace, code, piece, name);
        if (occurrence && occurrence.file === file) occurrences.push(occurrence);
      }
  }
  for (const at of file.marks()) {
    const destination = writtenDestination(at.mark)?.destination;
    if (destination?.kind !== "item" || (text !== undefined && !destination.text.includes(text))) continue;
    for (const occurrence of inMark(workspace, at))
      if (text === undefined || occurrence.text === text) occurrences.push(occurrence);
  }
  return occurrences.sort((a, b) => a.start - b.start);
}

export function occurrenceAt(workspace: Workspace, file: SourceFile, offset: number): Occurrence | undefined {
  const own = nameAt(file, offset);
  if (own) return inCode(workspace, file, ...own);
  const embedded = embeddedAt(file, offset);
  const named = embedded && nameAt(embedded.file, embedded.offset);
  if (named) return inDocs(workspace, embedded.code, ...named);
  return marksAt(file, offset)
    .flatMap((at) => inMark(workspace, at))
    .findLast((occurrence) => touches(occurrence, offset));
}

function nameAt({ syntax }: SourceFile, offset: number): [Piece, Name] | undefined {
  const piece = pieceAt(syntax, offset);
  const name = piece?.fragment.names[lastAtOrBefore(piece.fragment.names, offset - piece.start, startOf)];
  return piece && name && touches(name, offset - piece.start) ? [piece, name] : undefined;
}

/** The marks that a cursor touches, innermost first. */
export function marksAt(file: SourceFile, offset: number): Located[] {
  const located: Located[] = [];
  for (const doc of file.allDocs) {
    const inText = touches(doc, offset) ? doc.textOffset(offset) : undefined;
    const block = inText === undefined ? undefined : doc.blocks.findLast((candidate) => touches(candidate, inText));
    if (!block || inText === undefined) continue;
    for (const mark of block.body.marks) if (touches(mark, inText - block.start)) located.push({ mark, block, doc });
  }
  return located.sort((a, b) => b.mark.start - a.mark.start || a.mark.end - b.mark.end);
}
