// Finds the variables that code may change, without running it.
import { childAt, type SyntaxNode } from "../../syntax/tree-sitter";

/** The name at the root of `a.b[i]`, or of `*a`. */
export function rootOf(place: SyntaxNode): SyntaxNode {
  const isPart = ["field_expression", "index_expression", "unary_expression"].includes(place.type);
  const whole = isPart ? childAt(place, "value") : undefined;
  return whole ? rootOf(whole) : place;
}

/** Names that are assigned to, lent with `&`, or handed to a method or a macro. */
export function writtenNames(node: SyntaxNode, text: string, names = new Set<string>()): Set<string> {
  for (const place of placesChangedBy(node)) {
    const { start, end } = rootOf(place);
    names.add(text.slice(start, end));
  }
  for (const child of node.children) writtenNames(child, text, names);
  return names;
}

function placesChangedBy(node: SyntaxNode): SyntaxNode[] {
  const [first] = node.children;
  if (node.type === "assignment_expression") return [first];
  if (node.type === "unary_expression" && first.type === "&") return [node];
  if (node.type === "call_expression" && first.type === "field_expression") return [first];
  return node.type === "macro_call" ? node.children[node.children.length - 1].children : [];
}
