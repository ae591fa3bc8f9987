// stray-marker: a comment marker that has ended up in the prose, or a line of prose that has lost part of its own.
import { childrenOf } from "../markdown/tree-helpers";
import type { Node } from "../markdown/types";
import type { Doc } from "../model/types";
import { touches } from "../text/span";
import { type LintContext, replaceWith } from "./types";

export function strayMarkers(context: LintContext): void {
  const { file, report } = context;
  for (const doc of file.comments) {
    const marker = file.text.slice(doc.start, doc.start + 3);
    if (marker !== "//!" && marker !== "///") continue;
    if (doc.text.includes(marker)) checkText(context, doc, marker);
    if (marker !== "//!" || !/^\n\/\/\p{L}/u.test(file.text.slice(doc.end, doc.end + 5))) continue;
    const span = { start: doc.end + 1, end: doc.end + 3 };
    report("stray-marker", span, "This line follows prose, but is a plain comment, since its marker lacks the `!`.", [
      replaceWith(span, "//! ", "Make it prose"),
    ]);
  }
}

function checkText({ report }: LintContext, doc: Doc, marker: string): void {
  for (const { 0: found, index } of doc.text.matchAll(new RegExp(`(?<![:/"'“‘])${marker}(?: |$)`, "gm"))) {
    const block = doc.blocks.find((candidate) => touches(candidate, index));
    if (!block || !isInText(block.body.nodes, index - block.start)) continue;
    const start = doc.sourceOffset(index);
    const gap = /\S/.test(doc.text[index - 1] ?? "") ? " " : "";
    report(
      "stray-marker",
      { start, end: start + marker.length },
      `This \`${marker}\` is printed, since only the one that starts a line is a marker.`,
      [replaceWith({ start, end: start + found.length }, gap, `Remove ${marker}`)],
    );
  }
}

function isInText(nodes: readonly Node[], offset: number): boolean {
  return nodes.some(
    (node) => node.start <= offset && offset < node.end && (node.kind === "text" || isInText(childrenOf(node), offset)),
  );
}
