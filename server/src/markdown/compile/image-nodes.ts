// The node of an image in Markdown's own syntax.
import type { Token } from "markdown-it";
import type { Span } from "../../text/span";
import { type Attributes, imageSize, parseAttributes } from "../attributes";
import { classifyAddress } from "../destination";
import { dialect } from "../rules/common-parser";
import { placeOf } from "../rules/env";
import type { ImageMark } from "../types";
import { type Locator, locateSpan } from "./builder";

export function imageMark(token: Token, source: string, locate: Locator): ImageMark {
  const placed = placeOf(token);
  const { values } = attributesOfToken(token, source, locate);
  return {
    kind: "image",
    ...locateSpan(locate, placed),
    destination: classifyAddress(String(token.attrGet("src")), dialect().encodeUrl),
    target: locateSpan(locate, placed.target as Span),
    alt: values.get("fig-alt") ?? values.get("alt") ?? altText(token.children ?? []),
    title: String(token.attrGet("title") ?? ""),
    width: imageSize(values.get("width")),
    height: imageSize(values.get("height")),
  };
}

export function attributesOfToken(token: Token, source: string, locate: Locator): Attributes {
  const span = placeOf(token).attributes;
  return parseAttributes(span && source.slice(span.start, span.end), span ? locate(span.start) : 0);
}

/** The words of some tokens, as they were typed. */
export function altText(tokens: Token[]): string {
  const textOf = (token: Token): string => {
    if (token.type === "image") return altText(token.children ?? []);
    if (token.type.endsWith("break")) return " ";
    return ["link_open", "html_inline", "footnote_call", "tex"].includes(token.type) ? "" : token.content;
  };
  return tokens.map(textOf).join("");
}
