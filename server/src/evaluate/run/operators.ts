// Compiles operators. Small integers take a short way, and everything else goes through arithmetic.ts.
import { childAt, type SyntaxNode } from "../../syntax/tree-sitter";
import { typeOf } from "./annotations";
import { areEqual, calculate, OPERATOR_CODES, type Operation, order, quickly } from "./arithmetic";
import type { Compiled } from "./compiled";
import { borrowed, pointedAt } from "./compounds";
import { type Context, type Form, hasToken, partsOf } from "./context";
import { ANY_INTEGER, BOOLEAN, conform, F64, I64, isWithin, safeBounds, widerOf } from "./declared-types";
import { appliedTo, boxed, floatArithmetic, isDouble, meetsDouble, unboxedOf } from "./float-arithmetic";
import { common, commonInteger, namedInteger, PLAIN } from "./inference";
import { integerLiteral, number } from "./literals";
import type { Frame } from "./meter";
import { operand, read } from "./operand";
import { taken, temporary } from "./references";
import { fail, Stop } from "./stop";
import {
  type Float,
  float,
  type Integer,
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
  left?: Type,
  right?: Type,
): Operation {
  const code = OPERATOR_CODES.indexOf(operator);
  return { operator, code, range: I64, left, right, meter: context.meter, site: context.siteOf(node) };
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
  const left = context.value(leftNode, passed);
  // In `bits | ~1`, the other side says how wide `~1` is.
  const right = context.value(rightNode, passed ?? (operator === "|" || operator === "^" ? left.type : undefined));
  if (!isComparison) return arithmetic(context, node, operator, left, right, passed);
  return { run: comparison(operationAt(context, node, operator, left.type, right.type), left, right), type: BOOLEAN };
}

export function arithmetic(
  context: Context,
  node: SyntaxNode,
  operator: string,
  left: Compiled,
  right: Compiled,
  expected: Type | undefined,
): Compiled {
  const operation = operationAt(context, node, operator, left.type, right.type);
  const asInteger = ({ type }: Compiled): IntegerType => (type?.kind === "integer" ? type : ANY_INTEGER);
  operation.range = rangeFor(operator, asInteger(left), asInteger(right), expected);
  const run = calculation(operation, left, right);
  if (left.type?.kind === "integer" && right.type?.kind === "integer")
    return folded(operation, left.literal, right.literal) ?? { run, type: operation.range };

  const sides = [left.type, right.type];
  const type =
    sides.find((side) => side?.kind === "none" || side?.kind === "string") ??
    sides.find((side) => side?.kind === "float" && !side.isSingle && !side.isLiteral) ??
    common(left.type, right.type);
  const isUnboxed = isDouble(type) && meetsDouble(left) && meetsDouble(right);
  return (isUnboxed && floatArithmetic(operation, left, right, type)) || { run, type };
}

/** The widest of the operands' types and the type that the result is given. */
function rangeFor(operator: string, left: IntegerType, right: IntegerType, expected: Type | undefined): IntegerType {
  const masked = operator === "&" && left.origin !== right.origin && [left, right].find(isUnsigned);
  const own = masked || namedInteger(operator === "<<" || operator === ">>" ? left : commonInteger(left, right));
  // Real code packs narrow values into a wide one, as in `(high << 8) | low`, with no cast.
  let range = operator === "<<" && own.max < I64.max ? I64 : own;
  if (expected?.kind === "integer" && expected.origin !== "literal") range = widerOf(range, expected);
  // A quotient has lost its fraction, so it never passes for a float.
  return { ...range, origin: own.origin, mayBeFloat: own.mayBeFloat && operator !== "/" };
}

const isUnsigned = ({ origin, min }: IntegerType): boolean => origin === "declared" && min === 0n;

/** Arithmetic on literals gives a literal. If it fails, it does so only when it is reached. */
function folded(operation: Operation, a: Integer | undefined, b: Integer | undefined): Compiled | undefined {
  if (a === undefined || b === undefined) return undefined;
  try {
    return integerLiteral(calculate(operation, a, b) as Integer, operation.range.mayBeFloat);
  } catch (thrown) {
    if (thrown instanceof Stop) return undefined;
    throw thrown;
  }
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
  if (isDouble(common(leftCode.type, rightCode.type)) && meetsDouble(leftCode) && meetsDouble(rightCode)) {
    const [a, b] = [unboxedOf(leftCode), unboxedOf(rightCode)];
    return (frame) => {
      const difference = a(frame) - b(frame);
      return difference === 0 ? ifEqual : difference < 0 === ifLess;
    };
  }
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
  if (operator === "@" || (operator === "&" && inner.type === "string")) return context.value(inner);
  if (operator === "*") return taken(pointedAt(context, node, inner));
  if (operator === "&") {
    const target = expected?.kind === "reference" ? expected.target : undefined;
    return context.program.addressOf(context, inner, expected) ?? temporary(context.typed(inner, target));
  }
  if (operator === "-")
    return arithmetic(context, node, "*", context.value(inner, expected), integerLiteral(-1), expected);
  const code = context.value(inner);
  if (operator === "~") return inverted(context, node, code, expected);
  const site = context.siteOf(node);
  const run = (frame: Frame): Value => {
    const value = code.run(frame);
    return typeof value === "boolean" ? !value : fail(site, `\`!\` does not take ${nounFor(value)}.`);
  };
  return { run, type: BOOLEAN };
}

/** `~` flips as many bits as its operand's type has. An integer with no declared type takes the one that is expected. */
function inverted(context: Context, node: SyntaxNode, given: Compiled, expected: Type | undefined): Compiled {
  const own = given.type?.kind === "integer" ? given.type : undefined;
  const isTold = expected?.kind === "integer" && expected.origin === "declared" && own?.origin !== "declared";
  const code =
    isTold && own && (own.origin === "plain" || isWithin(own, expected))
      ? context.conformed(given, expected, node)
      : given;
  const type = code.type?.kind === "integer" ? namedInteger(code.type) : undefined;
  const site = context.siteOf(node);
  const run = (frame: Frame): Value => {
    const value = code.run(frame);
    if (!isInteger(value)) fail(site, `\`~\` does not take ${nounFor(value)}.`);
    if (!type)
      throw new Stop("unsure", "`~` depends on a width, which is not known here. Give it one with `as`.", site);
    return integer(type.allOnes - BigInt(value));
  };
  return { run, type: code.type?.kind === "none" ? code.type : type };
}

function cast(context: Context, node: SyntaxNode): Compiled {
  const [inner, target] = partsOf(node);
  const type = typeOf(context, target);
  if (!type) return context.stop(target, "machine", `A cast to \`${context.textOf(target)}\` needs the machine.`);
  const code = borrowed(context, inner);
  const from = operand(code);
  if (isDouble(type) && code.type?.kind === "integer") return appliedTo(code, Number, () => {}, type);
  if (type.kind === "float") {
    const { meter } = context;
    const site = context.siteOf(node);
    const unboxed = (frame: Frame): number => {
      const value = read(from, frame);
      return typeof value === "number" ? value : (conform(value, type, meter, site) as Float).value;
    };
    return type.isSingle ? { run: (frame) => float(unboxed(frame), true), type } : boxed(unboxed, F64);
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
  const ends = partsOf(node).map((part) => context.value(part));
  if (ends.length < 2) return context.unsupported(node);
  const site = context.siteOf(node);
  const isInclusive = hasToken(node, "..=");
  // It counts in plain integers, which have room for `i - 1` and may meet a float. Only `~` sees the width of its ends.
  const ofEnds = common(ends[0].type, ends[1].type);
  const own = ofEnds?.kind === "integer" ? namedInteger(ofEnds) : ANY_INTEGER;
  const element: IntegerType = { ...widerOf(PLAIN, own), origin: "plain", mayBeFloat: true, allOnes: own.allOnes };
  return {
    type: { kind: "range", name: "range", element },
    run(frame) {
      const from = ends[0].run(frame);
      const to = ends[1].run(frame);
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
