// What the code says of an item, as HTML.
import type { Item } from "../../model/types";
import { itemTarget } from "../../resolve/target";
import { escapeHtml } from "../../text/strings";
import { targetAddress, type Weaving } from "../addresses";
import { FACTS_TITLE, type Fact, type FactEntry, factsOf, joined, type Reach } from "../facts";

const MAX_UNFOLDED = 8;

/** A preview shows what its author writes, and has none. */
export function factsHtml(weaving: Weaving, item: Item, reach: Reach): string {
  const facts = weaving.isPreview ? [] : factsOf(weaving.workspace, item, reach);
  if (facts.length === 0) return "";
  const entries = facts.map((fact) => `<dt>${fact.title}</dt><dd>${listHtml(weaving, fact)}</dd>\n`);
  return `<div class="from-code" role="note" aria-label="${FACTS_TITLE}"><dl class="relations">\n${entries.join("")}</dl></div>\n`;
}

function listHtml(weaving: Weaving, fact: Fact): string {
  const list = joined(fact, (entry) => entryHtml(weaving, entry));
  const { length } = fact.entries;
  return fact.isOfUsers && length > MAX_UNFOLDED
    ? `<details><summary>${length} places</summary>${list}</details>`
    : list;
}

function entryHtml(weaving: Weaving, { code, item, value }: FactEntry): string {
  const href = item && targetAddress(weaving, itemTarget(item));
  const name = `<code>${escapeHtml(code)}</code>`;
  const link =
    item && href !== undefined ? `<a class="kind-${item.kind}" href="${escapeHtml(href)}">${name}</a>` : name;
  return value ? `${link}&nbsp;=&nbsp;<code>${escapeHtml(value)}</code>` : link;
}
