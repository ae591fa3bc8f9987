// Weaves a file as an HTML paper.
import type { SourceFile } from "../../model/types";
import { settingsOf } from "../../paper/front-matter/settings";
import { bindsIn, contentsOf, type Passage, passagesOf, titleHeadingOf } from "../../paper/passages";
import { itemId } from "../../resolve/ids";
import { outlineOf } from "../../resolve/outline";
import type { Span } from "../../text/span";
import { escapeHtml } from "../../text/strings";
import { fragment, type Weaving } from "../addresses";
import { referenceList } from "../citations";
import { paperTitle } from "../plain-text";
import { settingOutsideBlocks } from "../setting";
import { sourceHtml } from "./code";
import { DocHtml, footnotesHtml, headingLabelHtml } from "./doc";
import { keptBlockHtml } from "./kept-blocks";
import { NodesHtml } from "./nodes";
import { titleBlockHtml } from "./title-block";
import { type Woven, type WovenBlock, withoutEmpty } from "./woven";

export function weavePaper(weaving: Weaving, file: SourceFile): Woven {
  return {
    kind: "paper",
    title: paperTitle(weaving.workspace, file),
    language: settingsOf(file).language,
    blocks: withoutEmpty(blocksOf(weaving, file)),
  };
}

function* blocksOf(weaving: Weaving, file: SourceFile): Generator<WovenBlock> {
  const { opening } = file.readPaper();
  const end =
    opening && (opening.blocks[0] ? opening.sourceOffset(Math.max(0, opening.blocks[0].start - 1)) : opening.end);
  yield {
    html: titleBlockHtml(weaving, file),
    source: opening && end !== undefined ? { start: opening.start, end } : undefined,
  };
  const passages = passagesOf(file);
  const titleBlock = titleHeadingOf(file)?.block;
  const afterTitle = passages.findIndex((passage) => passage.kind === "prose" && passage.block === titleBlock) + 1;
  for (const passage of passages.slice(0, afterTitle)) yield passageBlock(weaving, file, passage);
  yield { html: contentsHtml(weaving, file) };
  for (const passage of passages.slice(afterTitle)) yield passageBlock(weaving, file, passage);
}

function passageBlock(weaving: Weaving, file: SourceFile, passage: Passage): WovenBlock {
  if (passage.kind === "footnotes") return { html: footnotesHtml(weaving, outlineOf(file, undefined)) };
  if (passage.kind === "references") return { html: referencesHtml(weaving, file, passage.hasHeading) };
  if (passage.kind === "prose") {
    const { doc, block } = passage;
    const writer = new DocHtml(weaving, doc, 1);
    return {
      html: weaving.isPreview ? keptBlockHtml(writer, block) : writer.block(block),
      source: doc.sourceSpan(block, { start: 0, end: block.end - block.start }),
    };
  }
  const { spans, caption } = passage;
  const source = {
    start: caption ? caption.doc.sourceOffset(caption.block.start) : spans[0].start,
    end: spans[spans.length - 1].end,
  };
  const listing = listingHtml(weaving, file, spans, source);
  return {
    html: caption ? new DocHtml(weaving, caption.doc, 1).writer(caption.block).float(caption.mark, listing) : listing,
    source,
  };
}

function listingHtml(weaving: Weaving, file: SourceFile, spans: Span[], source: Span): string {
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
  const ids = bindsIn(file, spans).map((item) => `<span id="${itemId(item)}"></span>`);
  return `<pre class="listing">${ids.join("")}<code class="language-dpl">${code}</code></pre>\n`;
}

export function contentsListHtml(weaving: Weaving, file: SourceFile): string {
  const entries = contentsOf(file).map(({ anchor, depth, number }) => {
    const label =
      (number ? `<span class="section-number">${number}</span> ` : "") + headingLabelHtml(weaving, anchor.at);
    return `<li class="depth-${depth}"><a href="${fragment(anchor.id)}">${label || "Untitled"}</a></li>\n`;
  });
  return entries.length === 0 ? "" : `<ul>\n${entries.join("")}</ul>`;
}

function contentsHtml(weaving: Weaving, file: SourceFile): string {
  const list = contentsListHtml(weaving, file);
  return (
    list &&
    `<nav class="contents" aria-label="Table of contents"><p class="contents-title">Contents</p>\n${list}</nav>\n`
  );
}

function referencesHtml(weaving: Weaving, file: SourceFile, hasHeading: boolean): string {
  const entries = referenceList(weaving, file).map(
    ({ id, number, nodes }) =>
      `<li id="${escapeHtml(id)}"><span class="reference-number">[${number}]</span> <span>${new NodesHtml(settingOutsideBlocks(weaving, file), 1, "page").nodes(nodes)}</span></li>\n`,
  );
  return entries.length === 0
    ? ""
    : `${hasHeading ? "" : `<h2 id="ref.">${escapeHtml(settingsOf(file).referencesTitle)}</h2>\n`}<ol class="references">\n${entries.join("")}</ol>\n`;
}
