// A description as plain text, for a client that does not show Markdown.
import { parseMarkdown } from "../markdown/parse";
import type { Block } from "../markdown/types";
import { plainText } from "../weave/plain-text";

export function withoutMarkup(markdown: string): string {
  return parseMarkdown(markdown).map(blockText).filter(Boolean).join("\n\n");
}

function blockText(block: Block): string {
  const [first] = block.body.marks;
  return first?.kind === "code" && first.start === 0 ? first.code.trimEnd() : plainText([block]);
}
