// Decides what each plain comment of a file is about: the file, an item, a group of items, or nothing.
import type { Comment } from "../../syntax/types";
import { groupBy, remembered } from "../../text/collections";
import { indentBefore, lineStart } from "../../text/lines";
import { firstAtOrAfter, type Span, startOf } from "../../text/span";
import type { Item, SourceFile } from "../types";
import { bannerEntries, bannerLines, bannerText, isMarkedAsBanner, isTitleOf } from "./banner";
import { joinPlain, type PlainLine, plainLines } from "./comment-lines";
import { lastDivider } from "./dividers";
import { headsList, mayBeLabel, namesSeveral } from "./labels";
import { deadLines, withoutNotices } from "./not-prose";

/** Plain text, and the lines that it was read from. */
export interface Remark extends Span {
  text: string;
  lines: PlainLine[];
}

/** Neighbouring items that a divider or a label heads. Its words are plain text. */
export interface Group {
  title: string;
  /** The lines after the title, or `""`. */
  details: string;
  items: Item[];
}

export interface PlainComments {
  banner: Remark | undefined;
  remarks: Map<Item, Remark>;
  /** What the banner says of items that it lists. */
  listed: Map<Item, Remark>;
  /** By their first item. */
  groups: Map<Item, Group>;
}

/** The comments between an item and the code before it. */
interface Lead {
  /** The title and further lines of the last divider. Empty for a bare rule. */
  divider: string[] | undefined;
  above: Remark | undefined;
}

/** A line shorter than this ended because its author was done. */
const WRAPPED_LENGTH = 55;

const read = new WeakMap<SourceFile, PlainComments>();

export const plainCommentsOf = (file: SourceFile): PlainComments => remembered(read, file, () => readComments(file));

export const groupsOf = (file: SourceFile): Map<Item, Group> => plainCommentsOf(file).groups;

function readComments(file: SourceFile): PlainComments {
  const result: PlainComments = { banner: undefined, remarks: new Map(), listed: new Map(), groups: new Map() };
  const leads = new Map<Item, Lead>();
  const trailing = new Map<Item, Remark>();
  const opening: PlainLine[][] = [];
  const codeStart = file.syntax.pieces[0]?.start ?? file.text.length;
  for (const comment of file.syntax.comments) {
    if (comment.style !== "plain" || file.kind === "paper") continue;
    const next = itemAfter(file, comment);
    const isTrailing = indentBefore(file.text, comment.start) === undefined;
    // Most comments stand among statements, and are not read at all.
    if (!next && !isTrailing && comment.end > codeStart) continue;
    const lines = plainLines(file.text, comment);
    if (isTrailing) {
      const item = itemBefore(file, comment);
      const remark = remarkOf(lines.splice(0, trailingCount(file.text, lines)));
      if (item && remark) trailing.set(item, remark);
    }
    if (lines.length === 0) continue;
    const isAbove = next !== undefined && standsAbove(file, comment, next);
    if (comment.end <= codeStart && isBanner(file, lines, opening.length === 0, isAbove ? next : undefined))
      opening.push(lines, [{ start: comment.end, end: comment.end, text: "", comment }]);
    else if (next) leads.set(next, leadOf(lines, isAbove, leads.get(next)));
  }

  const banner = bannerLines(opening.flat());
  result.banner = remarkFrom(banner, bannerText(banner));
  const named = banner.length > 0 ? groupBy(file.items, (item) => item.name) : undefined;
  for (const { names, text, lines } of bannerEntries(banner))
    for (const name of names) {
      const [item, other] = named?.get(name) ?? [];
      const remark = remarkFrom(lines, text);
      if (item && !other && remark) result.listed.set(item, remark);
    }
  if (leads.size > 0)
    for (const siblings of groupBy(file.items, (item) => item.parent).values())
      sortOut(siblings, leads, trailing, result);
  for (const [item, remark] of trailing) if (!result.remarks.has(item)) result.remarks.set(item, remark);
  return result;
}

/** For a comment before the first code. `below` is the item that it stands directly above. */
function isBanner(file: SourceFile, lines: PlainLine[], isFirst: boolean, below: Item | undefined): boolean {
  if (isMarkedAsBanner(lines) || (isFirst && isTitleOf(file.name, lines[0]))) return true;
  const divider = lastDivider(lines);
  if (!divider) return below === undefined;
  return (
    isFirst && (divider.isBox || divider.rest.length > 0) && (!below || below.kind === "forge") && lines.length > 2
  );
}

function leadOf(lines: PlainLine[], isAbove: boolean, earlier: Lead | undefined): Lead {
  const divider = lastDivider(lines);
  const title = divider && (remarkOf(divider.lines)?.text.split("\n") ?? []);
  return { divider: title ?? earlier?.divider, above: isAbove ? remarkOf(divider?.rest ?? lines) : undefined };
}

/** Prose above commented-out code is about that code, so only what follows the last of it counts. */
function remarkOf(lines: PlainLine[]): Remark | undefined {
  const kept = withoutNotices(lines.slice(deadLines(lines).lastIndexOf(true) + 1));
  return remarkFrom(kept, joinPlain(kept.map(({ text }) => text)));
}

function remarkFrom(lines: PlainLine[], text: string): Remark | undefined {
  if (!/[\p{L}\p{N}]/u.test(text)) return undefined;
  const first = lines.find((line) => line.text !== "") ?? lines[0];
  return { start: first.start, end: lines[lines.length - 1].end, text, lines };
}

/** Makes each comment above one of `siblings` that item's remark, or else the title of a group. */
function sortOut(siblings: Item[], leads: Map<Item, Lead>, trailing: Map<Item, Remark>, result: PlainComments): void {
  const runFrom = (index: number, joins: (item: Item, previous: Item) => boolean): Item[] => {
    let end = index + 1;
    while (end < siblings.length && joins(siblings[end], siblings[end - 1])) end++;
    return siblings.slice(index, end);
  };
  const isLikeAndBare = (item: Item, previous: Item): boolean => item.kind === previous.kind && !leads.has(item);
  const labelled = siblings.filter((item, index) => {
    const text = leads.get(item)?.above?.text;
    return text && siblings[index + 1] && isLikeAndBare(siblings[index + 1], item) && mayBeLabel(text);
  });
  const usesLabels = labelled.length > 1;

  let open: Group | undefined;
  siblings.forEach((item, index) => {
    const { divider, above } = leads.get(item) ?? {};
    if (divider) {
      open = divider.length > 0 ? groupOf(divider, []) : undefined;
      if (open) result.groups.set(item, open);
    }
    if (above) {
      const list = runFrom(index, (next, previous) => isLikeAndBare(next, previous) && isNextLine(previous, next));
      const like = runFrom(index, isLikeAndBare);
      const hasOwn = list.length > 1 && (trailing.has(item) || item.docs.length > 0);
      const isListHead = hasOwn || headsList(above.text, list);
      const isLabel = (like.length > 1 && namesSeveral(above.text)) || (usesLabels && mayBeLabel(above.text));
      if (!isListHead && !isLabel) result.remarks.set(item, above);
      else if (divider && open) open.details = joinPlain([open.details, above.text]);
      else {
        open = undefined;
        result.groups.set(item, groupOf(above.text.split("\n"), isListHead ? list : like));
      }
    }
    open?.items.push(item);
  });
}

/** A title is one line. A sentence that runs on stays whole. */
function groupOf(lines: string[], items: Item[]): Group {
  const after = lines.findIndex(
    (line, index) => index > 0 && (!/^[a-z]/.test(line) || lines[index - 1].length < WRAPPED_LENGTH),
  );
  const details = after < 0 ? [] : lines.splice(after);
  return { title: lines.join(" "), details: joinPlain(details), items };
}

const isNextLine = (previous: Item, next: Item): boolean =>
  !/\n[ \t]*\n/.test(next.file.text.slice(previous.end, next.leadStart));

/** The item that is the next code after a comment. */
function itemAfter({ items, text, syntax }: SourceFile, comment: Comment): Item | undefined {
  const item = items[firstAtOrAfter(items, comment.end, startOf)];
  let at = comment.end;
  for (let index = firstAtOrAfter(syntax.comments, at, startOf); item; at = syntax.comments[index++].end) {
    while (text.charCodeAt(at) <= 32) at++;
    if (at >= item.leadStart) return item;
    if (syntax.comments[index]?.start !== at) break;
  }
  return undefined;
}

function standsAbove({ text }: SourceFile, comment: Comment, item: Item): boolean {
  return (
    item.leadStart < comment.end ||
    (item.leadStart - comment.end < 200 && /^[ \t]*\n?[ \t]*$/.test(text.slice(comment.end, item.leadStart)))
  );
}

/** The item on whose line a comment stands. Of several side by side, none is certain. */
function itemBefore({ items, text }: SourceFile, comment: Comment): Item | undefined {
  const onLine = items.slice(
    firstAtOrAfter(items, lineStart(text, comment.start), startOf),
    firstAtOrAfter(items, comment.start, startOf),
  );
  const ended = onLine.filter((item) => item.end <= comment.start);
  if (ended.length === 0) return onLine.at(-1);
  return ended.every((item) => item.end <= ended[0].end) ? ended[0] : undefined;
}

/** A trailing comment goes on in the lines under it that start in its column. */
function trailingCount(source: string, lines: PlainLine[]): number {
  const columnOf = ({ start }: PlainLine): number => start - lineStart(source, start);
  const other = lines.findIndex((line) => !line.comment.block && columnOf(line) !== columnOf(lines[0]));
  return other < 0 ? lines.length : other;
}
