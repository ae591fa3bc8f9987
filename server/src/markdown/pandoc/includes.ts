// Quarto's `{{< include part.md >}}`, on a line of its own and inside nothing else.
import type { StateBlock, Token } from "markdown-it";
import type { BlockContext } from "../compile/block-context";
import { locateSpan } from "../compile/builder";
import { envOf } from "../rules/env";
import { paragraphNode, styledNode, textNode } from "../tree-helpers";
import { firstCharacterAt, indentAt, pushLines, textAt } from "./block-lines";

const INCLUDE =
  /^\s*\{\{<\s*include\s+(?:"([^"]{1,500})"|'([^']{1,500})'|([^\s"'>](?:[^>]{0,500}[^\s>])?))\s*>\}\}\s*$/d;

export function include(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  if (firstCharacterAt(state, line) !== "{" || indentAt(state, line) >= 4) return false;
  if (state.level > 0 || envOf(state).outerLevels > 0 || !INCLUDE.test(textAt(state, line))) return false;
  if (!silent) pushLines(state, "include", line, line + 1);
  return true;
}

/** The line shows only where its part cannot be read. */
export function addInclude(context: BlockContext, token: Token): void {
  const [start, end] = INCLUDE.exec(token.content)?.indices?.slice(1).find(Boolean) ?? [0, 0];
  const path = { text: token.content.slice(start, end), ...locateSpan(context.locator(token), { start, end }) };
  const span = context.spanOf(token);
  context.builder.isPortable = false;
  context.builder.marks.push({ kind: "include", start: span.start, end: span.end, path });
  context.builder.add(paragraphNode([styledNode("mistake", [textNode(token.content.trim())])]));
}
