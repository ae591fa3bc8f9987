// Weaves a file as a Markdown paper, for GitHub.
import type { Doc } from "../../model/doc";
import type { SourceFile } from "../../model/file";
import { textOf } from "../../model/signature";
import { affiliationsOf, contentsOf, type Passage, passagesOf, titleHeadingOf } from "../../paper/layout";
import { runsToMarkdown } from "../../paper/runs";
import { itemId } from "../../resolve/ids";
import { firstAtOrAfter, lastAtOrBefore, startOf } from "../../text/span";
import { codeFence, escapeMarkdown } from "../../text/strings";
import { fragment, type Weaving } from "../addresses";
import { referenceList } from "../citations";
import { blockMarkdown, docMarkdown, idElement, joinBlocks } from "./doc";

export function paperMarkdown(weaving: Weaving, file: SourceFile): string {
  const passages = passagesOf(file);
  const blocks = passages.map((passage) => passageMarkdown(weaving, file, passage));
  const titleBlock = titleHeadingOf(file)?.block;
  blocks.splice(
    passages.findIndex((passage) => passage.kind === "prose" && passage.block === titleBlock) + 1,
    0,
    contentsMarkdown(file),
  );
  return joinBlocks([headerMarkdown(weaving, file), ...blocks]);
}

function passageMarkdown(weaving: Weaving, file: SourceFile, passage: Passage): string {
  if (passage.kind === "prose") return blockMarkdown(weaving, passage.doc, passage.block, 1);
  // Markdown's footnotes stay where they were written, and the reader gathers them.
  if (passage.kind === "footnotes") return "";
  if (passage.kind === "references") {
    const entries = referenceList(weaving, file).map(
      ({ id, number, runs }) => `${idElement(id)}\\[${number}\\] ${runsToMarkdown(runs)}`,
    );
    return joinBlocks([entries.length > 0 && !passage.hasHeading && "## References", ...entries]);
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

function headerMarkdown(weaving: Weaving, file: SourceFile): string {
  const { frontMatter, title, subtitle, abstract } = file.readPaper();
  const { authors, date, keywords, unread } = frontMatter;
  const inline = (doc: Doc): string => docMarkdown(weaving, doc, 2).replace(/\s*\n\s*/g, " ");
  const { names, marks, isNumbered } = affiliationsOf(authors);
  const raised = (text: string): string => text && `<sup>${text}</sup>`;
  const byline = authors.map(
    ({ name, email }, index) =>
      escapeMarkdown(name) + raised(marks[index]) + (email ? ` (${escapeMarkdown(email)})` : ""),
  );
  return joinBlocks([
    title && `# ${inline(title)}`,
    subtitle && `**${inline(subtitle)}**`,
    byline.join(", "),
    names.map((name, index) => raised(isNumbered ? String(index + 1) : "") + escapeMarkdown(name)).join("<br>\n"),
    date && escapeMarkdown(date).replace(/^(\d+)([.)])/, "$1\\$2"),
    abstract && `**Abstract**\n\n${docMarkdown(weaving, abstract, 2)}`,
    keywords.length > 0 && `**Keywords:** ${escapeMarkdown(keywords.join(", "))}`,
    unread && codeFence(unread.trimEnd(), "yaml"),
    escapeMarkdown(file.syntax.refusal?.message ?? ""),
  ]);
}

function contentsMarkdown(file: SourceFile): string {
  const entries = contentsOf(file).map(({ anchor, depth, number }) => {
    const { mark } = anchor.at;
    const text = escapeMarkdown(`${number ? `${number} ` : ""}${mark.kind === "heading" ? mark.text : ""}`);
    return `${"  ".repeat(depth - 1)}- [${text}](${fragment(anchor.id)})`;
  });
  return entries.length === 0 ? "" : `**Contents**\n\n${entries.join("\n")}`;
}
