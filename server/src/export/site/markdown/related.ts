// What stands under an item: what links to it, is bound to it and mentions it.
import type { Item, SourceFile } from "../../../model/types";
import { guidesAbout } from "../../../resolve/guides/backlinks";
import { escapeMarkdown } from "../../../text/strings";
import { backlinksOf } from "../guide-mentions";
import type { Rows } from "./rows";

const entry = (title: string, links: string[]): string =>
  links.length === 0 ? "" : `**${title}:** ${links.join(", ")}`;

/** `prefix` says whose they are, where that is not plain. */
export function relationEntries(rows: Rows, item: Item, prefix = ""): string[] {
  return rows.site.relations.of(item).map(({ title, related }) =>
    entry(
      prefix + title,
      related.map((other) => rows.link(other)),
    ),
  );
}

export function mentionEntry(rows: Rows, items: Item[]): string {
  const links = backlinksOf(rows.site, items).map(
    ({ title, address }) => `[${escapeMarkdown(title)}](${rows.href(address)})`,
  );
  return entry("Mentioned in", links);
}

export function guideEntry(rows: Rows, file: SourceFile): string {
  const links = guidesAbout(rows.weaving.workspace, file).map((guide) => rows.link(guide));
  return entry(links.length === 1 ? "Guide" : "Guides", links);
}
