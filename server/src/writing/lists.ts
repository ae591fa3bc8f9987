// Moves list items in and out, and keeps their numbers in order.
import { isBlank } from "./doc-line";
import type { Draft } from "./draft";
import { blanked, firstMarker, markerAfter, type Prefix, prefixOf } from "./prefix";

interface Item extends Prefix {
  line: number;
  marker: string;
}

const columnOf = ({ outer }: Prefix): number => outer.length;
const contentColumnOf = ({ outer, marker, gap }: Item): number => outer.length + marker.length + gap.length;
const styleOf = ({ marker }: Item): string => firstMarker(marker);

export function itemAt(draft: Draft, line: number): Item | undefined {
  const prefix = prefixOf(draft.textAt(line) ?? "");
  return prefix.marker === undefined ? undefined : { ...prefix, marker: prefix.marker, line };
}

/** Going up or down from a line, the first one with words that starts at `column` or before it, or leaves the comment. */
function nextOutTo(draft: Draft, from: number, step: 1 | -1, column: number): number {
  for (let line = from + step; ; line += step) {
    const text = draft.textAt(line);
    if (text === undefined || (!isBlank(text.replaceAll(">", "")) && columnOf(prefixOf(text)) <= column)) return line;
  }
}

/** The next item up or down at the same column, unless something else comes first. */
function besideAt(draft: Draft, line: number, step: 1 | -1, column: number): Item | undefined {
  const item = itemAt(draft, nextOutTo(draft, line, step, column));
  return item && columnOf(item) === column ? item : undefined;
}

/** The items of the same list on one side of an item, nearest first. */
function siblings(draft: Draft, item: Item, step: 1 | -1): Item[] {
  const found: Item[] = [];
  for (;;) {
    const next = besideAt(draft, (found.at(-1) ?? item).line, step, columnOf(item));
    if (!next || styleOf(next) !== styleOf(item)) return found;
    found.push(next);
  }
}

export const parentOf = (draft: Draft, item: Item): Item | undefined =>
  itemAt(draft, nextOutTo(draft, item.line, -1, columnOf(item) - 1));

/** The marker of a new item after this one. A list that was numbered 1, 1, 1 stays so. */
export function markerToFollow(draft: Draft, item: Item): string {
  const list = [...siblings(draft, item, -1).reverse(), item];
  const second = list[1] ?? siblings(draft, item, 1)[0];
  return second?.marker === list[0].marker ? item.marker : markerAfter(list[0].marker, list.length);
}

/** Gives an item another place or marker. Whatever is inside it moves along. */
function rewrite(draft: Draft, item: Item, outer: string, marker: string): void {
  const shift = outer.length + marker.length - item.outer.length - item.marker.length;
  const end = nextOutTo(draft, item.line, 1, columnOf(item));
  for (let line = item.line + 1; line < end && shift !== 0; line++) {
    const text = draft.textAt(line) as string;
    const kept = text.slice(0, item.outer.lastIndexOf(">") + 1);
    const blanks = /^[ \t]*/.exec(text.slice(kept.length))?.[0].length ?? 0;
    if (!isBlank(text.slice(kept.length)))
      draft.setPrefix(line, kept.length + blanks, kept + " ".repeat(Math.max(0, blanks + shift)));
  }
  draft.setPrefix(item.line, item.outer.length + item.marker.length, outer + marker);
}

/** Numbers the items that follow the one on this line. */
export function renumberAfter(draft: Draft, line: number): void {
  const item = itemAt(draft, line);
  if (!item || markerAfter(item.marker, 1) === item.marker) return;
  const before = siblings(draft, item, -1);
  if (before[0]?.marker === item.marker) return;
  const first = (before.at(-1) ?? item).marker;
  siblings(draft, item, 1).forEach((next, index) => {
    rewrite(draft, next, next.outer, markerAfter(first, before.length + index + 1));
  });
}

/** Puts an item inside the one before it. A list's first item has nowhere to go. */
export function indentItem(draft: Draft, item: Item): void {
  const host = besideAt(draft, item.line, -1, columnOf(item));
  if (!host) return;
  const column = contentColumnOf(host);
  const above = besideAt(draft, item.line, -1, column);
  const marker = above ? markerToFollow(draft, above) : firstMarker(item.marker);
  rewrite(draft, item, blanked(item.outer).padEnd(column), marker);
  renumberAfter(draft, item.line);
  renumberAfter(draft, host.line);
}

/** Puts an item after the one that it is in. The items that followed it are now inside it. */
export function outdentItem(draft: Draft, item: Item): void {
  const parent = parentOf(draft, item);
  if (!parent) return;
  const [follower] = siblings(draft, item, 1);
  rewrite(draft, item, blanked(parent.outer), markerToFollow(draft, parent));
  if (follower) {
    rewrite(draft, follower, follower.outer, firstMarker(follower.marker));
    renumberAfter(draft, follower.line);
  }
  renumberAfter(draft, item.line);
}

/** The line after an item and all that is inside it. */
export const endOfItem = (draft: Draft, item: Item): number => nextOutTo(draft, item.line, 1, columnOf(item));
