// Compiles the making of shapes, arrays and tuples, and the reading of their parts.
import { childAt, type SyntaxNode } from "../../syntax/tree-sitter";
import { type Compiled, constant } from "./compiled";
import { type Context, type Form, hasToken, partsOf, type Slot } from "./context";
import { columnsOf } from "./declared-types";
import { arrayOf, elementOf, isOpen, targetOf, tupleOf, unified } from "./inference";
import type { Site } from "./job";
import type { Frame } from "./meter";
import { name } from "./names";
import { operand, read } from "./operand";
import { followed, taken } from "./references";
import { fail, Stop } from "./stop";
import {
  ARRAY,
  type Compound,
  compound,
  is,
  isInteger,
  type Layout,
  nounFor,
  shared,
  TUPLE,
  type Type,
  type Value,
} from "./values";
import { hasEffects, isAddressOf } from "./writes";

/** A value that is only looked at, so that it need not be copied before its next change. */
export function borrowed(context: Context, node: SyntaxNode, expected?: Type): Compiled {
  return followed(context, node, context.looked(node, expected));
}

/** What `*inner` is, for one who only looks at it. */
export function pointedAt(context: Context, node: SyntaxNode, inner: SyntaxNode): Compiled {
  const code = context.looked(inner);
  const isFollowable = code.type?.kind === "reference" || context.variableOf(inner)?.isReadOnly;
  return isFollowable
    ? followed(context, node, code)
    : context.stop(node, "machine", "Following a pointer needs the machine.");
}

/** A value that is put in a shape, an array, a tuple or a variable that is no reference. */
export function stored(context: Context, node: SyntaxNode, type: Type | undefined, wantsReference = false): Compiled {
  const code = context.result(node, type);
  if (code.type?.kind !== "reference") return code;
  if (!wantsReference && !isAddressOf(node)) return taken(followed(context, node, code));
  return context.stop(node, "unsure", "The evaluator keeps a reference only in a `let`, an argument or a result.");
}

export function made(context: Context, node: SyntaxNode, layout: Layout, items: Compiled[], type?: Type): Compiled {
  const { meter } = context;
  const site = context.siteOf(node);
  const runs = items.map((item) => item.run);
  const [a, b, c] = runs;
  // A literal is much the cheapest array to make.
  const values = (frame: Frame): Value[] => {
    if (runs.length === 2) return [a(frame), b(frame)];
    if (runs.length === 3) return [a(frame), b(frame), c(frame)];
    const all: Value[] = [];
    for (const run of runs) all.push(run(frame));
    return all;
  };
  return {
    type,
    run(frame) {
      meter.allocate(runs.length, site);
      return compound(layout, values(frame));
    },
  };
}

function shapeLiteral(context: Context, node: SyntaxNode): Compiled {
  const [head, ...parts] = partsOf(node);
  const layout = layoutOf(context, head);
  if (!layout) return context.misused(head, "a shape");
  const { fields } = layout;
  const type = context.program.type(layout.typeId);
  const items = new Array<Compiled | undefined>(fields.length).fill(undefined);
  // Fields are worked out in the order that they are written in, which may not be the shape's.
  const first: { slot: number; run: Compiled["run"] }[] = [];
  const early = ({ run, type }: Compiled): Compiled => {
    const slot = context.body.size++;
    first.push({ slot, run });
    return { run: (frame) => frame[slot], type };
  };
  const isInOrder = parts.every((part, index) => context.textOf(part.children[0] ?? part) === fields[index]?.name);

  for (const part of parts) {
    if (part.type !== "field_initializer") {
      const base = early(context.typed(part, type));
      for (const [index, field] of fields.entries()) items[index] ??= taken(fieldOf(context, part, base, field.name));
      continue;
    }
    const fieldName = context.textOf(part.children[0]);
    const index = fields.findIndex((field) => field.name === fieldName);
    if (index < 0) return context.stop(part, "error", `\`${layout.name}\` has no field \`${fieldName}\`.`);
    if (items[index]) return context.stop(part, "error", `The field \`${fieldName}\` is given twice.`);
    const { type: declared, isReference } = fields[index];
    const given = childAt(part, "value") ?? part.children[0];
    const value = context.conformed(stored(context, given, declared, isReference), declared, given);
    items[index] = isInOrder ? value : early(value);
  }
  const missing = fields[items.indexOf(undefined)];
  if (missing) return context.stop(node, "error", `This \`${layout.name}\` lacks its field \`${missing.name}\`.`);
  const whole = made(context, node, layout, items as Compiled[], type);
  if (isInOrder) return whole;
  const run = (frame: Frame): Value => {
    for (const field of first) frame[field.slot] = field.run(frame);
    return whole.run(frame);
  };
  return { run, type };
}

/** The layout of the shape or variant that a name stands for, through any alias. */
export function layoutOf(context: Context, node: SyntaxNode): Layout | undefined {
  const { program } = context;
  const named = context.definitionOf(node);
  const alias = named?.kind === "type" ? program.type(named.id) : undefined;
  const definition = alias?.kind === "named" ? program.definition(alias.id) : named;
  return definition?.kind === "shape" || definition?.kind === "variant" ? program.layout(definition.id) : undefined;
}

function array(context: Context, node: SyntaxNode, expected: Type | undefined): Compiled {
  const parts = partsOf(node);
  const wanted = targetOf(expected);
  // A variable that may yet be widened declares nothing.
  const declared = wanted?.kind === "array" && !isOpen(wanted.element) ? wanted.element : undefined;
  const isRepeated = hasToken(node, ";");
  const given = (isRepeated ? parts.slice(0, 1) : parts).map((part) =>
    context.conformed(stored(context, part, declared), declared, part),
  );
  const { type: element, convert } = unified(
    given.map(({ type }) => type),
    context.meter,
    context.siteOf(node),
  );
  const items = convert ? given.map(({ run }): Compiled => ({ run: (frame) => convert(run(frame)) })) : given;
  const isFixed = expected?.kind === "array" && expected.length !== undefined;
  const typeWith = (length: number | undefined): Type => arrayOf(element, isFixed ? length : undefined);
  if (!isRepeated) return made(context, node, ARRAY, items, typeWith(items.length));

  const { meter } = context;
  const site = context.siteOf(node);
  const count = context.value(parts[1]);
  return {
    type: typeWith(typeof count.literal === "number" ? count.literal : undefined),
    run(frame) {
      const item = shared(items[0].run(frame));
      const length = count.run(frame);
      if (!isInteger(length) || length < 0) fail(site, "The length of an array is an integer that is not negative.");
      meter.allocate(Number(length), site);
      return compound(ARRAY, new Array<Value>(Number(length)).fill(item));
    },
  };
}

function tuple(context: Context, node: SyntaxNode, expected: Type | undefined): Compiled {
  const parts = partsOf(node);
  if (parts.length === 0) return constant(null);
  if (parts.length === 1 && !hasToken(node, ",")) return context.result(parts[0], expected);
  const types = expected?.kind === "tuple" ? expected.elements : [];
  const items = parts.map((part, index) => stored(context, part, types[index]));
  return made(context, node, TUPLE, items, tupleOf(items.map(({ type }) => type)));
}

export function fieldType(type: Type | undefined, fieldName: string): Type | undefined {
  if (type?.kind === "none") return type;
  if (type?.kind === "tuple") return type.elements[Number(fieldName)];
  return type?.kind === "named" ? type.fields.find((field) => field.name === fieldName)?.type : undefined;
}

/** Finds a field in a value. It remembers the last shape, since one place in code seldom sees two. */
export function fieldFinder(fieldName: string, site: Site): (value: Value) => number {
  let layout: Layout | undefined;
  let position = 0;
  return (value) => {
    if (is(value, "compound")) {
      if (value.layout === layout) return position;
      if (value.layout.form === "tuple" && Number(fieldName) < value.items.length) return Number(fieldName);
      const found = value.layout.fields.findIndex((field) => field.name === fieldName);
      if (found >= 0) {
        layout = value.layout;
        position = found;
        return found;
      }
    }
    if (is(value, "compound") && value.layout.isData)
      fail(site, `The data have no column \`${fieldName}\`. ${columnsOf(value.layout)}`);
    return fail(site, `There is no field \`${fieldName}\` in ${nounFor(value)}.`);
  };
}

export function fieldOf(
  context: Context,
  node: SyntaxNode,
  { run, type, slot }: Compiled,
  fieldName: string,
): Compiled {
  const known = type?.kind === "named" ? type.fields.findIndex((field) => field.name === fieldName) : -1;
  if (known >= 0)
    return {
      run: (frame) => ((slot === undefined ? run(frame) : frame[slot]) as Compound).items[known],
      type: fieldType(type, fieldName),
    };
  const find = fieldFinder(fieldName, context.siteOf(node));
  return {
    type: fieldType(type, fieldName),
    run(frame) {
      const value = run(frame);
      const position = find(value);
      return (value as Compound).items[position];
    },
  };
}

/** Checks an index into an array. */
export function positionIn(value: Value, index: Value, site: Site): number {
  if (typeof value === "string")
    throw new Stop("unsure", "DPL does not say whether a string is indexed by bytes or by characters.", site);
  if (!is(value, "compound") || value.layout.form !== "array") fail(site, `Cannot index ${nounFor(value)}.`);
  if (typeof index === "number" && index >= 0 && index < value.items.length) return index;
  if (!isInteger(index)) fail(site, `An index is an integer, but this is ${nounFor(index)}.`);
  return fail(site, `The index ${index} is outside an array of length ${value.items.length}.`);
}

function element(context: Context, node: SyntaxNode): Compiled {
  const parts = partsOf(node);
  if (parts.length !== 2 || parts[1].type === "range_expression") return context.unsupported(node);
  const whole = borrowed(context, parts[0]);
  const isName = parts[0].type === "identifier" || parts[0].type === "path";
  // The index may change the array. A name is then read after it, and anything else is held as it was.
  const array = operand(isName || !hasEffects(parts[1]) ? whole : taken(whole));
  const key = context.value(parts[1]);
  const index = operand(key);
  const site = context.siteOf(node);
  const type = elementOf(whole.type);
  const { slot } = whole;
  if (slot !== undefined && whole.type?.kind === "array") {
    const run = (frame: Frame): Value => {
      const position = read(index, frame);
      const value = frame[slot] as Compound;
      const isInside = typeof position === "number" && position >= 0 && position < value.items.length;
      return value.items[isInside ? position : positionIn(value, position, site)];
    };
    const isCounted = index.slot >= 0 && key.type?.kind === "integer";
    return { run, type, element: isCounted ? [slot, index.slot] : undefined };
  }
  return {
    type,
    run(frame) {
      const first = read(isName ? index : array, frame);
      const second = read(isName ? array : index, frame);
      const value = isName ? second : first;
      const position = positionIn(value, isName ? first : second, site);
      return (value as Compound).items[position];
    },
  };
}

export const READS: Record<string, Form<Compiled>> = {
  identifier: name,
  path: name,
  index_expression: element,
  field_expression(context, node) {
    const [value, field] = partsOf(node);
    return fieldOf(context, field, borrowed(context, value), context.textOf(field));
  },
  tuple_expression(context, node, expected) {
    const [inner] = partsOf(node);
    return inner && !hasToken(node, ",") ? context.looked(inner, expected) : tuple(context, node, expected);
  },
  unary_expression: (context, node, expected) =>
    hasToken(node, "*") ? pointedAt(context, node, partsOf(node)[0]) : context.result(node, expected),
};

/** Where a reference is expected, a place needs no `&`. */
const take: Form<Compiled> = (context, node, expected) => {
  const isReference = context.variableOf(node)?.type?.kind === "reference";
  const address = expected?.kind === "reference" && !isReference && context.program.addressOf(context, node, expected);
  if (address) return address;
  // Whoever is handed a reference may write through it.
  if (isReference) context.body.changed.push(context.variableOf(node) as Slot);
  return taken(READS[node.type](context, node, expected));
};

export const COMPOUNDS: Record<string, Form<Compiled>> = {
  identifier: take,
  path: take,
  index_expression: take,
  field_expression: take,
  shape_literal: shapeLiteral,
  array_expression: array,
  tuple_expression: tuple,
};
