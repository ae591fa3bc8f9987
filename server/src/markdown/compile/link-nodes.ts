// The nodes of links and images in Markdown's own syntax, without their content.
import type { Token } from "markdown-it";
import type { Span } from "../../text/span";
import { type Attributes, imageSize, parseAttributes } from "../attributes";
import { classifyAddress, classifyDestination, parseItemPath } from "../destination";
import { themeInAddress } from "../html/media";
import { dialect } from "../rules/common-parser";
import { placeOf } from "../rules/env";
import type { ImageMark, LinkMark } from "../types";
import { type Locator, locateSpan } from "./builder";

export function linkMark(tokens: Token[], index: number, source: string, locate: Locator): LinkMark {
  const token = tokens[index];
  const placed = placeOf(token);
  const { encodeUrl } = dialect();
  const inner = { start: placed.start + 1, end: placed.end - 1 };
  const { text = inner, target = inner, label } = placed;
  const href = String(token.attrGet("href"));
  const isShortcut = token.type === "shortcut_link";
  const only = isShortcut ? token : tokens[index + 2]?.type === "link_close" ? tokens[index + 1] : undefined;
  const isCode = isShortcut ? token.markup === "`" : only?.type === "code_inline";

  let form: LinkMark["form"] = label === undefined ? "inline" : "defined";
  if (token.info === "item") form = isShortcut ? "shortcut" : "reference";
  else if (token.info === "auto") form = "auto";
  const { start, end } = locateSpan(locate, placed);
  return {
    kind: "link",
    start,
    end,
    form,
    destination:
      token.info === "item"
        ? parseItemPath(token.content)
        : (form === "auto" ? classifyAddress : classifyDestination)(href, encodeUrl),
    target: locateSpan(locate, target),
    label,
    title: String(token.attrGet("title") ?? ""),
    textSpan: locateSpan(locate, text),
    content: [],
    word: only && (isShortcut || isCode || only.type === "text") ? { text: only.content, isCode } : undefined,
    keepsBrackets: isShortcut && !isCode && /\w|Φ/.test(source[placed.start - 1] ?? ""),
    tail: dialect().md.utils.unescapeAll(source.slice(text.end, placed.end)),
  };
}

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
    theme: themeInAddress(String(token.attrGet("src"))),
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
    return ["link_open", "html_inline", "footnote_call", "tex", "final_backslash"].includes(token.type)
      ? ""
      : token.content;
  };
  return tokens.map(textOf).join("");
}
