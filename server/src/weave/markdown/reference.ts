// Writes a source's items as Markdown.
import { signatureOf, textOf } from "../../model/signature";
import type { Item, SourceFile } from "../../model/types";
import { itemId } from "../../resolve/ids";
import { codeFence, codeSpan, escapeMarkdown } from "../../text/strings";
import type { Reach } from "../facts";
import { type Entry, entriesOf, headingLevelOf, openingLength, subjectSpans } from "../reference-layout";
import { constantsMarkdown } from "./constants";
import { descriptionMarkdown } from "./description";
import { docMarkdown } from "./doc";
import { factsMarkdown } from "./facts";
import type { MarkdownWeaving } from "./inline";
import { idElement, joinBlocks } from "./syntax";

/** What a folder of linked Markdown adds to a reference. */
export interface FolderExtras {
  afterFileDocs(): string;
  overview(entries: Entry[]): string;
  afterDocs(item: Item): string;
  afterTable(items: Item[]): string;
}

export function itemsMarkdown(weaving: MarkdownWeaving, file: SourceFile, extras?: FolderExtras): string {
  const entries = entriesOf(weaving.workspace, file, extras ? "constants last" : "source");
  const body = entries.map((entry) => entryMarkdown(weaving, entry, extras));
  if (extras) body.splice(openingLength(entries), 0, extras.overview(entries));
  return joinBlocks(body);
}

function entryMarkdown(weaving: MarkdownWeaving, entry: Entry, extras: FolderExtras | undefined): string {
  switch (entry.kind) {
    case "divider":
      return joinBlocks([idElement(entry.id), `**${escapeMarkdown(entry.title)}**`, escapeMarkdown(entry.details)]);
    case "constants": {
      const items = entry.rows.map(({ item }) => item);
      // Programs read a lone file's Markdown by its headings, so there every item keeps one.
      return extras
        ? joinBlocks([
            constantsMarkdown(weaving, entry.rows),
            factsMarkdown(weaving, items, "workspace"),
            extras.afterTable(items),
          ])
        : joinBlocks(items.map((item) => itemMarkdown(weaving, item, "file")));
    }
    case "item":
      return joinBlocks([
        itemMarkdown(weaving, entry.item, extras ? "workspace" : "file"),
        extras?.afterDocs(entry.item),
      ]);
  }
}

function itemMarkdown(weaving: MarkdownWeaving, item: Item, reach: Reach): string {
  const level = headingLevelOf(item);
  return joinBlocks([
    idElement(itemId(item)),
    `${"#".repeat(level)} ${kindWord(item)} ${codeSpan(item.name)}`,
    item.declaration.unsafe && "**⚠ unsafe**",
    codeFence(signatureOf(item)),
    documentedMarkdown(weaving, item.file, item, level),
    factsMarkdown(weaving, [item], reach),
  ]);
}

/** A process that is declared with the word `process` is headed by that word. */
function kindWord({ kind, file, start, piece, declaration }: Item): string {
  const head = kind === "proc" ? file.text.slice(start, piece.start + declaration.nameSpan.start) : "";
  return /\bprocess\b/.test(head) ? "process" : kind;
}

/** Its description, then the docs on its parameters and statements, each after the code that it stands on. */
export function documentedMarkdown(
  weaving: MarkdownWeaving,
  file: SourceFile,
  subject: Item | SourceFile,
  level: number,
): string {
  const written = subject.notes.flatMap((note) => {
    const code = textOf(file, subjectSpans(file, note));
    return [
      note.parameter ? `**Parameter** ${codeSpan(code)}` : codeFence(code),
      docMarkdown(weaving, note.doc, level),
    ];
  });
  return joinBlocks([descriptionMarkdown(weaving, subject, level), ...written]);
}
