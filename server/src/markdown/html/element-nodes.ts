// Turns an allowed HTML element into the ordinary node that means the same.
import type { Span, Word } from "../../text/span";
import { squeezed } from "../../text/strings";
import { isBlank, styledNode, trimmedNodes, wordsOf } from "../tree-helpers";
import type { Alignment, Definitions, Division, List, Node, Style, Table, TableCell } from "../types";

export interface Element extends Span {
  name: string;
  attributes: Record<string, string> | undefined;
  label: Word | undefined;
  content: Node[];
}

/** The first tag of each style is the one that needs no role. */
const TAGS_BY_STYLE = {
  plain: "span a abbr bdi bdo rp ruby time wbr",
  emphasis: "em cite dfn i var",
  strong: "strong b",
  strike: "s del strike",
  underline: "u ins",
  subscript: "sub",
  superscript: "sup",
  monospace: "code kbd samp tt",
  highlight: "mark",
  small: "small rt",
  quoted: "q",
} satisfies Partial<Record<Style, string>>;

const STYLES = new Map(
  Object.entries(TAGS_BY_STYLE).flatMap(([style, tags]) =>
    tags.split(" ").map((tag, index) => [tag, { style: style as Style, role: index === 0 ? undefined : tag }] as const),
  ),
);

const MAX_CELL_SPAN = 100;

/** Items, rows and cells become divisions with a role, which the list or table around them then takes apart. */
export function elementNode(element: Element): Node {
  const { name, start, end, attributes, label, content } = element;
  const styled = STYLES.get(name);
  if (styled) return { kind: "styled", start, end, ...styled, attributes, label, content };
  if (/^h[1-6]$/.test(name)) {
    const inner = trimmedNodes(content);
    const textSpan = { start: inner[0]?.start ?? start, end: inner.at(-1)?.end ?? start };
    const text = squeezed(wordsOf(inner));
    const heading = { level: Number(name[1]), text, textSpan, content: inner, classes: ["unnumbered"] };
    return { kind: "heading", start, end, ...heading, label, attributes };
  }
  switch (name) {
    case "br":
      return { kind: "lineBreak", start, end };
    case "hr":
      return { kind: "rule", start, end };
    case "p":
      return { kind: "paragraph", start, end, attributes, content };
    case "blockquote":
      return { kind: "quote", start, end, attributes, content };
    case "ul":
    case "ol":
      return listNode(element);
    case "dl":
      return definitionsNode(element);
    case "table":
      return tableNode(element);
    default: {
      const isCentered = name === "center" || attributes?.align === "center";
      const style = name === "pre" ? "preformatted" : isCentered ? "centered" : "plain";
      const role = name === "div" ? undefined : name;
      return { kind: "division", start, end, style, role, attributes, label, content };
    }
  }
}

/** Whether the element's own node can carry its id. */
export const holdsLabel = (name: string): boolean =>
  STYLES.has(name) || /^(?:h[1-6]|div|center|details|summary|figure|figcaption|pre)$/.test(name);

const isPart = (node: Node, ...roles: string[]): node is Division =>
  node.kind === "division" && roles.includes(node.role ?? "");

/** The parts with these roles. Whatever stands between them gets the first role, so that nothing is lost. */
function partsOf(content: Node[], ...roles: string[]): Division[] {
  const parts: Division[] = [];
  let stray: Division | undefined;
  for (const node of content) {
    if (isPart(node, ...roles)) {
      parts.push(node);
      stray = undefined;
    } else if (stray) stray.content.push(node);
    else if (!isBlank(node)) {
      stray = { kind: "division", start: node.start, end: node.end, style: "plain", role: roles[0], content: [node] };
      parts.push(stray);
    }
  }
  return parts;
}

function listNode({ name, start, end, attributes, content }: Element): List {
  const { start: first = "1", type = "", ...others } = attributes ?? {};
  const style = /^[aAiI]$/.test(type) ? (type as "a") : "1";
  const numbering = { first: /^\d{1,9}$/.test(first) ? Number(first) : 1, style, delimiter: "." } as const;
  const items = partsOf(content, "li").map((item) => ({ start: item.start, end: item.end, content: item.content }));
  return { kind: "list", start, end, attributes: others, numbering: name === "ol" ? numbering : undefined, items };
}

function definitionsNode({ start, end, attributes, content }: Element): Definitions {
  const entries: Definitions["entries"] = [];
  for (const part of partsOf(content, "dd", "dt")) {
    if (part.role === "dt") entries.push({ term: part.content, definitions: [] });
    else if (entries.length === 0) entries.push({ term: [], definitions: [part.content] });
    else entries[entries.length - 1].definitions.push(part.content);
  }
  return { kind: "definitions", start, end, attributes, entries };
}

function tableNode({ start, end, attributes, content }: Element): Node {
  const table: Table = { kind: "table", start, end, attributes, head: [], body: [] };
  const captions: Node[] = [];
  for (const section of partsOf(content, "tbody", "thead", "tfoot", "caption", "colgroup", "col")) {
    if (section.role === "caption")
      captions.push({
        ...section,
        style: "centered",
        role: undefined,
        content: [styledNode("strong", section.content)],
      });
    else {
      const inside = section.content.filter((node) => !isPart(node, "col"));
      for (const row of partsOf(inside, "tr")) {
        const cells = partsOf(row.content, "td", "th").map((cell) => cellOf(cell, row));
        const isHead = section.role === "thead" || (cells.length > 0 && cells.every((cell) => cell.isHeader));
        (isHead && table.body.length === 0 ? table.head : table.body).push(cells);
      }
    }
  }
  return captions.length === 0
    ? table
    : { kind: "division", start, end, style: "plain", content: [...captions, table] };
}

function cellOf({ start, end, role, attributes, content }: Division, row: Division): TableCell {
  const align = attributes?.align ?? row.attributes?.align ?? "";
  const count = (text = ""): number => Math.min(MAX_CELL_SPAN, Math.max(1, Number.parseInt(text, 10) || 1));
  return {
    start,
    end,
    content,
    isHeader: role === "th",
    align: /^(?:left|center|right)$/.test(align) ? (align as Alignment) : undefined,
    columnSpan: count(attributes?.colspan),
    rowSpan: count(attributes?.rowspan),
  };
}
