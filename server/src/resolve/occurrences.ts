// Every place where a name is written and means something: declarations, uses in code and in cells, and doc links.
import type { ItemPath } from "../markdown/types";
import { computedCodeOf } from "../model/computed-code";
import { sourceSpanOf } from "../model/mapped-doc";
import type { Located, SourceFile } from "../model/types";
import { pieceAt } from "../syntax/tokens";
import type { Name, Piece } from "../syntax/types";
import { lastAtOrBefore, type Span, shifted, startOf, touches } from "../text/span";
import { resolveName } from "./code-names";
import { CONTAINER } from "./filters";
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
    };
  });
}

function inMark(workspace: Workspace, at: Located): Occurrence[] {
  const written = writtenDestination(at.mark);
  return written?.destination.kind === "item" ? inLink(workspace, at, written.destination, written.target) : [];
}

/** In source order. With `text`, only that name. */
export function occurrencesIn(workspace: Workspace, file: SourceFile, text?: string): Occurrence[] {
  if (text !== undefined && !file.text.includes(text) && !file.text.includes(text.replaceAll("_", "\\_"))) return [];
  const occurrences: Occurrence[] = [];
  for (const piece of file.syntax.pieces.concat(computedCodeOf(file) ?? [])) {
    for (const name of piece.fragment.names)
      if (text === undefined || name.text === text) occurrences.push(inCode(workspace, file, piece, name));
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
  for (const piece of [pieceAt(file.syntax, offset), computedCodeOf(file)]) {
    const name = piece?.fragment.names[lastAtOrBefore(piece.fragment.names, offset - piece.start, startOf)];
    if (piece && name && touches(name, offset - piece.start)) return inCode(workspace, file, piece, name);
  }
  return marksAt(file, offset)
    .flatMap((at) => inMark(workspace, at))
    .findLast((occurrence) => touches(occurrence, offset));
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
