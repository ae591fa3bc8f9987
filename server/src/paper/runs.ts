// Text that we generate, such as a citation or a reference, in a form that both outputs can write.
import { hyperlinkNode, styledNode, textNode } from "../markdown/nodes";
import type { Node } from "../markdown/types";
import { escapeHtml, escapeMarkdown } from "../text/strings";

export interface Run {
  text: string;
  href?: string | undefined;
  style?: "i" | "sub" | "sup" | "mistake" | undefined;
}

const STYLES = { i: "emphasis", sub: "subscript", sup: "superscript", mistake: "mistake" } as const;

export function runsToNodes(runs: Run[]): Node[] {
  return runs.map(({ text, href, style }) => {
    const node = style ? styledNode(STYLES[style], [textNode(text)]) : textNode(text);
    return href === undefined ? node : hyperlinkNode(href, [node]);
  });
}

export function runsToHtml(runs: Run[]): string {
  const write = ({ text, href, style }: Run): string => {
    let html = escapeHtml(text);
    if (style) html = style === "mistake" ? `<span class="mistake">${html}</span>` : `<${style}>${html}</${style}>`;
    return href === undefined ? html : `<a href="${escapeHtml(href)}">${html}</a>`;
  };
  return runs.map(write).join("");
}

export function runsToMarkdown(runs: Run[]): string {
  const write = ({ text, href, style }: Run): string => {
    let markdown = escapeMarkdown(text);
    if (style === "i" && /^[\p{L}\p{N}].*[\p{L}\p{N}]$/u.test(text)) markdown = `*${markdown}*`;
    else if (style && style !== "mistake") markdown = `<${style}>${markdown}</${style}>`;
    return href === undefined ? markdown : `[${markdown}](${markdownAddress(href)})`;
  };
  return runs.map(write).join("");
}

export function markdownAddress(href: string): string {
  return href
    .replace(/[\s()<>\\|"]/g, (character) =>
      character === "(" ? "%28" : character === ")" ? "%29" : encodeURIComponent(character),
    )
    .replace(/&(?=#?\w+;)/g, "&amp;");
}
