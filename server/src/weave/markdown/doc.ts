// Writes docs as Markdown that stands alone.
import { paragraphOf } from "../../markdown/tree-helpers";
import type { Block } from "../../markdown/types";
import type { Doc } from "../../model/types";
import type { Weaving } from "../addresses";
import { Placement } from "../placement";
import { summaryOf } from "../summary";
import { AsTyped } from "./as-typed";
import type { MarkdownWeaving } from "./inline";
import { NodesMarkdown } from "./nodes";
import { joinBlocks, onOneLine } from "./syntax";

export function docMarkdown(weaving: MarkdownWeaving, doc: Doc, level: number): string {
  return joinBlocks(doc.blocks.map((block) => blockMarkdown(weaving, doc, block, level)));
}

/** `level` is that of the heading under which the doc stands. */
export function blockMarkdown(
  weaving: MarkdownWeaving,
  doc: Doc,
  block: Block,
  level: number,
  isSummary = false,
): string {
  const { nodes, marks, isPortable } = block.body;
  const placement = new Placement(weaving, doc, block);
  const isAsTyped = isPortable && !placement.isTypeset;
  if (isAsTyped && marks.length === 0) return doc.text.slice(block.start, block.end).trimEnd();
  const writer = new NodesMarkdown(placement, level, isSummary);
  return joinBlocks([
    isAsTyped ? new AsTyped(placement, writer).write() : writer.blocks(nodes),
    ...writer.notes.values(),
  ]);
}

/** A doc's summary on one line, without its footnotes. */
export function summaryMarkdown(weaving: Weaving, doc: Doc | undefined): string {
  const summary = summaryOf(doc);
  if (!doc || !summary) return "";
  const { nodes, block } = summary;
  const isWholeBlock = nodes === paragraphOf(block)?.content;
  return onOneLine(
    isWholeBlock
      ? blockMarkdown(weaving, doc, block, 0, true)
      : new NodesMarkdown(new Placement(weaving, doc, block), 0, true).inline(nodes),
  );
}
