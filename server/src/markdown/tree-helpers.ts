// Makes and reads nodes of the document tree.
import type { Span } from "../text/span";
import type {
  Block,
  BlockNode,
  Destination,
  Hyperlink,
  InlineCode,
  LinkMark,
  Node,
  Paragraph,
  Style,
  Styled,
  Text,
} from "./types";

const GENERATED: Span = { start: 0, end: 0 };

export function textNode(text: string, { start, end } = GENERATED): Text {
  return { kind: "text", start, end, text };
}

export function codeNode(code: string, { start, end } = GENERATED): InlineCode {
  return { kind: "inlineCode", start, end, code };
}

export function styledNode(style: Style, content: Node[], { start, end } = GENERATED): Styled {
  return { kind: "styled", start, end, style, content };
}

export function hyperlinkNode(href: string, content: Node[], title = ""): Hyperlink {
  return { kind: "hyperlink", start: 0, end: 0, href, title, content };
}

/** A link whose address stands beside its text, in whatever syntax. */
export function linkTo(
  destination: Destination,
  place: Pick<LinkMark, "start" | "end" | "target" | "textSpan">,
  content: Node[],
  title = "",
): LinkMark {
  return {
    kind: "link",
    ...place,
    form: "inline",
    destination,
    label: undefined,
    title,
    content,
    word: undefined,
    keepsBrackets: false,
    tail: "",
  };
}

export function paragraphNode(content: Node[], { start, end } = GENERATED): Paragraph {
  return { kind: "paragraph", start, end, content };
}

const BLOCK_KINDS: Record<BlockNode["kind"], true> = {
  paragraph: true,
  heading: true,
  code: true,
  quote: true,
  list: true,
  definitions: true,
  table: true,
  rule: true,
  pageBreak: true,
  division: true,
  float: true,
  theorem: true,
  callout: true,
  cell: true,
  continuation: true,
  references: true,
};

/** A footnote's definition and raw matter are blocks by where they stand. */
export function isBlock(node: Node): boolean {
  if (node.kind === "footnote") return node.label !== undefined;
  return node.kind === "raw" ? node.text.endsWith("\n") : node.kind in BLOCK_KINDS;
}

export const isBlank = (node: Node): boolean => node.kind === "text" && !/[^ \t\n]/.test(node.text);

/** The paragraph that a block consists of, if it does. */
export function paragraphOf({ body: { nodes } }: Block): Paragraph | undefined {
  return nodes[0]?.kind === "paragraph" ? nodes[0] : undefined;
}

/** Nodes without the white space at their two ends. */
export function trimmedNodes(nodes: readonly Node[]): Node[] {
  const first = nodes.findIndex((node) => !isBlank(node));
  const kept = first < 0 ? [] : nodes.slice(first, nodes.findLastIndex((node) => !isBlank(node)) + 1);
  for (const [index, edge] of [
    [0, /^[ \t\n]+/],
    [kept.length - 1, /(?<![ \t\n])[ \t\n]+$/],
  ] as const) {
    const node = kept[index];
    if (node?.kind === "text" && edge.test(node.text)) kept[index] = textNode(node.text.replace(edge, ""), node);
  }
  return kept;
}

/** Puts each run of inline nodes into a paragraph. */
export function asBlocks(nodes: readonly Node[]): Node[] {
  const blocks: Node[] = [];
  let from = 0;
  for (let index = 0; index <= nodes.length; index++) {
    if (index < nodes.length && !isBlock(nodes[index])) continue;
    const run = trimmedNodes(nodes.slice(from, index));
    if (run.length > 0) blocks.push(paragraphNode(run, { start: run[0].start, end: run[run.length - 1].end }));
    if (index < nodes.length) blocks.push(nodes[index]);
    from = index + 1;
  }
  return blocks;
}

/** The content of a lone paragraph, or else the nodes as they are. */
export function unwrapped(nodes: Node[]): Node[] {
  return nodes.length === 1 && nodes[0].kind === "paragraph" ? nodes[0].content : nodes;
}

/** The nodes directly inside a node, in reading order. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "list":
      return node.items.flatMap((item) => item.content);
    case "definitions":
      return node.entries.flatMap(({ term, definitions }) => [...term, ...definitions.flat()]);
    case "table":
      return [...node.head, ...node.body].flatMap((row) => row.flatMap((cell) => cell.content));
    case "float":
      return [...node.caption, ...node.content];
    case "theorem":
    case "callout":
      return [...node.title, ...node.content];
    default:
      return "content" in node ? node.content : [];
  }
}

/** The words of some nodes, for titles, ids and search. Code blocks are left out. */
export function wordsOf(nodes: readonly Node[]): string {
  let words = "";
  for (const node of nodes) words += wordsOfNode(node);
  return words;
}

function wordsOfNode(node: Node): string {
  switch (node.kind) {
    case "text":
      return node.text;
    case "inlineCode":
      return node.code;
    case "math":
      return node.tex;
    case "citation":
      return node.source;
    case "lineBreak":
      return " ";
    case "link":
      return node.form === "shortcut" && node.destination.kind === "item"
        ? node.destination.display
        : wordsOf(node.content);
    case "list":
      return node.items.map((item) => `${wordsOf(item.content)} `).join("");
    case "table":
      return [...node.head, ...node.body].flatMap((row) => row.map((cell) => `${wordsOf(cell.content)} `)).join("");
    case "definitions":
      return node.entries
        .flatMap(({ term, definitions }) => [term, ...definitions].map((part) => `${wordsOf(part)} `))
        .join("");
    case "float":
      return `${wordsOf(node.caption)} ${wordsOf(node.content)} `;
    case "theorem":
    case "callout":
      return `${wordsOf(node.title)} ${wordsOf(node.content)} `;
    default:
      return wordsOf(childrenOf(node)) + (isBlock(node) ? " " : "");
  }
}
