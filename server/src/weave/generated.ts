// Parses Markdown that stands in no doc, such as what a cell emits.

import { parseMarkdown } from "../markdown/parse";
import { childrenOf, textNode } from "../markdown/tree-helpers";
import type { Node } from "../markdown/types";

/** Past the end of any doc, so that such a node is never taken for a mark that the author wrote. */
export const NOWHERE = { start: 2 ** 29, end: 2 ** 29 };

export function markdownNodes(markdown: string): Node[] {
  const blocks = parseMarkdown(markdown.replace(/\r\n?/g, "\n"));
  const move = (node: Node): void => {
    Object.assign(node, NOWHERE);
    childrenOf(node).forEach(move);
  };
  for (const { body } of blocks) {
    for (const mark of body.marks) Object.assign(mark, NOWHERE);
    body.nodes.forEach(move);
  }
  return blocks.flatMap(({ body }) => body.nodes);
}

/** For a title or a table's cell. What would be a block, such as `1.` or `# of steps`, stays as it is written. */
export function phraseNodes(markdown: string): Node[] {
  const [first, second] = markdownNodes(markdown);
  return first?.kind === "paragraph" && !second ? first.content : [textNode(markdown)];
}
