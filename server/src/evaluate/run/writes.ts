// What code may change, as far as that shows without compiling it.
import { childAt, type SyntaxNode } from "../../syntax/tree-sitter";

/** The name at the root of `a.b[i]`, or of `*a`. */
export function rootOf(place: SyntaxNode): SyntaxNode {
  const isPart = ["field_expression", "index_expression", "unary_expression"].includes(place.type);
  const whole = isPart ? childAt(place, "value") : undefined;
  return whole ? rootOf(whole) : place;
}

export const isAddressOf = (node: SyntaxNode): boolean =>
  node.type === "unary_expression" && node.children[0].type === "&";

const WITH_EFFECTS = new Set(["call_expression", "assignment_expression", "macro_call", "metavariable"]);

export const hasEffects = (node: SyntaxNode): boolean => WITH_EFFECTS.has(node.type) || node.children.some(hasEffects);
