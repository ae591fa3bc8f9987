// What is said of an item or a file: its deprecation, its docs or their fallback, and where a fallback came from.

import { type Deprecation, deprecationNotice } from "../../model/deprecation";
import type { Item, SourceFile } from "../../model/types";
import { shownDocs } from "../../resolve/fallback";
import { codeSpan, escapeMarkdown } from "../../text/strings";
import { originsOf } from "../reference-layout";
import { docMarkdown } from "./doc";
import type { MarkdownWeaving } from "./inline";
import { joinBlocks, markdownAddress } from "./syntax";

export function descriptionMarkdown(weaving: MarkdownWeaving, subject: Item | SourceFile, level: number): string {
  return joinBlocks([
    deprecationMarkdown(subject.deprecation),
    ...shownDocs(weaving.workspace, subject).map((doc) => docMarkdown(weaving, doc, level)),
    originMarkdown(weaving, [subject]),
  ]);
}

export function deprecationMarkdown(deprecation: Deprecation | undefined): string {
  if (!deprecation) return "";
  const { lead, note } = deprecationNotice(deprecation);
  const runs = note.map(({ text, isCode }) => (isCode ? codeSpan(text) : escapeMarkdown(text)));
  return `**⚠ ${escapeMarkdown(lead)}** ${runs.join("")}`.trim();
}

export function originMarkdown(weaving: MarkdownWeaving, subjects: (Item | SourceFile)[]): string {
  const links = originsOf(weaving, subjects).map(({ label, href }) =>
    href === undefined ? escapeMarkdown(label) : `[${escapeMarkdown(label)}](${markdownAddress(href)})`,
  );
  return links.length === 0 ? "" : `*From ${links.join(", ")}*`;
}
