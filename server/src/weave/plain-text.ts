// Docs as plain text, for titles and for search.
import { wordsOf } from "../markdown/nodes";
import type { Block } from "../markdown/types";
import { squeezed } from "../text/strings";

export function plainText(blocks: readonly Block[]): string {
  return squeezed(blocks.map((block) => wordsOf(block.body.nodes)).join(" "));
}
