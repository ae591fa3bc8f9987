// Weaves a file as a Markdown reference: its docs, then every item.
import type { SourceFile } from "../../model/file";
import { signatureOf, textOf } from "../../model/signature";
import type { Documented, Item } from "../../model/types";
import { itemId } from "../../resolve/ids";
import { codeFence, codeSpan, escapeMarkdown } from "../../text/strings";
import { headingLevelOf, shownItems, subjectSpans } from "../reference-layout";
import { docMarkdown, idElement, joinBlocks, type MarkdownWeaving } from "./doc";

export function referenceMarkdown(
  weaving: MarkdownWeaving,
  file: SourceFile,
  afterDocs?: (item: Item) => string,
): string {
  const items = shownItems(file).map((item) => {
    const level = headingLevelOf(item);
    return joinBlocks([
      idElement(itemId(item)),
      `${"#".repeat(level)} ${kindWord(item)} ${codeSpan(item.name)}`,
      item.declaration.unsafe && "**⚠ unsafe**",
      codeFence(signatureOf(item)),
      documentedMarkdown(weaving, file, item, level),
      afterDocs?.(item),
    ]);
  });
  const refusal = escapeMarkdown(file.syntax.refusal?.message ?? "");
  return joinBlocks([
    `# Documentation for ${codeSpan(file.name)}`,
    refusal,
    documentedMarkdown(weaving, file, file, 1),
    ...items,
  ]);
}

/** A process that is declared with the word `process` is headed by that word. */
function kindWord({ kind, file, start, piece, declaration }: Item): string {
  const head = kind === "proc" ? file.text.slice(start, piece.start + declaration.nameSpan.start) : "";
  return /\bprocess\b/.test(head) ? "process" : kind;
}

/** Its docs, then those on its parameters and statements, each after the code that it stands on. */
export function documentedMarkdown(
  weaving: MarkdownWeaving,
  file: SourceFile,
  { docs, notes }: Documented,
  level: number,
): string {
  const written = notes.flatMap((note) => {
    const subject = textOf(file, subjectSpans(file, note));
    return [
      note.parameter ? `**Parameter** ${codeSpan(subject)}` : codeFence(subject),
      docMarkdown(weaving, note.doc, level),
    ];
  });
  return joinBlocks([...docs.map((doc) => docMarkdown(weaving, doc, level)), ...written]);
}
