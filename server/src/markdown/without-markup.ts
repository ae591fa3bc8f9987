// Markdown as plain text, for a terminal or a client that does not show it. Code, lists and tables keep their lines.

import { parseMarkdown } from "./parse";
import { asBlocks, wordsOf } from "./tree-helpers";
import type { Node } from "./types";

/** How a terminal sets text apart. */
type TextStyle = Record<"words" | "heading" | "code", (text: string) => string>;

const PLAIN: TextStyle = { words: String, heading: String, code: String };

export function withoutMarkup(markdown: string, style = PLAIN): string {
  return textOfBlocks(
    parseMarkdown(markdown).flatMap(({ body }) => body.nodes),
    "\n\n",
    style,
  );
}

function textOfBlocks(nodes: readonly Node[], separator: string, style: TextStyle): string {
  return asBlocks(nodes)
    .map((node) => textOfBlock(node, style))
    .filter(Boolean)
    .join(separator);
}

function textOfBlock(node: Node, style: TextStyle): string {
  const words = (nodes: readonly Node[]): string => wordsOf(nodes).split("\n").map(style.words).join("\n");
  switch (node.kind) {
    case "code":
      return style.code(node.code.trimEnd());
    case "heading":
      return style.heading(words([node]).trim());
    case "quote":
      return textOfBlocks(node.content, "\n\n", style).replace(/^/gm, "> ");
    case "list":
      return node.items
        .map(({ content }, index) => {
          const marker = node.numbering ? `${node.numbering.first + index}. ` : "- ";
          return marker + textOfBlocks(content, "\n", style).replaceAll("\n", `\n${" ".repeat(marker.length)}`);
        })
        .join("\n");
    case "table":
      return [...node.head, ...node.body].map((row) => row.map(({ content }) => words(content)).join(" | ")).join("\n");
    default:
      return words([node]).trim();
  }
}
