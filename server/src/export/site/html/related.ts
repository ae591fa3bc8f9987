// What stands under an item: what links to it, is bound to it and mentions it.
import type { Item, SourceFile } from "../../../model/types";
import { guidesAbout } from "../../../resolve/guides/backlinks";
import { escapeHtml } from "../../../text/strings";
import { backlinksOf } from "../guide-mentions";
import type { Rows } from "./rows";

const MAX_SHOWN = 8;

function entryHtml(title: string, links: string[]): string {
  if (links.length === 0) return "";
  const list = links.join(", ");
  const shown = links.length > MAX_SHOWN ? `<details><summary>${links.length} places</summary>${list}</details>` : list;
  return `<dt>${title}</dt><dd>${shown}</dd>\n`;
}

export const relatedHtml = (entries: string): string => entries && `<dl class="relations">\n${entries}</dl>\n`;

export function relationEntries(rows: Rows, item: Item): string {
  let html = "";
  for (const { title, related } of rows.site.relations.of(item)) {
    const links = related.map((other) =>
      rows.link(
        other,
        "declaration" in other && other.file === item.file && other.parent === item.parent ? other.name : undefined,
      ),
    );
    html += entryHtml(title, links);
  }
  return html;
}

export function mentionEntry(rows: Rows, items: Item[]): string {
  const links = backlinksOf(rows.site, items).map(
    ({ title, address }) => `<a href="${rows.href(address)}">${escapeHtml(title)}</a>`,
  );
  return entryHtml("Mentioned in", links);
}

export function guideEntry(rows: Rows, file: SourceFile): string {
  const links = guidesAbout(rows.weaving.workspace, file).map((guide) => rows.link(guide));
  return entryHtml(links.length === 1 ? "Guide" : "Guides", links);
}
