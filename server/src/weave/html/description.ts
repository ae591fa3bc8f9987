// What is said of an item or a file: its deprecation, its docs or their fallback, and where a fallback came from.

import { type Deprecation, deprecationNotice } from "../../model/deprecation";
import type { Doc, Item, SourceFile } from "../../model/types";
import { shownDocs } from "../../resolve/fallback";
import { escapeHtml } from "../../text/strings";
import type { Weaving } from "../addresses";
import { originsOf } from "../reference-layout";
import { DocHtml } from "./doc";

export function descriptionHtml(weaving: Weaving, item: Item, level: number): string {
  let html = deprecationHtml(item.deprecation);
  for (const doc of shownDocs(weaving.workspace, item))
    html += docHtml(weaving, doc, level, item.docs.length > 0 ? item : undefined);
  return html;
}

/** The lines of `marked`, the item that the doc stands on, are marked for a preview. */
export function docHtml(weaving: Weaving, doc: Doc, level: number, marked: Item | undefined): string {
  const writer = new DocHtml(weaving, doc, level);
  let html = "";
  for (const block of doc.blocks) {
    const mark = marked && weaving.isPreview && lineMark(weaving, marked, doc.sourceOffset(block.start));
    html += mark ? `<div${mark}>${writer.block(block)}</div>` : writer.block(block);
  }
  return html;
}

/** Lines count from the block's first, so that an edit above the item leaves its HTML as it was. */
export function lineMark(weaving: Weaving, item: Item, offset: number): string {
  if (!weaving.isPreview) return "";
  const { lines } = item.file;
  return ` data-line="${lines.lineAt(offset) - lines.lineAt(item.leadStart)}"`;
}

export function deprecationHtml(deprecation: Deprecation | undefined): string {
  if (!deprecation) return "";
  const { lead, note } = deprecationNotice(deprecation);
  const runs = note.map(({ text, isCode }) => (isCode ? `<code>${escapeHtml(text)}</code>` : escapeHtml(text)));
  return `<p class="deprecation"><strong>${escapeHtml(lead)}</strong> ${runs.join("")}</p>\n`;
}

export function originHtml(weaving: Weaving, subjects: (Item | SourceFile)[]): string {
  const links = originsOf(weaving, subjects).map(({ label, href }) =>
    href === undefined ? escapeHtml(label) : `<a href="${escapeHtml(href)}">${escapeHtml(label)}</a>`,
  );
  return links.length === 0 ? "" : `<p class="doc-origin">From ${links.join(", ")}</p>\n`;
}
