// A run of constants as a table.
import { itemId } from "../../resolve/ids";
import type { Span } from "../../text/span";
import { escapeHtml } from "../../text/strings";
import type { Weaving } from "../addresses";
import { fragment } from "../addresses";
import type { ConstantRow } from "../constants";
import { warningBadges } from "./badges";
import { sourceHtml } from "./code";
import { descriptionHtml, lineMark, originHtml } from "./description";
import { factsHtml } from "./facts";
import type { SiteExtras } from "./woven";

export function constantsHtml(weaving: Weaving, rows: ConstantRow[], extras: SiteExtras | undefined): string {
  const items = rows.map(({ item }) => item);
  const descriptions = items.map(
    (item) =>
      descriptionHtml(weaving, item, 5) +
      factsHtml(weaving, item, extras ? "workspace" : "file") +
      (extras?.inRow(item) ?? ""),
  );
  const isDescribed = descriptions.some(Boolean);
  const lines = rows.map(({ item, modifiers, type, value }, index) => {
    const id = itemId(item);
    const code = (span: Span): string =>
      `<code>${sourceHtml(weaving, item.file, [span], { self: item, linksBuiltins: extras !== undefined })}</code>`;
    const name = `<a class="name" href="${fragment(id)}"><code>${escapeHtml(item.name)}</code></a>`;
    const cells = [
      `<th scope="row">${modifiers && `<span class="kind">${escapeHtml(modifiers)}</span> `}${name}${warningBadges(item)}</th>`,
      `<td class="constant-type">${code(type)}</td><td class="constant-value">${code(value)}</td>`,
      isDescribed ? `<td class="description">${descriptions[index]}</td>` : "",
      extras ? `<td class="constant-source">${extras.inHeading(item)}</td>` : "",
    ];
    return `<tr class="item-const" id="${id}"${lineMark(weaving, items[0], item.start)}>${cells.join("")}</tr>\n`;
  });
  return `<table class="constants">\n${lines.join("")}</table>\n${originHtml(weaving, items)}${extras?.afterTable(items) ?? ""}`;
}
