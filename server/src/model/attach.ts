// Decides what each doc comment, attribute and allow comment belongs to.
import { pieceAt } from "../syntax/tokens";
import type { Comment, Local } from "../syntax/types";
import { append } from "../text/collections";
import { lineEnd } from "../text/lines";
import { firstAt, lastAtOrBefore, type Span, shifted, startOf } from "../text/span";
import { readDeprecation } from "./deprecation";
import { withTrailing } from "./trailing";
import type { Allowance, Item, SourceFile } from "./types";

/** Comments that make up one doc. */
export interface Attachment {
  comments: Comment[];
  owner: Item | undefined;
  /** Set for a comment on a parameter or a statement. */
  note?: { subject: Span; parameter: Local | undefined };
}

export interface Attachments {
  attachments: Attachment[];
  /** Outer comments with nothing after them. They have joined the docs around them. */
  dangling: Comment[];
  allowances: Allowance[];
}

const ALLOW = /\bdustdoc:\s*allow\(([^()]*)\)/g;

export function attachComments(file: SourceFile): Attachments {
  const { text, items, syntax } = file;
  const attributes = syntax.pieces.flatMap((piece) =>
    piece.fragment.attributes.map((span) => shifted(span, piece.start)),
  );
  const { comments, trailing } = withTrailing(file);
  const trivia: (Comment | Span)[] =
    attributes.length > 0 ? [...comments, ...attributes].sort((a, b) => a.start - b.start) : comments;
  const following = codeAfterEach(text, trivia);
  const result: Attachments = { attachments: [], dangling: [], allowances: [] };
  const byOwner = new Map<Item | undefined, Comment[]>();
  let previous: { attachment: Attachment; index: number } | undefined;

  trivia.forEach((span, index) => {
    const next = following[index];
    const candidate = items[lastAtOrBefore(items, next, startOf)];
    const item = candidate?.start === next ? candidate : undefined;
    if (!("style" in span)) {
      const isInner = text[span.start + 1] === "!";
      const target = isInner ? file.itemAround(span.start) : item;
      if (item && !isInner) item.leadStart = Math.min(item.leadStart, span.start);
      const attribute = text.slice(span.start, span.end);
      if (target && /^#!?\[\s*doc\s*\(\s*hidden\s*\)\s*\]$/.test(attribute)) target.hidden = true;
      if (target || isInner) (target ?? file).deprecation ??= readDeprecation(attribute);
      return;
    }
    if (span.style === "plain") {
      const codes = allowedCodes(text.slice(span.start, span.end));
      if (codes.length > 0) result.allowances.push({ codes, ...allowedSpan(file, trivia, following, index, item) });
      return;
    }

    const trailed = trailing.get(span);
    if (trailed) {
      if (trailed.note || file.kind === "paper") result.attachments.push({ comments: [span], ...trailed });
      else append(byOwner, trailed.owner, span);
      previous = undefined;
      return;
    }

    const isOuter = span.style === "outer";
    const owner = isOuter && item ? item : file.itemAround(span.start);
    const isDangling = isOuter && !item && (next === text.length || "})]".includes(text[next]));
    const note = isOuter && !item && !isDangling ? noteAt(file, owner, next) : undefined;
    if (isOuter && item) item.leadStart = Math.min(item.leadStart, span.start);
    if (isDangling) result.dangling.push(span);
    if (!note && file.kind !== "paper") {
      append(byOwner, owner, span);
      return;
    }

    // Neighbouring comments are one doc. In a paper not even a plain comment may stand between them: it is code.
    const last = previous?.attachment.comments.at(-1);
    const isNeighbour =
      previous && following[previous.index] === next && (file.kind !== "paper" || previous.index === index - 1);
    if (previous && isNeighbour && last?.style === span.style) previous.attachment.comments.push(span);
    else result.attachments.push({ comments: [span], owner, note });
    previous = { attachment: result.attachments[result.attachments.length - 1], index };
  });

  for (const [owner, own] of byOwner) result.attachments.push({ comments: own, owner });
  result.attachments.sort((a, b) => a.comments[0].start - b.comments[0].start);
  return result;
}

/** For each comment or attribute, where the next real code starts. */
function codeAfterEach(text: string, trivia: Span[]): number[] {
  const following = new Array<number>(trivia.length);
  for (let index = trivia.length - 1; index >= 0; index--) {
    let next = trivia[index].end;
    while (next < text.length && text.charCodeAt(next) <= 32) next++;
    following[index] = trivia[index + 1]?.start === next ? following[index + 1] : next;
  }
  return following;
}

function noteAt(file: SourceFile, owner: Item | undefined, start: number): Attachment["note"] {
  const parameter =
    owner && firstAt(owner.declaration.parameters, start - owner.piece.start, (local) => local.declaration.start);
  if (owner && parameter) return { subject: shifted(parameter.declaration, owner.piece.start), parameter };
  const piece = pieceAt(file.syntax, start);
  const statement = piece && firstAt(piece.fragment.statements, start - piece.start, startOf);
  const end = piece && statement ? Math.min(piece.end, piece.start + statement.end) : lineEnd(file.text, start);
  return { subject: { start, end }, parameter: undefined };
}

export function allowedCodes(comment: string): string[] {
  if (!comment.includes("dustdoc:")) return [];
  return [...comment.matchAll(ALLOW)].flatMap((match) => match[1].split(",").map((code) => code.trim()));
}

/** An allow comment covers the inner docs that follow it, or else the next item or statement with its docs. */
function allowedSpan(
  file: SourceFile,
  trivia: (Comment | Span)[],
  following: number[],
  index: number,
  item: Item | undefined,
): Span {
  const next = following[index];
  const styleAt = (at: number): string | undefined =>
    following[at] === next ? (trivia[at] as Comment).style : undefined;
  let last = index;
  while (styleAt(last + 1) === "inner") last++;
  if (last > index) return { start: trivia[index].start, end: trivia[last].end };
  let first = index;
  while (first > 0 && following[first - 1] === next && styleAt(first - 1) !== "inner") first--;
  return { start: trivia[first].start, end: item?.end ?? lineEnd(file.text, next) };
}
