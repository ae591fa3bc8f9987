// Figures, and tables and listings with a caption.
import type { Token } from "markdown-it";
import { skipBlanksBack } from "../text/lines";
import type { Span, Word } from "../text/span";
import { squeezed } from "../text/strings";
import { type Attributes, parseAttributes, trailingAttributes } from "./attributes";
import { CAPTION_PREFIX } from "./block-rules";
import { type Builder, locateSpan } from "./builder";
import type { BlockContext, InlineSource } from "./context";
import { placeOf } from "./env";
import { attributesOfToken, imageMark } from "./images";
import { trimmedNodes, wordsOf } from "./nodes";
import type { FloatMark, Node } from "./types";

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
): { content: Node[]; span: Span; attributes: Attributes } {
  const list = trailingAttributes(token.content);
  const listStart = token.content.length - (list?.length ?? 0);
  const end = Math.max(from, skipBlanksBack(token.content, listStart));
  const source = context.parseInline(token, { start: from, end });
  const content = context.inline(source.tokens, source);
  const attributes = parseAttributes(list, source.locate(listStart - from));
  if (context.env.isPaper) attributes.label ??= takeLabel(context.builder, content);
  return { content, span: locateSpan(source.locate, { start: 0, end: end - from }), attributes };
}

/** An image alone in its paragraph is a figure, and its text the caption. */
export function addFigure(context: BlockContext, source: InlineSource): boolean {
  const [image, ...rest] = source.tokens;
  if (image?.type !== "image" || rest.length > 0) return false;
  const { label } = attributesOfToken(image, source.text, source.locate);
  if (!label && image.content === "") return false;

  const { builder } = context;
  const mark = imageMark(image, source.text, source.locate);
  const float = addFloat(builder, "fig", mark, label);
  float.content = builder.collect(() => builder.mark(mark));
  float.caption = context.inline(image.children ?? [], source, placeOf(image).text?.start);
  float.label ??= takeLabel(builder, float.caption);
  if (!attributesOfToken(image, source.text, source.locate).values.has("fig-alt"))
    mark.alt = squeezed(wordsOf(float.caption));
  return true;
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
}
