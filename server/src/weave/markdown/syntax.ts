// Small pieces of GitHub's Markdown.
import { escapeHtml } from "../../text/strings";

export const idElement = (id: string): string => `<a id="${escapeHtml(id)}"></a>`;

export function joinBlocks(blocks: (string | false | undefined)[]): string {
  return blocks.filter((block) => block && block.trim() !== "").join("\n\n");
}

export function markdownAddress(href: string): string {
  return href
    .replace(/[\s()<>\\|"]/g, (character) =>
      character === "(" ? "%28" : character === ")" ? "%29" : encodeURIComponent(character),
    )
    .replace(/&(?=#?\w+;)/g, "&amp;");
}

/** What follows a link's text. */
export function linkTail(href: string, title: string): string {
  return `](${markdownAddress(href)}${title && ` "${title.replace(/["\\|]/g, "\\$&").replaceAll("\n", " ")}"`})`;
}

/** Text that stays text, and keeps its line ends. */
export function escapeText(text: string): string {
  return text
    .replace(/[\\`*[\]|$~]|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, "\\$&")
    .replaceAll("<", "&lt;")
    .replace(/[ \t]*\n\s*/g, "\n");
}

/** Keeps the lines of a paragraph from opening a block. */
export function escapeLineStarts(markdown: string): string {
  return markdown.replace(
    /^([ \t]*)(?:([#>=+:-])(?=[#>=+:\s-]|$)|(>)|(\d+)([.)])(?=\s|$))/gm,
    (_, _blanks, mark, quote, digits, dot) => (digits ? `${digits}\\${dot}` : `\\${mark ?? quote}`),
  );
}

export const onOneLine = (markdown: string): string => markdown.replace(/(?<!\\)\\\n|[ \t]*\n\s*/g, " ").trim();

/** `first` opens the first line, and `margin` each later one. */
export function indented(markdown: string, first: string, margin = " ".repeat(first.length)): string {
  const lines = markdown.split("\n");
  return lines
    .map((line, index) =>
      line === "" ? (index === 0 ? first : margin).trimEnd() : (index === 0 ? first : margin) + line,
    )
    .join("\n");
}

/** A reader that knows no maths must not find a tag or a link in a formula. */
export const inertTex = (tex: string): string => tex.replace(/<(?=[a-zA-Z/!?])/g, "< ").replaceAll("](", "] (");
