// Writes a document as Markdown, for GitHub.
import { itemsIn } from "../../compose/passages";
import type { ContentsEntry, Document, Passage } from "../../compose/types";
import { textNode } from "../../markdown/tree-helpers";
import { textOf } from "../../model/signature";
import { joined } from "../../paper/bibliography/work";
import { itemId } from "../../resolve/ids";
import { codeFence, escapeMarkdown } from "../../text/strings";
import { fragment, type Weaving } from "../addresses";
import { referenceList } from "../citations";
import { Placement, placementOutsideBlocks } from "../placement";
import { withDivsClosed } from "../spanning-divs";
import { blockMarkdown } from "./doc";
import type { MarkdownWeaving } from "./inline";
import { NodesMarkdown } from "./nodes";
import { documentedMarkdown, type FolderExtras, itemsMarkdown } from "./reference";
import { idElement, joinBlocks, onOneLine } from "./syntax";
import { titleBlockMarkdown } from "./title-block";

export function documentMarkdown(weaving: Weaving, document: Document, extras?: FolderExtras): string {
  const title = titleBlockMarkdown(weaving, document);
  const write = (passages: Passage[]): string =>
    joinBlocks(passages.map((passage) => passageMarkdown(weaving, document, passage, extras)));
  return joinBlocks([title, write(withDivsClosed(document.passages, write))]);
}

function passageMarkdown(weaving: Weaving, document: Document, passage: Passage, extras?: FolderExtras): string {
  switch (passage.kind) {
    case "prose":
      return blockMarkdown(weaving, passage.doc, passage.block, 1);
    case "listing": {
      const { file, spans, caption } = passage;
      const ids = (weaving as MarkdownWeaving).notePrefix
        ? []
        : itemsIn(passage).map((item) => idElement(itemId(item)));
      return joinBlocks([
        caption && blockMarkdown(weaving, caption.doc, caption.block, 1),
        ids.join(""),
        codeFence(textOf(file, spans)),
      ]);
    }
    case "contents":
      return `**${document.settings.words.of("Contents")}**\n\n${document.contents.map((entry) => entryMarkdown(weaving, entry)).join("\n")}`;
    case "references": {
      const { file, title, hasHeading } = passage;
      const entries = referenceList(weaving, file).map(({ id, label, nodes }) => {
        const writer = new NodesMarkdown(placementOutsideBlocks(weaving, file), 1);
        return idElement(id) + writer.inline(joined([label, nodes], " "));
      });
      return joinBlocks([entries.length > 0 && !hasHeading && `## ${escapeMarkdown(title)}`, ...entries]);
    }
    case "description":
      return joinBlocks([documentedMarkdown(weaving, passage.file, passage.file, 1), extras?.afterFileDocs()]);
    case "items":
      return itemsMarkdown(weaving, passage.file, extras);
    // Markdown's footnotes stay where they were written, and a book is a folder.
    case "footnotes":
    case "chapter":
    case "source":
      return "";
  }
}

function entryMarkdown(weaving: Weaving, { at: { mark, doc, block }, id, depth, number }: ContentsEntry): string {
  const text = [textNode(number ? `${number} ` : ""), ...mark.content];
  const link = new NodesMarkdown(new Placement(weaving, doc, block), 1, true).link(text, fragment(id));
  return `${"  ".repeat(depth - 1)}- ${onOneLine(link)}`;
}
