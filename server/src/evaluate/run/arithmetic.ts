// What the operators mean, for every kind of value.

import { NEEDS_CAST, outOfRange, staysInteger, U64 } from "./declared-types";
import type { Site } from "./job";
import { type Meter, STEPS_FOR, sizeOfText } from "./meter";
import { fail } from "./stop";
import {
  type Float,
  float,
  type Integer,
  type IntegerType,
  integer,
  is,
  isInteger,
  nounFor,
  type Type,
  type Value,
} from "./values";

/** One operator at one place in code. */
export interface Operation {
  operator: string;
  /** Its index in `OPERATOR_CODES`. */
  code: number;
  /** What an integer result must fit. */
  range: IntegerType;
  left: Type | undefined;
  right: Type | undefined;
  meter: Meter;
  site: Site;
}

export const OPERATOR_CODES = ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"];
const [ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, AND, OR, XOR, SHIFT_LEFT] = [0, 1, 2, 3, 4, 5, 6, 7, 8];

/** The exact result for two safe integers, or else something that is in no safe range. */
export function quickly(code: number, a: number, b: number): number {
  if (code === ADD) return a + b;
  if (code === SUBTRACT) return a - b;
  // Adding zero turns a negative zero into a plain one.
  if (code === MULTIPLY) return a * b + 0;
  if (code === DIVIDE) return Math.trunc(a / b) + 0;
  if (code === REMAINDER) return a - Math.trunc(a / b) * b;
  return withBits(code, a, b);
}

const WORD = 2 ** 32;
const POWERS = Array.from({ length: 64 }, (_, bits) => 2 ** bits);

/** JavaScript's own bit operators see only 32 bits, so each half is done apart. */
function withBits(code: number, a: number, b: number): number {
  if (code >= SHIFT_LEFT) return code === SHIFT_LEFT ? a * POWERS[b] : Math.floor(a / POWERS[b]);
  const x = Math.floor(a / WORD);
  const y = Math.floor(b / WORD);
  if (code === AND) return (x & y) * WORD + ((a & b) >>> 0);
  return code === OR ? (x | y) * WORD + ((a | b) >>> 0) : (x ^ y) * WORD + ((a ^ b) >>> 0);
}

export function calculate(operation: Operation, a: Value, b: Value): Value {
  if (isFloat(a) || isFloat(b)) return withFloats(operation, a, b);
  return isInteger(a) && isInteger(b) ? withIntegers(operation, a, b) : withOthers(operation, a, b);
}

function withOthers(operation: Operation, a: Value, b: Value): Value {
  const { operator, meter, site } = operation;
  if (operator === "+" && typeof a === "string" && (typeof b === "string" || is(b, "character"))) {
    const tail = typeof b === "string" ? b : String.fromCodePoint(b.code);
    meter.allocate(sizeOfText(tail.length), site);
    meter.checkText(a.length + tail.length, site);
    return a + tail;
  }
  if (typeof a === "boolean" && typeof b === "boolean" && "&|^".includes(operator))
    return operator === "&" ? a && b : operator === "|" ? a || b : a !== b;
  return mismatch(operation, a, b);
}

function withIntegers(operation: Operation, a: Integer, b: Integer): Integer {
  const { code, range, site } = operation;
  operation.meter.stepsLeft -= STEPS_FOR.bigInteger;
  if (b === 0 && (code === DIVIDE || code === REMAINDER)) fail(site, "Division by zero.");
  if (code >= SHIFT_LEFT && (b < 0 || b >= (range.max > U64.max ? 128 : 64))) fail(site, `Cannot shift by ${b} bits.`);
  const result = exactly(code, typeof a === "bigint" ? a : BigInt(a), typeof b === "bigint" ? b : BigInt(b));
  if (result >= range.min && result <= range.max) return integer(result);
  return fail(site, outOfRange(`${a} ${operation.operator} ${b}`, range));
}

function exactly(code: number, a: bigint, b: bigint): bigint {
  if (code === ADD) return a + b;
  if (code === SUBTRACT) return a - b;
  if (code === MULTIPLY) return a * b;
  if (code === DIVIDE) return a / b;
  if (code === REMAINDER) return a % b;
  if (code === AND) return a & b;
  if (code === OR) return a | b;
  if (code === XOR) return a ^ b;
  return code === SHIFT_LEFT ? a << b : a >> b;
}

function withFloats(operation: Operation, a: Value, b: Value): Value {
  const { code, site } = operation;
  operation.meter.stepsLeft -= STEPS_FOR.float;
  if (code > REMAINDER || !isNumeric(a) || !isNumeric(b)) return mismatch(operation, a, b);
  const isSingle = isInSingles(operation, a, b);
  const x = asFloat(a, operation.left, isSingle, site);
  const y = asFloat(b, operation.right, isSingle, site);
  if (code >= DIVIDE && y === 0) fail(site, "Division by zero.");
  const result = float(withNumbers(code, x, y), isSingle);
  return Number.isFinite(result.value) ? result : fail(site, "The result is too large for a float.");
}

function withNumbers(code: number, x: number, y: number): number {
  if (code === ADD) return x + y;
  if (code === SUBTRACT) return x - y;
  return code === MULTIPLY ? x * y : code === DIVIDE ? x / y : x % y;
}

const isFloat = (value: Value): value is Float => typeof value === "object" && value !== null && value.kind === "float";
const isNumeric = (value: Value): value is Float | Integer => isFloat(value) || isInteger(value);

/** An `f32` stays one beside an integer or a literal, and not beside an `f64`. */
function isInSingles({ left, right }: Operation, a: Float | Integer, b: Float | Integer): boolean {
  const isSingle = (value: Float | Integer): boolean => typeof value === "object" && value.isSingle;
  const yields = (value: Float | Integer, type: Type | undefined): boolean =>
    typeof value !== "object" || value.isSingle || (type?.kind === "float" && type.isLiteral === true);
  return (isSingle(a) && yields(b, right)) || (isSingle(b) && yields(a, left));
}

function asFloat(value: Float | Integer, type: Type | undefined, isSingle: boolean, site: Site): number {
  const exact = typeof value === "object" ? value.value : staysInteger(type) ? fail(site, NEEDS_CAST) : Number(value);
  return isSingle ? Math.fround(exact) : exact;
}

/** Below zero if `a` comes first, zero if they are equal, and else above. */
export function order(operation: Operation, a: Value, b: Value): number {
  const { meter, site } = operation;
  if (isInteger(a) && isInteger(b)) return a < b ? -1 : a > b ? 1 : 0;
  if (isNumeric(a) && isNumeric(b)) {
    const isSingle = isInSingles(operation, a, b);
    return asFloat(a, operation.left, isSingle, site) - asFloat(b, operation.right, isSingle, site);
  }
  if (is(a, "character") && is(b, "character")) return a.code - b.code;
  if (typeof a !== "string" || typeof b !== "string") return mismatch(operation, a, b);
  meter.spend(sizeOfText(a.length + b.length), site);
  return a < b ? -1 : a > b ? 1 : 0;
}

export function areEqual(operation: Operation, a: Value, b: Value): boolean {
  if (typeof a === "boolean" && typeof b === "boolean") return a === b;
  if (is(a, "range") && is(b, "range")) return a.from === b.from && a.to === b.to;
  if (!is(a, "compound") || !is(b, "compound")) return order(operation, a, b) === 0;
  if (a.layout.typeId !== b.layout.typeId) return mismatch(operation, a, b);
  operation.meter.spend(STEPS_FOR.allocation + a.items.length * STEPS_FOR.item, operation.site);
  return (
    a.layout.id === b.layout.id &&
    a.items.length === b.items.length &&
    a.items.every((item, index) => areEqual(operation, item, b.items[index]))
  );
}

function mismatch({ operator, site }: Operation, a: Value, b: Value): never {
  return fail(site, `\`${operator}\` does not take ${nounFor(a)} and ${nounFor(b)}.`);
}
