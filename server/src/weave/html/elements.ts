// The tags and attributes of nodes, which Markdown output needs too where it falls back on HTML.
import type { Detail, Style } from "../../markdown/types";
import { escapeHtml } from "../../text/strings";

export const STYLE_TAGS: Record<Style, string> = {
  plain: "span",
  emphasis: "em",
  strong: "strong",
  strike: "s",
  underline: "u",
  subscript: "sub",
  superscript: "sup",
  smallCaps: "span",
  monospace: "code",
  highlight: "mark",
  small: "small",
  quoted: "q",
  sideways: "span",
  mistake: "span",
};

export function attributesHtml({ attributes }: Detail, className?: string): string {
  if (!attributes) return className ? ` class="${className}"` : "";
  const all = className ? { ...attributes, class: `${className} ${attributes.class ?? ""}`.trim() } : attributes;
  return Object.entries(all)
    .map(([name, value]) => ` ${name}="${escapeHtml(value)}"`)
    .join("");
}
