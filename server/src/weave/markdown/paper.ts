// Weaves a file as a Markdown paper, for GitHub.

import { textNode } from "../../markdown/tree-helpers";
import { textOf } from "../../model/signature";
import type { SourceFile } from "../../model/types";
import { settingsOf } from "../../paper/front-matter/settings";
import { contentsOf, type Passage, passagesOf, titleHeadingOf } from "../../paper/passages";
import { itemId } from "../../resolve/ids";
import { firstAtOrAfter, lastAtOrBefore, startOf } from "../../text/span";
import { codeFence, escapeMarkdown } from "../../text/strings";
import { fragment, type Weaving } from "../addresses";
import { referenceList } from "../citations";
import { Setting, settingOutsideBlocks } from "../setting";
import { blockMarkdown } from "./doc";
import { NodesMarkdown } from "./nodes";
import { idElement, joinBlocks, onOneLine } from "./syntax";
import { titleBlockMarkdown } from "./title-block";

export function paperMarkdown(weaving: Weaving, file: SourceFile): string {
  const passages = passagesOf(file);
  const blocks = passages.map((passage) => passageMarkdown(weaving, file, passage));
  const titleBlock = titleHeadingOf(file)?.block;
  blocks.splice(
    passages.findIndex((passage) => passage.kind === "prose" && passage.block === titleBlock) + 1,
    0,
    contentsMarkdown(weaving, file),
  );
  return joinBlocks([titleBlockMarkdown(weaving, file), ...blocks]);
}

function passageMarkdown(weaving: Weaving, file: SourceFile, passage: Passage): string {
  if (passage.kind === "prose") return blockMarkdown(weaving, passage.doc, passage.block, 1);
  // Markdown's footnotes stay where they were written, and the reader gathers them.
  if (passage.kind === "footnotes") return "";
  if (passage.kind === "references") {
    const entries = referenceList(weaving, file).map(
      ({ id, number, nodes }) =>
        `${idElement(id)}\\[${number}\\] ${new NodesMarkdown(settingOutsideBlocks(weaving, file), 1).inline(nodes)}`,
    );
    return joinBlocks([
      entries.length > 0 && !passage.hasHeading && `## ${escapeMarkdown(settingsOf(file).referencesTitle)}`,
      ...entries,
    ]);
  }
  const { spans, caption } = passage;
  const declared = file.items.slice(
    firstAtOrAfter(file.items, spans[0].start, startOf),
    lastAtOrBefore(file.items, spans[spans.length - 1].end, startOf) + 1,
  );
  const ids = declared.filter((item) => !item.hidden).map((item) => idElement(itemId(item)));
  return joinBlocks([
    caption && blockMarkdown(weaving, caption.doc, caption.block, 1),
    ids.join(""),
    codeFence(textOf(file, spans)),
  ]);
}

function contentsMarkdown(weaving: Weaving, file: SourceFile): string {
  const entries = contentsOf(file).map(({ anchor, depth, number }) => {
    const { mark, doc, block } = anchor.at;
    const text = [textNode(number ? `${number} ` : ""), ...(mark.kind === "heading" ? mark.content : [])];
    const link = new NodesMarkdown(new Setting(weaving, doc, block), 1, true).link(text, fragment(anchor.id));
    return `${"  ".repeat(depth - 1)}- ${onOneLine(link)}`;
  });
  return entries.length === 0 ? "" : `**Contents**\n\n${entries.join("\n")}`;
}
