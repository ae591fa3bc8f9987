// The library's functions of numbers.
import { order } from "../arithmetic";
import type { Compiled } from "../compiled";
import { ANY_INTEGER, conform, F64, I64, U64, widerOf } from "../declared-types";
import { appliedTo, boxed, isDouble, unboxedOf } from "../float-arithmetic";
import { commonInteger, elementOf, namedInteger, unified } from "../inference";
import type { Site } from "../job";
import { STEPS_FOR } from "../meter";
import { operationAt } from "../operators";
import { formatBriefly, formatFloat } from "../printing";
import { fail, Stop } from "../stop";
import { float, type IntegerType, integer, is, isInteger, nounFor, type Type, type Value } from "../values";
import { argumentsOf, type Call, itemsFor, type LibraryFunction, numberFor, numberFrom } from "./call";
import { scaled } from "./formats";

/** Each gives an `f64`, and takes as many numbers as it has parameters. */
export const REAL_FUNCTIONS: Record<string, (x: number, ...others: number[]) => number> = {
  sqrt: Math.sqrt,
  cbrt: Math.cbrt,
  pow: Math.pow,
  exp: Math.exp,
  ln: Math.log,
  log2: Math.log2,
  log10: Math.log10,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  atan2: Math.atan2,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  hypot: Math.hypot,
};

const DOMAINS: Record<string, string> = {
  sqrt: "a number that is not negative",
  ln: "a positive number",
  log2: "a positive number",
  log10: "a positive number",
  asin: "a number from -1 to 1",
  acos: "a number from -1 to 1",
};

/** A result, which has to be a finite number. */
export function applied(name: string, result: number, x: number, y: number | undefined, site: Site): number {
  return Number.isFinite(result) ? result : failure(name, result, x, y, site);
}

function failure(name: string, result: number, x: number, y: number | undefined, site: Site): never {
  if (DOMAINS[name]) fail(site, `\`${name}\` takes ${DOMAINS[name]}, but is given ${x}.`);
  const call = `\`${name}(${formatFloat(x)}${y === undefined ? "" : `, ${formatFloat(y)}`})\``;
  return fail(site, Number.isNaN(result) || x === 0 ? `${call} is not defined.` : `${call} is too large for a float.`);
}

function real(call: Call, codes = argumentsOf(call)): Compiled {
  const { context, node, name } = call;
  const site = context.siteOf(node);
  const work = REAL_FUNCTIONS[name];
  const [a, b] = codes.map((code) => numberFrom(call, code));
  context.body.steps += STEPS_FOR.maths;
  if (!b) return appliedTo(a, work, (result, x) => failure(name, result, x, undefined, site), F64);
  const [first, second] = [unboxedOf(a), unboxedOf(b)];
  return boxed((frame) => {
    const x = first(frame);
    const y = second(frame);
    return applied(name, work(x, y), x, y, site);
  }, F64);
}

/** A power of integers is an exact integer, unless its exponent is written as a negative number. */
function pow(call: Call): Compiled {
  const { context, node, expected } = call;
  const [base, exponent] = argumentsOf(call);
  if (base.type?.kind !== "integer" || exponent.type?.kind !== "integer" || exponent.type.max < 0n)
    return real(call, [base, exponent]);
  const { origin, mayBeFloat } = base.type;
  const wide = widerOf(namedInteger(base.type), expected?.kind === "integer" ? widerOf(I64, expected) : I64);
  const type: IntegerType = { ...wide, origin: origin === "declared" ? origin : "plain", mayBeFloat };
  const site = context.siteOf(node);
  context.body.steps += STEPS_FOR.bigInteger;
  const run: Compiled["run"] = (frame) => {
    const [x, y] = [BigInt(base.run(frame) as number), BigInt(exponent.run(frame) as number)];
    const advice = "Give `pow` a float, such as `2.0`.";
    if (y < 0n) fail(site, `\`pow(${x}, ${y})\` is not an integer. ${advice}`);
    const result = y > 128n && x * x > 1n ? undefined : x ** y;
    if (result !== undefined && result >= type.min && result <= type.max) return integer(result);
    return fail(site, `\`pow(${x}, ${y})\` is outside the range of ${type.name}. ${advice}`);
  };
  return { run, type };
}

/** For a function whose result has its argument's type. */
function keepingType(
  call: Call,
  code: Compiled,
  ofFloat: (x: number) => number,
  ofInteger: (x: bigint) => bigint,
): Compiled {
  const { context, node, name } = call;
  const { run, type: own } = code;
  if (isDouble(own)) return appliedTo(code, ofFloat, () => {}, own);
  const type = own?.kind === "integer" ? namedInteger(own) : own;
  const site = context.siteOf(node);
  return {
    type,
    run(frame) {
      const value = run(frame);
      if (typeof value === "number" && value >= 0) return value;
      if (isInteger(value)) return conform(integer(ofInteger(BigInt(value))), type, context.meter, site);
      return float(ofFloat(numberFor(name, value, site)), is(value, "float") && value.isSingle);
    },
  };
}

const rounding = (work: (x: number) => number): LibraryFunction => ({
  takes: [1],
  compile: (call) => keepingType(call, argumentsOf(call)[0], work, BigInt),
});

/** A half goes to the even neighbour, as in Python and R. */
function nearest(x: number): number {
  const up = Math.round(x);
  return up - x === 0.5 && up % 2 !== 0 ? up - 1 : up;
}

/** Past this many places either way, no float changes any more. */
const MAX_PLACES = 330;

function round(call: Call): Compiled {
  const [value, places] = argumentsOf(call);
  if (!places) return keepingType(call, value, nearest, BigInt);
  const site = call.context.siteOf(call.node);
  const number = unboxedOf(numberFrom(call, value));
  call.context.body.steps += STEPS_FOR.bigInteger * 4;
  return boxed((frame) => {
    const [x, given] = [number(frame), places.run(frame)];
    if (!isInteger(given)) fail(site, `\`round\` takes a whole number of places, not ${formatBriefly(given)}.`);
    const count = Math.max(-MAX_PLACES, Math.min(MAX_PLACES, Number(given)));
    return applied("round", Math.sign(x) * Number(`${scaled(Math.abs(x), count)}e${-count}`), x, count, site);
  }, F64);
}

/** Of several values, or of one array's. */
const extreme = (sign: number): LibraryFunction => ({
  takes: [1, Infinity],
  compile(call) {
    const { context, node, name } = call;
    const { meter } = context;
    const site = context.siteOf(node);
    const codes = argumentsOf(call);
    const types = codes.map(({ type }) => (codes.length === 1 ? elementOf(type) : type));
    const { type, convert } = unified(types, meter, site);
    const operation = operationAt(context, node, name);
    const run: Compiled["run"] = (frame) => {
      const items =
        codes.length === 1 ? itemsFor(name, codes[0].run(frame), site) : codes.map((code) => code.run(frame));
      if (items.length === 0) fail(site, `\`${name}\` takes at least one value, but the array is empty.`);
      meter.spend(items.length, site);
      const best = items.reduce((a, b) => (sign * order(operation, b, a) > 0 ? b : a));
      return convert ? convert(best) : best;
    };
    return { run, type };
  },
});

/** It wraps at the width that its operands declare, or else at the one that is expected, or else at 64 bits. */
function wrappingType(types: (Type | undefined)[], expected: Type | undefined): IntegerType | undefined {
  const integers = types.flatMap((type) => (type?.kind === "integer" ? type : []));
  const declared = integers.filter(({ origin }) => origin === "declared");
  if (declared.length === 0 && integers.length < types.length) return undefined;
  if (declared.length === 0 && expected?.kind === "integer" && expected.origin === "declared") return expected;
  const type = namedInteger((declared.length > 0 ? declared : integers).reduce(commonInteger));
  const size = type.max - type.min + 1n;
  if ((size & (size - 1n)) === 0n) return type;
  return type.origin === "plain" && type.max === ANY_INTEGER.max ? { ...U64, origin: "plain" } : undefined;
}

const wrapping = (work: (a: bigint, b: bigint) => bigint): LibraryFunction => ({
  takes: [2],
  compile(call) {
    const { context, node, name, expected } = call;
    const site = context.siteOf(node);
    const [left, right] = argumentsOf(call);
    const type = wrappingType([left.type, right.type], expected);
    const whole = (value: Value): bigint =>
      isInteger(value) ? BigInt(value) : fail(site, `\`${name}\` takes integers, not ${nounFor(value)}.`);
    context.body.steps += STEPS_FOR.bigInteger;
    const run: Compiled["run"] = (frame) => {
      const exact = work(whole(left.run(frame)), whole(right.run(frame)));
      if (!type)
        throw new Stop("unsure", `\`${name}\` needs one width for both sides. Give them one with \`as\`.`, site);
      return integer(((exact - type.min) & (type.max - type.min)) + type.min);
    };
    return { run, type };
  },
});

export const MATHS: Record<string, LibraryFunction> = {
  ...Object.fromEntries(
    Object.entries(REAL_FUNCTIONS).map(([name, { length }]) => [
      name,
      { takes: [length], compile: (call: Call) => real(call) },
    ]),
  ),
  pow: { takes: [2], compile: pow },
  abs: { takes: [1], compile: (call) => keepingType(call, argumentsOf(call)[0], Math.abs, (x) => (x < 0n ? -x : x)) },
  floor: rounding(Math.floor),
  ceil: rounding(Math.ceil),
  round: { takes: [1, 2], compile: round },
  min: extreme(-1),
  max: extreme(1),
  wrapping_add: wrapping((a, b) => a + b),
  wrapping_sub: wrapping((a, b) => a - b),
  wrapping_mul: wrapping((a, b) => a * b),
};
