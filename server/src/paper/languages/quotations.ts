// Turns the English quotation marks that prose is read with into a language's own.
import { styledNode, textNode } from "../../markdown/tree-helpers";
import type { Node } from "../../markdown/types";

/** A `’` before a letter is an apostrophe. */
const MARKS = /[„‚]|[“‘] ?| ?(?:”|’(?![\p{L}\p{N}]))/gu;

/** `nodes` are neighbours. A pair that was typed in its own marks, as in „so“, stays. */
export function withQuotationMarks(nodes: readonly Node[], [open, close, openInner, closeInner]: string[]): Node[] {
  // What opened each quotation that has not ended.
  const opened: string[] = [];
  const replaced = (found: string): string => {
    const mark = found.trim();
    const last = opened.at(-1);
    const endsTyped = (last === "„" && /[“”]/.test(mark)) || (last === "‚" && /[‘’]/.test(mark));
    const ends = endsTyped || (mark === "”" && last === "“") || (mark === "’" && last === "‘");
    if (ends) opened.pop();
    else if (!/[”’]/.test(mark)) opened.push(mark);
    if (endsTyped || /[„‚]/.test(mark) || (mark === "’" && !ends)) return found;
    const own = { "“": open, "”": close, "‘": openInner, "’": closeInner }[mark] as string;
    // French marks bring their own space.
    return own.length > 1 ? own : found.replace(mark, own);
  };
  return nodes.map((node) => {
    if (node.kind === "text") return { ...node, text: node.text.replace(MARKS, replaced) };
    if (node.kind !== "styled" || node.style !== "quoted") return node;
    return styledNode("plain", [textNode("“"), ...node.content, textNode("”")], node);
  });
}
