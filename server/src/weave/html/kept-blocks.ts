// Keeps each block's HTML between previews. Only its marks and its language can change it, so only the marks are written again.
import { childrenOf } from "../../markdown/tree-helpers";
import type { Block, BlockBody, Mark, Node } from "../../markdown/types";
import type { DocHtml } from "./doc";

interface Kept {
  html: string;
  language: string | undefined;
  /** Each outermost mark, in a list of its own, and what was written for it. */
  marks: { nodes: Node[]; html: string }[];
}

const kept = new WeakMap<BlockBody, Kept>();

/** While nothing changes it gives the very same string, which a comparison need not read. */
export function keptBlockHtml(doc: DocHtml, block: Block): string {
  const { body } = block;
  const { language } = doc.words;
  const last = kept.get(body);
  const known = last?.language === language ? last : undefined;
  if (known?.marks.length === 0) return known.html;
  const writer = doc.writer(block);
  if (known?.marks.every(({ nodes, html }) => writer.nodes(nodes) === html)) return known.html;
  const marks = outermost(body.nodes, new Set(body.marks)).map((mark) => ({
    nodes: [mark],
    html: writer.nodes([mark]),
  }));
  const html = writer.nodes(body.nodes);
  kept.set(body, { html, marks, language });
  return html;
}

function outermost(nodes: readonly Node[], marks: ReadonlySet<Mark | Node>): Node[] {
  return marks.size === 0 ? [] : nodes.flatMap((node) => (marks.has(node) ? node : outermost(childrenOf(node), marks)));
}
