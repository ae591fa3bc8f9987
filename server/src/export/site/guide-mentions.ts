// The places in guides that an item links back to.
import type { Guide, Item } from "../../model/types";
import { fallbackOf } from "../../resolve/fallback";
import { mentionsOf } from "../../resolve/guides/backlinks";
import { addressOf } from "./page-addresses";
import type { Site } from "./types";

export interface Backlink {
  title: string;
  address: string;
}

/** The first mention in each guide, less the guide that the items' docs are from, to which they link already. */
export function backlinksOf({ project: { workspace }, layout }: Site, items: Item[]): Backlink[] {
  const backlinks = new Map<Guide, Backlink>();
  for (const item of items) {
    for (const { guide, anchor, heading } of mentionsOf(workspace, item)) {
      const address = addressOf(layout, guide, anchor);
      if (address === undefined || backlinks.has(guide) || fallbackOf(workspace, item)?.doc.file === guide) continue;
      const title = heading && heading !== guide.title ? `${guide.title} › ${heading}` : guide.title;
      backlinks.set(guide, { title, address });
    }
  }
  return [...backlinks.values()];
}
