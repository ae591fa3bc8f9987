// A run of constants as a table.
import { textOf } from "../../model/signature";
import { shownDocs } from "../../resolve/fallback";
import { itemId } from "../../resolve/ids";
import { codeSpan } from "../../text/strings";
import type { ConstantRow } from "../constants";
import { deprecationMarkdown, originMarkdown } from "./description";
import { summaryMarkdown } from "./doc";
import type { MarkdownWeaving } from "./inline";
import { idElement, joinBlocks } from "./syntax";

const rowOf = (cells: string[]): string => `| ${cells.map((cell) => cell.replace(/\\?\|/g, "\\|")).join(" | ")} |`;

export function constantsMarkdown(weaving: MarkdownWeaving, rows: ConstantRow[]): string {
  const cells = rows.map(({ item, modifiers, type, value }) => {
    const code = [type, value].map((span) => (span.end > span.start ? codeSpan(textOf(item.file, [span])) : ""));
    const summary = summaryMarkdown(weaving, shownDocs(weaving.workspace, item)[0]);
    const name = codeSpan(`${modifiers} ${item.name}`.trim());
    return [idElement(itemId(item)) + name, ...code, `${deprecationMarkdown(item.deprecation)} ${summary}`.trim()];
  });
  const columns = ["Constant", "Type", "Value", "Description"].slice(0, cells.some((row) => row[3]) ? 4 : 3);
  const table = [columns, columns.map(() => "---"), ...cells].map((row) => rowOf(row.slice(0, columns.length)));
  return joinBlocks([
    table.join("\n"),
    originMarkdown(
      weaving,
      rows.map(({ item }) => item),
    ),
  ]);
}
