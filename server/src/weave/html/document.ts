// Writes a document as HTML.
import { itemsIn } from "../../compose/passages";
import type { Document, Listing, Passage, Prose } from "../../compose/types";
import { itemId } from "../../resolve/ids";
import type { Span } from "../../text/span";
import { escapeHtml } from "../../text/strings";
import { fragment, type Weaving } from "../addresses";
import { referenceList } from "../citations";
import { placementOutsideBlocks } from "../placement";
import { withDivsClosed } from "../spanning-divs";
import { sourceHtml } from "./code";
import { DocHtml, footnotesHtml, headingLabelHtml } from "./doc";
import { keptBlockHtml } from "./kept-blocks";
import { NodesHtml } from "./nodes";
import { descriptionBlocks, itemBlocks } from "./reference";
import { titleBlockHtml } from "./title-block";
import type { SiteExtras, WovenBlock } from "./woven";

export function* documentHtml(weaving: Weaving, document: Document, extras?: SiteExtras): Generator<WovenBlock> {
  const html = titleBlockHtml(weaving, document);
  if (html) yield { html, source: document.opening.source };
  const inDiv = (inside: Passage[], opening: Prose): string =>
    inside
      .flatMap((passage) => [...passageBlocks(weaving, document, passage, extras)])
      .map((block) => (weaving.isPreview ? withLinesFrom(opening, block) : block.html))
      .join("");
  for (const passage of withDivsClosed(document.passages, inDiv))
    for (const block of passageBlocks(weaving, document, passage, extras)) if (block.html !== "") yield block;
}

/** A preview counts a listing's lines from the start of its block, which for one in a div is where that opens. */
function withLinesFrom({ doc, block }: Prose, { html, source, file }: WovenBlock): string {
  if (!source || file !== doc.file) return html;
  const shift = file.lines.lineAt(source.start) - file.lines.lineAt(doc.sourceOffset(block.start));
  return html.replace(/(?<=<span data-line=")\d+/g, (line) => String(Number(line) + shift));
}

function passageBlocks(
  weaving: Weaving,
  document: Document,
  passage: Passage,
  extras?: SiteExtras,
): Iterable<WovenBlock> {
  switch (passage.kind) {
    case "prose": {
      const { doc, block } = passage;
      const writer = new DocHtml(weaving, doc, 1);
      const html = weaving.isPreview ? keptBlockHtml(writer, block) : writer.block(block);
      const source = doc.sourceSpan(block, { start: 0, end: block.end - block.start });
      if (passage.closedBy) source.end = passage.closedBy.doc.sourceOffset(passage.closedBy.block.end);
      return [{ html, source, file: doc.file }];
    }
    case "listing":
      return [listingBlock(weaving, passage)];
    case "contents": {
      const { words } = document.settings;
      const list = contentsListHtml(weaving, document);
      return [
        {
          html: `<nav class="contents" aria-label="${words.isEnglish ? "Table of contents" : words.of("Contents")}"><p class="contents-title">${words.of("Contents")}</p>\n${list}</nav>\n`,
        },
      ];
    }
    case "references":
      return [{ html: referencesHtml(weaving, passage) }];
    case "footnotes":
      return [{ html: footnotesHtml(weaving, { footnotes: passage.notes }) }];
    case "description":
      return descriptionBlocks(weaving, passage.file, extras);
    case "items":
      return itemBlocks(weaving, passage.file, extras);
    // On a screen, a book is a site.
    case "chapter":
    case "source":
      return [];
  }
}

function listingBlock(weaving: Weaving, passage: Listing): WovenBlock {
  const { file, spans, caption } = passage;
  const source = {
    start: caption?.doc.file === file ? caption.doc.sourceOffset(caption.block.start) : spans[0].start,
    end: spans[spans.length - 1].end,
  };
  const listing = listingHtml(weaving, passage, source);
  const html = caption
    ? new DocHtml(weaving, caption.doc, 1).writer(caption.block).float(caption.mark, listing)
    : listing;
  return { html, source, file };
}

function listingHtml(weaving: Weaving, listing: Listing, source: Span): string {
  const { file, spans } = listing;
  let code = sourceHtml(weaving, file, spans, { declares: true });
  if (weaving.isPreview) {
    const first = file.lines.lineAt(source.start);
    const lines = new Set<number>();
    for (const { start, end } of spans)
      for (let line = file.lines.lineAt(start); line <= file.lines.lineAt(end - 1); line++) lines.add(line - first);
    const numbers = [...lines];
    code = code
      .split("\n")
      .map((line, index) => `<span data-line="${numbers[index] ?? 0}">${line}\n</span>`)
      .join("");
  }
  // A bind has no name to carry its id.
  const ids = itemsIn(listing).flatMap((item) => (item.kind === "bind" ? `<span id="${itemId(item)}"></span>` : []));
  return `<pre class="listing">${ids.join("")}<code class="language-dpl">${code}</code></pre>\n`;
}

export function contentsListHtml(weaving: Weaving, { contents }: Document): string {
  const entries = contents.map(({ at, id, depth, number }) => {
    const label = (number ? `<span class="section-number">${number}</span> ` : "") + headingLabelHtml(weaving, at);
    return `<li class="depth-${depth}"><a href="${fragment(id)}">${label || "Untitled"}</a></li>\n`;
  });
  return entries.length === 0 ? "" : `<ul>\n${entries.join("")}</ul>`;
}

function referencesHtml(weaving: Weaving, { file, title, hasHeading }: Passage & { kind: "references" }): string {
  const works = referenceList(weaving, file);
  if (works.length === 0) return "";
  const writer = new NodesHtml(placementOutsideBlocks(weaving, file), 1, "page");
  const isLabelled = works.some(({ label }) => label.length > 0);
  const entries = works.map(({ id, label, nodes }) => {
    const number = isLabelled ? `<span class="reference-number">${writer.nodes(label)}</span> ` : "";
    return `<li id="${escapeHtml(id)}">${number}<span>${writer.nodes(nodes)}</span></li>\n`;
  });
  const tag = isLabelled ? "ol" : "ul";
  const heading = hasHeading ? "" : `<h2 id="ref.">${escapeHtml(title)}</h2>\n`;
  return `${heading}<${tag} class="references">\n${entries.join("")}</${tag}>\n`;
}
