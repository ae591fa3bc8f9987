// Compiles the patterns of `let`, `for` and `match`.
import { childAt, type SyntaxNode } from "../../syntax/tree-sitter";
import { areEqual, order } from "./arithmetic";
import { fieldFinder, layoutOf } from "./compounds";
import { type Compiled, type Context, hasToken, partsOf } from "./context";
import { number } from "./literals";
import type { Frame } from "./meter";
import { operationAt } from "./operators";
import { fail } from "./stop";
import { type Compound, is, nounFor, shared, TUPLE, type Type, type Value } from "./values";

/** Says whether a value fits, and puts its parts in their variables. */
export type Matcher = (value: Value, frame: Frame) => boolean;

/** Alternatives share `bound`, so that a name has one variable whichever of them fits. */
export function pattern(
  context: Context,
  parent: SyntaxNode,
  node: SyntaxNode,
  type: Type | undefined,
  bound = new Map<string, number>(),
): Matcher {
  context.body.steps++;
  const text = context.textOf(node);
  if (text === "_") return () => true;
  if (node.type === "identifier" && !context.linkOf(node)) return binding(context, text, type, bound);
  if (node.type === "tuple_pattern" || node.type === "shape_pattern") return parts(context, node, bound);
  const operation = operationAt(context, node, "match");
  if (node.type !== "range_pattern") {
    const { run } = signed(context, parent, node);
    return (value, frame) => areEqual(operation, value, run(frame));
  }
  const [from, to] = partsOf(node).map((end) => signed(context, node, end).run);
  const isInclusive = hasToken(node, "..=");
  return (value, frame) => {
    const past = order(operation, value, to(frame));
    return order(operation, value, from(frame)) >= 0 && (past < 0 || (isInclusive && past === 0));
  };
}

/** In a pattern, a minus sign stands beside its number. */
function signed(context: Context, parent: SyntaxNode, node: SyntaxNode): Compiled {
  const isNegative = parent.children[parent.children.indexOf(node) - 1]?.type === "-";
  return isNegative ? number(context, node, undefined, -1) : context.value(node);
}

function binding(context: Context, name: string, type: Type | undefined, bound: Map<string, number>): Matcher {
  const index = bound.get(name) ?? context.declare(name, type).index;
  bound.set(name, index);
  return (value, frame) => {
    frame[index] = shared(value);
    return true;
  };
}

function parts(context: Context, node: SyntaxNode, bound: Map<string, number>): Matcher {
  const head = childAt(node, "type");
  const inner = partsOf(node).filter((part) => part !== head);
  if (!head && inner.length === 1 && node.children.length === 3)
    return pattern(context, node, inner[0], undefined, bound);
  const layout = head ? layoutOf(context, head) : TUPLE;
  if (!layout) return context.misused(head ?? node, "a shape or a variant").run as () => never;
  const site = context.siteOf(node);
  const rest = node.children.find(({ type }) => type === "..");

  const tests = inner.map((part, index) => {
    if (part.type !== "field_pattern") {
      const isFromEnd = rest && rest.start < part.start;
      const find = (value: Value): number =>
        isFromEnd ? (value as Compound).items.length - inner.length + index : index;
      return { find, matches: pattern(context, node, part, undefined, bound) };
    }
    const [field, given] = partsOf(part);
    const name = context.textOf(field);
    const matches = given ? pattern(context, part, given, undefined, bound) : binding(context, name, undefined, bound);
    return { find: fieldFinder(name, site), matches };
  });
  return (value, frame) => {
    if (!is(value, "compound") || value.layout.typeId !== layout.typeId)
      fail(site, `This pattern does not take ${nounFor(value)}.`);
    if (value.layout.id !== layout.id) return false;
    const { length } = value.items;
    if (node.type === "tuple_pattern" && (rest ? length < tests.length : length !== tests.length))
      fail(site, `This pattern has ${tests.length} parts, but the value has ${length}.`);
    return tests.every(({ find, matches }) => matches(value.items[find(value)], frame));
  };
}

/** The patterns among a node's children. */
export const patternsIn = (node: SyntaxNode): SyntaxNode[] => partsOf(node).filter(({ field }) => field === "pattern");
