// Compiles assignment. A shape or an array that stands in two places is copied here, just before one is changed.
import { childAt, type SyntaxNode } from "../../syntax/tree-sitter";
import { fieldFinder, fieldType, positionIn } from "./compounds";
import { type Compiled, type Context, partsOf } from "./context";
import { conform } from "./declared-types";
import type { Frame } from "./meter";
import { name } from "./names";
import { arithmetic } from "./operators";
import { type Compound, compound, is, shared, type Type, type Value } from "./values";

/** Something that can be assigned to. */
export interface Place {
  type: Type | undefined;
  /** Gives the array that holds it, which nothing else shares, and sets `at` and `found`. */
  open(frame: Frame): Value[];
  at: number;
  /** A field's type, where only the running program knew the shape. */
  found?: Type | undefined;
}

export function placeOf(context: Context, node: SyntaxNode): Place | undefined {
  const slot = context.variableOf(node);
  if (slot) return { type: slot.type, open: (frame) => frame, at: slot.index };
  const site = context.siteOf(node);
  const [first, second, third] = partsOf(node);
  switch (node.type) {
    case "identifier":
    case "path": {
      const { program } = context;
      const definition = context.definitionOf(node);
      if (definition?.kind !== "static") return undefined;
      return { type: program.type(definition.id), open: () => program.global(definition.id, site), at: 0 };
    }
    case "metavariable": {
      const argument = context.substitutions.get(context.textOf(node));
      return argument && placeOf(argument.context, argument.node);
    }
    case "tuple_expression":
      return first && !second ? placeOf(context, first) : undefined;
    case "unary_expression":
      return node.children[0].type === "*" && context.variableOf(first)?.isReference
        ? placeOf(context, first)
        : undefined;
    case "field_expression":
    case "index_expression": {
      const whole = third ? undefined : placeOf(context, first);
      return whole && partOf(context, node, whole, second);
    }
    default:
      return undefined;
  }
}

function partOf(context: Context, node: SyntaxNode, whole: Place, key: SyntaxNode): Place {
  const { meter } = context;
  const site = context.siteOf(node);
  context.body.steps += 2;
  const own = (frame: Frame): Value => {
    const holder = whole.open(frame);
    const value = holder[whole.at] ?? null;
    if (!is(value, "compound") || !value.isShared) return value;
    meter.allocate(value.items.length, site);
    value.items.forEach(shared);
    holder[whole.at] = compound(value.layout, value.items.slice());
    return holder[whole.at];
  };

  if (node.type === "index_expression") {
    const indexOf = context.value(key).run;
    const element: Place = {
      type: whole.type?.kind === "array" ? whole.type.element : undefined,
      at: 0,
      open(frame) {
        const index = indexOf(frame);
        const value = own(frame);
        element.at = positionIn(value, index, site);
        return (value as Compound).items;
      },
    };
    return element;
  }
  const find = fieldFinder(context.textOf(key), site);
  const field: Place = {
    type: fieldType(whole.type, context.textOf(key)),
    at: 0,
    open(frame) {
      const value = own(frame) as Compound;
      field.at = find(value);
      if (!field.type) field.found = value.layout.fields[field.at]?.type;
      return value.items;
    },
  };
  return field;
}

export function assignment(context: Context, node: SyntaxNode): Compiled {
  const [target, source] = partsOf(node);
  const operator = (childAt(node, "operator") as SyntaxNode).type.slice(0, -1);
  const place = placeOf(context, target);
  if (!place) {
    if (target.type === "unary_expression") return context.value(target);
    return context.linkOf(target)
      ? context.misused(target, "a variable, so it cannot be assigned to")
      : context.stop(target, "error", `\`${context.textOf(target)}\` cannot be assigned to.`);
  }
  const { type } = place;
  const given = operator === "" ? context.typed(source, type) : context.value(source, type);
  const combined = (old: Compiled, operand: Compiled): Compiled["run"] =>
    context.conformed(arithmetic(context, node, operator, old, operand, type), type, node).run;

  if (context.variableOf(target)) {
    const { at } = place;
    const value = operator === "" ? given.run : combined(name(context, target), given);
    return {
      run(frame) {
        frame[at] = value(frame);
        return null;
      },
    };
  }

  // The place is worked out once, so both operands wait in the frame.
  const [oldSlot, newSlot] = [context.body.size++, context.body.size++];
  const update =
    operator !== "" && combined({ run: (frame) => frame[oldSlot], type }, { ...given, run: (frame) => frame[newSlot] });
  const { meter } = context;
  const site = context.siteOf(node);
  return {
    run(frame) {
      let value = given.run(frame);
      const holder = place.open(frame);
      const { at, found } = place;
      if (update) {
        frame[oldSlot] = holder[at];
        frame[newSlot] = value;
        value = update(frame);
      }
      holder[at] = found ? conform(value, found, meter, site) : value;
      return null;
    },
  };
}
