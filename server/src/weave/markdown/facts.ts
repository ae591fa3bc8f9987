// What the code says of an item, as Markdown.
import type { Item } from "../../model/types";
import { itemTarget } from "../../resolve/target";
import { codeSpan } from "../../text/strings";
import { targetAddress, type Weaving } from "../addresses";
import { FACTS_TITLE, type Fact, type FactEntry, factsOf, joined, type Reach } from "../facts";
import { markdownAddress } from "./syntax";

/** With several items, as under a table of constants, each line says whose it is. */
export function factsMarkdown(weaving: Weaving, items: Item[], reach: Reach, shorten = (fact: Fact) => fact): string {
  const lines = items.flatMap((item) =>
    factsOf(weaving.workspace, item, reach).map((fact) => {
      const whose = items.length > 1 ? `${codeSpan(item.name)} · ` : "";
      return `- **${whose}${fact.title}:** ${joined(shorten(fact), (entry) => entryMarkdown(weaving, entry))}`;
    }),
  );
  return lines.length === 0 ? "" : `*${FACTS_TITLE}*\n\n${lines.join("\n")}`;
}

function entryMarkdown(weaving: Weaving, { code, item, value }: FactEntry): string {
  const href = item && targetAddress(weaving, itemTarget(item));
  const link = href === undefined ? codeSpan(code) : `[${codeSpan(code)}](${markdownAddress(href)})`;
  return value ? `${link} = ${codeSpan(value)}` : link;
}
