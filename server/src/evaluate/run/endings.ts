// Finds the `return`s that nothing follows. Their value can simply be the process's, which saves a jump.
import type { SyntaxNode } from "../../syntax/tree-sitter";
import { hasToken, partsOf } from "./context";

/** Adds those `return`s, and each `if` without an `else` whose block ends in one. */
export function addEndings(node: SyntaxNode, endings: Set<SyntaxNode>): void {
  if (node.type === "jump_expression") endings.add(node);
  else if (node.type === "if_expression") for (const branch of partsOf(node).slice(1)) addEndings(branch, endings);
  if (node.type !== "block") return;

  const statements = statementsIn(node);
  for (const statement of statements) {
    if (statement.type !== "expression_statement") continue;
    const [expression] = partsOf(statement);
    const [, then, otherwise] = expression.type === "if_expression" ? partsOf(expression) : [];
    if (then && !otherwise && endsInReturn(then)) {
      endings.add(expression);
      addEndings(then, endings);
    } else if (statement === tailOf(node) || (statement === statements.at(-1) && endsInReturn(node)))
      addEndings(expression, endings);
  }
}

export const statementsIn = (block: SyntaxNode): SyntaxNode[] =>
  partsOf(block).filter(({ type }) => type.endsWith("_statement") || type === "TOO_DEEP");

/** The last expression of a block, if it has no semicolon and so is the block's value. */
export function tailOf(block: SyntaxNode): SyntaxNode | undefined {
  const end = block.children.findLast(({ type }) => type !== "}" && !type.endsWith("comment"));
  return end?.type === "expression_statement" && !hasToken(end, ";") ? end : undefined;
}

export function endsInReturn(block: SyntaxNode): boolean {
  const expression = statementsIn(block).at(-1)?.children[0];
  return expression?.type === "jump_expression" && hasToken(expression, "return");
}
