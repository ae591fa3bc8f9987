// The docs of the built-ins that a document links to.
import { parseMarkdown } from "../markdown/parse";
import { type Builtin, builtinHeading, builtinMarkdown, builtins } from "../resolve/builtins";
import { builtinId } from "../resolve/ids";
import { escapeHtml } from "../text/strings";
import { idElement, joinBlocks } from "./markdown/doc";

const inOrder = (linked: ReadonlySet<Builtin>): Builtin[] =>
  [...builtins().values()].filter((builtin) => linked.has(builtin));

export function builtinsMarkdown(linked: ReadonlySet<Builtin>, level: number): string {
  const section = (builtin: Builtin): string[] => [
    idElement(builtinId(builtin)),
    `${"#".repeat(level)} ${builtinHeading(builtin)}`,
    builtinMarkdown(builtin, level),
  ];
  return joinBlocks(inOrder(linked).flatMap(section));
}

export function builtinsHtml(linked: ReadonlySet<Builtin>, level: number): string {
  const section = (builtin: Builtin): string => {
    const { kind, name, signature, docs } = builtin;
    const parts = parseMarkdown(docs).flatMap((block) => block.body.parts);
    const prose = parts.map((part) =>
      typeof part === "string" ? part : part.kind === "heading" ? `<h${level + 1}>${part.text}</h${level + 1}>\n` : "",
    );
    const heading = `<h${level}><span class="kind">${kind}</span> <code class="name">${name}</code></h${level}>\n`;
    const code = signature === name ? "" : `<pre class="signature"><code>${escapeHtml(signature)}</code></pre>\n`;
    return `<section class="item depth-0" id="${builtinId(builtin)}">\n${heading}${code}${prose.join("")}</section>\n`;
  };
  return inOrder(linked).map(section).join("");
}
