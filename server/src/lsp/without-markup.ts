// A description as plain text, for a client that does not show Markdown. Code, lists and tables keep their lines.

import { parseMarkdown } from "../markdown/parse";
import { asBlocks, wordsOf } from "../markdown/tree-helpers";
import type { Node } from "../markdown/types";

export function withoutMarkup(markdown: string): string {
  return textOfBlocks(
    parseMarkdown(markdown).flatMap(({ body }) => body.nodes),
    "\n\n",
  );
}

function textOfBlocks(nodes: readonly Node[], separator: string): string {
  return asBlocks(nodes).map(textOfBlock).filter(Boolean).join(separator);
}

function textOfBlock(node: Node): string {
  switch (node.kind) {
    case "code":
      return node.code.trimEnd();
    case "quote":
      return textOfBlocks(node.content, "\n\n").replace(/^/gm, "> ");
    case "list":
      return node.items
        .map(({ content }, index) => {
          const marker = node.numbering ? `${node.numbering.first + index}. ` : "- ";
          return marker + textOfBlocks(content, "\n").replaceAll("\n", `\n${" ".repeat(marker.length)}`);
        })
        .join("\n");
    case "table":
      return [...node.head, ...node.body]
        .map((row) => row.map(({ content }) => wordsOf(content)).join(" | "))
        .join("\n");
    default:
      return wordsOf([node]).trim();
  }
}
