// The docs of the built-ins that a document links to.
import { parseFile } from "../model/file";
import type { Doc } from "../model/types";
import { type Builtin, builtinHeading, builtinMarkdown, builtins } from "../resolve/builtins";
import { builtinId } from "../resolve/ids";
import { escapeHtml } from "../text/strings";
import type { Weaving } from "./addresses";
import { DocHtml } from "./html/doc";
import { idElement, joinBlocks } from "./markdown/syntax";

export const inOrder = (linked: ReadonlySet<Builtin>): Builtin[] =>
  [...builtins().values()].filter((builtin) => linked.has(builtin));

/** A built-in's docs, which belong to no file of the workspace. */
export function builtinDoc({ name, docs }: Builtin): Doc {
  return parseFile(`builtin:${name}`, docs.replace(/^/gm, "//! ")).docs[0];
}

export function builtinsMarkdown(linked: ReadonlySet<Builtin>, level: number): string {
  const section = (builtin: Builtin): string[] => [
    idElement(builtinId(builtin)),
    `${"#".repeat(level)} ${builtinHeading(builtin)}`,
    builtinMarkdown(builtin, level),
  ];
  return joinBlocks(inOrder(linked).flatMap(section));
}

export function builtinsHtml(weaving: Weaving, linked: ReadonlySet<Builtin>, level: number): string {
  const section = (builtin: Builtin): string => {
    const { kind, name, signature } = builtin;
    const doc = builtinDoc(builtin);
    const prose = doc.blocks.map((block) => new DocHtml(weaving, doc, level, "summary").block(block));
    const heading = `<h${level}><span class="kind">${kind}</span> <code class="name">${name}</code></h${level}>\n`;
    const code = signature === name ? "" : `<pre class="signature"><code>${escapeHtml(signature)}</code></pre>\n`;
    return `<section class="item depth-0" id="${builtinId(builtin)}">\n${heading}${code}${prose.join("")}</section>\n`;
  };
  return inOrder(linked).map(section).join("");
}
