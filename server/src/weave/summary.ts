// What sums a doc up in one line.
import { asBlocks, paragraphOf, textNode, trimmedNodes, wordsOf } from "../markdown/tree-helpers";
import type { Block, List, Node } from "../markdown/types";
import type { Doc } from "../model/types";

export interface Summary {
  /** Inline nodes, from `block`. */
  nodes: Node[];
  block: Block;
}

/** "Semantics:" says nothing, where "Returns one of these codes:" does. */
const LABEL = /^\s*\S+(?: \S+)?:\s*$/;
const MAX_POINTS = 3;

/** The first paragraph or list. What follows a heading is about that section, and sums nothing up. */
export function summaryOf(doc: Doc | undefined): Summary | undefined {
  const blocks = doc?.blocks ?? [];
  for (let index = 0; index < blocks.length; index++) {
    const block = blocks[index];
    const [node] = block.body.nodes;
    if (node?.kind === "heading") return undefined;
    if (node?.kind === "list") return { nodes: pointsOf(node), block };
    const content = paragraphOf(block)?.content;
    if (!content) continue;
    if (blocks[index + 1]?.body.nodes[0]?.kind !== "list") return { nodes: onOneLine(content), block };
    if (!LABEL.test(wordsOf(content))) return { nodes: onOneLine(withoutLeadIn(content)), block };
  }
  return undefined;
}

function pointsOf({ items }: List): Node[] {
  const points = items.slice(0, MAX_POINTS).flatMap(({ content }, index) => {
    const [first] = asBlocks(content);
    if (first?.kind !== "paragraph") return [];
    const isAfterSentence = /[.!?:]\s*$/.test(wordsOf(items[index - 1]?.content ?? []));
    return index === 0 ? first.content : [textNode(isAfterSentence ? " " : "; "), ...first.content];
  });
  return items.length > MAX_POINTS ? [...points, textNode(" …")] : points;
}

/** Drops a last line that only announces the list after it. */
function withoutLeadIn(content: Node[]): Node[] {
  const lastBreak = content.findLastIndex(({ kind }) => kind === "lineBreak");
  return lastBreak > 0 && wordsOf(content).trimEnd().endsWith(":")
    ? trimmedNodes(content.slice(0, lastBreak))
    : content;
}

/** A plain comment keeps its lines, and often has no full stops between them. */
function onOneLine(content: Node[]): Node[] {
  if (!content.some(({ kind }) => kind === "lineBreak")) return content;
  return content.map((node, index) => {
    if (node.kind !== "lineBreak") return node;
    const [before, after] = [index - 1, index + 1].map((at) => wordsOf(content[at] ? [content[at]] : []));
    return textNode(/[\p{L}\p{N})]$/u.test(before) && /^\p{Lu}/u.test(after) ? ". " : " ");
  });
}
