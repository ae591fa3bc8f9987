// Docs as plain text, for titles and for search.
import { inlineValue, texWithValues } from "../evaluate/inline-value";
import { childrenOf, wordsOf } from "../markdown/tree-helpers";
import type { Block, Node } from "../markdown/types";
import { isGuide } from "../model/markdown-file";
import { mainOf } from "../model/paper";
import type { Doc, SourceFile } from "../model/types";
import { quartoProjectOf } from "../paper/front-matter/quarto-project";
import { outlineOf } from "../resolve/outline";
import type { Workspace } from "../resolve/workspace";
import { squeezed } from "../text/strings";

export function plainText(blocks: readonly Block[]): string {
  return squeezed(blocks.map((block) => wordsOf(block.body.nodes)).join(" "));
}

/** A file that has no title goes by its name. */
export function titleOf(workspace: Workspace, file: SourceFile): string {
  if (isGuide(file)) return file.title;
  if (file.kind !== "paper") return file.name;
  const main = mainOf(file);
  const { anchorAt, sections } = outlineOf(main, undefined);
  const [key = -1, section] = sections.entries().next().value ?? [];
  const heading = section?.depth === 0 ? anchorAt.get(key)?.at : undefined;
  const title = main.head.title ?? quartoProjectOf(workspace, main)?.matter?.head.title;
  return (
    (title && titleText(workspace, title)) ||
    (heading && titleText(workspace, heading.doc, [heading.block])) ||
    main.name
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
