// What the overview at the top of a reference page lists, in either format.
import { isNamespace } from "../../model/items";
import type { Item } from "../../model/types";
import { itemId } from "../../resolve/ids";
import { append } from "../../text/collections";
import { type Divider, type Entry, openingLength } from "../../weave/reference-layout";
import { KIND_TITLES, leavesClassical } from "./contents";

export interface OverviewGroup {
  title: string;
  /** That of the divider or the container that the group is named after. */
  id: string | undefined;
  items: Item[];
}

export interface Overview {
  groups: OverviewGroup[];
  /** These are named by the group, and not one by one. */
  constants: { title: string; id: string; count: number }[];
  labelOf(item: Item): string;
}

/** A page with fewer is its own overview. */
const MIN_LINES = 3;

/** Items stand under their divider, or else their container, or else their kind. */
export function overviewOf(entries: Entry[]): Overview | undefined {
  const opening = entries[openingLength(entries) - 1];
  const whole = opening?.kind === "item" ? opening.item : undefined;
  const dividers = new Map<Item, Divider>();
  const grouped = new Map<Divider | Item | string, Item[]>();
  const constants: Overview["constants"] = [];
  for (const entry of entries) {
    if (entry.kind === "divider") {
      const { title, id, items } = entry;
      const [{ parent }] = items;
      for (const item of items) dividers.set(item, entry);
      const count = items.filter((item) => item.kind === "const").length;
      if (count > 0)
        constants.push({ title: parent && parent !== whole ? `${parent.name}: ${title}` : title, id, count });
    } else if (entry.kind === "item" && entry.item !== whole && isNamed(entry.item)) {
      const { item } = entry;
      const container = item.parent === whole ? undefined : item.parent;
      append(grouped, dividers.get(item) ?? container ?? (KIND_TITLES[item.kind] as string), item);
    }
  }
  const groups = [...grouped].map(([key, items]): OverviewGroup => {
    if (typeof key === "string") return { title: key, id: undefined, items };
    return key.kind === "divider"
      ? { title: key.title, id: key.id, items }
      : { title: isNamespace(key) ? key.path : `${key.kind} ${key.name}`, id: itemId(key), items };
  });
  const lines = groups.reduce((sum, { items }) => sum + items.length, constants.length);
  const showsRegimes = groups.some(({ items }) => leavesClassical(items));
  const labelOf = ({ regime, name }: Item): string => (showsRegimes && regime ? `${regime}::${name}` : name);
  return lines < MIN_LINES ? undefined : { groups, constants, labelOf };
}

const isNamed = ({ kind }: Item): boolean => kind in KIND_TITLES && kind !== "const";
