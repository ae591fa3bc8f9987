// The node of a link in Markdown's own syntax, without its content.
import type { Token } from "markdown-it";
import { classifyAddress, classifyDestination, parseItemPath } from "../destination";
import { dialect } from "../rules/common-parser";
import { placeOf } from "../rules/env";
import type { LinkMark } from "../types";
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
