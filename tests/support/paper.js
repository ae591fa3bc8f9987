// A paper written as plain Markdown, and short forms of what comes out of it.
import { select, squeezed } from "./html";
import { diagnosticsOf, htmlOf, markdownOf } from "./memory";
import { asDocs } from "./text";

export const paperOf = (markdown, others = {}) => ({ "p.dpaper": asDocs(markdown), ...others });

/** The text of whatever an XPath finds. A formula reads as `$TeX$`. */
export function found(markdown, path, others) {
  const textOf = (node) => {
    if (node.nodeType !== 1) return node.nodeValue;
    const kind = node.getAttribute("class");
    if (kind === "katex") return `$${squeezed(select(node, ".//annotation")[0].textContent)}$`;
    return kind === "unseen" ? "" : Array.from(node.childNodes, textOf).join("");
  };
  const page = htmlOf(paperOf(markdown, others)).replace(/<nav.*?<\/nav>/s, "");
  return select(page, path).map((node) =>
    textOf(node)
      .replace(/[ \n]+/g, " ")
      .trim(),
  );
}

/** Each finding as its code and the text that it marks. */
export const findings = (markdown, others) =>
  diagnosticsOf(paperOf(markdown, others)).map(
    ({ code, text, severity }) => `${severity === "info" ? "info " : ""}${code}: ${text}`,
  );

export const asMarkdown = (markdown, others) => markdownOf(paperOf(markdown, others)).trim();
