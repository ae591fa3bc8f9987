// Formats a file's docs: fills paragraphs and lines up tables. Code, and whatever we cannot read, stays as typed.
import { asBlocks, childrenOf } from "../markdown/tree-helpers";
import type { Block, Node } from "../markdown/types";
import type { Doc, SourceFile } from "../model/types";
import type { Edit, Span } from "../text/span";
import { alignTable } from "./align-table";
import { harmless } from "./meaning";
import { reflow } from "./reflow";

/** Lines that the author laid out as a table or a drawing, though they read as a paragraph. */
const LAID_OUT = /^[ \t>]*(?:\||\+[-=]|:::|[\u2500-\u257f])/m;

/** Formats the paragraphs and tables that `within` touches. */
export function formatFile(file: SourceFile, within: Span = { start: 0, end: file.text.length }): Edit[] {
  const groups: Edit[][] = [];
  const paper = file.kind === "paper" ? file.head : undefined;
  // Front matter that cannot be read is shown as typed.
  const abstract = paper?.frontMatter.unread === undefined ? paper?.abstract : undefined;
  for (const doc of abstract ? [abstract, ...file.comments] : file.comments) {
    for (const block of doc.blocks) {
      const unread = block.body.marks.filter(
        (mark) => mark.kind === "problem" && !mark.isAdvice && (mark.code === "unsupported" || mark.code === "syntax"),
      );
      for (const node of formattable(block.body.nodes)) {
        const { start, end } = doc.sourceSpan(block, node);
        const isUnread = unread.some((problem) => problem.start < node.end && node.start < problem.end);
        const edits = start <= within.end && within.start <= end && !isUnread ? formatNode(doc, block, node) : [];
        if (edits.length > 0) groups.push(edits);
      }
    }
  }
  return harmless(file, groups).sort((a, b) => a.start - b.start);
}

function formatNode(doc: Doc, block: Block, node: Node): Edit[] {
  if (node.kind === "table") return alignTable(doc, block, node);
  const isLaidOut = LAID_OUT.test(doc.text.slice(block.start + node.start, block.start + node.end));
  return isLaidOut ? [] : reflow(doc, block, childrenOf(node), node);
}

/** The paragraphs and tables at any depth. A caption, or the text of a tight item, counts as a paragraph. */
function formattable(nodes: readonly Node[]): Node[] {
  return asBlocks(nodes).flatMap((node): Node[] => {
    switch (node.kind) {
      case "paragraph":
      case "table":
        return [node];
      case "list":
        return node.items.flatMap((item) => formattable(item.content));
      case "definitions":
        return node.entries.flatMap(({ definitions }) => definitions.flatMap(formattable));
      case "float":
        return [...formattable(node.caption), ...formattable(node.content)];
      case "division":
        return node.style === "preformatted" ? [] : formattable(node.content);
      case "quote":
      case "footnote":
      case "theorem":
      case "callout":
        return formattable(node.content);
      default:
        return [];
    }
  });
}
