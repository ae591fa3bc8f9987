// Turns what a word processor or a browser has copied into Markdown.
import Turndown from "turndown";

const WRITTEN_ON_PURPOSE = /(\$(?!\s)[^$\n]+(?<!\s)\$(?!\d)|\[-?@[^\]]+\]|`[^`]+`)/;
const BLOCK = /^(?:BR|P|DIV|H[1-6]|[OU]L|TABLE)$/;
const styleOf = (node: HTMLElement): string => node.getAttribute("style") ?? "";

/** Undefined if the HTML has nothing that plain text lacks, as when it is only coloured code. */
export function markdownOf(html: string): string | undefined {
  const body = html.replace(
    /<!--\[if !supportLists\]-->[\s\S]*?<!--\[endif\]-->|<!\[if !supportLists\]>[\s\S]*?<!\[endif\]>/g,
    bulletOf,
  );
  const outsideCode = body.replace(/<pre\b[\s\S]*?<\/pre>/gi, "");
  if (
    !/<(?:p|h[1-6]|li|table|b|strong|i|em|a|su[bp])[\s>]|font-style: *italic|font-weight: *(?:bold|700)/i.test(
      outsideCode,
    )
  )
    return undefined;
  return (
    converter()
      .turndown(body)
      .replaceAll("\u00a0", " ")
      .replace(/^[ \t]+$/gm, "")
      .replace(/\n{3,}/g, "\n\n")
      .trim() || undefined
  );
}

/** Word writes a list as paragraphs, each with its bullet or number as text. */
const bulletOf = (written: string): string =>
  `<span data-marker="${/(\d+)[.)]/.exec(written.replace(/<[^>]*>/g, ""))?.[1].concat(".") ?? "-"}">.</span>`;

function converter(): Turndown {
  const turndown = new Turndown({
    headingStyle: "atx",
    bulletListMarker: "-",
    codeBlockStyle: "fenced",
    emDelimiter: "*",
    hr: "---",
  });
  const escapeText = turndown.escape.bind(turndown);
  // Those who draft a paper in a word processor type its maths and citations as they would here.
  turndown.escape = (text) =>
    text
      .split(WRITTEN_ON_PURPOSE)
      .map((part, index) => (index % 2 ? part : escapeText(part).replace(/<(?=[a-z/!])/gi, "\\<")))
      .join("");

  const rules: Record<string, Turndown.Rule> = {
    unseen: { filter: ["style", "script", "title"], replacement: () => "" },
    wordBullet: {
      filter: (node) => node.hasAttribute("data-marker"),
      replacement: (_, node) => `${node.getAttribute("data-marker")} `,
    },
    // Google Docs styles spans, and wraps everything in a `b` that is not bold.
    styled: {
      filter: (node) =>
        /^(?:SPAN|B)$/.test(node.nodeName) &&
        /font-(?:weight|style)/.test(styleOf(node)) &&
        !node.hasAttribute("data-marker"),
      replacement(content, node) {
        const weight = /(?<!-)font-weight: *(\w+)/.exec(styleOf(node))?.[1] ?? (node.nodeName === "B" ? "bold" : "");
        const isBold = /bold|[6-9]00/.test(weight) && !node.closest("h1, h2, h3, h4, h5, h6, th");
        const stars = (isBold ? "**" : "") + (/(?<!-)font-style: *italic/.test(styleOf(node)) ? "*" : "");
        return content.trim() ? stars + content + stars : content;
      },
    },
    raised: {
      filter: ["sub", "sup"],
      replacement: (content, { nodeName }) => `<${nodeName.toLowerCase()}>${content}</${nodeName.toLowerCase()}>`,
    },
    lineBreak: {
      filter: "br",
      replacement: (_, { previousSibling, nextSibling }) =>
        [previousSibling, nextSibling].every((node) => node && !BLOCK.test(node.nodeName)) ? "\\\n" : "\n",
    },
    struck: { filter: ["del", "s"], replacement: (content) => `~~${content}~~` },
    item: { filter: "li", replacement: listItem },
    // A picture on the clipboard's own disk, or one that is all data, cannot be linked to.
    picture: {
      filter: (node) => node.nodeName === "IMG" && !/^https?:/.test(node.getAttribute("src") ?? ""),
      replacement: (_, node) => `<!-- ${node.getAttribute("alt")?.replaceAll("--", "-") || "picture"} -->`,
    },
    table: { filter: "table", replacement: (_, node) => pipeTable(turndown, node) },
  };
  for (const [name, rule] of Object.entries(rules)) turndown.addRule(name, rule);
  return turndown;
}

/** With one space after its marker, as Enter writes it. */
function listItem(content: string, node: HTMLElement): string {
  const list = node.parentNode as HTMLElement;
  const number = Number(list.getAttribute("start") ?? 1) + Array.from(list.children).indexOf(node);
  const marker = list.nodeName === "OL" ? `${number}. ` : "- ";
  return `${marker}${content.trim().replaceAll("\n", `\n${" ".repeat(marker.length)}`)}\n`;
}

function pipeTable(turndown: Turndown, table: HTMLElement): string {
  const rows = Array.from(table.querySelectorAll("tr"), (row) =>
    Array.from(row.children).flatMap((cell) => [
      turndown
        .turndown(cell.innerHTML)
        .replace(/\\?\s*\n\s*/g, " ")
        .replaceAll("|", "\\|"),
      ...Array<string>(Math.min(100, Math.max(0, Math.trunc(Number(cell.getAttribute("colspan"))) - 1 || 0))).fill(""),
    ]),
  );
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const lines = rows
    .toSpliced(1, 0, Array(width).fill("---"))
    .map((row) => `| ${Array.from({ length: width }, (_, index) => row[index] ?? "").join(" | ")} |`);
  const caption = table.querySelector("caption")?.innerHTML;
  return `\n\n${lines.join("\n")}${caption ? `\n\n: ${turndown.turndown(caption)}` : ""}\n\n`;
}
