// Weaves a file as an HTML reference: its docs, then every item.
import type { Doc } from "../../model/doc";
import type { SourceFile } from "../../model/file";
import { signatureSpans } from "../../model/signature";
import type { Documented, Item } from "../../model/types";
import { itemId } from "../../resolve/ids";
import { docsOf, outlineOf } from "../../resolve/outline";
import { escapeHtml } from "../../text/strings";
import { fragment } from "../addresses";
import { depthOf, headingLevelOf, shownItems, subjectSpans } from "../reference-layout";
import { sourceHtml } from "./code";
import { DocHtml, footnotesHtml, type HtmlWeaving } from "./doc";
import type { Woven, WovenBlock } from "./woven";

/** What a site adds to each item. */
export interface ItemExtras {
  inHeading(item: Item): string;
  afterDocs(item: Item): string;
}

const REGIME_NAMES = { K: "classical", Q: "quantum", Φ: "phase" };

export function regimeBadge({ regime }: Item): string {
  return regime
    ? ` <span class="badge regime-${REGIME_NAMES[regime]}" title="The ${REGIME_NAMES[regime]} regime">${regime}</span>`
    : "";
}

export function weaveReference(weaving: HtmlWeaving, file: SourceFile, extras?: ItemExtras): Woven {
  const blocks: WovenBlock[] = [{ html: `<h1>Documentation for <code>${escapeHtml(file.name)}</code></h1>\n` }];
  const { refusal } = file.syntax;
  if (refusal) blocks.push({ html: `<p class="explanation">${escapeHtml(refusal.message)}</p>\n` });
  for (const doc of file.docs) {
    const writer = new DocHtml(weaving, doc, 1);
    for (const block of doc.blocks)
      blocks.push({
        html: writer.block(block),
        source: doc.sourceSpan(block, { start: 0, end: block.end - block.start }),
      });
  }
  blocks.push({ html: notesHtml(weaving, file, undefined, 1) });
  for (const item of shownItems(file)) {
    const firstMember = item.members[0]?.leadStart;
    const end =
      firstMember === undefined || item.kind === "proc"
        ? item.end
        : Math.max(item.start, file.text.lastIndexOf("\n", firstMember));
    blocks.push({ html: itemHtml(weaving, item, extras), source: { start: item.leadStart, end } });
  }
  return { kind: "reference", title: file.name, language: "en", blocks: blocks.filter(({ html }) => html !== "") };
}

function itemHtml(weaving: HtmlWeaving, item: Item, extras: ItemExtras | undefined): string {
  const { file, kind } = item;
  const id = itemId(item);
  const level = headingLevelOf(item);
  const signature = sourceHtml(weaving, file, signatureSpans(item), {
    self: item,
    linksBuiltins: extras !== undefined,
  });
  // These come in long runs, so the signature is the heading.
  const isBrief = kind === "field" || kind === "variant" || (kind === "const" && !signature.includes("\n"));
  const label = isBrief && kind === "const" ? "" : `<span class="kind">${kind}</span> `;
  const name = isBrief
    ? `<code>${signature}</code>`
    : `<a class="name" href="${fragment(id)}"><code>${escapeHtml(item.name)}</code></a>`;
  const badges = regimeBadge(item) + (item.declaration.unsafe ? ' <span class="badge unsafe">unsafe</span>' : "");
  const isBare =
    (kind === "forge" || kind === "module") &&
    item.declaration.nameSpan.start - item.declaration.start <= kind.length + 1;

  let html = `<section class="item item-${kind}${isBrief ? " brief" : ""} depth-${Math.min(3, depthOf(item))}" id="${id}">\n`;
  html += `<h${level}${lineMark(weaving, item, item.start)}>${label}${name}${badges}${extras?.inHeading(item) ?? ""}</h${level}>\n`;
  if (!isBrief && !isBare)
    html += `<pre class="signature"${lineMark(weaving, item, item.start)}><code>${signature}</code></pre>\n`;
  for (const doc of item.docs) html += docHtml(weaving, doc, level);
  return `${html}${notesHtml(weaving, file, item, level)}${extras?.afterDocs(item) ?? ""}</section>\n`;
}

function docHtml(weaving: HtmlWeaving, doc: Doc, level: number): string {
  const writer = new DocHtml(weaving, doc, level);
  let html = "";
  for (const block of doc.blocks) {
    const mark = lineMark(weaving, doc.owner, doc.sourceOffset(block.start));
    html += mark ? `<div${mark}>${writer.block(block)}</div>` : writer.block(block);
  }
  return html;
}

/** Lines count from the block's first, so that an edit above the item leaves its HTML as it was. */
function lineMark(weaving: HtmlWeaving, item: Item | undefined, offset: number): string {
  if (!weaving.isPreview || !item) return "";
  const { lines } = item.file;
  return ` data-line="${lines.lineAt(offset) - lines.lineAt(item.leadStart)}"`;
}

/** Docs on parameters and statements, then footnotes. */
function notesHtml(weaving: HtmlWeaving, file: SourceFile, item: Item | undefined, level: number): string {
  const owner: Documented = item ?? file;
  const entries = owner.notes.map((note) => {
    const subject = sourceHtml(weaving, file, subjectSpans(file, note));
    return `<dt><code>${subject}</code></dt>\n<dd>${docHtml(weaving, note.doc, level)}</dd>\n`;
  });
  const list = entries.length > 0 ? `<dl class="notes">\n${entries.join("")}</dl>\n` : "";
  return docsOf(owner).some((doc) => doc.text.includes("[^"))
    ? list + footnotesHtml(weaving, outlineOf(file, item))
    : list;
}
