// What the overview at the top of a reference page lists, in either format.
import { isNamespace } from "../../model/items";
import type { Item } from "../../model/types";
import { itemId } from "../../resolve/ids";
import { groupBy } from "../../text/collections";
import { type Entry, openingLength } from "../../weave/reference-layout";
import { KIND_TITLES, leavesClassical } from "./contents";

export interface OverviewGroup {
  title: string;
  /** That of the divider or the container that the group is named after. */
  id: string | undefined;
  items: Item[];
}

export interface Overview {
  groups: OverviewGroup[];
  /** Many constants are named by the group, and not one by one. */
  constants: { title: string; id: string; count: number }[];
  labelOf(item: Item): string;
}

/** A page with fewer is its own overview. */
const MIN_LINES = 3;
const MAX_CONSTANTS_NAMED = 12;

const isConstant = ({ kind }: Item): boolean => kind === "const";

/** Items stand under their divider, or else their container, or else their kind. */
export function overviewOf(entries: Entry[]): Overview | undefined {
  const opening = entries[openingLength(entries) - 1];
  const whole = opening?.kind === "item" ? opening.item : undefined;
  const items = entries.flatMap(itemsOf).filter((item) => item !== whole && item.kind in KIND_TITLES);
  const dividers = entries.filter((entry) => entry.kind === "divider");
  const headed = dividers.filter((divider) => divider.items.some(isConstant));
  const countsConstants = items.filter(isConstant).length > MAX_CONSTANTS_NAMED;
  const constants = (countsConstants ? headed : []).map(({ title, id, items: members }) => {
    const [{ parent }] = members;
    const path = [parent !== whole && parent?.name, title !== KIND_TITLES.const && title].filter(Boolean).join(": ");
    const count = members.filter(isConstant).length;
    return { title: path || (headed.length === 1 ? "All" : "General"), id, count };
  });

  const dividerOf = new Map(dividers.flatMap((divider) => divider.items.map((item) => [item, divider] as const)));
  const grouped = groupBy(
    countsConstants ? items.filter((item) => !isConstant(item)) : items,
    (item) =>
      dividerOf.get(item) ?? (item.parent === whole ? undefined : item.parent) ?? (KIND_TITLES[item.kind] as string),
  );
  const groups = [...grouped].map(([key, members]): OverviewGroup => {
    if (typeof key === "string") return { title: key, id: undefined, items: members };
    return key.kind === "divider"
      ? { title: key.title, id: key.id, items: members }
      : { title: isNamespace(key) ? key.path : `${key.kind} ${key.name}`, id: itemId(key), items: members };
  });
  const lines = groups.reduce((sum, group) => sum + group.items.length, constants.length);
  const showsRegimes = leavesClassical(items);
  const labelOf = ({ regime, name }: Item): string => (showsRegimes && regime ? `${regime}::${name}` : name);
  return lines < MIN_LINES ? undefined : { groups, constants, labelOf };
}

function itemsOf(entry: Entry): Item | Item[] {
  if (entry.kind === "item") return entry.item;
  return entry.kind === "constants" ? entry.rows.map(({ item }) => item) : [];
}
