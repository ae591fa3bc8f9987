// Pairs a div that one comment leaves open with the `:::` of a later one, so that a proof can hold the program's code.
import type { Block, Container, Node } from "../markdown/types";
import type { Doc, SourceFile } from "../model/types";

export interface SpanningDiv {
  node: Container;
  /** Each block ends its comment, or is a lone `:::`. */
  opening: { doc: Doc; block: Block };
  closing: { doc: Doc; block: Block };
}

export const isOpenDiv = (node: Node | undefined): node is Container =>
  node !== undefined && "isOpen" in node && node.isOpen === true;

/** In the order in which they close. */
export function spanningDivs(file: SourceFile): SpanningDiv[] {
  const open: Omit<SpanningDiv, "closing">[] = [];
  const closed: SpanningDiv[] = [];
  for (const doc of file.kind === "paper" ? file.comments : []) {
    if (doc.owner?.hidden) continue;
    for (const block of open.length > 0 ? doc.blocks : []) {
      const isCloser = block.body.nodes.length === 0 && /^\s*:{3,}\s*$/.test(doc.text.slice(block.start, block.end));
      const div = isCloser && open.pop();
      if (div) closed.push({ ...div, closing: { doc, block } });
    }
    const block = doc.blocks.at(-1);
    for (let node = block?.body.nodes.at(-1); block && isOpenDiv(node); node = node.content.at(-1))
      open.push({ node, opening: { doc, block } });
  }
  return closed;
}
