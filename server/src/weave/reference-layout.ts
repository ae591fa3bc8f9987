// What a reference shows and in which order, in any format.
import { isNamespace } from "../model/items";
import { groupsOf } from "../model/plain/comments";
import { excerptSpans } from "../model/signature";
import type { Item, Note, SourceFile } from "../model/types";
import { fallbackOf } from "../resolve/fallback";
import { itemId } from "../resolve/ids";
import type { Workspace } from "../resolve/workspace";
import { lineEnd } from "../text/lines";
import type { Span } from "../text/span";
import type { Weaving } from "./addresses";
import { type ConstantRow, constantRowOf } from "./constants";
import { type Origin, originOf } from "./origin";

/** The heading of a group of items, which the source gives as a divider. Its text is plain. */
export interface Divider {
  kind: "divider";
  id: string;
  title: string;
  details: string;
  /** The heading stands at their depth. */
  items: Item[];
}

export type Entry = Divider | { kind: "item"; item: Item } | { kind: "constants"; rows: ConstantRow[] };

interface Section {
  heading?: { title: string; details: string };
  items: Item[];
}

/** A preview follows the source. A site's reader comes for the processes, so there constants wait until after them. */
export type Order = "source" | "constants last";

/** Every item that is not hidden, once, with its members after it. */
export function entriesOf(workspace: Workspace, file: SourceFile, order: Order = "source"): Entry[] {
  const groups = groupsOf(file);
  const entries: Entry[] = [];
  const addMembers = (members: Item[]): void => {
    const sections = sectionsOf(members, groups);
    for (const { heading, items } of order === "source" ? sections : withConstantsLast(sections)) {
      if (heading) {
        const { title, details } = heading;
        entries.push({ kind: "divider", id: `group.${itemId(items[0])}`, title, details, items });
      }
      const rows = items.map((item) => constantRowOf(workspace, item));
      items.forEach((item, index) => {
        const row = rows[index];
        const last = entries.at(-1);
        if (row && rows[index - 1] && last?.kind === "constants") last.rows.push(row);
        else if (row && (heading || rows[index + 1])) entries.push({ kind: "constants", rows: [row] });
        else entries.push({ kind: "item", item });
        if (item.members.length > 0) addMembers(item.members);
      });
    }
  };
  addMembers(file.items.filter((item) => !item.parent));
  return entries;
}

/** The source's groups, and the runs of items between them. */
function sectionsOf(members: Item[], groups: ReturnType<typeof groupsOf>): Section[] {
  const sections: Section[] = [{ items: [] }];
  let lastOfGroup: Item | undefined;
  for (const member of members) {
    const group = groups.get(member);
    if (group) sections.push({ heading: group, items: [] });
    lastOfGroup = group?.items.at(-1) ?? lastOfGroup;
    if (!member.hidden) sections[sections.length - 1].items.push(member);
    if (member === lastOfGroup) sections.push({ items: [] });
  }
  return sections.filter(({ items }) => items.length > 0);
}

const isConstant = (item: Item): boolean => item.kind === "const";

/** A group that mixes constants with other items is left as its author made it. */
function withConstantsLast(sections: Section[]): Section[] {
  const others: Section[] = [];
  const grouped: Section[] = [];
  const loose = sections.flatMap(({ heading, items }) => (heading ? [] : items.filter(isConstant)));
  for (const section of sections) {
    const rest = section.items.filter((item) => !isConstant(item));
    if (rest.length > 0) others.push(section.heading ? section : { items: rest });
    else if (section.heading) grouped.push(section);
  }
  if (others.length === 0) return sections;
  const heading = { title: "Constants", details: "" };
  return [...others, ...(loose.length > 0 ? [{ heading, items: loose }] : []), ...grouped];
}

/** How many entries stand before an overview: the docs of a forge that is the whole file sum the file up. */
export function openingLength(entries: Entry[]): number {
  const [first] = entries;
  return first?.kind === "item" && first.item === soleNamespaceOf(first.item.file) ? 1 : 0;
}

export function soleNamespaceOf(file: SourceFile): Item | undefined {
  const [first, second] = file.items.filter((item) => !item.parent && !item.hidden);
  return first && !second && isNamespace(first) ? first : undefined;
}

export const bindsOf = (file: SourceFile): Item[] => file.items.filter((item) => item.kind === "bind" && !item.hidden);

/** Where the fallback docs of some subjects came from, with each place named once. */
export function originsOf(weaving: Weaving, subjects: (Item | SourceFile)[]): Origin[] {
  const origins: Origin[] = [];
  for (const subject of subjects) {
    const fallback = fallbackOf(weaving.workspace, subject);
    const origin = fallback && originOf(weaving, fallback);
    if (origin && !origins.some(({ label }) => label === origin.label)) origins.push(origin);
  }
  return origins;
}

export const shownItems = (file: SourceFile): Item[] => file.items.filter((item) => !item.hidden);

/** 0 for an item at the top of its file. */
export function depthOf(item: Item): number {
  return item.parent ? depthOf(item.parent) + 1 : 0;
}

export const headingLevelOf = (item: Item): number => Math.min(6, 2 + depthOf(item));

/** The code that a note stands on. Of a statement that opens a block over several lines, the first line. */
export function subjectSpans(file: SourceFile, { subject }: Note): Span[] {
  const firstLine = excerptSpans(file, {
    start: subject.start,
    end: Math.min(subject.end, lineEnd(file.text, subject.start)),
  });
  const opensBlock =
    file.text[(firstLine.at(-1)?.end ?? 0) - 1] === "{" &&
    /^(?:if|while|for|match|loop|unsafe)\b/.test(file.text.slice(subject.start, subject.start + 8));
  return opensBlock ? firstLine : excerptSpans(file, subject);
}
