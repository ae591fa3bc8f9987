// Finds the description in a table row or a list entry that opens with an item's name.
import { isBlank, isBlock, textNode, trimmedNodes, wordsOf } from "../../markdown/tree-helpers";
import type { ItemPath, LinkMark, ListItem, Node, Table, TableCell } from "../../markdown/types";
import { regimeNamed } from "../../syntax/types";
import type { EntryTopic } from "./types";

export type NameLink = LinkMark & { destination: ItemPath };

export type Entry = Pick<EntryTopic, "form" | "nodes" | "span" | "prefix" | "regime"> & { link: NameLink };

/** The headers of a column of names, and the kind that each implies. */
const NAME_COLUMNS: [RegExp, string | undefined][] = [
  [/^(?:proc|procedure|process|function|method)(?:e?s)?(?: name)?$/, "proc"],
  [/^const(?:ant)?s?(?: name)?$/, "const"],
  [/^forges?$/, "forge"],
  [/^(?:name|item|symbol|signature|api|field|variant|shape|member)s?$/, undefined],
];
const DESCRIPTION_COLUMN = /^(?:description|behaviou?r|meaning|summary|purpose|semantics|effect|what it does)$/;
const SEPARATOR = /^\s*(?::|[-–—]+\s)\s*/;

/** The link that some nodes consist of, if it is a name in a code span. Bold and italics around it do not count. */
export function onlyName(nodes: readonly Node[]): NameLink | undefined {
  const [node, other] = nodes.filter(
    (each) => !isBlank(each) && !(each.kind === "styled" && each.content.length === 0),
  );
  if (other || !node) return undefined;
  if (node.kind === "styled") return onlyName(node.content);
  return node.kind === "link" && node.destination.kind === "item" && node.word?.isCode ? (node as NameLink) : undefined;
}

/** Gives a reader of a table's rows, if its header says which columns hold names and descriptions. */
export function rowReader({ head }: Table): ((row: TableCell[]) => Entry | undefined) | undefined {
  const headers = (head[0] ?? []).map((cell) => wordsOf(cell.content).trim().toLowerCase());
  const [pattern, prefix] = NAME_COLUMNS.find(([each]) => headers.some((header) => each.test(header))) ?? [];
  const names = headers.findIndex((header) => pattern?.test(header));
  const descriptions = headers.findIndex((header) => DESCRIPTION_COLUMN.test(header));
  const regimes = headers.findIndex((header) => header === "regime" || header === "domain");
  if (names < 0 || descriptions < 0) return undefined;
  return (row) => {
    const link = onlyName(row[names]?.content ?? []);
    const cell = row[descriptions];
    if (!link || !cell || !hasWords(cell.content)) return undefined;
    const regime = regimeNamed(wordsOf(row[regimes]?.content ?? []).trim());
    return { form: "row", link, nodes: cell.content, span: cell, prefix, regime };
  };
}

/** "`name`: text", "`NAME` (`1`) - text", or a sentence such as "`name()` calls…". */
export function listEntry(item: ListItem, source: string): Entry | undefined {
  const [first, ...blocks] = item.content;
  const nodes = first?.kind === "paragraph" ? first.content : item.content.filter((node) => !isBlock(node));
  const link = onlyName(nodes.slice(0, 1));
  if (!link) return undefined;
  const below = blocks.filter(isBlock);
  const entry = (words: Node[], start: number): Entry | undefined =>
    hasWords(words)
      ? { form: "entry", link, nodes: [...trimmedNodes(words), ...below], span: { start, end: item.end } }
      : undefined;

  const after = source.slice(nodes[0].end, nodes[nodes.length - 1].end);
  if (link.destination.suffix === "()" && /^ [a-z]+s\s/.test(after)) return entry(nodes, nodes[0].start);
  const aside = /^\s*\([^()\n]*\)/.exec(after)?.[0] ?? "";
  const separator = SEPARATOR.exec(after.slice(aside.length))?.[0];
  if (separator === undefined) return undefined;
  const start = nodes[0].end + aside.length + separator.length;
  const words = nodes.flatMap((node): Node[] => {
    if (node.start >= start) return [node];
    return node.kind === "text" && node.end > start ? [textNode(node.text.slice(start - node.start), node)] : [];
  });
  return entry(words, start);
}

/** A value or a type alone describes nothing. */
function hasWords(nodes: readonly Node[]): boolean {
  return nodes.some((node) =>
    node.kind === "text"
      ? /\p{L}{2}/u.test(node.text) && !/^\s*(?:n\/a|tbd|todo)\s*$/i.test(node.text)
      : node.kind === "styled" && hasWords(node.content),
  );
}
