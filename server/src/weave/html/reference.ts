// Writes a source's own docs and its items as HTML.
import { signatureSpans } from "../../model/signature";
import type { Doc, Item, SourceFile } from "../../model/types";
import { shownDocs } from "../../resolve/fallback";
import { itemId } from "../../resolve/ids";
import { docsOf, outlineAround } from "../../resolve/outline";
import { escapeHtml } from "../../text/strings";
import { fragment, type Weaving } from "../addresses";
import {
  bindsOf,
  type Divider,
  depthOf,
  type Entry,
  entriesOf,
  headingLevelOf,
  openingLength,
  subjectSpans,
} from "../reference-layout";
import { regimeBadge, warningBadges } from "./badges";
import { bindDiagramHtml } from "./bind-diagram";
import { sourceHtml } from "./code";
import { constantsHtml } from "./constants";
import { deprecationHtml, descriptionHtml, docHtml, lineMark, originHtml } from "./description";
import { DocHtml, footnotesHtml } from "./doc";
import { factsHtml } from "./facts";
import type { SiteExtras, WovenBlock } from "./woven";

export function* itemBlocks(weaving: Weaving, file: SourceFile, extras: SiteExtras | undefined): Generator<WovenBlock> {
  const entries = entriesOf(weaving.workspace, file, extras ? "constants last" : "source");
  const opening = openingLength(entries);
  for (const entry of entries.slice(0, opening)) yield entryBlock(weaving, entry, extras);
  yield { html: (extras?.overview(entries) ?? "") + bindDiagramHtml(weaving, bindsOf(file)) };
  for (const entry of entries.slice(opening)) yield entryBlock(weaving, entry, extras);
}

export function descriptionBlocks(weaving: Weaving, file: SourceFile, extras: SiteExtras | undefined): WovenBlock[] {
  const { deprecation, syntax } = file;
  const blocks: WovenBlock[] = [
    { html: syntax.refusal ? `<p class="explanation">${escapeHtml(syntax.refusal.message)}</p>\n` : "" },
    { html: deprecationHtml(deprecation) },
  ];
  for (const doc of shownDocs(weaving.workspace, file)) {
    const writer = new DocHtml(weaving, doc, 1);
    for (const block of doc.blocks) {
      const source = doc.file === file ? doc.sourceSpan(block, { start: 0, end: block.end - block.start }) : undefined;
      blocks.push({ html: writer.block(block), source });
    }
  }
  blocks.push(
    { html: originHtml(weaving, [file]) + notesHtml(weaving, file, undefined, 1) },
    { html: extras?.afterFileDocs() ?? "" },
  );
  return blocks;
}

function entryBlock(weaving: Weaving, entry: Entry, extras: SiteExtras | undefined): WovenBlock {
  switch (entry.kind) {
    case "divider":
      return { html: dividerHtml(entry) };
    case "constants": {
      const { rows } = entry;
      const { item } = rows[0];
      return {
        html: `<div class="table constant-run ${depthClass(item)}">\n${constantsHtml(weaving, rows, extras)}</div>\n`,
        source: { start: item.leadStart, end: rows[rows.length - 1].item.end },
      };
    }
    case "item": {
      const { item } = entry;
      const firstMember = item.members[0]?.leadStart;
      const end =
        firstMember === undefined || item.kind === "proc"
          ? item.end
          : Math.max(item.start, item.file.text.lastIndexOf("\n", firstMember));
      return { html: itemHtml(weaving, item, extras), source: { start: item.leadStart, end } };
    }
  }
}

const depthClass = (item: Item): string => `depth-${Math.min(3, depthOf(item))}`;

function dividerHtml({ id, title, details, items: [first] }: Divider): string {
  const tag = `h${headingLevelOf(first)}`;
  const heading = `<${tag} id="${id}">${escapeHtml(title)}</${tag}>`;
  return `<div class="divider ${depthClass(first)}">${heading}${details && `<p>${escapeHtml(details)}</p>`}</div>\n`;
}

function itemHtml(weaving: Weaving, item: Item, extras: SiteExtras | undefined): string {
  const { file, kind } = item;
  const id = itemId(item);
  const level = headingLevelOf(item);
  const signature = sourceHtml(weaving, file, signatureSpans(item), {
    self: item,
    linksBuiltins: extras !== undefined,
  });
  // These are too slight to say twice, so the signature is the heading.
  const isBrief = kind === "field" || kind === "variant" || (kind === "const" && !signature.includes("\n"));
  const label = isBrief && kind === "const" ? "" : `<span class="kind">${kind}</span> `;
  const name = isBrief
    ? `<code>${signature}</code>`
    : `<a class="name" href="${fragment(id)}"><code>${escapeHtml(item.name)}</code></a>`;
  const isBare =
    (kind === "forge" || kind === "module") &&
    item.declaration.nameSpan.start - item.declaration.start <= kind.length + 1;
  const mark = lineMark(weaving, item, item.start);

  let html = `<section class="item item-${kind}${isBrief ? " brief" : ""} ${depthClass(item)}" id="${id}">\n`;
  html += `<h${level}${mark}>${label}${name}${regimeBadge(item)}${warningBadges(item)}${extras?.inHeading(item) ?? ""}</h${level}>\n`;
  if (!isBrief && !isBare) html += `<pre class="signature"${mark}><code>${signature}</code></pre>\n`;
  html += descriptionHtml(weaving, item, level);
  html += originHtml(weaving, [item]);
  const facts = factsHtml(weaving, item, extras ? "workspace" : "file");
  return `${html}${notesHtml(weaving, file, item, level)}${facts}${extras?.afterDocs(item) ?? ""}</section>\n`;
}

/** Docs on parameters and statements, then footnotes. */
function notesHtml(weaving: Weaving, file: SourceFile, item: Item | undefined, level: number): string {
  const owner = item ?? file;
  const entries = owner.notes.map((note) => {
    const subject = sourceHtml(weaving, file, subjectSpans(file, note));
    return `<dt><code>${subject}</code></dt>\n<dd>${docHtml(weaving, note.doc, level, item)}</dd>\n`;
  });
  const list = entries.length > 0 ? `<dl class="notes">\n${entries.join("")}</dl>\n` : "";
  const hasFootnotes = ({ text }: Doc): boolean => text.includes("[^");
  const noted = shownDocs(weaving.workspace, owner).find(hasFootnotes) ?? docsOf(owner).find(hasFootnotes);
  return noted ? list + footnotesHtml(weaving, outlineAround(noted)) : list;
}
