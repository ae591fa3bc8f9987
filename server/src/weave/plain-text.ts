// Docs as plain text, for titles and for search.
import { inlineValue, texWithValues } from "../evaluate/inline-value";
import { childrenOf, wordsOf } from "../markdown/tree-helpers";
import type { Block, Node } from "../markdown/types";
import type { Doc, SourceFile } from "../model/types";
import { titleHeadingOf } from "../paper/passages";
import type { Workspace } from "../resolve/workspace";
import { squeezed } from "../text/strings";

export function plainText(blocks: readonly Block[]): string {
  return squeezed(blocks.map((block) => wordsOf(block.body.nodes)).join(" "));
}

export function paperTitle(workspace: Workspace, file: SourceFile): string {
  const { title } = file.readPaper();
  const heading = titleHeadingOf(file);
  return (
    (title && titleText(workspace, title)) ||
    (heading && titleText(workspace, heading.doc, [heading.block])) ||
    file.name
  );
}

/** A title's words, with its computed values put in. */
function titleText(workspace: Workspace, doc: Doc, blocks = doc.blocks): string {
  const textOf = (block: Block): string => {
    const words = (node: Node): string => {
      if (node.kind === "math") return texWithValues(workspace, { mark: node, block, doc });
      if (node.kind !== "value")
        return childrenOf(node).length > 0 ? childrenOf(node).map(words).join("") : wordsOf([node]);
      const value = inlineValue(workspace, { mark: node, block, doc });
      return value.kind === "text" ? value.text : "…";
    };
    const { nodes, marks } = block.body;
    return marks.some(({ kind }) => kind === "value") ? nodes.map(words).join("") : wordsOf(nodes);
  };
  return squeezed(blocks.map(textOf).join(" "));
}
