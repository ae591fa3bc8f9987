// Compiles places. A shape or an array that stands in two places is copied just before one is changed.
import type { SyntaxNode } from "../../syntax/tree-sitter";
import type { Compiled } from "./compiled";
import { fieldFinder, fieldType, positionIn } from "./compounds";
import { type Context, hasToken, partsOf, type Slot } from "./context";
import { arrayOf, elementOf, referenceTo, tupleOf, widened } from "./inference";
import type { Frame } from "./meter";
import { operand, read } from "./operand";
import { holderOf, owned, positionOf } from "./references";
import { type Compound, follow, type Reference, type Type, type Value } from "./values";
import { hasEffects } from "./writes";

/** Something that can be assigned to, or pointed at. */
export interface Place {
  type: Type | undefined;
  /** Gives the array that holds it, which nothing else shares, and sets `at` and `found`. */
  open(frame: Frame): Value[];
  at: number;
  /** A type that it must fit too, which only the running program knew. */
  found: Type | undefined;
  refer(frame: Frame): Reference;
  /** Tells its variable that it may be given a value of this type. */
  widen(given: Type | undefined): void;
}

const NO_PATH: number[] = [];

function rootPlace(type: Type | undefined, open: Place["open"], at: number, widen: Place["widen"] = () => {}): Place {
  const refer = (frame: Frame): Reference => ({
    kind: "reference",
    root: open(frame),
    at,
    path: NO_PATH,
    own: undefined,
  });
  return { type, open, at, found: undefined, refer, widen };
}

function variablePlace(context: Context, node: SyntaxNode, slot: Slot): Place {
  const { body } = context;
  if (slot.failure) return rootPlace(undefined, context.stop(node, "error", slot.failure).run, 0);
  if (slot.isReadOnly) {
    const advice = "so a change would be lost. Assign through the reference, by an index or a field.";
    const { run } = context.stop(node, "unsure", `\`${context.textOf(node)}\` is a copy of a part, ${advice}`);
    return rootPlace(undefined, run, 0);
  }
  body.changed.push(slot);
  return rootPlace(
    slot.type,
    (frame) => frame,
    slot.index,
    (given) => {
      const own = body.widenings.has(slot) ? body.widenings.get(slot) : slot.type;
      const type = widened(own, given);
      if (type !== own) body.widenings.set(slot, type);
    },
  );
}

function referredPlace(context: Context, node: SyntaxNode, code: Compiled): Place | undefined {
  if (code.type?.kind !== "reference") return undefined;
  const { meter } = context;
  const site = context.siteOf(node);
  const from = operand(code);
  const place: Place = {
    type: code.type.target,
    at: 0,
    found: undefined,
    refer: (frame) => read(from, frame) as Reference,
    widen() {},
    open(frame) {
      const reference = read(from, frame) as Reference;
      place.at = positionOf(reference);
      place.found = reference.own;
      return holderOf(reference, meter, site);
    },
  };
  return place;
}

/** An index, and the slot in which it waits. */
interface Key {
  slot: number;
  run: Compiled["run"];
}

/** `known` is the node's own code, if that has been compiled already. */
export function placeOf(context: Context, node: SyntaxNode, known?: Compiled): Place | undefined {
  if (known?.type?.kind === "reference") return referredPlace(context, node, known);
  if (known && node.type === "call_expression") return undefined;
  // Indices that have effects are worked out first, from left to right.
  const keys: Key[] | undefined = hasEffects(node) ? [] : undefined;
  const inner = placeWith(context, node, keys);
  if (!inner || !keys?.length) return inner;
  const prepare = (frame: Frame): void => {
    for (const { slot, run } of keys) frame[slot] = run(frame);
  };
  const place: Place = {
    ...inner,
    refer(frame) {
      prepare(frame);
      return inner.refer(frame);
    },
    open(frame) {
      prepare(frame);
      const holder = inner.open(frame);
      place.at = inner.at;
      place.found = inner.found;
      return holder;
    },
  };
  return place;
}

function placeWith(context: Context, node: SyntaxNode, keys: Key[] | undefined): Place | undefined {
  const slot = context.variableOf(node);
  if (slot?.type?.kind === "reference") return referredPlace(context, node, context.result(node));
  if (slot) return variablePlace(context, node, slot);
  const [first, second, third] = partsOf(node);
  switch (node.type) {
    case "identifier":
    case "path": {
      const { program } = context;
      const definition = context.definitionOf(node);
      if (definition?.kind !== "static") return undefined;
      const site = context.siteOf(node);
      return rootPlace(program.type(definition.id), () => program.global(definition.id, site), 0);
    }
    case "metavariable": {
      const argument = context.substitutions.get(context.textOf(node));
      return argument && placeWith(argument.context, argument.node, keys);
    }
    case "tuple_expression":
      return first && !hasToken(node, ",") ? placeWith(context, first, keys) : undefined;
    case "field_expression":
    case "index_expression": {
      const whole = third ? undefined : placeWith(context, first, keys);
      if (!whole) return undefined;
      context.body.steps += 2;
      if (node.type === "field_expression") return fieldPlace(context, node, whole, context.textOf(second));
      return second.type === "range_expression" ? undefined : elementPlace(context, node, whole, second, keys);
    }
    default: {
      const isFollowed = node.type === "unary_expression" && hasToken(node, "*");
      if (isFollowed && context.variableOf(first)?.isReadOnly) return placeWith(context, first, keys);
      const code = context.result(isFollowed ? first : node);
      if (!keys || code.type?.kind !== "reference") return referredPlace(context, node, code);
      return referredPlace(context, node, early(context, code, keys));
    }
  }
}

function early(context: Context, { run, type }: Compiled, keys: Key[]): Compiled {
  const slot = context.body.size++;
  keys.push({ slot, run });
  return { run: (frame) => frame[slot], slot, type };
}

const within = ({ root, at, path }: Reference, position: number, own: Type | undefined): Reference => ({
  kind: "reference",
  root,
  at,
  path: [...path, position],
  own,
});

function elementPlace(
  context: Context,
  node: SyntaxNode,
  whole: Place,
  key: SyntaxNode,
  keys: Key[] | undefined,
): Place {
  const { meter } = context;
  const site = context.siteOf(node);
  const code = context.value(key);
  const index = operand(keys ? early(context, code, keys) : code);
  const place: Place = {
    type: elementOf(whole.type),
    at: 0,
    found: undefined,
    widen: (given) => whole.widen(arrayOf(given)),
    refer(frame) {
      const reference = whole.refer(frame);
      const position = positionIn(follow(reference, site), read(index, frame), site);
      return within(reference, position, elementOf(reference.own));
    },
    open(frame) {
      const position = read(index, frame);
      const value = owned(whole.open(frame), whole.at, meter, site);
      place.at = positionIn(value, position, site);
      place.found = elementOf(whole.found);
      return (value as Compound).items;
    },
  };
  return place;
}

function fieldPlace(context: Context, node: SyntaxNode, whole: Place, fieldName: string): Place {
  const { meter } = context;
  const site = context.siteOf(node);
  const find = fieldFinder(fieldName, site);
  const type = fieldType(whole.type, fieldName);
  const foundIn = (value: Value, at: number, own: Type | undefined): Type | undefined =>
    own ? fieldType(own, fieldName) : type ? undefined : (value as Compound).layout.fields[at]?.type;
  const place: Place = {
    type,
    at: 0,
    found: undefined,
    widen(given) {
      if (whole.type?.kind === "tuple")
        whole.widen(tupleOf(whole.type.elements.map((own, at) => (at === Number(fieldName) ? given : own))));
    },
    refer(frame) {
      const reference = whole.refer(frame);
      const value = follow(reference, site);
      const position = find(value);
      return within(reference, position, foundIn(value, position, reference.own));
    },
    open(frame) {
      const value = owned(whole.open(frame), whole.at, meter, site);
      place.at = find(value);
      place.found = foundIn(value, place.at, whole.found);
      return (value as Compound).items;
    },
  };
  return place;
}

/** A reference to a place, which is about to be given the type `expected`. */
export function addressOf(context: Context, place: Place, expected: Type | undefined): Compiled {
  if (expected?.kind === "reference") place.widen(expected.target);
  context.body.steps += 3;
  return { run: place.refer, type: referenceTo(place.type) };
}
