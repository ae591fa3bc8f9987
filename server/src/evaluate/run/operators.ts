// Compiles operators. Small integers take a short way, and everything else goes through arithmetic.ts.
import { childAt, type SyntaxNode } from "../../syntax/tree-sitter";
import { typeOf } from "./annotations";
import { areEqual, calculate, OPERATOR_CODES, type Operation, order, quickly } from "./arithmetic";
import { borrowed } from "./compounds";
import { type Compiled, type Context, constant, type Form, hasToken, partsOf, staysInteger } from "./context";
import { BOOLEAN, conform, holds, I64, safeBounds, U64, widerOf } from "./declared-types";
import { boxed, floatArithmetic } from "./float-arithmetic";
import { number } from "./literals";
import type { Frame } from "./meter";
import { operand, read } from "./operand";
import { fail } from "./stop";
import {
  type Float,
  float,
  type IntegerType,
  integer,
  is,
  isInteger,
  nounFor,
  shared,
  type Type,
  type Value,
} from "./values";

type Run = Compiled["run"];

export function operationAt(
  context: Context,
  node: SyntaxNode,
  operator: string,
  operands: Compiled[] = [],
): Operation {
  const [isLeftStrict = false, isRightStrict = false] = operands.map(staysInteger);
  const code = OPERATOR_CODES.indexOf(operator);
  return { operator, code, range: I64, isLeftStrict, isRightStrict, meter: context.meter, site: context.siteOf(node) };
}

function binary(context: Context, node: SyntaxNode, expected: Type | undefined): Compiled {
  const operator = (childAt(node, "operator") as SyntaxNode).type;
  const [leftNode, rightNode] = partsOf(node);
  if (operator === "&&" || operator === "||") {
    const [left, right] = [condition(context, leftNode), condition(context, rightNode)];
    const run: Run =
      operator === "&&" ? (frame) => left(frame) && right(frame) : (frame) => left(frame) || right(frame);
    return { run, type: BOOLEAN };
  }
  const isComparison = /^(?:[=!<>]=|[!<>])$/.test(operator);
  const passed = isComparison || expected?.kind !== "integer" ? undefined : expected;
  const left = borrowed(context, leftNode, passed);
  const right = borrowed(context, rightNode, passed);
  if (!isComparison) return arithmetic(context, node, operator, left, right, passed);
  const operation = operationAt(context, node, operator, [left, right]);
  return { run: comparison(operation, left, right), type: BOOLEAN };
}

export function arithmetic(
  context: Context,
  node: SyntaxNode,
  operator: string,
  left: Compiled,
  right: Compiled,
  expected: Type | undefined,
): Compiled {
  const operands = operator === "<<" || operator === ">>" ? [left] : [left, right];
  let range = rangeFor(operands, expected);
  // Real code packs narrow values into a wide one, as in `(high << 8) | low`, with no cast.
  if (operator === "<<" && range.max < I64.max) range = I64;
  const operation = operationAt(context, node, operator, [left, right]);
  operation.range = range;
  const withFloats = floatArithmetic(operation, left, right);
  if (withFloats) return withFloats;
  // Beside an operand of no declared type, the result may still turn out to be a `u64`.
  const isCertain = range !== I64 || operands.every(({ type, literal }) => type || (literal ?? Infinity) <= I64.max);
  const isDeclared = operands.some(({ type }) => type?.kind === "integer");
  return {
    run: calculation(operation, left, right),
    type: isDeclared && isCertain ? range : undefined,
    isStrict: operator === "/" || isDeclared,
  };
}

/** The widest of the operands' types and the type that the result is given. A literal fits in where it can. */
function rangeFor(operands: Compiled[], expected: Type | undefined): IntegerType {
  let range: IntegerType | undefined;
  for (const { type } of operands) if (type?.kind === "integer") range = range ? widerOf(range, type) : type;
  range ??= I64;
  for (const { type, literal } of operands) {
    if (type || (literal !== undefined && holds(range, literal))) continue;
    range = widerOf(range, literal !== undefined && literal > I64.max ? U64 : I64);
  }
  return expected?.kind === "integer" ? widerOf(range, expected) : range;
}

function calculation(operation: Operation, leftCode: Compiled, rightCode: Compiled): Run {
  const [left, right] = [operand(leftCode), operand(rightCode)];
  const [low, high] = safeBounds(operation.range);
  const { code } = operation;
  return (frame) => {
    const a = read(left, frame);
    const b = read(right, frame);
    if (typeof a === "number" && typeof b === "number") {
      const result = quickly(code, a, b);
      if (result >= low && result <= high) return result;
    }
    return calculate(operation, a, b);
  };
}

function comparison(operation: Operation, leftCode: Compiled, rightCode: Compiled): Run {
  const [left, right] = [operand(leftCode), operand(rightCode)];
  const { operator } = operation;
  if (operator === "==" || operator[0] === "!") {
    const wanted = operator === "==";
    return (frame) => {
      const a = read(left, frame);
      const b = read(right, frame);
      return (typeof a === "number" && typeof b === "number" ? a === b : areEqual(operation, a, b)) === wanted;
    };
  }
  const [ifLess, ifEqual] = [operator[0] === "<", operator.length === 2];
  return (frame) => {
    const a = read(left, frame);
    const b = read(right, frame);
    const difference = typeof a === "number" && typeof b === "number" ? a - b : order(operation, a, b);
    return difference === 0 ? ifEqual : difference < 0 === ifLess;
  };
}

export function condition(context: Context, node: SyntaxNode): (frame: Frame) => boolean {
  return context.typed(node, BOOLEAN).run as (frame: Frame) => boolean;
}

function unary(context: Context, node: SyntaxNode, expected: Type | undefined): Compiled {
  const operator = node.children[0].type;
  const [inner] = partsOf(node);
  if (operator === "-" && inner.type === "number") return number(context, inner, expected, -1);
  if (operator === "@" && inner.type !== "string")
    return context.stop(node, "machine", `\`${context.textOf(node).split("(")[0]}\` needs the machine.`);
  if (operator === "*" && !context.variableOf(inner)?.isReference)
    return context.stop(node, "machine", "Following a pointer needs the machine.");
  if (hasToken(node, "mut")) return context.unsupported(node);
  const code = context.value(inner, expected);
  if ("@*&".includes(operator)) return code;
  if (operator === "-") return arithmetic(context, node, "*", code, { ...constant(-1), literal: -1 }, expected);

  const site = context.siteOf(node);
  const type = code.type ?? (code.literal === undefined ? undefined : expected);
  const allOnes = type?.kind === "integer" && type.min === 0n ? type.max : -1n;
  const run = (frame: Frame): Value => {
    const value = code.run(frame);
    if (operator === "!" && typeof value === "boolean") return !value;
    if (operator === "~" && isInteger(value)) return integer(allOnes - BigInt(value));
    return fail(site, `\`${operator}\` does not take ${nounFor(value)}.`);
  };
  return { run, type: operator === "!" ? BOOLEAN : code.type };
}

function cast(context: Context, node: SyntaxNode): Compiled {
  const [inner, target] = partsOf(node);
  const type = typeOf(context, target);
  if (!type) return context.stop(target, "machine", `A cast to \`${context.textOf(target)}\` needs the machine.`);
  const from = operand(borrowed(context, inner));
  if (type.kind === "float") {
    const { meter } = context;
    const site = context.siteOf(node);
    const unboxed = (frame: Frame): number => {
      const value = read(from, frame);
      return typeof value === "number" ? value : (conform(value, type, meter, site) as Float).value;
    };
    return type.isSingle ? { run: (frame) => float(unboxed(frame), true), type } : boxed(unboxed);
  }
  const converted = (value: Value): Value => {
    if (type.kind === "character" && typeof value === "number" && value >= 0 && value <= 0x10ffff)
      return { kind: "character", code: value };
    if (type.kind !== "integer") return shared(value);
    if (is(value, "float")) return integer(BigInt(Math.trunc(value.value)));
    return is(value, "character") ? value.code : typeof value === "boolean" ? Number(value) : value;
  };
  return context.conformed({ run: (frame) => converted(read(from, frame)) }, type, node);
}

function range(context: Context, node: SyntaxNode): Compiled {
  const ends = partsOf(node).map((part) => context.value(part).run);
  if (ends.length < 2) return context.unsupported(node);
  const site = context.siteOf(node);
  const isInclusive = hasToken(node, "..=");
  return {
    run(frame) {
      const from = ends[0](frame);
      const to = ends[1](frame);
      if (!isInteger(from) || !isInteger(to))
        fail(site, `A range is of integers, but this is from ${nounFor(from)} to ${nounFor(to)}.`);
      return { kind: "range", from, to: isInclusive ? integer(BigInt(to) + 1n) : to };
    },
  };
}

export const OPERATORS: Record<string, Form<Compiled>> = {
  binary_expression: binary,
  unary_expression: unary,
  cast_expression: cast,
  range_expression: range,
};
