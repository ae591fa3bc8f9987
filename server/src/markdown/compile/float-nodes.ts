// Figures, and tables and listings with a caption.
import type { Token } from "markdown-it";
import { skipBlanksBack } from "../../text/lines";
import type { Span, Word } from "../../text/span";
import { squeezed } from "../../text/strings";
import { type Attributes, parseAttributes, trailingAttributes } from "../attributes";
import { CAPTION_PREFIX } from "../rules/block-places";
import { asBlocks, childrenOf, isBlank, trimmedNodes, wordsOf } from "../tree-helpers";
import type { CodeMark, Division, FloatMark, Node } from "../types";
import type { BlockContext, InlineContext } from "./block-context";
import { type Builder, locateSpan } from "./builder";

export function addFloat(builder: Builder, type: FloatMark["type"], { start, end }: Span, label?: Word): FloatMark {
  builder.isPortable = false;
  return builder.mark<FloatMark>({ kind: "float", start, end, type, label, caption: [], content: [], isPart: false });
}

/** Takes the first free `\label` out of some nodes, for the thing around them to carry. */
export function takeLabel(builder: Builder, nodes: Node[]): Word | undefined {
  const index = nodes.findIndex((node) => node.kind === "styled" && node.label && node.content.length === 0);
  const anchor = nodes[index];
  if (anchor?.kind !== "styled") return undefined;
  nodes.splice(0, nodes.length, ...trimmedNodes(nodes.toSpliced(index, 1)));
  builder.marks.splice(builder.marks.lastIndexOf(anchor), 1);
  return anchor.label;
}

/** A token's text, from `from` up to any attribute list. */
export function labelledText(
  context: BlockContext,
  token: Token,
  from: number,
): { content: Node[]; span: Span; attributes: Attributes; tokens: Token[] } {
  const list = trailingAttributes(token.content);
  const listStart = token.content.length - (list?.length ?? 0);
  const end = Math.max(from, skipBlanksBack(token.content, listStart));
  const source = context.parseInline(token, { start: from, end });
  const content = context.inline(source);
  const attributes = parseAttributes(list, source.locate(listStart - from));
  if (context.env.isPandoc) attributes.label ??= takeLabel(context.builder, content);
  return { content, span: locateSpan(source.locate, { start: 0, end: end - from }), attributes, tokens: source.tokens };
}

/** An image alone in its paragraph is a figure if it has a caption. Among other things, it needs a label. */
export function figuresAmong(tokens: Token[], isInFigure: boolean): InlineContext["figures"] {
  const seen = tokens.filter(({ type, content }) =>
    type === "text" ? content.trim() !== "" : type !== "softbreak" && !isTexLabel({ type, content }),
  );
  const areImages = seen.every(({ type }) => type === "image");
  return areImages && (seen.length === 1 || isInFigure) ? "captioned" : "labelled";
}

export const isTexLabel = ({ type, content }: Pick<Token, "type" | "content">): boolean =>
  type === "tex" && content.startsWith("\\label");

export function besideEachOther(content: Node[], columns: number): Node {
  const [start, end] = [content[0]?.start ?? 0, content.at(-1)?.end ?? 0];
  return {
    kind: "division",
    start,
    end,
    style: "columns",
    columns: Math.max(1, Math.min(12, Math.floor(columns))),
    content,
  };
}

export function floatTypeOf(label: Word | undefined): FloatMark["type"] | undefined {
  return /^(?:fig|tbl|lst)(?=[-:])/.exec(label?.text ?? "")?.[0] as FloatMark["type"] | undefined;
}

const holdsOnlyImages = (node: Node): boolean =>
  node.kind === "paragraph" && node.content.every((child) => child.kind === "image" || isBlank(child));

/** A div with a float's label. Its last paragraph is the caption, or else its first, and the floats in it are parts. */
export function floatOfDiv(
  builder: Builder,
  type: FloatMark["type"],
  { start, end, label, content }: Pick<Division, "start" | "end" | "label" | "content">,
  layOut: (nodes: Node[]) => Node[],
): FloatMark {
  const blocks = asBlocks(content);
  const written = [blocks.at(-1), blocks[0]].find((node) => node?.kind === "paragraph" && !holdsOnlyImages(node));
  let caption = written?.kind === "paragraph" ? written.content : [];
  let inside = blocks.flatMap((node) =>
    node === written ? [] : holdsOnlyImages(node) ? childrenOf(node).filter((child) => !isBlank(child)) : node,
  );
  const [only] = inside;
  if (inside.length === 1 && only.kind === "float" && !only.label) {
    builder.marks.splice(builder.marks.lastIndexOf(only), 1);
    caption = caption.length > 0 ? caption : only.caption;
    inside = only.content;
  }
  for (const mark of builder.marks)
    if (mark.kind === "float" && mark.start > start && mark.start < end) mark.isPart = true;
  for (const node of inside) if (node.kind === "image") node.alt ||= squeezed(wordsOf(caption));
  const float: FloatMark = { kind: "float", start, end, type, label, caption, content: layOut(inside), isPart: false };
  builder.marks.push(float);
  return float;
}

/** pandoc-crossref writes as `<div id="fig:…">` what Quarto writes with colons. */
export function convertLastDiv(builder: Builder): void {
  const index = builder.nodes.findLastIndex((node) => !isBlank(node));
  const div = builder.nodes[index];
  if (div?.kind !== "division" || !div.label) return;
  const type = floatTypeOf(div.label);
  if (type) {
    builder.marks.splice(builder.marks.lastIndexOf(div), 1);
    builder.nodes[index] = floatOfDiv(builder, type, div, (nodes) => nodes);
  } else if (div.label.text === "refs") builder.mark({ kind: "references", start: div.end, end: div.end });
}

/** A caption's paragraph, and the table or fence that is left among the context's tokens. */
export function addCaptioned(context: BlockContext, type: "tbl" | "lst", caption: Token): void {
  const first = context.peek();
  const spans = [context.spanOf(caption), ...(first ? [context.spanOf(first)] : [])];
  const whole = { start: Math.min(...spans.map(({ start }) => start)), end: Math.max(...spans.map(({ end }) => end)) };
  const float = addFloat(context.builder, type, whole);
  const { content, attributes } = labelledText(context, caption, CAPTION_PREFIX.exec(caption.content)?.[0].length ?? 0);
  float.caption = content;
  float.label = attributes.label;
  float.content = context.content();
  // A fence with a label of its own has made a float already.
  const [inner] = float.content;
  if (inner?.kind !== "float" || inner.type !== type || inner.caption.length > 0) return;
  context.builder.marks.splice(context.builder.marks.lastIndexOf(inner), 1);
  float.label ??= inner.label;
  float.content = inner.content;
}

export function addListing(builder: Builder, code: CodeMark, label: Word | undefined, caption: () => Node[]): void {
  const float = addFloat(builder, "lst", code, label);
  float.caption = caption();
  float.content = builder.collect(() => builder.mark(code));
}
