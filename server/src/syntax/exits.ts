// The ways in which a body can end, and what it gives back in each.
import { ITEM_KINDS } from "./node-types";
import { childAt, type SyntaxNode } from "./tree-sitter";
import type { Exit } from "./types";

const ONLY_NOTHING: Exit[] = [{ kind: "nothing", start: 0, end: 0, argumentCount: 0 }];

const LITERALS = new Set(["number", "string", "character", "boolean"]);
const LOOPS = new Set(["while_expression", "for_expression", "loop_expression"]);

/** In source order. Code that cannot be reached, as after a `return`, adds none. */
export function exitsOf(body: SyntaxNode, source: string): Exit[] {
  const exits: Exit[] = [];
  let breaks = 0;
  const add = (kind: Exit["kind"], { start, end }: SyntaxNode, argumentCount = 0): void =>
    void exits.push({ kind, start, end, argumentCount });

  /** Notes the returns in a node, and says whether the code after it can be reached. */
  function passes(node: SyntaxNode): boolean {
    const { type, children } = node;
    if (children.length === 0) return true;
    switch (type) {
      case "jump_expression":
        if (children[0].type === "break") breaks++;
        else if (children[0].type === "return" && children[1]) returned(children[1]);
        else if (children[0].type === "return") add("nothing", node);
        return false;
      case "try_expression":
        add("other", node);
        break;
      case "if_expression": {
        const [, condition, then, , otherwise] = children;
        return passes(condition) && [passes(then), !otherwise || passes(otherwise)].includes(true);
      }
      case "match_block":
        return children.length <= 2 || children.slice(1, -1).map(passes).includes(true);
      case "binary_expression":
        // The right side of `&&` may be skipped.
        return passes(children[0]) && (passes(children[children.length - 1]) || true);
      case "closure":
        return true;
    }
    if (!LOOPS.has(type)) return ITEM_KINDS.has(type) || children.every(passes);
    const outerBreaks = breaks;
    children.every(passes);
    const isBroken = breaks > outerBreaks;
    breaks = outerBreaks;
    return isBroken || !(type === "loop_expression" || source.slice(children[1].start, children[1].end) === "true");
  }

  /** Notes that a node's value is given back. */
  function returned(node: SyntaxNode): void {
    const { type, children } = node;
    const last = children[children.length - 1];
    if (type === "identifier") add("name", node);
    else if (type === "path") add("name", last);
    else if (LITERALS.has(type) || (children[0]?.type === "-" && last.type === "number")) add("literal", node);
    else if (type === "tuple_expression" && children.length === 3) returned(children[1]);
    else if (type === "unsafe_block") returned(last);
    else if (type === "block") returnedBlock(node);
    else if (type === "if_expression") {
      const [, condition, then, , otherwise] = children;
      if (!passes(condition)) return;
      returned(then);
      if (otherwise) returned(otherwise);
      else add("nothing", node);
    } else if (type === "match_expression") {
      if (passes(children[1])) last.children.slice(1, -1).forEach(returnedArm);
    } else if (passes(node)) {
      const callee = type === "call_expression" ? calleeOf(node) : undefined;
      if (callee) add("call", callee, last.children.filter((child) => !"(,)".includes(child.type)).length);
      else add(LOOPS.has(type) || type === "assignment_expression" ? "nothing" : "other", node);
    }
  }

  function returnedBlock(block: SyntaxNode): void {
    const last = block.children[block.children.length - 2];
    const isTail = last?.type === "expression_statement" && last.children.length === 1;
    if (!block.children.every((child) => (isTail && child === last) || passes(child))) return;
    if (isTail) returned(last.children[0]);
    else add("nothing", block);
  }

  function returnedArm(arm: SyntaxNode): void {
    const [first, second] = arm.children.slice(arm.children.findIndex(({ type }) => type === "=>") + 1);
    const isEffect = second && !",;".includes(second.type);
    if (first && !isEffect) returned(first);
    else if (passes(arm)) add("nothing", arm);
  }

  returnedBlock(/\/[/*]/.test(source) ? withoutComments(body) : body);
  // Every process keeps its list, so the commonest is shared, and the others have no spare room.
  return exits.length === 1 && exits[0].kind === "nothing" ? ONLY_NOTHING : exits.slice();
}

function withoutComments(node: SyntaxNode): SyntaxNode {
  if (node.children.length === 0) return node;
  return { ...node, children: node.children.filter(({ type }) => !type.endsWith("comment")).map(withoutComments) };
}

function calleeOf(call: SyntaxNode): SyntaxNode | undefined {
  const callee = childAt(call, "callee");
  return callee?.type === "path" || callee?.type === "field_expression" ? childAt(callee, "name") : callee;
}
