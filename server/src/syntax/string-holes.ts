// Finds the holes in a string: expressions in braces, which the evaluator replaces with their values.
import { lazyPattern } from "../text/patterns";
import { childAt, parseStrictly, type SyntaxNode } from "./tree-sitter";
import { NONE } from "./types";

const NAME = String.raw`[_\p{XID_Start}]\p{XID_Continue}*`;
/** An escape, which is passed over, or braces that open on no space and hold no others. */
const CANDIDATE = lazyPattern(String.raw`\\(?:u\{\w*\}|[^])|\{(?!\s)((?:[^{}\\\n]|\\")+)\}`, "gu");
const PLAIN = lazyPattern(String.raw`^${NAME}(?:(?:::|\.)${NAME})*$`, "u");
const CALL = lazyPattern(String.raw`^${NAME}(?:(?:::|\.)${NAME})*\(`, "u");
/** A word after the colon is no format: `{color:red}` and `{x: 1}` are text. */
const FORMAT = /(?<!:):(?!\s|.*[a-zA-Z]{2})([^:()[\]]*)$/;
const TEX_COMMAND = /\\[a-zA-Z]+$/;
const WRAPPER = "const _=";

/**
 * Each hole is a node that spans its braces. Its `value` is missing if it does not parse, and it may have a `format`.
 * `literal` has its quotes, and stands at `start`.
 */
export function holesIn(literal: string, start: number): SyntaxNode[] {
  if (!literal.includes("{")) return NONE;
  const holes: SyntaxNode[] = [];
  for (const { 0: whole, 1: inside, index } of literal.matchAll(CANDIDATE())) {
    if (inside === undefined) continue;
    const [from, end] = [start + index, start + index + whole.length];
    const format = FORMAT.exec(inside)?.[1];
    const code = format === undefined ? inside : inside.slice(0, -format.length - 1);
    // In `e^{a + b}` and `\frac{a + b}{c + d}`, the braces are TeX's.
    const before = literal.slice(Math.max(0, index - 30), index);
    const mayBeTex = /[\^_]$/.test(before) || (before.endsWith("}") && holes.at(-1)?.end !== from);
    if (!PLAIN().test(inside) && (TEX_COMMAND.test(before) || (mayBeTex && format === undefined))) continue;

    const value = expressionIn(code, from + 1);
    if (!value && !CALL().test(code)) continue;
    const children = value ? [value] : [];
    if (format !== undefined)
      children.push({ type: "format", field: "format", start: end - 1 - format.length, end: end - 1, children: NONE });
    holes.push({ type: "hole", field: undefined, start: from, end, children });
  }
  return holes;
}

function expressionIn(code: string, start: number): SyntaxNode | undefined {
  const [declaration] = parseStrictly(`${WRAPPER}${code};`)?.children ?? [];
  const value = declaration && childAt(declaration, "value");
  const isWhole = value?.end === WRAPPER.length + code.trimEnd().length;
  return isWhole && value.type !== "assignment_expression" && hasName(value)
    ? moved(value, start - WRAPPER.length)
    : undefined;
}

const hasName = (node: SyntaxNode): boolean => node.type === "identifier" || node.children.some(hasName);

const moved = ({ type, field, start, end, children }: SyntaxNode, by: number): SyntaxNode => ({
  type,
  field,
  start: start + by,
  end: end + by,
  children: children.map((child) => moved(child, by)),
});
