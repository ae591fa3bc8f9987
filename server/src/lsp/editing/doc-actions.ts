// Actions that give an item or a file a doc comment.
import type { Fix } from "../../lint/types";
import { commentToDocs, docsAbove, headerToDocs, itemDescribedBy } from "../../model/doc-edits";
import { bannerToDocs, remarkLines, remarkToDocs } from "../../model/plain/edits";
import { OTHER_RESULTS, skeletonLines, summaryPrompt } from "../../model/skeleton";
import type { Item, SourceFile } from "../../model/types";
import { resultsOf } from "../../resolve/behaviour";
import { type Fallback, fallbackOf } from "../../resolve/fallback";
import { linkTextFor } from "../../resolve/naming";
import { itemTarget } from "../../resolve/target";
import type { Workspace } from "../../resolve/workspace";
import type { Comment } from "../../syntax/types";
import { type Edit, firstAtOrAfter, lastAtOrBefore, startOf } from "../../text/span";
import { excerptAsComment } from "../../weave/markdown/as-comment";

type Subject = Item | SourceFile;

export interface DocAction extends Fix {
  /** Words in its first edit for the author to type over. */
  prompt?: string;
}

/** Edits that give one subject its docs. */
interface Offer extends DocAction {
  subject: Subject;
}

export function docActions(workspace: Workspace, file: SourceFile, line: number): DocAction[] {
  const { lines, items } = file;
  const next = items[firstAtOrAfter(items, lines.starts[line], startOf)];
  const item = next && lines.lineAt(next.start) === line ? next : undefined;
  const fallbackFor = (subject: Subject): Fallback | undefined =>
    subject.docs.length === 0 ? fallbackOf(workspace, subject) : undefined;

  const commented = commentsNear(file, line, item);
  const offers = [...new Set<Subject>([...commented.keys(), ...(item ? [item] : [])])].flatMap((subject): Offer[] => {
    const [fallback, comment] = [fallbackFor(subject), commented.get(subject)];
    const moved = fallback && { subject, title: titleOf(subject, fallback), edits: move(workspace, subject, fallback) };
    const isSame =
      fallback?.doc.file === file && comment && fallback.offset >= comment.start && fallback.offset < comment.end;
    return [...(moved ? [moved] : []), ...(comment && !isSame ? [asWritten(file, subject, comment)] : [])];
  });
  if (item?.docs.length === 0)
    offers.push({
      subject: item,
      title: `Add a doc skeleton to ${item.name}`,
      edits: [docsAbove(item, skeletonLines(item, resultsToDocument(workspace, item)))],
      prompt: summaryPrompt(item.name),
    });
  if (offers.length === 0) return offers;

  const shown = [file, ...items].flatMap((subject) => {
    const fallback = fallbackFor(subject);
    return fallback ? [{ subject, fallback }] : [];
  });
  if (!shown.some(({ subject }) => offers.some((offer) => offer.subject !== subject))) return offers;
  const edits = shown.flatMap(({ subject, fallback }) => move(workspace, subject, fallback));
  const title =
    shown.length === 1
      ? "Turn the file's fallback doc into a doc comment"
      : `Turn all ${shown.length} of the file's fallback docs into doc comments`;
  return [...offers, { title, edits }];
}

/** A link to each constant that a process returns, then its literals. A list that is not whole says so. */
function resultsToDocument(workspace: Workspace, item: Item): string[] {
  if (item.kind !== "proc") return [];
  const { constants, literals, hasOthers } = resultsOf(workspace, item);
  const links = constants.map((constant) => {
    const text = linkTextFor(workspace, { file: item.file, item }, itemTarget(constant));
    return text === undefined || constant.hidden ? `\`${constant.name}\`` : `[\`${text}\`]`;
  });
  const listed = [
    ...links,
    ...literals.filter((literal) => /^[-\w.]+$/.test(literal)).map((literal) => `\`${literal}\``),
  ];
  return listed.length > 0 && (hasOthers || listed.length < constants.length + literals.length)
    ? [...listed, OTHER_RESULTS]
    : listed;
}

/** The plain comments that the cursor is in or whose item it is on, by what they would document. */
function commentsNear(file: SourceFile, line: number, item: Item | undefined): Map<Subject, Comment> {
  const { lines, syntax, text } = file;
  const near = new Map<Subject, Comment>();
  const last = lastAtOrBefore(syntax.comments, lines.endOf(line), startOf);
  for (const comment of syntax.comments.slice(Math.max(0, last - 1), last + 1)) {
    if (comment.style !== "plain" || /^\W*dustdoc:\s*allow.*$/.test(text.slice(comment.start, comment.end))) continue;
    const isHere = lines.lineAt(comment.end) >= line;
    const described = itemDescribedBy(file, comment);
    if (described && (isHere || described === item)) near.set(described, comment);
    if (isHere && comment.end <= (syntax.pieces[0]?.start ?? text.length)) near.set(file, comment);
  }
  return near;
}

function titleOf(subject: Subject, { kind, doc }: Fallback): string {
  if (!("file" in subject)) return "Turn the header comment into docs for the file";
  const source = { guide: `the text in ${doc.file.name}`, comment: "the comment", banner: "the header's line" }[kind];
  return `${kind === "comment" ? "Turn" : "Copy"} ${source} into docs for ${subject.name}`;
}

/** A comment becomes the doc. A guide keeps its text, since it is also read on its own. */
function move(workspace: Workspace, subject: Subject, { kind, source }: Fallback): Edit[] {
  if ("written" in source)
    return "file" in subject ? [docsAbove(subject, excerptAsComment(workspace, source, subject).split("\n"))] : [];
  if (!("file" in subject)) return bannerToDocs(subject, source);
  return kind === "comment" ? remarkToDocs(subject, source) : [docsAbove(subject, remarkLines(source))];
}

/** For a comment that is no fallback, such as a divider, which the author may still want as docs. */
function asWritten(file: SourceFile, subject: Subject, comment: Comment): Offer {
  return "file" in subject
    ? { subject, title: `Turn the comment into docs for ${subject.name}`, edits: commentToDocs(file, comment, subject) }
    : { subject, title: "Turn the whole comment into docs for the file", edits: [headerToDocs(file, comment)] };
}
