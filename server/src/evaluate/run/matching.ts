// Compiles the patterns of `let`, `for` and `match`.
import { childAt, type SyntaxNode } from "../../syntax/tree-sitter";
import { areEqual, order } from "./arithmetic";
import type { Compiled } from "./compiled";
import { fieldFinder, layoutOf } from "./compounds";
import { type Context, hasToken, partsOf, type Slot } from "./context";
import { isWithin } from "./declared-types";
import { FLOAT_LITERAL, named } from "./inference";
import { number } from "./literals";
import type { Frame } from "./meter";
import { operationAt } from "./operators";
import { followed, taken } from "./references";
import { fail } from "./stop";
import { type Compound, is, nounFor, shared, TUPLE, type Type, type Value } from "./values";

/** Says whether a value fits, and puts its parts in their variables. */
export type Matcher = (value: Value, frame: Frame) => boolean;

/** Alternatives share `bound`, so that a name has one variable whichever of them fits. */
function pattern(
  context: Context,
  parent: SyntaxNode,
  node: SyntaxNode,
  type: Type | undefined,
  bound = new Map<string, Slot>(),
): Matcher {
  context.body.steps++;
  const text = context.textOf(node);
  if (text === "_") return () => true;
  if (node.type === "identifier" && !context.linkOf(node)) return binding(context, text, type, bound);
  if (node.type === "tuple_pattern" || node.type === "shape_pattern") return parts(context, node, type, bound);
  const operation = operationAt(context, node, "match", undefined, FLOAT_LITERAL);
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

function binding(context: Context, name: string, type: Type | undefined, bound: Map<string, Slot>): Matcher {
  const own = named(type);
  const slot = bound.get(name) ?? context.declare(name, own);
  if (!isWithin(own, slot.type)) slot.type = undefined;
  bound.set(name, slot);
  const { index } = slot;
  return (value, frame) => {
    frame[index] = shared(value);
    return true;
  };
}

function parts(context: Context, node: SyntaxNode, type: Type | undefined, bound: Map<string, Slot>): Matcher {
  const head = childAt(node, "type");
  const inner = partsOf(node).filter((part) => part !== head);
  if (!head && inner.length === 1 && node.children.length === 3) return pattern(context, node, inner[0], type, bound);
  const layout = head ? layoutOf(context, head) : TUPLE;
  if (!layout) return context.misused(head ?? node, "a shape or a variant").run as () => never;
  const site = context.siteOf(node);
  const rest = node.children.find(({ type }) => type === "..");

  const tests = inner.map((part, index) => {
    if (part.type !== "field_pattern") {
      const isFromEnd = rest && rest.start < part.start;
      const find = (value: Value): number =>
        isFromEnd ? (value as Compound).items.length - inner.length + index : index;
      const types = head ? layout.fields.map((field) => field.type) : type?.kind === "tuple" ? type.elements : [];
      return { find, matches: pattern(context, node, part, types.at(isFromEnd ? index - inner.length : index), bound) };
    }
    const [field, given] = partsOf(part);
    const name = context.textOf(field);
    const own = layout.fields.find((one) => one.name === name)?.type;
    const matches = given ? pattern(context, part, given, own, bound) : binding(context, name, own, bound);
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

/** What patterns take apart. Their variables are copies, so those from behind a reference may not be changed. */
export function subjectOf(context: Context, node: SyntaxNode, code = context.result(node)): Subject {
  const isReadOnly = code.type?.kind === "reference";
  return {
    ...(isReadOnly ? taken(followed(context, node, code)) : code),
    pattern(parent, part, type, bound = new Map()) {
      const matches = pattern(context, parent, part, type, bound);
      for (const slot of bound.values()) slot.isReadOnly = isReadOnly;
      return matches;
    },
  };
}

export interface Subject extends Compiled {
  pattern(parent: SyntaxNode, node: SyntaxNode, type: Type | undefined, bound?: Map<string, Slot>): Matcher;
}

/** The patterns among a node's children. */
export const patternsIn = (node: SyntaxNode): SyntaxNode[] => partsOf(node).filter(({ field }) => field === "pattern");
