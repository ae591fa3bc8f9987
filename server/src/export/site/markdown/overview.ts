// The overview at the top of a reference page.
import { escapeMarkdown } from "../../../text/strings";
import { fragment } from "../../../weave/addresses";
import { joinBlocks } from "../../../weave/markdown/syntax";
import type { Entry } from "../../../weave/reference-layout";
import { overviewOf } from "../overview-groups";
import type { Rows } from "./rows";

export function overviewMarkdown(rows: Rows, entries: Entry[]): string {
  const overview = overviewOf(entries);
  if (!overview) return "";
  const { groups, constants, labelOf } = overview;
  const runs = constants.map(({ title, id, count }) => `[${escapeMarkdown(title)}](${fragment(id)}) (${count})`);
  return joinBlocks([
    ...groups.flatMap(({ title, items }) => [
      `**${escapeMarkdown(title)}**`,
      items.map((item) => rows.row(item, labelOf(item))).join("\n"),
    ]),
    runs.length > 0 && `**Constants:** ${runs.join(", ")}`,
  ]);
}
