// Doc comments that follow code on its line, and so document that code and not what comes next.
import { pieceAt } from "../syntax/tokens";
import type { Comment } from "../syntax/types";
import { lineEnd, lineStart, skipBlanks, skipBlanksBack } from "../text/lines";
import { type Span, shifted } from "../text/span";
import type { Item, Note, SourceFile } from "./types";

export interface Trailed {
  owner: Item | undefined;
  /** Set when the code is a parameter or a statement of `owner`. */
  note?: Omit<Note, "doc">;
}

/** The file's comments, with each trailing one cut loose from the next item's docs under it. */
export function withTrailing(file: SourceFile): { comments: Comment[]; trailing: Map<Span, Trailed> } {
  const { text } = file;
  const trailing = new Map<Span, Trailed>();
  const comments: Comment[] = [];
  for (const comment of file.syntax.comments) {
    const trailed = comment.style === "outer" ? codeBefore(file, comment) : undefined;
    if (!trailed) {
      comments.push(comment);
      continue;
    }
    const own = { ...comment, end: comment.block ? comment.end : alignedEnd(text, comment) };
    trailing.set(own, trailed);
    comments.push(own);
    if (own.end < comment.end) comments.push({ ...comment, start: skipBlanks(text, own.end + 1) });
  }
  return { comments, trailing };
}

function codeBefore(file: SourceFile, comment: Comment): Trailed | undefined {
  const { text } = file;
  const end = skipBlanksBack(text, comment.start);
  if (end === 0 || "\n{([".includes(text[end - 1])) return undefined;
  // In `f(a: T, /** Its size. */ n: T)` the comment leads.
  if (!"\n})".includes(text[skipBlanks(text, comment.end)] ?? "\n")) return undefined;

  const last = (";,".includes(text[end - 1]) ? skipBlanksBack(text, end - 1) : end) - 1;
  const endsHere = (span: Span): boolean => span.start <= last && last < span.end && span.end <= end;
  const owner = file.itemAround(last);
  if (owner && endsHere(owner)) return { owner };

  const piece = pieceAt(file.syntax, last);
  if (!piece) return undefined;
  const parameter = owner?.declaration.parameters.find((local) => endsHere(shifted(local.declaration, piece.start)));
  const subject =
    parameter?.declaration ?? piece.fragment.statements.find((span) => endsHere(shifted(span, piece.start)));
  return subject && { owner, note: { subject: shifted(subject, piece.start), parameter } };
}

/** A trailing comment goes on in the lines whose slashes stand under its own. */
function alignedEnd(text: string, comment: Comment): number {
  const column = comment.start - lineStart(text, comment.start);
  let end = lineEnd(text, comment.start);
  while (end < comment.end && skipBlanks(text, end + 1) - (end + 1) === column) end = lineEnd(text, end + 1);
  return end;
}
